import type { Random } from '../random.ts';
import { coarsen, type EdgeWeightedGraph } from './coarsen.ts';
import { SEPARATOR, type Refiner } from './refine.ts';
import { totalWeight, type WeightedGraph } from './weighted-graph.ts';

export interface Dissection {
  /** 0, 1 or `SEPARATOR` for each vertex. */
  side: Uint8Array;
  cost: number;
}

export interface Tools {
  refiner: Refiner;
  random: Random;
}

/** Separators are grown from `SEEDS` vertices of a graph this small. */
const COARSEST_SIZE = 30;
const SEEDS = 2;
/** A large graph is coarsened by `MIDDLE_RATIO` once, and from there on `MIDDLE_TRIES` times. */
const MIDDLE_RATIO = 12;
const MIDDLE_TRIES = 4;
const LEAST_SIZE_FOR_TRIES = 2000;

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

function cheapest(count: number, attempt: () => Dissection): Dissection {
  return Array.from({ length: count }, attempt).reduce((best, other) => (other.cost < best.cost ? other : best));
}

/** Coarsens to `size` vertices, dissects that graph with `inner`, and refines the result on each finer graph. */
function multilevel(
  fine: EdgeWeightedGraph,
  size: number,
  { refiner, random }: Tools,
  inner: (coarse: EdgeWeightedGraph) => Dissection,
): Dissection {
  const levels = coarsen(fine, size, random);
  let { side, cost } = inner(levels.at(-1) ?? fine);
  for (let level = levels.length - 1; level >= 0; level--) {
    const { coarseOf } = levels[level];
    const projected = new Uint8Array(coarseOf.length);
    for (let v = 0; v < projected.length; v++) projected[v] = side[coarseOf[v]];
    side = projected;
    cost = refiner.refine((levels[level - 1] ?? fine).graph, side);
  }
  return { side, cost };
}

/** A small vertex separator. Coarse graphs are cheap, so the best of several tries is taken on each of two scales. */
export function dissect(graph: WeightedGraph, tools: Tools): Dissection {
  const fromSeeds = ({ graph: coarsest }: EdgeWeightedGraph): Dissection =>
    cheapest(SEEDS, () => {
      const side = grow(coarsest, tools.random);
      return { side, cost: tools.refiner.refine(coarsest, side) };
    });
  const size = graph.weights.length;
  const tries = size < LEAST_SIZE_FOR_TRIES ? 1 : MIDDLE_TRIES;
  return multilevel(
    { graph, edgeWeights: new Int32Array(graph.start[size]).fill(1) },
    Math.max(size / MIDDLE_RATIO, COARSEST_SIZE),
    tools,
    (middle) => cheapest(tries, () => multilevel(middle, COARSEST_SIZE, tools, fromSeeds)),
  );
}
