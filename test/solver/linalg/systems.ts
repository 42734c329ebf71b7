import { expect } from 'vitest';
import { Arena } from '../../../solver/kernels/arena.ts';
import { blockIndex, createBlockMatrix, type BlockMatrix, type Graph } from '../../../solver/linalg/block-matrix.ts';
import { Random } from '../../../solver/linalg/random.ts';

export function graphOf(size: number, edges: number[][]): Graph {
  const rows = Array.from({ length: size }, (_, row) => new Set([row]));
  for (const [a, b] of edges) {
    rows[a].add(b);
    rows[b].add(a);
  }
  const rowStart = new Int32Array(size + 1);
  rows.forEach((row, i) => (rowStart[i + 1] = rowStart[i] + row.size));
  return { rowStart, columns: Int32Array.from(rows.flatMap((row) => [...row].sort((a, b) => a - b))) };
}

export function randomGraph(size: number, edges: number, random: Random): Graph {
  return graphOf(
    size,
    Array.from({ length: edges }, () => [random.below(size), random.below(size)]),
  );
}

export function randomVector(size: number, seed: number): Float64Array {
  const random = new Random(seed);
  return new Float64Array(size).map(() => random.next() - 0.5);
}

/** Calls `visit` with the row, the column and the place in `values` of every entry. */
export function forEachEntry({ rowStart, columns }: Graph, visit: (i: number, j: number, at: number) => void) {
  for (let row = 0; row < rowStart.length - 1; row++) {
    for (let at = 9 * rowStart[row]; at < 9 * rowStart[row + 1]; at++) {
      visit(3 * row + (Math.floor(at / 3) % 3), 3 * columns[Math.floor(at / 9)] + (at % 3), at);
    }
  }
}

export function entryIndex(graph: Graph, i: number, j: number): number {
  return 9 * blockIndex(graph, Math.floor(i / 3), Math.floor(j / 3)) + 3 * (i % 3) + (j % 3);
}

/** Random symmetric values. `diagonal` gives each diagonal entry from the sum of the magnitudes in its row. */
export function randomMatrix(graph: Graph, random: Random, diagonal = (sum: number) => sum + 0.01): BlockMatrix {
  const matrix = createBlockMatrix(new Arena(), graph);
  const sums = new Float64Array(3 * (graph.rowStart.length - 1));
  forEachEntry(graph, (i, j, at) => {
    if (j >= i) return;
    const value = (matrix.values[at] = matrix.values[entryIndex(graph, j, i)] = random.next() - 0.7);
    sums[i] += Math.abs(value);
    sums[j] += Math.abs(value);
  });
  sums.forEach((sum, i) => (matrix.values[entryIndex(graph, i, i)] = diagonal(sum)));
  return matrix;
}

export function product(matrix: BlockMatrix, x: Float64Array): Float64Array {
  const y = new Float64Array(x.length);
  forEachEntry(matrix, (i, j, at) => (y[i] += matrix.values[at] * x[j]));
  return y;
}

/** Gaussian elimination with partial pivoting. */
export function denseSolve(matrix: BlockMatrix, fixed: Uint8Array, b: Float64Array): Float64Array {
  const n = b.length;
  const rows = Array.from(b, () => new Float64Array(n + 1));
  forEachEntry(matrix, (i, j, at) => (rows[i][j] = fixed[i] || fixed[j] ? Number(i === j) : matrix.values[at]));
  b.forEach((value, i) => (rows[i][n] = fixed[i] ? 0 : value));
  for (let k = 0; k < n; k++) {
    let best = k;
    for (let i = k; i < n; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    for (let i = k + 1; i < n; i++) {
      const [row, pivotRow, factor] = [rows[i], rows[k], rows[i][k] / rows[k][k]];
      if (factor !== 0) for (let j = k; j <= n; j++) row[j] -= factor * pivotRow[j];
    }
  }
  const x = new Float64Array(n);
  for (let i = n - 1; i >= 0; i--)
    x[i] = x.reduce((sum, value, j) => sum - rows[i][j] * value, rows[i][n]) / rows[i][i];
  return x;
}

const length = (x: Float64Array) => Math.sqrt(x.reduce((sum, value) => sum + value * value, 0));

export function expectClose(actual: Float64Array, expected: Float64Array, tolerance: number) {
  expect(length(actual.map((value, i) => value - expected[i]))).toBeLessThanOrEqual(tolerance * length(expected));
}
