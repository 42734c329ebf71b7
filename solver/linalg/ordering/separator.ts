import type { Random } from '../random.ts';
import { coarsen } from './coarsen.ts';
import { SEPARATOR, type Refiner } from './refine.ts';
import { totalWeight, type WeightedGraph } from './weighted-graph.ts';

export interface Dissection {
  /** 0, 1 or `SEPARATOR` for each vertex. */
  side: Uint8Array;
  cost: number;
}

const COARSEST_SIZE = 60;
const SEEDS = 4;

/** Grows side 0 breadth first from a random vertex to half the weight. Its frontier is the separator. */
function grow(graph: WeightedGraph, random: Random): Uint8Array {
  const { start, neighbours, weights } = graph;
  const size = weights.length;
  const side = new Uint8Array(size).fill(1);
  const queue: number[] = [];
  let seed = random.below(size);
  // The weight of side 1 less that of side 0.
  let excess = totalWeight(graph);
  for (let head = 0; excess > 0; head++) {
    if (head === queue.length) {
      while (side[seed] !== 1) seed = (seed + 1) % size;
      queue.push(seed);
      excess -= weights[seed];
    }
    const v = queue[head];
    side[v] = 0;
    excess -= weights[v];
    for (let k = start[v]; k < start[v + 1]; k++) {
      const u = neighbours[k];
      if (side[u] !== 1) continue;
      side[u] = SEPARATOR;
      excess -= weights[u];
      queue.push(u);
    }
  }
  return side;
}

/** A small vertex separator: the best of a few on a coarse graph, refined on each finer one. */
export function dissect(graph: WeightedGraph, refiner: Refiner, random: Random): Dissection {
  const levels = coarsen(graph, COARSEST_SIZE, random);
  const coarsest = levels.at(-1)?.graph ?? graph;
  let side: Uint8Array = new Uint8Array(0);
  let cost = Infinity;
  for (let seed = 0; seed < SEEDS; seed++) {
    const grown = grow(coarsest, random);
    const grownCost = refiner.refine(coarsest, grown);
    if (grownCost < cost) [side, cost] = [grown, grownCost];
  }
  for (let level = levels.length - 1; level >= 0; level--) {
    const { coarseOf } = levels[level];
    const fine = new Uint8Array(coarseOf.length);
    for (let v = 0; v < fine.length; v++) fine[v] = side[coarseOf[v]];
    side = fine;
    cost = refiner.refine(level > 0 ? levels[level - 1].graph : graph, side);
  }
  return { side, cost };
}
