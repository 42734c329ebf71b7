// Finds the decks that may include a file. Nothing in a fragment says so, so its neighbours are searched.
import { statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { EditorFiles } from './editor-files.ts';

/** Folders of decks also hold huge results, so the smallest files are read first, up to this many bytes. */
const BUDGET = 32 << 20;

const NAMES_A_FILE = /^[ \t]*(?:\*[ \t]*in[po]ut|output[ \t]+comm).*$/gim;

/** A deck that starts a model and stops needs no search. */
export function looksComplete(text: string): boolean {
  return /^[ \t]*(struct|num\w*[ \t]|retr|rest)/im.test(text) && /^[ \t]*(stop|exit|quit)[ \t]*\r?$/im.test(text);
}

function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : Infinity;
  } catch {
    return Infinity;
  }
}

/** The lines that name files, of each open file and each neighbour of `path` that has some. */
function linesNamingFiles(path: string, files: EditorFiles): Map<string, string> {
  const folders = new Set([dirname(path), dirname(dirname(path))]);
  const neighbours = [...folders]
    .flatMap((folder) => files.list(folder).map((name) => join(folder, name)))
    .map((file) => ({ file, size: sizeOf(file) }))
    .sort((a, b) => a.size - b.size);
  let bytes = 0;
  const affordable = neighbours.filter(({ size }) => (bytes += size) <= BUDGET).map(({ file }) => file);

  const found = new Map<string, string>();
  for (const file of new Set([...files.open.keys(), ...affordable])) {
    try {
      const lines = files.read(file)?.match(NAMES_A_FILE);
      if (lines) found.set(file, lines.join('\n').toLowerCase());
    } catch {
      // A file that cannot be read includes nothing.
    }
  }
  return found;
}

/** Files that name `path`, directly or through others, and that none of the rest names. Open ones come first. */
export function possibleIncluders(path: string, files: EditorFiles): string[] {
  const naming = linesNamingFiles(path, files);
  const reached = new Set([path]);
  const tops: string[] = [];
  for (const file of reached) {
    const name = basename(file).toLowerCase();
    const parents = [...naming].filter(([other, lines]) => other !== file && lines.includes(name));
    if (file !== path && (parents.length === 0 || looksComplete(files.read(file) ?? ''))) tops.push(file);
    else for (const [parent] of parents) reached.add(parent);
  }
  return tops;
}
