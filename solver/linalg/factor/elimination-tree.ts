import type { Graph } from '../block-matrix.ts';

/** The elimination tree of a graph's rows of non-zero weight. Its vertices are numbered in postorder. */
export interface EliminationTree {
  /** The graph's row for each vertex. */
  rows: Int32Array;
  /** -1 for a root. */
  parent: Int32Array;
  /** The weight of the rows below each vertex's diagonal in the factor. */
  below: Int32Array;
}

/** The position of each of `size` items in `list`, or -1. */
export function positions(list: Int32Array, size: number): Int32Array {
  const position = new Int32Array(size).fill(-1);
  for (let i = 0; i < list.length; i++) position[list[i]] = i;
  return position;
}

/** Liu's algorithm, with path compression. */
function parents({ rowStart, columns }: Graph, rows: Int32Array): Int32Array {
  const position = positions(rows, rowStart.length - 1);
  const parent = new Int32Array(rows.length).fill(-1);
  const ancestor = new Int32Array(rows.length).fill(-1);
  for (let j = 0; j < rows.length; j++) {
    for (let k = rowStart[rows[j]]; k < rowStart[rows[j] + 1]; k++) {
      for (let i = position[columns[k]]; i >= 0 && i < j;) {
        const next = ancestor[i];
        ancestor[i] = j;
        if (next < 0) parent[i] = j;
        i = next;
      }
    }
  }
  return parent;
}

/** Each vertex's place in a postorder of a forest whose parents follow their children. */
function postorder(parent: Int32Array): Int32Array {
  const size = new Int32Array(parent.length).fill(1);
  for (let v = 0; v < parent.length; v++) if (parent[v] >= 0) size[parent[v]] += size[v];
  const place = new Int32Array(parent.length);
  // Where the next child's subtree ends, at parent + 1 so that the roots have an entry too.
  const end = new Int32Array(parent.length + 1);
  end[0] = parent.length;
  for (let v = parent.length - 1; v >= 0; v--) {
    end[v + 1] = place[v] = end[parent[v] + 1] - 1;
    end[parent[v] + 1] -= size[v];
  }
  return place;
}

/**
 * Column counts after Gilbert, Ng and Peyton. A row of the factor is a subtree: its weight is added at each of its
 * entries in the matrix and taken off where two paths from them meet, so that sums over subtrees count it once.
 */
function weightsBelow(
  { rowStart, columns }: Graph,
  rows: Int32Array,
  parent: Int32Array,
  weights: Uint8Array,
): Int32Array {
  const position = positions(rows, rowStart.length - 1);
  const below = new Int32Array(rows.length);
  const previous = new Int32Array(rows.length).fill(-1);
  const ancestor = new Int32Array(rows.length).map((_, v) => v);
  for (let j = 0; j < rows.length; j++) {
    for (let k = rowStart[rows[j]]; k < rowStart[rows[j] + 1]; k++) {
      const i = position[columns[k]];
      if (i < j) continue;
      below[j] += weights[columns[k]];
      let meeting = previous[i];
      previous[i] = j;
      if (meeting < 0) continue;
      while (ancestor[meeting] !== meeting) meeting = ancestor[meeting] = ancestor[ancestor[meeting]];
      below[meeting] -= weights[columns[k]];
    }
    below[j] -= weights[rows[j]];
    if (parent[j] < 0) continue;
    below[parent[j]] += below[j];
    ancestor[j] = parent[j];
  }
  return below;
}

export function eliminationTree(graph: Graph, order: Int32Array, weights: Uint8Array): EliminationTree {
  const ordered = order.filter((row) => weights[row] > 0);
  const orderedParent = parents(graph, ordered);
  const place = postorder(orderedParent);
  const rows = new Int32Array(ordered.length);
  const parent = new Int32Array(ordered.length);
  for (let v = 0; v < ordered.length; v++) {
    rows[place[v]] = ordered[v];
    parent[place[v]] = orderedParent[v] < 0 ? -1 : place[orderedParent[v]];
  }
  return { rows, parent, below: weightsBelow(graph, rows, parent, weights) };
}
