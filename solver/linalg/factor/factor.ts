import { Arena, filled } from '../../kernels/arena.ts';
import type { Team, ThreadPool } from '../../kernels/thread-pool.ts';
import type { BlockMatrix } from '../block-matrix.ts';
import { compileLinalg, linalgKernel, type Precision } from '../kernel.ts';
import { sharedFloat64, sharedInt32 } from '../shared-array.ts';
import { eliminationTask, type FactorData } from './elimination.ts';
import { boundaryCount, frontFlops, type Fronts } from './fronts.ts';
import { BLOCK_WIDTH, GROUP } from './layout.ts';
import { schedule } from './schedule.ts';
import { allocateNumbers, allocateStorage, storedBytes } from './storage.ts';
import { substitutionTask } from './substitution.ts';
import { planWorkspace } from './workspace.ts';

/** The arenas of a solver's factor. Each new factor takes them over, since threads free a memory late or never. */
export class FactorMemory {
  readonly shelfBytes: number;
  readonly #arenas: Arena[] = [];

  /** `shelfBytes` is how much of the factor goes into one arena. */
  constructor(shelfBytes = 2 ** 31 - 2 ** 27) {
    this.shelfBytes = shelfBytes;
  }

  emptyArena(index: number): Arena {
    const arena = (this.#arenas[index] ??= new Arena());
    arena.clear();
    return arena;
  }
}

// Nanoseconds of one core, as scripts/bench/factorization.ts measures them. Only their ratios matter.
const TIME_PER_FLOP = { 4: 0.022, 8: 0.044 };
const TIME_PER_UPDATE_ENTRY = 0.6;
const TIME_PER_PIVOT = 300;
const TIME_PER_STORED_BYTE = 0.1;
const TIME_PER_BOUNDARY_ROW = 3;
const TIME_TO_SHARE_A_FRONT = 20_000;

/** A sparse factorization of a block matrix, for one set of fixed unknowns and one precision. */
export class Factor {
  readonly precision: Precision;
  readonly flops: number;
  readonly storedBytes: number;
  /** Modelled times on one core, in nanoseconds. */
  readonly factorTime: number;
  readonly solveTime: number;
  readonly #data: FactorData;
  readonly #input: Float64Array;
  readonly #output: Float64Array;
  readonly #leastPivots: Float64Array;
  readonly #elimination: Team<{ run(shift: number): void }>;
  readonly #substitution: Team<{ run(norm: number): void }>;

  constructor(pool: ThreadPool, matrix: BlockMatrix, fronts: Fronts, precision: Precision, memory: FactorMemory) {
    const module = compileLinalg();
    const threads = pool.size;
    const size = 3 * fronts.freeBits.length;
    const arena = memory.emptyArena(0);
    const kernel = linalgKernel(module, arena.memory);
    const bytes = storedBytes(fronts, kernel, precision);
    const factorTime = (front: number): number =>
      TIME_PER_FLOP[precision] * frontFlops(fronts, front) +
      (TIME_PER_UPDATE_ENTRY * boundaryCount(fronts, front) ** 2) / 2 +
      TIME_PER_PIVOT * (fronts.pivotStart[front + 1] - fronts.pivotStart[front]);
    const solveTime = (front: number): number =>
      TIME_PER_STORED_BYTE * bytes[front] + TIME_PER_BOUNDARY_ROW * boundaryCount(fronts, front);
    const total = (cost: (front: number) => number): number => bytes.reduce((sum, _, front) => sum + cost(front), 0);

    this.precision = precision;
    this.flops = total((front) => frontFlops(fronts, front));
    this.storedBytes = total((front) => bytes[front]);
    this.factorTime = total(factorTime);
    this.solveTime = total(solveTime);
    this.#input = sharedFloat64(size);
    this.#output = sharedFloat64(size);
    this.#leastPivots = sharedFloat64(threads);
    const request = { fronts, bytes, precision, threads, shelfBytes: memory.shelfBytes };
    this.#data = {
      module,
      precision,
      fronts,
      storage: allocateStorage(request, (shelf) => memory.emptyArena(shelf + 1)),
      scales: sharedFloat64(size),
      signs: sharedInt32(precision === 8 ? fronts.unknowns.length : 0),
    };

    const factorSchedule = schedule(fronts, threads, factorTime, TIME_TO_SHARE_A_FRONT);
    const workspace = planWorkspace(fronts, factorSchedule, threads);
    const stagingBytes = Math.max(
      kernel.diagonalBytes(precision, BLOCK_WIDTH),
      GROUP * kernel.stripBytes(precision, BLOCK_WIDTH),
    );
    this.#elimination = pool.team(eliminationTask, {
      ...this.#data,
      matrix: { rowStart: matrix.rowStart, columns: matrix.columns, values: matrix.values },
      schedule: factorSchedule,
      workspace,
      memory: arena.memory,
      parentRows: filled(arena.int32(fronts.parentRows.length), fronts.parentRows),
      staging: Array.from({ length: threads }, () => arena.uint8(stagingBytes)),
      work: allocateNumbers(arena, precision, workspace.size),
      leastPivots: this.#leastPivots,
    });
    this.#substitution = pool.team(substitutionTask, {
      ...this.#data,
      schedule: schedule(fronts, threads, solveTime, TIME_TO_SHARE_A_FRONT),
      input: this.#input,
      output: this.#output,
    });
  }

  /**
   * Factors D A D + shift I, where D is `scales`, and returns the least pivot. That is negative for an indefinite
   * matrix in float64, and 0 when float32 breaks down and leaves no factor.
   */
  factorize(scales: Float64Array, shift: number): number {
    this.#data.scales.set(scales);
    this.#leastPivots.fill(Infinity);
    this.#elimination.run(shift);
    return Math.min(...this.#leastPivots);
  }

  /** The factor's approximation of A⁻¹ b, zero at fixed unknowns, in an array that the next call overwrites. */
  solve(b: Float64Array): Float64Array {
    const { scales } = this.#data;
    let sum = 0;
    for (let i = 0; i < b.length; i++) sum += (scales[i] * b[i]) ** 2;
    this.#input.set(b);
    this.#substitution.run(Math.sqrt(sum) || 1);
    return this.#output;
  }

  dispose(): void {
    this.#elimination.dispose();
    this.#substitution.dispose();
  }
}
