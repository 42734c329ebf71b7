import type { Dialect } from '../../language/dialect.ts';
import type { Analysis } from '../analysis/analysis.ts';
import type { DeckFile, Encoding, OutputRequest, ResultFileRequest, StatesRequest } from '../model/output-request.ts';
import type { DeckFiles, WriteMode } from './deck-files.ts';
import { printResults } from './listing/result-tables.ts';
import { writeFlatStream, writeFlatText, writeStatesHeader } from './result-files/flat.ts';
import { resultFileName } from './result-files/layout.ts';
import { writeModelDescription, writeNeutral } from './result-files/model-files.ts';
import { writeResultPacket } from './result-files/packets.ts';
import { writePatranBinary, writePatranFormatted } from './result-files/patran.ts';
import { resultRows, stateRows, type ResultRows } from './result-files/result-rows.ts';

/** What output is made of, and where it goes. */
export interface OutputContext {
  analysis: Analysis;
  dialect: Dialect;
  files: DeckFiles;
  /** Since the run began. */
  seconds(): number;
}

const modeOf = (encoding: Encoding): WriteMode => (encoding === 'gzip' ? 'gzip' : 'replace');

/** Carries out a deck's `output` commands, and sends the listing where `*output` says. */
export class RequestedOutput {
  readonly #context: OutputContext;
  readonly #listing: { print(text: string): void };
  #redirection: DeckFile | undefined;

  constructor(context: OutputContext, listing: { print(text: string): void }) {
    this.#context = context;
    this.#listing = listing;
  }

  readonly print = (text: string): void => {
    if (this.#redirection) this.#context.files.write(this.#redirection, 'append', (out) => out.text(text));
    else this.#listing.print(text);
  };

  carryOut(request: OutputRequest): void {
    const { analysis, dialect, files, seconds } = this.#context;
    switch (request.kind) {
      case 'print':
        return printResults(analysis, dialect, request, this.print);
      case 'packet':
        return files.write(request.file, 'append', (out) => writeResultPacket(out, analysis, dialect, request));
      case 'results':
        return this.#writeRows(resultRows(analysis, dialect, request), request);
      case 'states':
        for (const rows of stateRows(analysis)) {
          const header = { name: `states_header_${rows.model}`, place: request.place };
          files.write(header, 'replace', (out) => writeStatesHeader(out, rows));
          this.#writeRows(rows, request);
        }
        return;
      case 'model':
        return files.write(request.file, modeOf(request.encoding), (out) =>
          writeModelDescription(out, analysis.model, request),
        );
      case 'neutral':
        return files.write(request.file, 'replace', (out) => writeNeutral(out, analysis.model, request));
      case 'redirect':
        if (request.file) {
          files.write(request.file, 'replace', () => undefined);
          this.print(` >> the listing goes on in '${request.file.name}'\n`);
        }
        this.#redirection = request.file;
        return;
      case 'time': {
        const { user, system } = process.cpuUsage();
        return this.print(
          ` >> ${seconds().toFixed(2)} s so far, ${((user + system) / 1e6).toFixed(2)} s of processor time\n`,
        );
      }
    }
  }

  #writeRows(rows: ResultRows, { encoding, place }: ResultFileRequest | StatesRequest): void {
    const { analysis, dialect, files } = this.#context;
    files.write({ name: resultFileName(rows, encoding, dialect), place }, modeOf(encoding), (out) => {
      if (encoding === 'binary') writePatranBinary(out, analysis, rows);
      else if (encoding === 'formatted') writePatranFormatted(out, analysis, dialect, rows);
      else if (encoding === 'stream') writeFlatStream(out, rows);
      else writeFlatText(out, analysis.model, rows);
    });
  }
}
