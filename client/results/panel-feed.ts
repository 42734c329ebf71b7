import type { RunReader } from '../../solver/formats/run-folder/reader.ts';
import type { FromPanel, Histories, Queries, Query, ToPanel } from '../messages.ts';
import type { Shown, ShownRun } from './shown-run.ts';

/** Keeps one panel's page up to date with the shown run, sending each record once, and answers its queries. */
export class PanelFeed {
  readonly #shown: ShownRun;
  readonly #histories: readonly (keyof Histories)[];
  readonly #post: (message: ToPanel) => void;
  #stopListening?: () => void;
  /** What the page has. */
  #sent?: { reader: RunReader; summary: string; counts: Record<keyof Histories, number> };

  constructor(shown: ShownRun, histories: readonly (keyof Histories)[], post: (message: ToPanel) => void) {
    this.#shown = shown;
    this.#histories = histories;
    this.#post = post;
  }

  async receive(message: FromPanel): Promise<void> {
    if (message.kind === 'ready') {
      this.pause();
      this.#stopListening = this.#shown.listen((shown) => this.#update(shown));
      return;
    }
    const { id, folder, query } = message;
    try {
      if (this.#sent?.reader.folder !== folder) throw new Error('Another run is shown now.');
      this.#post({ kind: 'answer', id, value: await answer(this.#sent.reader, query) });
    } catch (error) {
      this.#post({ kind: 'answer', id, error: (error as Error).message });
    }
  }

  /** The page is gone. A hidden panel loses its page, and the next one says `ready` again. */
  pause(): void {
    this.#stopListening?.();
    this.#sent = undefined;
  }

  #update(shown: Shown): void {
    if ('notice' in shown) {
      this.#sent = undefined;
      return this.#post({ kind: 'notice', text: shown.notice });
    }
    const { reader, summary } = shown;
    const before = this.#sent?.reader === reader ? this.#sent : undefined;
    const news = <T>(name: keyof Histories, records: readonly T[]): T[] =>
      this.#histories.includes(name) ? records.slice(before?.counts[name]) : [];
    const { steps, iterations, domains } = reader;
    const added = {
      steps: news('steps', steps),
      iterations: news('iterations', iterations),
      domains: news('domains', domains),
    };
    const counts = { steps: steps.length, iterations: iterations.length, domains: domains.length };
    this.#sent = { reader, summary: JSON.stringify(summary), counts };
    if (before?.summary === this.#sent.summary && Object.values(added).every(({ length }) => length === 0)) return;
    this.#post({ kind: 'run', summary, fresh: !before, added });
  }
}

function answer(run: Queries, query: Query): Promise<unknown> {
  switch (query.name) {
    case 'mesh':
      return run.mesh();
    case 'field':
      return run.field(...query.parameters);
  }
}
