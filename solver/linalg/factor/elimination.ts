import { defineTask } from '../../kernels/task.ts';
import type { Thread } from '../../kernels/thread.ts';
import { BLOCK, type Graph } from '../block-matrix.ts';
import { linalgKernel, type LinalgKernel, type Precision } from '../kernel.ts';
import { Alone, type Crew } from './crew.ts';
import { boundaryCount, pivotCount, type Fronts } from './fronts.ts';
import { BLOCK_WIDTH, GROUP, panelEntries, stripCount, TILE } from './layout.ts';
import type { Schedule } from './schedule.ts';
import { frontStrips, type Numbers, type Storage } from './storage.ts';
import type { Workspace } from './workspace.ts';

/** A factor D A D = L S Lᵀ, where D scales the diagonal to one and S holds signs. */
export interface FactorData {
  module: WebAssembly.Module;
  precision: Precision;
  fronts: Fronts;
  storage: Storage;
  /** D, by unknown. */
  scales: Float64Array;
  /** S, in order of elimination. Kept in float64 only. */
  signs: Int32Array;
}

export interface EliminationData extends FactorData {
  matrix: Graph & { values: Float64Array };
  schedule: Schedule;
  workspace: Workspace;
  /** The memory of `work`, `parentRows` and `staging`. */
  memory: WebAssembly.Memory;
  work: Numbers;
  parentRows: Int32Array;
  /** For each thread, where it packs a piece of the factor on its way to the storage. */
  staging: Uint8Array[];
  /** The least pivot that each thread met. In float32, 0 stands for a breakdown. */
  leastPivots: Float64Array;
}

/** Scaled entries below this would be slow denormals in float32, and mean nothing in float64. */
const LEAST_ENTRY = 1e-25;

/** One thread's part in a multifrontal factorization. */
class Elimination {
  readonly #data: EliminationData;
  readonly #thread: Thread;
  readonly #kernel: LinalgKernel;
  readonly #alone = new Alone();
  #shift = 0;

  constructor(data: EliminationData, thread: Thread) {
    this.#data = data;
    this.#thread = thread;
    this.#kernel = linalgKernel(data.module, data.memory);
  }

  run(shift: number): void {
    const { fronts, schedule, workspace } = this.#data;
    const thread = this.#thread;
    const own = workspace.threadStart + thread.index * workspace.threadSize;
    this.#shift = shift;
    for (let ticket = thread.ticket(); ticket < schedule.subtrees.length; ticket = thread.ticket()) {
      const root = schedule.subtrees[ticket];
      for (let front = fronts.firstDescendant[root]; front <= root && !this.#brokenDown(); front++) {
        this.#eliminate(front, own, front === root ? 0 : own, this.#alone);
      }
    }
    thread.barrier();
    for (const front of schedule.top) if (!this.#brokenDown()) this.#eliminate(front, 0, 0, thread);
  }

  #brokenDown(): boolean {
    return this.#data.leastPivots.includes(0);
  }

  /** `base` is where the offsets of the panel and the children's updates count from, `updateBase` that of the update. */
  #eliminate(front: number, base: number, updateBase: number, crew: Crew): void {
    const { precision, fronts, workspace, storage } = this.#data;
    const kernel = this.#kernel;
    const staging = this.#data.staging[this.#thread.index].byteOffset;
    const panel = this.#pointer(base + workspace.panels[front]);
    const update = this.#pointer(updateBase + workspace.updates[front]);
    const pivots = pivotCount(fronts, front);
    const strips = frontStrips(fronts, front);

    this.#addChildren(front, panel, update, base, crew);
    crew.barrier();
    this.#addMatrix(front, base + workspace.panels[front], crew);
    crew.barrier();
    let stored = storage.blockStart[front];
    if (crew.index === 0) this.#factorDiagonal(front, panel, 0, stored);
    crew.barrier();

