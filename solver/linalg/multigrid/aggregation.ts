// Groups block rows by merging pairs of neighbours, the nearest first. Groups so come out round in space, and in
// stretched elements they follow the short edges, along which the stiffness is greatest.
import { contract, type Lists } from './lists.ts';

/** A partition of the block rows that have a free unknown. */
export interface Clusters {
  count: number;
  /** By block row; -1 for a row that is wholly fixed. */
  of: Int32Array;
  neighbours: Lists;
  centres: Float64Array;
  sizes: Int32Array;
  /** The mean distance from a cluster's rows to their nearest neighbours. */
  spacings: Float64Array;
}

/** A partner may be this much farther away than the nearest neighbour. */
const DETOUR = 1.5;
/** A later neighbour must be this much nearer to be preferred, so that a regular mesh gives regular clusters. */
const CLEARLY_NEARER = 0.85;
/** Rows nearer than this part of their farthest neighbour's distance count as one point. */
const COINCIDENT = 1e-6;

export function distance(points: Float64Array, a: number, b: number): number {
  const x = points[3 * a] - points[3 * b];
  const y = points[3 * a + 1] - points[3 * b + 1];
  const z = points[3 * a + 2] - points[3 * b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}

/** Each active row as a cluster of its own, numbered as the rows are. The others have size 0. */
export function singletons(neighbours: Lists, positions: Float64Array, active: Uint8Array): Clusters {
  const { start, items } = neighbours;
  const spacings = new Float64Array(active.length).map((_, row) => {
    let farthest = 0;
    for (let k = start[row]; k < start[row + 1]; k++) farthest = Math.max(farthest, distance(positions, row, items[k]));
    let nearest = farthest;
    for (let k = start[row]; k < start[row + 1]; k++) {
      const length = distance(positions, row, items[k]);
      if (length > COINCIDENT * farthest) nearest = Math.min(nearest, length);
    }
    return nearest;
  });
  const of = new Int32Array(active.length).map((_, row) => (active[row] ? row : -1));
  return { count: active.length, of, neighbours, centres: positions, sizes: Int32Array.from(active), spacings };
}

/** How large a cluster may grow: in rows, and in spacings between the centres of its halves. */
export interface Limits {
  size: number;
  reach: number;
}

/** The pair that each cluster goes into, and the number of pairs. A cluster without a partner is a pair alone. */
function match({ count, neighbours, centres, sizes, spacings }: Clusters, limits: Limits): [Int32Array, number] {
  const pairOf = new Int32Array(count).fill(-1);
  const pairSizes = new Int32Array(count);
  let pairs = 0;
  for (let own = 0; own < count; own++) {
    if (pairOf[own] >= 0 || sizes[own] === 0) continue;
    let [nearest, best, partner, bestTaken, taken] = [Infinity, Infinity, -1, Infinity, -1];
    for (let k = neighbours.start[own]; k < neighbours.start[own + 1]; k++) {
      const other = neighbours.items[k];
      const length = distance(centres, own, other);
      nearest = Math.min(nearest, length);
      if (length > limits.reach * Math.min(spacings[own], spacings[other])) continue;
      if (pairOf[other] < 0) {
        if (length >= CLEARLY_NEARER * best || sizes[own] + sizes[other] > limits.size) continue;
        best = length;
        partner = other;
      } else if (length < bestTaken && sizes[own] + pairSizes[pairOf[other]] <= limits.size) {
        bestTaken = length;
        taken = other;
      }
    }
    const near = DETOUR * Math.max(nearest, spacings[own]);
    if (best <= near) pairSizes[(pairOf[own] = pairOf[partner] = pairs++)] = sizes[partner];
    else pairOf[own] = bestTaken <= near ? pairOf[taken] : pairs++;
    pairSizes[pairOf[own]] += sizes[own];
  }
  return [pairOf, pairs];
}

function merged(clusters: Clusters, pairOf: Int32Array, count: number): Clusters {
  const [sizes, centres, spacings] = [new Int32Array(count), new Float64Array(3 * count), new Float64Array(count)];
  pairOf.forEach((pair, part) => {
    if (pair < 0) return;
    const share = clusters.sizes[part] / (sizes[pair] += clusters.sizes[part]);
    spacings[pair] += share * (clusters.spacings[part] - spacings[pair]);
    for (let i = 0; i < 3; i++)
      centres[3 * pair + i] += share * (clusters.centres[3 * part + i] - centres[3 * pair + i]);
  });
  const of = clusters.of.map((part) => (part < 0 ? -1 : pairOf[part]));
  return { count, of, neighbours: contract(clusters.neighbours, pairOf, count), centres, sizes, spacings };
}

/** Merges clusters until the limits leave little to merge. */
export function grow(clusters: Clusters, limits: Limits): Clusters {
  for (;;) {
    const before = clusters.count;
    clusters = merged(clusters, ...match(clusters, limits));
    if (clusters.count >= 0.95 * before) return clusters;
  }
}
