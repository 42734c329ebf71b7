import { BLOCK, type Graph } from '../block-matrix.ts';
import { sharedCopy, sharedInt32 } from '../shared-array.ts';
import { eliminationTree, positions, type EliminationTree } from './elimination-tree.ts';
import { padded } from './layout.ts';

/**
 * The symbolic factorization: a tree of dense fronts in postorder, over the free unknowns alone. A front's rows are
 * its pivots, padded to whole strips, and then its boundary: the later unknowns that those pivots touch.
 */
export interface Fronts {
  /** -1 for a root. */
  parent: Int32Array;
  /** The fronts of f's subtree are `firstDescendant[f]` to f. So f - 1 is its last child, if it has any. */
  firstDescendant: Int32Array;
  /** The free unknowns in order of elimination. Front f's pivots begin at `pivotStart[f]`. */
  unknowns: Int32Array;
  pivotStart: Int32Array;
  /** The row in the parent of each boundary row. Those of front f begin at `boundaryStart[f]`. */
  parentRows: Int32Array;
  boundaryStart: Int32Array;
  /** Which of each block row's unknowns are free, as bits. */
  freeBits: Int32Array;
  /** For a block of the matrix, where its free columns begin in the front of its row; -1 if they come earlier. */
  blockRows: Int32Array;
}

export function pivotCount({ pivotStart }: Fronts, front: number): number {
  return pivotStart[front + 1] - pivotStart[front];
}

export function boundaryCount({ boundaryStart }: Fronts, front: number): number {
  return boundaryStart[front + 1] - boundaryStart[front];
}

/** Floating-point operations to eliminate a front's pivots. */
export function frontFlops(fronts: Fronts, front: number): number {
  const boundary = boundaryCount(fronts, front);
  return ((pivotCount(fronts, front) + boundary) ** 3 - boundary ** 3) / 3;
}

/** How many stored zeros cost as much, in substitution and elimination, as one more front with this boundary. */
function zerosWorthAFront(boundary: number): number {
  return (600 + 24 * boundary + boundary ** 2 / 10) / (1 + boundary / 100);
}

/** Relaxed supernodes: for each vertex of the tree, the last vertex of the front that takes it in. */
function amalgamate({ rows, parent, below }: EliminationTree, weights: Uint8Array): Int32Array {
  const pivots = rows.map((row) => weights[row]);
  const zeros = new Float64Array(rows.length);
  const last = new Int32Array(rows.length).map((_, v) => v);
  const children: number[][] = Array.from(rows, () => []);
  for (let v = 0; v < rows.length; v++) {
    for (const child of children[v].sort((a, b) => below[b] - below[a])) {
      const added = pivots[child] * (pivots[v] + below[v] - below[child]);
      const total = zeros[v] + zeros[child] + added;
      if (added > 0 && total > zerosWorthAFront(below[child])) continue;
      pivots[v] += pivots[child];
      zeros[v] = total;
      last[child] = v;
    }
    if (parent[v] >= 0) children[parent[v]].push(v);
  }
  for (let v = rows.length - 1; v >= 0; v--) last[v] = last[last[v]];
  return last;
}

/** The tree of fronts, with the block rows of front f at `rows[rowStart[f]]` onwards. */
interface Supernodes {
  parent: Int32Array;
  rows: Int32Array;
  rowStart: Int32Array;
  boundaryStart: Int32Array;
}

function supernodes(tree: EliminationTree, weights: Uint8Array): Supernodes {
  const last = amalgamate(tree, weights);
  const tops = last.filter((top, v) => top === v);
  const frontOfTop = positions(tops, last.length);
  const rowStart = new Int32Array(tops.length + 1);
  const boundaryStart = sharedInt32(tops.length + 1);
  for (const top of last) rowStart[frontOfTop[top] + 1]++;
  tops.forEach((top, front) => {
    rowStart[front + 1] += rowStart[front];
    boundaryStart[front + 1] = boundaryStart[front] + tree.below[top];
  });
  const next = rowStart.slice();
  const rows = new Int32Array(last.length);
  last.forEach((top, v) => (rows[next[frontOfTop[top]]++] = tree.rows[v]));
  const parent = sharedCopy(tops.map((top) => (tree.parent[top] < 0 ? -1 : frontOfTop[last[tree.parent[top]]])));
  return { parent, rows, rowStart, boundaryStart };
}

