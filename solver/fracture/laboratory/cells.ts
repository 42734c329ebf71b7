// Cuts the text of a test record into rows of cells, whatever separates them.

export interface Cell {
  text: string;
  /** Where it starts in its line, from 1. */
  column: number;
}

export interface Row {
  line: number;
  cells: Cell[];
}

const NUMERIC = /^[+-]?(?:\d+(?:[.,]\d+|['’ ]\d{3})*[.,]?|[.,]\d+)(?:[ed][+-]?\d+)?$/i;

/** Whether a cell is a number in some country's spelling. */
export const isNumeric = (cell?: Cell): cell is Cell => cell !== undefined && NUMERIC.test(cell.text);

export const countNumbers = ({ cells }: Row): number => cells.filter(isNumeric).length;

function splitAt(separator: string, line: string): Cell[] {
  const cells: Cell[] = [];
  let [start, quoted] = [0, false];
  for (let i = 0; i <= line.length; i++) {
    if (line[i] === '"') quoted = !quoted;
    if (i < line.length && (quoted || line[i] !== separator)) continue;
    cells.push({
      text: line
        .slice(start, i)
        .trim()
        .replace(/^=?"(.*)"$/, '$1')
        .trim(),
      column: start + 1,
    });
    start = i + 1;
  }
  return cells;
}

/** A unit stays with its name, and among numbers the words of a label such as `Unload #1` are one cell. */
function splitAtBlanks(line: string): Cell[] {
  const words = [...line.matchAll(/"[^"]*"|\S+/g)].map(({ 0: text, index }) => ({
    text: text.replaceAll('"', ''),
    column: index + 1,
  }));
  const isData = words.filter(isNumeric).length >= 2;
  const isLabel = (cell?: Cell): boolean =>
    cell !== undefined && /^[\p{L}#]/u.test(cell.text) && !/^(nan|inf|n\/a)/i.test(cell.text);
  const cells: Cell[] = [];
  for (const word of words) {
    const last = cells.at(-1);
    const isUnit = /^[([]/.test(word.text) && !/^[([]/.test(last?.text ?? '');
    if (last && (isData ? isLabel(last) && isLabel(word) : isUnit)) last.text += ` ${word.text}`;
    else cells.push(word);
  }
  return cells;
}

/** Undefined for blanks. */
function separatorOf(lines: string[]): string | undefined {
  const sample = lines.filter((_, i) => i % Math.ceil(lines.length / 500) === 0);
  const fitting = (split: (line: string) => Cell[]): number =>
    sample
      .map(split)
      .filter(
        (cells) =>
          cells.filter(isNumeric).length >= 2 &&
          !cells.some(
            (cell) =>
              /^[+-]?[\d.,]+(e[+-]?\d+)?[\s;]+[+-]?[\d.]/i.test(cell.text) &&
              !/^[+-]?\d{1,3}( \d{3})+([.,]\d+)?$/.test(cell.text),
          ),
      ).length;
  const separators = ['\t', ';', '|', ','];
  const counts = separators.map((separator) => fitting((line) => splitAt(separator, line)));
  const best = Math.max(...counts, fitting(splitAtBlanks));
  return separators.find((_, i) => counts[i] > best / 2);
}

/** Without blank rows and comments. */
export function rowsOf(text: string): { rows: Row[]; separator?: string } {
  const lines = text
    .replace(/[\ufeff\u200b\cZ]/g, '')
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize('NFKC'))
    .replace(/[\u00a0\u2007\u202f]/g, ' ')
    .replace(/[\u2010-\u2014\u2212]/g, '-')
    .split(/\r\n?|\n/);
  const separator = separatorOf(lines.filter((line) => /\d/.test(line)));
  const rows = lines.map((line, i) => {
    const content = /^\s*[#!%]\s*[+-]?[\d.]/.test(line)
      ? ''
      : line.replace(/^\s*[#!%]/, (mark) => ' '.repeat(mark.length));
    return { line: i + 1, cells: separator ? splitAt(separator, content) : splitAtBlanks(content) };
  });
  return { rows: rows.filter(({ cells }) => cells.some(({ text }) => text !== '')), separator };
}
