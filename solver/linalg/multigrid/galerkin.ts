// The coarse matrix Pᵀ A P. One thread finds all of an aggregate's rows, so sums do not depend on the threads.
import type { Arena } from '../../kernels/arena.ts';
import { defineTask } from '../../kernels/task.ts';
import { blockIndex, createBlockMatrix, type BlockMatrix, type Graph } from '../block-matrix.ts';
import { ALL_FREE, turn, type FineLevel } from './fine-level.ts';
import { multigridKernel } from './kernel.ts';
import { longest } from './lists.ts';
import { SHAPES } from './prolongator.ts';

/** Numbers in a block of Pᵀ A and of Pᵀ A P, for all shapes of an aggregate. */
const HALF = 9 * SHAPES;
const WHOLE = HALF * SHAPES;

export interface GalerkinData extends FineLevel {
  coarse: Graph & { values: Float64Array };
  /** For each thread: a row of A, where its blocks go in `halves`, and an aggregate's rows of Pᵀ A and of Pᵀ A P. */
  scratch: { row: Float64Array; slots: Int32Array; halves: Float64Array; wholes: Float64Array }[];
}

/** Finds the coarse matrix's pattern, and makes room for it in `coarseArena` and for the threads' work in `arena`. */
export function planGalerkin(
  level: FineLevel,
  arena: Arena,
  coarseArena: Arena,
  threads: number,
): { coarse: BlockMatrix; scratch: GalerkinData['scratch'] } {
  const { matrix, order } = level;
  const { rowStart, aggregates, supportStart, supportPlaces, coarseStart } = level.prolongator;
  const count = coarseStart.length - 1;
  const rowSeenBy = new Int32Array(order.places.length).fill(-1);
  const seenBy = new Int32Array(count).fill(-1);
  const patterns: Int32Array[] = [];
  const coarseRowStart = new Int32Array(coarseStart[count] + 1);
  let [mostRows, mostAggregates] = [0, 0];
  for (let own = 0; own < count; own++) {
    const pattern: number[] = [];
    let [rows, touched] = [0, 0];
    for (let s = supportStart[own]; s < supportStart[own + 1]; s++) {
      const row = order.rows[supportPlaces[s]];
      for (let k = matrix.rowStart[row]; k < matrix.rowStart[row + 1]; k++) {
        const column = matrix.columns[k];
        if (rowSeenBy[column] === own) continue;
        rowSeenBy[column] = own;
        rows++;
        const place = order.places[column];
        if (place < 0) continue;
        for (let entry = rowStart[place]; entry < rowStart[place + 1]; entry++) {
          const other = aggregates[entry];
          if (seenBy[other] === own) continue;
          seenBy[other] = own;
          touched++;
          for (let j = coarseStart[other]; j < coarseStart[other + 1]; j++) pattern.push(j);
        }
      }
    }
    [mostRows, mostAggregates] = [Math.max(mostRows, rows), Math.max(mostAggregates, touched)];
    const sorted = Int32Array.from(pattern).sort();
    for (let i = coarseStart[own]; i < coarseStart[own + 1]; i++) {
      patterns.push(sorted);
      coarseRowStart[i + 1] = coarseRowStart[i] + sorted.length;
    }
  }
  const columns = new Int32Array(coarseRowStart[patterns.length]);
  patterns.forEach((pattern, i) => columns.set(pattern, coarseRowStart[i]));
  const width = longest(matrix.rowStart);
  return {
    coarse: createBlockMatrix(coarseArena, { rowStart: coarseRowStart, columns }),
    scratch: Array.from({ length: threads }, () => ({
      row: arena.float64(9 * width),
      slots: arena.int32(width),
      halves: arena.float64(HALF * mostRows),
      wholes: arena.float64(WHOLE * mostAggregates),
    })),
  };
}

/** Numbers the items that it is shown, from 0, until it is cleared. */
class Slots {
  readonly items: number[] = [];
  readonly #slots: Int32Array;

  constructor(size: number) {
    this.#slots = new Int32Array(size).fill(-1);
  }