/** Finds the fronts for eliminating the graph's block rows in `order`, leaving out the unknowns that are `fixed`. */
export function analyse(graph: Graph, order: Int32Array, fixed: Uint8Array): Fronts {
  const weights = new Uint8Array(order.length);
  const freeBits = sharedInt32(order.length);
  let freeCount = 0;
  for (let unknown = 0; unknown < fixed.length; unknown++) {
    if (fixed[unknown]) continue;
    const row = Math.floor(unknown / BLOCK);
    weights[row]++;
    freeBits[row] |= 1 << (unknown % BLOCK);
    freeCount++;
  }
  const tree = supernodes(eliminationTree(graph, order, weights), weights);
  const count = tree.parent.length;
  const fronts: Fronts = {
    parent: tree.parent,
    firstDescendant: sharedCopy(tree.parent.map((_, front) => front)),
    unknowns: sharedInt32(freeCount),
    pivotStart: sharedInt32(count + 1),
    parentRows: sharedInt32(tree.boundaryStart[count]),
    boundaryStart: tree.boundaryStart,
    freeBits,
    blockRows: sharedInt32(graph.columns.length),
  };
  const { parent, firstDescendant, unknowns, pivotStart } = fronts;
  for (let front = 0, next = 0; front < count; pivotStart[++front] = next) {
    const above = parent[front];
    if (above >= 0) firstDescendant[above] = Math.min(firstDescendant[above], firstDescendant[front]);
    for (let i = tree.rowStart[front]; i < tree.rowStart[front + 1]; i++) {
      const first = BLOCK * tree.rows[i];
      for (let unknown = first; unknown < first + BLOCK; unknown++) if (!fixed[unknown]) unknowns[next++] = unknown;
    }
  }
  mapRows(fronts, graph, tree, weights);
  return fronts;
}

/** Finds each front's boundary, and from it `parentRows` and `blockRows`. Block rows go by their place in `rows`. */
function mapRows(fronts: Fronts, graph: Graph, { rows, rowStart }: Supernodes, weights: Uint8Array): void {
  const { parent, parentRows, boundaryStart, blockRows } = fronts;
  const place = positions(rows, weights.length);
  const seenBy = new Int32Array(rows.length).fill(-1);
  const frontRow = new Int32Array(rows.length);
  const found = new Int32Array(rows.length);
  const waiting: { front: number; boundary: Int32Array }[] = [];

  for (let front = 0; front < parent.length; front++) {
    const [first, end] = [rowStart[front], rowStart[front + 1]];
    const children = waiting.splice(waiting.findLastIndex((other) => parent[other.front] !== front) + 1);
    let size = 0;
    for (const { boundary } of children) {
      for (const i of boundary) if (i >= end && seenBy[i] !== front) seenBy[(found[size++] = i)] = front;
    }
    for (let j = first; j < end; j++) {
      for (let k = graph.rowStart[rows[j]]; k < graph.rowStart[rows[j] + 1]; k++) {
        const i = place[graph.columns[k]];
        if (i >= end && seenBy[i] !== front) seenBy[(found[size++] = i)] = front;
      }
    }
    const boundary = found.slice(0, size).sort();
    waiting.push({ front, boundary });

    let row = 0;
    for (let j = first; j < end; row += weights[rows[j++]]) frontRow[j] = row;
    row = padded(row);
    for (let b = 0; b < size; row += weights[rows[boundary[b++]]]) frontRow[boundary[b]] = row;
    for (const child of children) {
      let next = boundaryStart[child.front];
      for (const i of child.boundary) for (let c = 0; c < weights[rows[i]]; c++) parentRows[next++] = frontRow[i] + c;
    }
    for (let j = first; j < end; j++) {
      for (let k = graph.rowStart[rows[j]]; k < graph.rowStart[rows[j] + 1]; k++) {
        const i = place[graph.columns[k]];
        blockRows[k] = i < j ? -1 : frontRow[i];
      }
    }
  }
}
