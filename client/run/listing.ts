import { createWriteStream, type WriteStream } from 'node:fs';

const FLUSH_MS = 200;
/** At most this many characters reach the output channel in one flush. */
const FLUSH_LIMIT = 1 << 20;

/** Passes a run's listing on: all of it to a file, and in batches to the screen, which skips what comes too fast. */
export class Listing {
  readonly #show: (text: string) => void;
  #pending = '';
  #skipped = false;
  #timer?: NodeJS.Timeout;
  /** What came before there was a run folder to keep it in. */
  #early: string[] = [];
  #file?: WriteStream;

  constructor(show: (text: string) => void) {
    this.#show = show;
  }

  write(text: string): void {
    if (this.#file) this.#file.write(text);
    else this.#early.push(text);

    this.#pending += text;
    if (this.#pending.length > FLUSH_LIMIT) {
      const nextLine = this.#pending.indexOf('\n', this.#pending.length - FLUSH_LIMIT / 2) + 1;
      this.#pending = this.#pending.slice(nextLine || -FLUSH_LIMIT / 2);
      this.#skipped = true;
    }
    this.#timer ??= setTimeout(() => this.#flush(), FLUSH_MS);
  }

  keepIn(path: string): void {
    this.#file = createWriteStream(path, { flags: 'wx' });
    this.#file.on('error', (error) => this.#show(`\n[The listing cannot be saved: ${error.message}]\n`));
    for (const text of this.#early.splice(0)) this.#file.write(text);
  }

  async close(): Promise<void> {
    this.#flush();
    await new Promise((resolve) => (this.#file ? this.#file.end(resolve) : resolve(undefined)));
  }

  #flush(): void {
    clearTimeout(this.#timer);
    if (this.#skipped) this.#show('\n[Lines skipped here. The run folder has the whole listing.]\n');
    if (this.#pending) this.#show(this.#pending);
    this.#pending = '';
    this.#skipped = false;
    this.#timer = undefined;
  }
}
