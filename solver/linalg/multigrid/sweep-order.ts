import type { Graph } from '../block-matrix.ts';
import { positions } from '../factor/elimination-tree.ts';
import { sharedCopy } from '../shared-array.ts';
import type { Clusters } from './aggregation.ts';
import { contract, listOf, listsBy } from './lists.ts';

/**
 * The order in which the smoother visits the block rows: by colour, aggregate and patch. Aggregates of one colour do
 * not touch, so threads may take them in any order and find the same numbers.
 */
export interface SweepOrder {
  /** The matrix's row at each place, and each row's place, or -1 if it is wholly fixed. */
  rows: Int32Array;
  places: Int32Array;
  /** Where each patch begins among the places, each turn among the patches, and each colour among the turns. */
  patchStart: Int32Array;
  turnStart: Int32Array;
  colourStart: Int32Array;
}

/** By the matrix's pattern, since a block that is zero now may not stay so. */
function colour({ rowStart, columns }: Graph, { count, of }: Clusters): [Int32Array, number] {
  const neighbours = contract({ start: rowStart, items: columns }, of, count);
  const colours = new Int32Array(count).fill(-1);
  const barredFor: number[] = [];
  let used = 0;
  for (let own = 0; own < count; own++) {
    for (const other of listOf(neighbours, own)) if (colours[other] >= 0) barredFor[colours[other]] = own;
    do colours[own]++;
    while (barredFor[colours[own]] === own);
    used = Math.max(used, colours[own] + 1);
  }
  return [colours, used];
}

/** Each patch lies within one aggregate, and each aggregate is one turn. */
export function sweepOrder(matrix: Graph, patches: Clusters, aggregates: Clusters): SweepOrder {
  const turns = listsBy(...colour(matrix, aggregates));
  const turnOf = positions(turns.items, aggregates.count);
  const patchTurns = new Int32Array(patches.count);
  patches.of.forEach((patch, row) => patch >= 0 && (patchTurns[patch] = turnOf[aggregates.of[row]]));
  const sorted = listsBy(patchTurns, aggregates.count);
  const rank = positions(sorted.items, patches.count);
  const rows = listsBy(
    patches.of.map((patch) => (patch < 0 ? -1 : rank[patch])),
    patches.count,
  );
  return {
    rows: sharedCopy(rows.items),
    places: sharedCopy(positions(rows.items, patches.of.length)),
    patchStart: sharedCopy(rows.start),
    turnStart: sharedCopy(sorted.start),
    colourStart: sharedCopy(turns.start),
  };
}
