import type { Constraints } from '../model/loading.ts';
import { restoreArrays, type State, type Stateful } from './checkpoint.ts';

const [HELD, FREED] = [1, 2];

/** The deck's constraints, with the changes that the analysis has made to them. These outlast a `constraints` command. */
export class Supports implements Stateful {
  /** By unknown: 0 where the deck's constraints stand. */
  readonly #changes: Uint8Array;
  #given!: Constraints;
  #current: Constraints | undefined;

  constructor(unknowns: number) {
    this.#changes = new Uint8Array(unknowns);
  }

  /** A new object after each change. */
  get constraints(): Constraints {
    const { fixed, increments, place } = this.#given;
    return (this.#current ??= {
      fixed: fixed.map((_, dof) => Number(this.isFixed(dof))),
      increments: increments.map((value, dof) => (this.#changes[dof] ? 0 : value)),
      place,
    });
  }

  save(): State {
    return { changes: this.#changes };
  }

  restore(state: State): void {
    restoreArrays(this.save(), state);
    this.#current = undefined;
  }

  use(given: Constraints): void {
    if (given !== this.#given) this.#current = undefined;
    this.#given = given;
  }

  isFixed(dof: number): boolean {
    return this.#changes[dof] ? this.#changes[dof] === HELD : this.#given.fixed[dof] === 1;
  }

  /** Keeps an unknown where it is. */
  hold(dof: number): void {
    this.#changes[dof] = HELD;
    this.#current = undefined;
  }

  /** Takes a support away. Its force stays among the loads. */
  free(dof: number): void {
    this.#changes[dof] = FREED;
    this.#current = undefined;
  }
}
