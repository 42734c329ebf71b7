// From the text of a deck to a checked job. The editor, `warpfront check` and `warpfront run` all come through here.
import { basename, dirname, resolve } from 'node:path';
import type { DialectChoice } from '../../language/dialect.ts';
import type { Files } from '../../language/files.ts';
import type { ParseCache } from '../../language/parse-cache.ts';
import type { Problem } from '../../language/problem.ts';
import { readDeck, type Deck } from '../../language/read-deck.ts';
import { decode } from '../../language/source.ts';
import { model } from './build-model.ts';
import { handlers } from './commands/handlers.ts';
import { echo } from './commands/listing.ts';
import { diskFiles } from './disk-files.ts';
import { sizes } from './ids.ts';
import { Interpreter, type Purpose } from './interpreter.ts';
import type { Job } from './job.ts';
import type { Model } from './model.ts';
import { namedFiles } from './named-files.ts';
import { refusal } from './not-built.ts';

export interface JobSource {
  /** The main file. Without it, the deck is `content` and is called `<stdin>`. */
  path?: string;
  /** The deck itself, if it is not to be read from `path`. */
  content?: string | Uint8Array;
  /** Where the deck's file names start from. By default the deck's folder, or else that of the process. */
  workingFolder?: string;
  dialect?: DialectChoice;
  /** `run` by default. */
  purpose?: Purpose;
  /** The disk by default. */
  files?: Files;
  cache?: ParseCache;
}

export interface LoadedJob {
  /** Undefined if there is an error, or if the deck needs what is not built. A run then has an error to show. */
  job: Job | undefined;
  /** In the order of the deck's files, then of their lines. */
  problems: Problem[];
  deck: Deck;
}

function readMainFile(path: string, files: Files): string | Problem {
  let reason = 'there is no such file';
  try {
    const text = files.read(path);
    if (text !== undefined) return text;
  } catch (error) {
    reason = (error as Error).message;
  }
  const place = { file: path, line: 1, column: 1, endLine: 1, endColumn: 1 };
  return { severity: 'error', code: 'missing-file', message: `The deck cannot be read: ${reason}.`, place };
}

/** Warns if the restart file that a deck starts from has not been written. */
function checkRestartFile(deck: Interpreter, name: string, workingFolder: string, files: Files): void {
  const path = resolve(workingFolder, name);
  if (files.list(dirname(path)).includes(basename(path))) return;
  deck.warn('missing-file', `The restart file '${name}' is not there yet. Run the deck that saves it first.`);
}

function interpret(deck: Interpreter, workingFolder: string, files: Files): Model | undefined {
  for (const statement of deck.text.statements) {
    echo(deck, statement);
    deck.execute(statement);
    const { command } = statement;
    if (command?.$type === 'Retrieve') {
      // The rest of the deck speaks of a model that only the restart file holds.
      checkRestartFile(deck, command.file ?? `${command.structure?.slice(0, 8) ?? ''}_db`, workingFolder, files);
      return undefined;
    }
  }
  const { nodes, elements } = deck.state(sizes);
  if (nodes || elements) return deck.state(model);
  if (deck.purpose === 'check' && deck.text.statements.length === 0) return undefined;
  return deck.lacks([], 'no-model', "The deck defines no model: it has no 'number of nodes' and 'number of elements'.");
}

function inOrder(problems: Problem[], { visits }: Deck): Problem[] {
  const rank = new Map(visits.map(({ source }, index) => [source.path, index] as const).reverse());
  const key = ({ place, message }: Problem): string => `${place.file}:${place.line}:${place.column}:${message}`;
  const distinct = new Map(problems.map((problem) => [key(problem), problem]));
  return [...distinct.values()].sort(
    ({ place: a }, { place: b }) =>
      (rank.get(a.file) ?? 0) - (rank.get(b.file) ?? 0) || a.line - b.line || a.column - b.column,
  );
}

export function loadJob(source: JobSource): LoadedJob {
  const { content, dialect, cache, files = diskFiles, purpose = 'run' } = source;
  const path = source.path === undefined ? '<stdin>' : resolve(source.path);
  const workingFolder = resolve(source.workingFolder ?? dirname(source.path ?? '.'));
  const main = content instanceof Uint8Array ? decode(content) : (content ?? readMainFile(path, files));
  const text = readDeck({ path, text: typeof main === 'string' ? main : '', workingFolder, files, dialect, cache });
  if (typeof main !== 'string') return { job: undefined, problems: [main], deck: text };

  const deck = new Interpreter(text, purpose, handlers);
  const built = interpret(deck, workingFolder, files);
  const problems = inOrder(text.problems.concat(deck.problems), text);
  const runnable = built && !deck.state(refusal).needed && problems.every(({ severity }) => severity !== 'error');
  return {
    job: runnable
      ? {
          model: built,
          dialect: text.dialect,
          actions: deck.actions,
          workingFolder,
          namedFiles: [...deck.state(namedFiles).values()],
        }
      : undefined,
    problems,
    deck: text,
  };
}
