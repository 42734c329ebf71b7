// What the solvers will cost, known before either has allocated anything.
import { BLOCK, type Graph } from './block-matrix.ts';
import { eliminationTree } from './factor/elimination-tree.ts';

/** The vectors of the Krylov methods and of the recent solutions. */
const BYTES_PER_UNKNOWN = 200;

export function multigridBytes({ rowStart, columns }: Graph): number {
  return 80 * columns.length + (BYTES_PER_UNKNOWN + 250) * BLOCK * rowStart.length;
}

/** Of a float32 factorization in this order, with no unknown fixed. */
export function factorCost(graph: Graph, order: Int32Array): { flops: number; bytes: number } {
  const { below } = eliminationTree(graph, order, new Uint8Array(order.length).fill(BLOCK));
  let [flops, entries, widest] = [0, 0, 0];
  for (const rows of below) {
    flops += BLOCK * (rows + 2) ** 2;
    entries += BLOCK * (rows + 2);
    widest = Math.max(widest, rows);
  }
  // Entries are kept in 16 bits, with some padding. The workspace holds about three triangles of the widest front.
  return { flops, bytes: 2.4 * entries + 6 * widest ** 2 + BYTES_PER_UNKNOWN * BLOCK * order.length };
}
