// Knows which deck each open file belongs to, and keeps those decks checked. It knows nothing of the protocol.
import type { DialectChoice } from '../language/dialect.ts';
import type { Files } from '../language/files.ts';
import { ParseCache } from '../language/parse-cache.ts';
import type { Problem } from '../language/problem.ts';
import { loadJob, type LoadedJob } from '../solver/model/load-job.ts';
import { EditorFiles } from './editor-files.ts';
import { looksComplete, possibleIncluders } from './includers.ts';

export interface CheckedDeck extends LoadedJob {
  /** The main file. */
  path: string;
}

interface Entry {
  checked: CheckedDeck;
  cache: ParseCache;
  /** Every file that the check asked for, and what it got. */
  read: Map<string, string | undefined>;
  dialect: DialectChoice;
}

/** Of the decks that name a fragment, no more are tried than this. */
const MOST_CANDIDATES = 8;

/** Abaqus's decks end in `.inp` too, and start with one of its own keywords or comments. */
const ABAQUS = /^\s*\*(\*|(heading|node|part|preprint|element|include|material|step)\b)/i;

function includes({ deck }: CheckedDeck, path: string): boolean {
  return deck.visits.some(({ source, via }) => via && source.path === path);
}

function errorCount({ problems }: CheckedDeck): number {
  return problems.filter(({ severity }) => severity === 'error').length;
}

export class DeckWorkspace {
  readonly files = new EditorFiles();
  dialect: DialectChoice = 'auto';
  private readonly entries = new Map<string, Entry>();
  /** The main file that was last found for each open one; itself if the search found none. */
  private readonly mainFiles = new Map<string, string>();

  setText(path: string, text: string): void {
    this.files.open.set(path, text);
  }

  close(path: string): void {
    this.files.open.delete(path);
    this.mainFiles.delete(path);
  }

  /** After files are made or deleted, searches that failed may succeed. */
  foldersChanged(): void {
    for (const [path, main] of this.mainFiles) if (path === main) this.mainFiles.delete(path);
    for (const { checked, read } of this.entries.values()) if (checked.problems.length > 0) read.clear();
  }

  /** The up-to-date check of the deck that a file is part of. Undefined for a file that is not WARP3D's. */
  deckOf(path: string): CheckedDeck | undefined {
    const text = this.textOf(path) ?? '';
    if (ABAQUS.test(text)) return undefined;
    const main = looksComplete(text) ? path : this.findMainFile(path);
    this.mainFiles.set(path, main);
    return this.check(main);
  }

  /** The problems of all decks that have an open file. Other decks are forgotten. */
  problems(): Problem[] {
    const decks = new Set([...this.files.open.keys()].flatMap((path) => this.deckOf(path) ?? []));
    for (const [path, { checked }] of this.entries) if (!decks.has(checked)) this.entries.delete(path);
    this.files.keep((path) => [...this.entries.values()].some(({ read }) => read.has(path)));
    return [...decks].flatMap(({ problems }) => problems);
  }

  private findMainFile(path: string): string {
    const known = this.mainFiles.get(path);
    const current = [...(known ? [known] : []), ...this.entries.keys(), ...this.files.open.keys()];
    const includer = current.find(
      (main) =>
        main !== path && (main === known || looksComplete(this.textOf(main) ?? '')) && includes(this.check(main), path),
    );
    if (includer || known === path) return includer ?? path;

    // A listing names the same files as its deck does, but is full of errors.
    let best: CheckedDeck | undefined;
    for (const main of possibleIncluders(path, this.files).slice(0, MOST_CANDIDATES)) {
      const checked = this.check(main);
      if (includes(checked, path) && (!best || errorCount(checked) < errorCount(best))) best = checked;
      if (best && errorCount(best) === 0) break;
    }
    return best?.path ?? path;
  }

  private textOf(path: string): string | undefined {
    try {
      return this.files.read(path);
    } catch {
      return undefined;
    }
  }

  private check(path: string): CheckedDeck {
    const { files, dialect } = this;
    const old = this.entries.get(path);
    const isCurrent =
      old?.dialect === dialect &&
      old.read.size > 0 &&
      [...old.read].every(([file, text]) => this.textOf(file) === text);
    if (isCurrent) return old.checked;

    const cache = old?.cache ?? new ParseCache();
    const read: Entry['read'] = new Map();
    const recording: Files = {
      home: files.home,
      list: files.list,
      read: (file) => {
        read.set(file, this.textOf(file));
        return files.read(file);
      },
    };
    const checked = { path, ...loadJob({ path, dialect, cache, files: recording, purpose: 'check' }) };
    this.entries.set(path, { checked, cache, read, dialect });
    return checked;
  }
}
