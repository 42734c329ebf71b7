import { ThreadPool } from '../kernels/thread-pool.ts';
import type { BlockMatrix } from './block-matrix.ts';
import { FactoredSolver } from './factored-solver.ts';
import type { LinearSolver } from './linear-solver.ts';
import { MatrixFreeSolver, type MatrixFreePart } from './matrix-free-solver.ts';

/** With fewer blocks than this, waking other threads costs more than they save. */
const LEAST_BLOCKS_FOR_THREADS = 10_000;

/** The solver for a symmetric block matrix, or for its sum with a part that is not stored. */
export function createLinearSolver(pool: ThreadPool, matrix: BlockMatrix, part?: MatrixFreePart): LinearSolver {
  if (part) return new MatrixFreeSolver(matrix, part);
  return new FactoredSolver(matrix.columns.length < LEAST_BLOCKS_FOR_THREADS ? ThreadPool.single() : pool, matrix);
}
