import { expect, it } from 'vitest';
import { eliminationTree } from '../../../../solver/linalg/factor/elimination-tree.ts';
import { Random } from '../../../../solver/linalg/random.ts';
import { randomGraph } from '../systems.ts';

it.each([1, 2, 3, 4, 5])('has the parents and column weights that eliminating random graph %i gives', (seed) => {
  const random = new Random(seed);
  const graph = randomGraph(60, 30 * seed, random);
  const weights = new Uint8Array(60).map(() => random.below(4));
  const { rows, parent, below } = eliminationTree(
    graph,
    new Int32Array(60).map((_, i) => (7 * i) % 60),
    weights,
  );
  expect(rows).toHaveLength(weights.filter(Boolean).length);

  const neighbours = Array.from(rows, (row) => {
    const columns = graph.columns.subarray(graph.rowStart[row], graph.rowStart[row + 1]);
    return new Set(Array.from(columns, (column) => rows.indexOf(column)));
  });
  neighbours.forEach((set, v) => {
    const later = [...set].filter((u) => u > v).sort((a, b) => a - b);
    for (const u of later) for (const w of later) neighbours[u].add(w);
    expect([parent[v], below[v]]).toEqual([later[0] ?? -1, later.reduce((sum, u) => sum + weights[rows[u]], 0)]);
  });
});
