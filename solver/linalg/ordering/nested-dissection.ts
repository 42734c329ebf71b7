import { defineTask } from '../../kernels/task.ts';
import type { ThreadPool } from '../../kernels/thread-pool.ts';
import type { Graph } from '../block-matrix.ts';
import { Random } from '../random.ts';
import { sharedArray, sharedFloat64, sharedInt32 } from '../shared-array.ts';
import { sortByMinimumDegree } from './minimum-degree.ts';
import { Refiner, SEPARATOR } from './refine.ts';
import { dissect, type Dissection } from './separator.ts';
import { compress, subgraph, type WeightedGraph } from './weighted-graph.ts';

/** Pieces of at most this many vertices are ordered by minimum degree. */
const LEAF_SIZE = 64;

/**
 * Independent tries at each separator of the first levels, which decide most of the work. Threads share the tries and
 * pieces of a level; below these levels, each takes whole pieces.
 */
const TRIES = [2, 2, 2, 1, 1, 1];

interface Description {
  graph: WeightedGraph;
  /** The vertices. A piece is a run of them, which its dissection sorts into side 0, side 1, separator. */
  order: Int32Array;
  /** Start and end of piece p at 2p; its sides are pieces 2p and 2p + 1, and the whole graph is piece 1. */
  pieces: Int32Array;
  /** By try: the sides, placed like `order`, and each piece's cost. */
  tries: { side: Uint8Array; costs: Float64Array }[];
}

export const dissectionTask = defineTask(
  'nested-dissection',
  ({ graph, order, pieces, tries }: Description, thread) => {
    const local = new Int32Array(order.length).fill(-1);
    const refiner = new Refiner(order.length);

    /** The seed depends on the piece alone, so the ordering does not depend on the threads. */
    function dissectRun(from: number, to: number, attempt: number): Dissection {
      const piece = subgraph(graph, order.subarray(from, to), local);
      return dissect(piece, refiner, new Random(31 * from + 17 * to + attempt));
    }

    /** Sorts a run by side, and returns the runs of the two sides. A run that could not be cut is left as it is. */
    function split(from: number, side: Uint8Array): [number, number, number, number] {
      const vertices = order.slice(from, from + side.length);
      const ends = [0, 1, SEPARATOR].map(() => from);
      for (let part = 0, next = from; part <= SEPARATOR; ends[part++] = next) {
        for (let i = 0; i < side.length; i++) if (side[i] === part) order[next++] = vertices[i];
      }
      const stuck = Math.max(ends[0] - from, ends[1] - ends[0]) === side.length;
      return stuck ? [0, 0, 0, 0] : [from, ends[0], ends[0], ends[1]];
    }

    function orderRuns(runs: number[]): void {
      while (runs.length > 0) {
        const [from, to] = runs.splice(-2);
        if (to - from > LEAF_SIZE) runs.push(...split(from, dissectRun(from, to, 0).side));
        else sortByMinimumDegree(graph, order.subarray(from, to), local);
      }
    }

    function dissectLevel(count: number, attempts: number): void {
      for (let ticket = thread.ticket(); ticket < count * attempts; ticket = thread.ticket()) {
        const [piece, attempt] = [count + (ticket % count), Math.floor(ticket / count)];
        const [from, to] = pieces.subarray(2 * piece);
        if (to - from <= LEAF_SIZE) continue;
        const { side, cost } = dissectRun(from, to, attempt);
        tries[attempt].side.set(side, from);
        tries[attempt].costs[piece] = cost;
      }
      thread.barrier();
      for (let piece = count + thread.ticket(); piece < 2 * count; piece = count + thread.ticket()) {
        const [from, to] = pieces.subarray(2 * piece);
        const best = tries.slice(0, attempts).reduce((a, b) => (b.costs[piece] < a.costs[piece] ? b : a));
        pieces.set(to - from > LEAF_SIZE ? split(from, best.side.subarray(from, to)) : [from, to], 4 * piece);
      }
      thread.barrier();
    }

    return {
      run() {
        TRIES.forEach((attempts, level) => dissectLevel(2 ** level, attempts));
        const count = 2 ** TRIES.length;
        for (let piece = count + thread.ticket(); piece < 2 * count; piece = count + thread.ticket()) {
          orderRuns([pieces[2 * piece], pieces[2 * piece + 1]]);
        }
      },
    };
  },
);

/** A fill-reducing order of a graph's rows by multilevel nested dissection: the rows, first to be eliminated first. */
export function nestedDissection(pool: ThreadPool, rows: Graph): Int32Array {
  const { compressed: graph, vertexOf } = compress(rows);
  const size = graph.weights.length;
  const order = sharedInt32(size);
  for (let v = 0; v < size; v++) order[v] = v;
  const pieces = sharedInt32(4 * 2 ** TRIES.length);
  pieces.set([0, size], 2);
  const tries = Array.from({ length: Math.max(...TRIES) }, () => ({
    side: sharedArray<Uint8Array>(Uint8Array, size),
    costs: sharedFloat64(2 ** TRIES.length),
  }));
  const team = pool.team(dissectionTask, { graph, order, pieces, tries });
  team.run();
  team.dispose();

  const next = new Int32Array(size);
  for (let i = 0, position = 0; i < size; position += graph.weights[order[i++]]) next[order[i]] = position;
  const rowOrder = new Int32Array(vertexOf.length);
  vertexOf.forEach((v, row) => (rowOrder[next[v]++] = row));
  return rowOrder;
}
