// An Abaqus input file as keywords with their options and data, with its included files in place.
import { dirname, resolve } from 'node:path';
import { ConvertError, Lines, parseReal, type Where } from './files.ts';

export interface Row extends Where {
  fields: string[];
}

export interface Card extends Where {
  /** In capitals without blanks, as are the names of the options: `SOLIDSECTION`. */
  keyword: string;
  /** As the file spells it. */
  title: string;
  options: Map<string, string>;
  rows: Row[];
}

const DEEPEST_INCLUDE = 10;

export const squeezed = (word = ''): string => word.replaceAll(' ', '').toUpperCase();

function fieldsOf(line: string): string[] {
  const fields = line.includes('"') ? line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/) : line.split(',');
  return fields.map((field) => field.replaceAll('"', '').trim());
}

export function readCards(main: string): Card[] {
  const cards: Card[] = [];
  function read(file: string, depth: number): void {
    const lines = new Lines(file);
    while (!lines.done) {
      let text = lines.raw().trim();
      if (text === '' || text.startsWith('**')) continue;
      if (!text.startsWith('*')) {
        const { rows } = cards.at(-1) ?? lines.fail('An Abaqus file starts with a keyword such as *HEADING.');
        rows.push({ file, line: lines.line, fields: fieldsOf(text.replace(/,[ ,]*$/, '')) });
        continue;
      }
      const where = lines.here;
      while (text.endsWith(',') && /^ *[a-z][\w ]*=/i.test(lines.peek())) text += lines.next();
      const [title, ...given] = fieldsOf(text);
      const options = new Map(
        given.filter(Boolean).map((option) => {
          const [name, ...value] = option.split('=');
          return [squeezed(name), value.join('=').trim()];
        }),
      );
      const keyword = squeezed(title.slice(1));
      if (keyword !== 'INCLUDE') cards.push({ ...where, keyword, title: title.toUpperCase(), options, rows: [] });
      const input = options.get('INPUT');
      options.delete('INPUT');
      if (!input) continue;
      if (depth >= DEEPEST_INCLUDE)
        lines.fail(`Files are included more than ${DEEPEST_INCLUDE} deep. Does one include itself?`);
      read(resolve(dirname(main), input.replaceAll('\\', '/')), depth + 1);
    }
  }
  read(main, 0);
  return cards;
}

/** A field as a number. An empty one is the fallback, if there is one. */
export function numberAt(row: Row, index: number, fallback?: number): number {
  const field = row.fields[index] ?? '';
  const value = field === '' ? fallback : parseReal(field);
  if (value !== undefined && Number.isFinite(value)) return value;
  throw new ConvertError(
    row,
    `Field ${index + 1} must be a number, but is ${field ? `'${field.slice(0, 40)}'` : 'empty'}.`,
  );
}

export const numbersOf = (row: Row): number[] => row.fields.map((_, i) => numberAt(row, i, 0));

export function optionOf(card: Card, name: string): string {
  const value = card.options.get(name);
  if (!value) throw new ConvertError(card, `${card.title} needs ${name}=.`);
  return value;
}

export function firstRow(card: Card): Row {
  if (card.rows.length === 0) throw new ConvertError(card, `${card.title} needs a line of data.`);
  return card.rows[0];
}
