import type { Thread } from '../../kernels/thread.ts';

/** The threads that work on one front: the whole team, or one thread alone. */
export type Crew = Pick<Thread, 'index' | 'count' | 'barrier' | 'ticket' | 'share'>;

export class Alone implements Crew {
  readonly index = 0;
  readonly count = 1;
  #ticket = 0;

  barrier(): void {
    this.#ticket = 0;
  }

  ticket(): number {
    return this.#ticket++;
  }

  share(total: number, offset = 0): number {
    return total * offset;
  }
}
