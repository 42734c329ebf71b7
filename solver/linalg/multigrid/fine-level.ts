import type { Graph } from '../block-matrix.ts';
import type { KernelSite } from './kernel.ts';
import type { Prolongator } from './prolongator.ts';
import type { SweepOrder } from './sweep-order.ts';

/** What the threads share of the matrix and of the way to its coarse level. */
export interface FineLevel extends KernelSite {
  matrix: Graph & { values: Float64Array };
  /** Which of each block row's unknowns are free, as bits. */
  freeBits: Int32Array;
  /** The axes of the block rows that have their own, as the rows of a 3 x 3 matrix. */
  frames: ReadonlyMap<number, ArrayLike<number>>;
  order: SweepOrder;
  prolongator: Prolongator;
}

export const ALL_FREE = 0b111;

/** Turns the vector at `at`, with this stride, from a frame's axes to the global ones, or `back`. */
export function turn(
  frame: ArrayLike<number>,
  vector: Float32Array | Float64Array,
  at: number,
  stride: number,
  back = false,
): void {
  const [a, b, c] = [vector[at], vector[at + stride], vector[at + 2 * stride]];
  const [across, down] = back ? [3, 1] : [1, 3];
  for (let i = 0; i < 3; i++) {
    vector[at + i * stride] = a * frame[across * i] + b * frame[across * i + down] + c * frame[across * i + 2 * down];
  }
}
