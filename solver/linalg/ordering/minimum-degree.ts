import type { WeightedGraph } from './weighted-graph.ts';

function bitCount(word: number): number {
  word -= (word >>> 1) & 0x55555555;
  word = (word & 0x33333333) + ((word >>> 2) & 0x33333333);
  return Math.imul((word + (word >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/**
 * Sorts a small piece of the graph by minimum degree, on its exact elimination graph held as rows of bits. Degrees count
 * the neighbours in the separators around the piece too. `local` is scratch over the whole graph, -1 before and after.
 */
export function sortByMinimumDegree(graph: WeightedGraph, piece: Int32Array, local: Int32Array): void {
  const { start, neighbours } = graph;
  const size = piece.length;
  const vertices = Array.from(piece);
  for (let i = 0; i < size; i++) local[piece[i]] = i;
  for (let i = 0; i < size; i++) {
    for (let k = start[piece[i]]; k < start[piece[i] + 1]; k++) {
      if (local[neighbours[k]] < 0) local[neighbours[k]] = vertices.push(neighbours[k]) - 1;
    }
  }

  const words = (vertices.length + 31) >> 5;
  const rows = new Int32Array(size * words);
  const degrees = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    rows[i * words + (i >> 5)] |= 1 << i;
    for (let k = start[piece[i]]; k < start[piece[i] + 1]; k++) {
      const j = local[neighbours[k]];
      rows[i * words + (j >> 5)] |= 1 << j;
    }
    degrees[i] = start[piece[i] + 1] - start[piece[i]] + 1;
  }
  for (const v of vertices) local[v] = -1;

  const ELIMINATED = 0x7fffffff;
  for (let step = 0; step < size; step++) {
    let pivot = 0;
    for (let i = 1; i < size; i++) if (degrees[i] < degrees[pivot]) pivot = i;
    piece[step] = vertices[pivot];
    degrees[pivot] = ELIMINATED;
    rows[pivot * words + (pivot >> 5)] &= ~(1 << pivot);
    for (let i = 0; i < size; i++) {
      if (!(rows[pivot * words + (i >> 5)] & (1 << i))) continue;
      rows[i * words + (pivot >> 5)] &= ~(1 << pivot);
      let degree = 0;
      for (let w = 0; w < words; w++) degree += bitCount((rows[i * words + w] |= rows[pivot * words + w]));
      degrees[i] = degree;
    }
  }
}