    for (let first = 0; first < pivots; first += BLOCK_WIDTH) {
      const width = Math.min(BLOCK_WIDTH, pivots - first);
      const below = stripCount(first + width);
      const stripBytes = kernel.stripBytes(precision, width);
      stored += kernel.diagonalBytes(precision, width);
      for (let from = below + GROUP * crew.ticket(); from < strips; from = below + GROUP * crew.ticket()) {
        const to = Math.min(from + GROUP, strips);
        kernel.divideStrips(precision, panel, pivots, first, width, from, to);
        kernel.packStrips(precision, staging, panel, pivots, first, width, from, to);
        this.#store(front, stored + (from - below) * stripBytes, (to - from) * stripBytes);
      }
      stored += (strips - below) * stripBytes;
      crew.barrier();

      // One thread looks ahead to the next block's diagonal. The others begin with the longest strips.
      const ahead = stripCount(Math.min(first + width + BLOCK_WIDTH, pivots));
      if (crew.index === 0 && ahead > below) {
        kernel.updateStrips(precision, panel, update, pivots, first, width, below, ahead);
        this.#factorDiagonal(front, panel, first + width, stored);
      }
      for (let to = strips - GROUP * crew.ticket(); to > ahead; to = strips - GROUP * crew.ticket()) {
        kernel.updateStrips(precision, panel, update, pivots, first, width, Math.max(ahead, to - GROUP), to);
      }
      crew.barrier();
    }
  }

  #pointer(offset: number): number {
    return this.#data.work.byteOffset + this.#data.precision * offset;
  }

  /** Clears the front and adds its children's updates, a group of strips at a time while those are in the cache. */
  #addChildren(front: number, panel: number, update: number, base: number, crew: Crew): void {
    const { precision, fronts, workspace, parentRows } = this.#data;
    const { firstDescendant } = fronts;
    const pivots = pivotCount(fronts, front);
    const strips = frontStrips(fronts, front);
    for (let to = strips - GROUP * crew.ticket(); to > 0; to = strips - GROUP * crew.ticket()) {
      const from = Math.max(0, to - GROUP);
      this.#kernel.clearStrips(precision, panel, update, pivots, from, to);
      for (let child = front - 1; child >= firstDescendant[front]; child = firstDescendant[child] - 1) {
        const source = this.#pointer(base + workspace.updates[child]);
        const map = parentRows.byteOffset + 4 * fronts.boundaryStart[child];
        this.#kernel.addUpdate(precision, panel, update, pivots, from, to, source, map, boundaryCount(fronts, child));
      }
    }
  }

  /** Adds the scaled and shifted matrix to the pivot columns, for the panel at `work[panel]`. */
  #addMatrix(front: number, panel: number, crew: Crew): void {
    const { fronts, matrix, scales, work } = this.#data;
    const { unknowns, freeBits, blockRows } = fronts;
    const { rowStart, columns, values } = matrix;
    const pivots = pivotCount(fronts, front);
    const pivotStrips = stripCount(pivots);
    for (let pivot = crew.share(pivots), end = crew.share(pivots, 1); pivot < end; pivot++) {
      const unknown = unknowns[fronts.pivotStart[front] + pivot];
      const blockRow = (unknown / BLOCK) | 0;
      const component = unknown - BLOCK * blockRow;
      const scale = scales[unknown];
      for (let k = rowStart[blockRow]; k < rowStart[blockRow + 1]; k++) {
        let row = blockRows[k];
        if (row < 0) continue;
        const column = columns[k];
        for (let c = 0, bits = freeBits[column]; bits !== 0; c++, bits >>= 1) {
          if ((bits & 1) === 0) continue;
          let value = scale * values[BLOCK * (BLOCK * k + component) + c] * scales[BLOCK * column + c];
          if (row === pivot) value += this.#shift;
          if (row >= pivot && Math.abs(value) > LEAST_ENTRY) {
            const strip = (row / TILE) | 0;
            work[panel + panelEntries(pivotStrips, strip) + TILE * (pivot - strip) + row] += value;
          }
          row++;
        }
      }
    }
  }

  #factorDiagonal(front: number, panel: number, first: number, stored: number): void {
    const { precision, fronts, leastPivots, signs, staging } = this.#data;
    const kernel = this.#kernel;
    const { index } = this.#thread;
    const pivots = pivotCount(fronts, front);
    const width = Math.min(BLOCK_WIDTH, pivots - first);
    leastPivots[index] = Math.min(leastPivots[index], kernel.factorDiagonal(precision, panel, pivots, first, width));
    kernel.packDiagonal(precision, staging[index].byteOffset, panel, first, width);
    this.#store(front, stored, kernel.diagonalBytes(precision, width));
    if (precision === 4) return;
    for (let j = first; j < first + width; j++) {
      signs[fronts.pivotStart[front] + j] = kernel.isNegative(precision, panel, j) ? -1 : 1;
    }
  }

  #store(front: number, start: number, bytes: number): void {
    const { storage, staging } = this.#data;
    storage.shelves[storage.shelfOf[front]].blocks.set(staging[this.#thread.index].subarray(0, bytes), start);
  }
}

export const eliminationTask = defineTask('elimination', (data: EliminationData, thread) => {
  const elimination = new Elimination(data, thread);
  return { run: (shift: number) => elimination.run(shift) };
});
