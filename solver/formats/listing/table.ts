import type { PrintOptions } from '../../model/output-request.ts';
import { blanks, formatA, formatE, formatF, formatI } from '../fortran.ts';

/** What heads every page of a table. */
export interface PageHeading {
  structure: string;
  step: number;
  loading: string;
}

const PAGE_LINES = 56;
const HEADING_LINES = 9;

/** A result table in pages, with as many values to a line as the options allow. */
export class Table {
  readonly #heading: PageHeading;
  readonly #options: PrintOptions;
  readonly #text: string[] = [];
  #header = '';
  #page = 0;
  #linesLeft = 0;
  #headerLines = 0;

  constructor(heading: PageHeading, options: PrintOptions) {
    this.#heading = heading;
    this.#options = options;
  }

  get text(): string {
    return this.#text.join('');
  }

  /** Cuts a row's cells into lines. */
  lines(cells: string[]): string[] {
    const perLine = (this.#options.precision ? 2 : 3) * (this.#options.wide ? 2 : 1);
    return Array.from({ length: Math.ceil(cells.length / perLine) }, (_, i) =>
      cells.slice(i * perLine, (i + 1) * perLine).join(''),
    );
  }

  /** A value with the blanks before it. */
  cell(value: number): string {
    const { precision, eformat } = this.#options;
    if (precision) return blanks(3) + (eformat ? formatE(value, 26, 19) : formatF(value, 26, 16));
    return blanks(8) + (eformat ? formatE(value, 12, 5) : formatF(value, 12, 6));
  }

  /** Sets the title and the column labels. A change of either starts a new page. */
  setHeader(title: string, labelLines: string[]): void {
    const header = `${title}\n\n\n\n${labelLines.map((line) => line.trimEnd()).join('\n')}\n`;
    if (header === this.#header) return;
    this.#header = header;
    this.#headerLines = HEADING_LINES + labelLines.length;
    this.#linesLeft = 0;
  }

  /** Makes room for a row of this many lines, and says whether that began a page. */
  reserve(lines: number): boolean {
    const newPage = this.#linesLeft <= 0 && !this.#options.noHeader;
    if (newPage) {
      const { structure, step, loading } = this.#heading;
      const page = `${blanks(this.#options.wide ? 51 : 23)}page no. ${formatI(++this.#page, 4)}`;
      this.add(`\f\n\n\n${blanks(8)}structure ${formatA(structure, 8)}${page}`);
      this.add(`${blanks(8)}step no. ${formatI(step, 7)}${blanks(24)}loading ${loading.slice(0, 8)}\n`);
      this.#text.push(this.#header);
      this.#linesLeft = PAGE_LINES - this.#headerLines;
    }
    this.#linesLeft -= lines;
    return newPage;
  }

  add(line: string): void {
    this.#text.push(line, '\n');
  }
}
