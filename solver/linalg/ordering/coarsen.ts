import type { Random } from '../random.ts';
import { totalWeight, type WeightedGraph } from './weighted-graph.ts';

export interface EdgeWeightedGraph {
  graph: WeightedGraph;
  /** How many of the finest graph's edges each edge stands for. */
  edgeWeights: Int32Array;
}

/** A graph whose vertices are pairs of vertices of the next finer one. */
export interface Level extends EdgeWeightedGraph {
  /** The vertex that each vertex of the finer graph went into. */
  coarseOf: Int32Array;
}

/** Vertices are visited in a random order within windows of this many, which keeps their neighbours in the cache. */
const WINDOW = 512;

/** Each vertex's partner along its heaviest edge for the partner's weight, or itself. */
function match(graph: WeightedGraph, edgeWeights: Int32Array, heaviest: number, random: Random): Int32Array {
  const { start, neighbours, weights } = graph;
  const size = weights.length;
  const visits = new Int32Array(size);
  for (let i = 0; i < size; i++) {
    const j = i - random.below((i % WINDOW) + 1);
    visits[i] = visits[j];
    visits[j] = i;
  }
  const partner = new Int32Array(size).fill(-1);
  for (let i = 0; i < size; i++) {
    const v = visits[i];
    if (partner[v] >= 0) continue;
    const room = heaviest - weights[v];
    let best = v;
    let bestEdge = 0;
    for (let k = start[v], end = start[v + 1]; k < end; k++) {
      const u = neighbours[k];
      if (edgeWeights[k] <= bestEdge || partner[u] >= 0 || weights[u] > room) continue;
      best = u;
      bestEdge = edgeWeights[k];
    }
    partner[v] = best;
    partner[best] = v;
  }
  return partner;
}

function contract(fine: WeightedGraph, fineEdgeWeights: Int32Array, partner: Int32Array): Level {
  const { start: fineStart, neighbours: fineNeighbours } = fine;
  const coarseOf = new Int32Array(partner.length);
  let size = 0;
  for (let v = 0; v < partner.length; v++) if (partner[v] >= v) coarseOf[v] = coarseOf[partner[v]] = size++;

  const start = new Int32Array(size + 1);
  const weights = new Int32Array(size);
  const neighbours = new Int32Array(fineStart[partner.length]);
  const edgeWeights = new Int32Array(neighbours.length);
  const slot = new Int32Array(size).fill(-1);
  let count = 0;
  for (let v = 0; v < partner.length; v++) {
    if (partner[v] < v) continue;
    const coarse = coarseOf[v];
    const first = count;
    for (let member = v; ; member = partner[v]) {
      weights[coarse] += fine.weights[member];
      for (let k = fineStart[member], end = fineStart[member + 1]; k < end; k++) {
        const u = coarseOf[fineNeighbours[k]];
        if (slot[u] >= first) edgeWeights[slot[u]] += fineEdgeWeights[k];
        else if (u !== coarse) {
          slot[u] = count;
          neighbours[count] = u;
          edgeWeights[count++] = fineEdgeWeights[k];
        }
      }
      if (member === partner[v]) break;
    }
    start[coarse + 1] = count;
  }
  return { graph: { start, neighbours, weights }, edgeWeights, coarseOf };
}

/** Ever coarser graphs by heavy-edge matching, down to about `target` vertices or until they stop shrinking. */
export function coarsen({ graph, edgeWeights }: EdgeWeightedGraph, target: number, random: Random): Level[] {
  const heaviest = Math.ceil((1.5 * totalWeight(graph)) / target);
  const levels: Level[] = [];
  while (graph.weights.length > target) {
    const level = contract(graph, edgeWeights, match(graph, edgeWeights, heaviest, random));
    if (level.graph.weights.length > 0.9 * graph.weights.length) break;
    levels.push(level);
    ({ graph, edgeWeights } = level);
  }
  return levels;
}
