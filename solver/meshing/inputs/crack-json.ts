import { InputError, type Position, type Reading } from './input.ts';

function positionAt(text: string, offset: number): Position {
  const before = text.slice(0, offset).split('\n');
  return { line: before.length, column: before[before.length - 1].length + 1 };
}

/** The offset of each key, by its path. */
function keyOffsets(text: string): Map<string, number> {
  const offsets = new Map<string, number>();
  const path: string[] = [];
  for (const { 0: token, 1: key, 2: colon, index } of text.matchAll(/"((?:[^"\\]|\\.)*)"(\s*:)?|[{}]/g)) {
    if (token === '{') path.push('');
    else if (token === '}') path.pop();
    else if (colon) offsets.set(path.fill(key, -1).join('.'), index);
  }
  return offsets;
}

export function readCrackJson(text: string): Reading {
  let spec: Reading['spec'];
  try {
    spec = JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const position = positionAt(text, Number(/position (\d+)/.exec(message)?.[1] ?? 0));
    throw new InputError(position, `This is not JSON: ${message.replace(/ in JSON.*/s, '').replace(/\s+/g, ' ')}.`);
  }
  const offsets = keyOffsets(text);
  /** A parameter that is left out stands at the object that lacks it. */
  const offsetOf = (path: string): number =>
    offsets.get(path) ?? (path.includes('.') ? offsetOf(path.replace(/\.[^.]*$/, '')) : 0);
  return { spec, warnings: [], locate: (parameter) => positionAt(text, offsetOf(parameter)) };
}