  of(item: number): number {
    return this.#slots[item] >= 0 ? this.#slots[item] : (this.#slots[item] = this.items.push(item) - 1);
  }

  clear(): void {
    for (const item of this.items) this.#slots[item] = -1;
    this.items.length = 0;
  }
}

export const galerkinTask = defineTask('multigrid-galerkin', (data: GalerkinData, thread) => {
  const { matrix, freeBits, frames, order, coarse } = data;
  const { rowStart, aggregates, shapes, supportStart, supportPlaces, supportEntries, coarseStart } = data.prolongator;
  const { row: blocks, slots, halves, wholes } = data.scratch[thread.index];
  const [blocksAt, slotsAt, halvesAt, wholesAt, shapesAt] = [blocks, slots, halves, wholes, shapes].map(
    (array) => array.byteOffset | 0,
  );
  const kernel = multigridKernel(data);
  const count = coarseStart.length - 1;
  const [columns, others] = [new Slots(freeBits.length), new Slots(count)];

  /** Clears a block row's fixed components and turns the rest to the global axes, in groups of three strides. */
  function toGlobal(row: number, values: Float64Array, from: number, to: number, stride: number): void {
    const frame = frames.get(row);
    if (!frame && freeBits[row] === ALL_FREE) return;
    for (let group = from; group < to; group += 3 * stride) {
      for (let at = group; at < group + stride; at++) {
        for (let i = 0; i < 3; i++) if (!((freeBits[row] >> i) & 1)) values[at + i * stride] = 0;
        if (frame) turn(frame, values, at, stride);
      }
    }
  }

  function multiplyLeft(own: number): void {
    for (let s = supportStart[own]; s < supportStart[own + 1]; s++) {
      const row = order.rows[supportPlaces[s]];
      const first = matrix.rowStart[row];
      const width = matrix.rowStart[row + 1] - first;
      blocks.set(matrix.values.subarray(9 * first, 9 * (first + width)));
      toGlobal(row, blocks, 0, 9 * width, 3);
      for (let k = 0; k < width; k++) slots[k] = columns.of(matrix.columns[first + k]);
      kernel.spreadRow(blocksAt, slotsAt, width, (shapesAt + 16 * supportEntries[s]) | 0, halvesAt);
    }
  }

  /** Up to the diagonal only. */
  function multiplyRight(own: number): void {
    columns.items.forEach((column, slot) => {
      const place = order.places[column];
      if (place < 0) return;
      toGlobal(column, halves, HALF * slot, HALF * (slot + 1), SHAPES);
      for (let entry = rowStart[place]; entry < rowStart[place + 1]; entry++) {
        if (aggregates[entry] > own) continue;
        const target = (wholesAt + 8 * WHOLE * others.of(aggregates[entry])) | 0;
        kernel.addOuterProduct((halvesAt + 8 * HALF * slot) | 0, (shapesAt + 16 * entry) | 0, target);
      }
    });
  }

  function store(own: number, other: number, from: number): void {
    for (let i = coarseStart[own]; i < coarseStart[own + 1]; i++) {
      for (let j = coarseStart[other]; j < coarseStart[other + 1]; j++) {
        const [block, mirror] = [9 * blockIndex(coarse, i, j), 9 * blockIndex(coarse, j, i)];
        const at = from + SHAPES * (i - coarseStart[own]) + j - coarseStart[other];
        for (let k = 0; k < 9; k++) {
          coarse.values[block + k] = coarse.values[mirror + 3 * (k % 3) + ((k / 3) | 0)] = wholes[at + SHAPES ** 2 * k];
        }
      }
    }
  }

  return {
    run() {
      for (let own = thread.ticket(); own < count; own = thread.ticket()) {
        multiplyLeft(own);
        multiplyRight(own);
        others.items.forEach((other, slot) => store(own, other, WHOLE * slot));
        kernel.clear(halvesAt, 8 * HALF * columns.items.length);
        kernel.clear(wholesAt, 8 * WHOLE * others.items.length);
        columns.clear();
        others.clear();
      }
    },
  };
});
