// Between the language's paths and places, and the protocol's URIs and ranges.
import { resolve } from 'node:path';
import { URI } from 'langium';
import type { Range } from 'vscode-languageserver';
import type { Place } from '../language/place.ts';

/** An editor that has no file yet gets a path in a folder that does not exist. */
const NO_FILE = resolve('/unsaved-editors');

export function pathOfUri(uri: string): string {
  const parsed = URI.parse(uri);
  return parsed.scheme === 'file' ? resolve(parsed.fsPath) : resolve(NO_FILE, encodeURIComponent(uri));
}

export function uriOfPath(path: string): string {
  return path.startsWith(NO_FILE) ? decodeURIComponent(path.slice(NO_FILE.length + 1)) : URI.file(path).toString();
}

export function rangeOf({ line, column, endLine, endColumn }: Place): Range {
  return { start: { line: line - 1, character: column - 1 }, end: { line: endLine - 1, character: endColumn - 1 } };
}
