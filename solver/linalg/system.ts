import { defineTask } from '../kernels/task.ts';
import type { Team, ThreadPool } from '../kernels/thread-pool.ts';
import { BLOCK, blockIndex, type BlockMatrix } from './block-matrix.ts';
import { compileLinalg, linalgKernel } from './kernel.ts';
import { NotFiniteError } from './linear-solver.ts';
import { largestAt } from './vectors.ts';

interface Product {
  module: WebAssembly.Module;
  memory: WebAssembly.Memory;
  rows: number;
  /** Of the matrix's row starts, columns and values, then of x and y. */
  pointers: [number, number, number, number, number];
}

const ROWS_PER_TICKET = 256;

export const productTask = defineTask('block-product', ({ module, memory, rows, pointers }: Product, thread) => {
  const kernel = linalgKernel(module, memory);
  return {
    run() {
      for (let from = ROWS_PER_TICKET * thread.ticket(); from < rows; from = ROWS_PER_TICKET * thread.ticket()) {
        kernel.multiplyRows(...pointers, from, Math.min(from + ROWS_PER_TICKET, rows));
      }
    },
  };
});

/** A x counts as zero when, with the diagonal scaled to one, it is this much smaller than x: about 100 round-offs. */
export const ROUND_OFF = 2e-14;

/** A symmetric matrix that is known by its products. */
export interface Operator {
  readonly diagonal: Float64Array;
  /** y += A x. */
  addProduct(x: Float64Array, y: Float64Array): void;
}

/** A block matrix, or its sum with an operator, with some unknowns fixed, as the iterative methods see it. */
export class System {
  readonly size: number;
  readonly fixed: Uint8Array;
  /** The magnitude of each free unknown's diagonal entry, and its inverse root; 0 at fixed unknowns. */
  readonly diagonal: Float64Array;
  readonly scales: Float64Array;
  /** A vector that is free for the method at work. */
  readonly scratch: Float64Array;
  readonly #matrix: BlockMatrix;
  readonly #operator: Operator | undefined;
  readonly #diagonalBlocks: Int32Array;
  readonly #x: Float64Array;
  readonly #y: Float64Array;
  readonly #product: Team<{ run(): void }>;
  #fixedList = new Int32Array(0);

  constructor(pool: ThreadPool, matrix: BlockMatrix, operator?: Operator) {
    const { arena, rowStart, columns, values } = matrix;
    const rows = rowStart.length - 1;
    this.size = BLOCK * rows;
    this.fixed = new Uint8Array(this.size);
    this.diagonal = new Float64Array(this.size);
    this.scales = new Float64Array(this.size);
    this.scratch = new Float64Array(this.size);
    this.#matrix = matrix;
    this.#operator = operator;
    this.#diagonalBlocks = new Int32Array(rows).map((_, row) => blockIndex(matrix, row, row));
    this.#x = arena.float64(this.size);
    this.#y = arena.float64(this.size);
    this.#product = pool.team(productTask, {
      module: compileLinalg(),
      memory: arena.memory,
      rows,
      pointers: [rowStart.byteOffset, columns.byteOffset, values.byteOffset, this.#x.byteOffset, this.#y.byteOffset],
    });
  }

  /** Returns whether the set changed. */
  fix(fixed: Uint8Array): boolean {
    if (this.fixed.every((was, i) => !was === !fixed[i])) return false;
    this.fixed.set(fixed);
    this.#fixedList = new Int32Array(this.size).map((_, i) => i).filter((i) => fixed[i]);
    return true;
  }

  clearFixed(x: Float64Array): Float64Array {
    const list = this.#fixedList;
    for (let i = 0; i < list.length; i++) x[list[i]] = 0;
    return x;
  }

  /** A x over all unknowns, in an array that the next call overwrites. */
  multiplyAll(x: Float64Array): Float64Array {
    this.#x.set(x);
    this.#product.run();
    this.#operator?.addProduct(x, this.#y);
    return this.#y;
  }

  /** A x over the free unknowns, for an x that is zero at the others, in an array that the next call overwrites. */
  multiply(x: Float64Array): Float64Array {
    return this.clearFixed(this.multiplyAll(x));
  }

  /** r = b - A x. */
  residual(b: Float64Array, x: Float64Array, r: Float64Array): void {
    const product = this.multiply(x);
    for (let i = 0; i < r.length; i++) r[i] = b[i] - product[i];
  }

  /** Whether r is no more than the round-off in A x. */
  isRoundOff(r: Float64Array, x: Float64Array): boolean {
    let [rSquared, xSquared] = [0, 0];
    for (let i = 0; i < x.length; i++) {
      rSquared += (this.scales[i] * r[i]) ** 2;
      xSquared += this.diagonal[i] * x[i] ** 2;
    }
    return rSquared < ROUND_OFF ** 2 * xSquared;
  }

  /** Brings `diagonal` and `scales` up to date. A zero diagonal entry takes the size of the largest in its row. */
  readDiagonal(): void {
    const { values } = this.#matrix;
    for (let i = 0; i < this.size; i++) {
      const stored = values[BLOCK * BLOCK * this.#diagonalBlocks[(i / BLOCK) | 0] + (BLOCK + 1) * (i % BLOCK)];
      const entry = stored + (this.#operator?.diagonal[i] ?? 0);
      const size = this.fixed[i] ? 0 : Math.abs(entry) || this.#largestInRow(i) || 1;
      this.diagonal[i] = size;
      this.scales[i] = size && 1 / Math.sqrt(size);
    }
  }

  /** Throws if the row of a free unknown holds NaN or infinity. */
  checkFinite(): void {
    const product = this.multiply(new Float64Array(this.size));
    const unknown = largestAt(product);
    if (product[unknown] !== 0) throw new NotFiniteError(unknown);
  }

  dispose(): void {
    this.#product.dispose();
  }

  #largestInRow(unknown: number): number {
    const { rowStart, values } = this.#matrix;
    const row = Math.floor(unknown / BLOCK);
    let largest = 0;
    for (let k = rowStart[row]; k < rowStart[row + 1]; k++) {
      const first = BLOCK * (BLOCK * k + (unknown % BLOCK));
      for (let c = 0; c < BLOCK; c++) largest = Math.max(largest, Math.abs(values[first + c]));
    }
    return largest;
  }
}
