// The shapes that the kernels work on: see solver/kernels/assembly/linalg/tile.ts.

/** Rows of a strip. */
export const TILE = 12;

/** Pivots that are eliminated, stored and substituted together: two strips of them fit the first-level cache. */
export const BLOCK_WIDTH = 16 * TILE;

/** Strips that a thread takes at a time. Sums are grouped alike on any number of threads, and so round alike. */
export const GROUP = 8;

export function stripCount(rows: number): number {
  return ((rows + TILE - 1) / TILE) | 0;
}

export function padded(rows: number): number {
  return TILE * stripCount(rows);
}

/** Entries in the first `strips` strips of a lower triangle. */
export function triangleEntries(strips: number): number {
  return ((TILE * TILE) / 2) * strips * (strips + 1);
}

/** Entries in the first `strips` strips of a panel: a lower triangle above a rectangle. */
export function panelEntries(pivotStrips: number, strips: number): number {
  const above = Math.min(strips, pivotStrips);
  return triangleEntries(above) + TILE * TILE * pivotStrips * (strips - above);
}
