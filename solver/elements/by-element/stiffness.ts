import type { Arena } from '../../kernels/arena.ts';
import type { Team, ThreadPool } from '../../kernels/thread-pool.ts';
import type { MatrixFreePart } from '../../linalg/matrix-free-solver.ts';
import type { ElementPreconditioner } from '../../model/parameters.ts';
import type { ElementStore } from '../element-store.ts';
import { factorSize, type ElementFactors } from './hughes-winget.ts';
import { byElementTask, type ByElementWork } from './task.ts';

function createFactors(arena: Arena, { elementStart, schedule, coordinates }: ElementStore): ElementFactors {
  const start = arena.int32(schedule.elements.length);
  let total = 0;
  for (const element of schedule.elements) {
    start[element] = total;
    total += factorSize(elementStart[element + 1] - elementStart[element]);
  }
  return { start, lower: arena.float32(total), pivots: arena.float64(coordinates.length) };
}

/** The elements' tangent stiffness, never assembled or stored: each product is found anew from the points. */
export class StiffnessByElement implements MatrixFreePart {
  readonly description: string;
  readonly diagonal: Float64Array;
  readonly #work: ByElementWork;
  readonly #team: Team<ReturnType<typeof byElementTask.create>>;

  constructor(arena: Arena, store: ElementStore, pool: ThreadPool, preconditioner: ElementPreconditioner) {
    const unknowns = store.coordinates.length;
    const mostNodes = Math.sqrt(store.blocks.length);
    this.description = `element-by-element conjugate gradients with the ${preconditioner} preconditioner`;
    this.diagonal = new Float64Array(unknowns);
    this.#work = {
      store,
      mostNodes,
      matrices: Array.from({ length: pool.size }, () => arena.float64(9 * mostNodes ** 2)),
      input: arena.float64(unknowns),
      output: arena.float64(unknowns),
      factors: preconditioner === 'diagonal' ? undefined : createFactors(arena, store),
    };
    this.#team = pool.team(byElementTask, this.#work);
  }

  linearize(committed: number, bbarStabilization: number, consistentQ: boolean): void {
    this.#work.output.fill(0);
    this.#team.linearize(committed, bbarStabilization, Number(consistentQ));
    this.diagonal.set(this.#work.output);
  }

  addProduct(x: Float64Array, y: Float64Array): void {
    const { input, output } = this.#work;
    input.set(x);
    output.set(y);
    this.#team.multiply();
    y.set(output);
  }

  prepare(scales: Float64Array): void {
    const { input, factors } = this.#work;
    if (!factors) return;
    input.set(scales);
    factors.pivots.fill(1);
    this.#team.factor();
  }

  precondition(z: Float64Array): void {
    const { output, factors } = this.#work;
    if (!factors) return;
    output.set(z);
    this.#team.reduce();
    for (let i = 0; i < output.length; i++) output[i] /= factors.pivots[i];
    this.#team.substitute();
    z.set(output);
  }
}
