import { defineTask } from '../../kernels/task.ts';
import type { ThreadPool } from '../../kernels/thread-pool.ts';
import type { Graph } from '../block-matrix.ts';
import { Random } from '../random.ts';
import { sharedInt32 } from '../shared-array.ts';
import { sortByMinimumDegree } from './minimum-degree.ts';
import { Refiner, SEPARATOR } from './refine.ts';
import { dissect } from './separator.ts';
import { compress, subgraph, type WeightedGraph } from './weighted-graph.ts';

/** Pieces of at most this many vertices are ordered by minimum degree. */
const LEAF_SIZE = 48;

/** Threads share the pieces of this many levels, one level at a time. Below, each takes whole pieces. */
const SHARED_LEVELS = 6;

interface Description {
  graph: WeightedGraph;
  /** The vertices. A piece is a run of them, which its dissection sorts into side 0, side 1, separator. */
  order: Int32Array;
  /** Start and end of piece p at 2p; its sides are pieces 2p and 2p + 1, and the whole graph is piece 1. */
  pieces: Int32Array;
}

export const dissectionTask = defineTask('nested-dissection', ({ graph, order, pieces }: Description, thread) => {
  const local = new Int32Array(order.length).fill(-1);
  const refiner = new Refiner(order.length);

  /** Orders a small piece, or cuts a large one and returns the starts and ends of its sides. */
  function split(from: number, to: number): number[] {
    const piece = order.subarray(from, to);
    if (piece.length <= LEAF_SIZE) {
      sortByMinimumDegree(graph, piece, local);
      return [];
    }
    // The seed depends on the piece alone, so the ordering does not depend on the threads.
    const { side } = dissect(subgraph(graph, piece, local), { refiner, random: new Random(31 * from + 17 * to) });
    const vertices = piece.slice();
    const ends: number[] = [];
    for (let part = 0, next = from; part <= SEPARATOR; ends[part++] = next) {
      for (let i = 0; i < side.length; i++) if (side[i] === part) order[next++] = vertices[i];
    }
    const uncut = ends[0] === to || ends[1] - ends[0] === piece.length;
    return uncut ? [] : [from, ends[0], ends[0], ends[1]];
  }

  return {
    run() {
      for (let count = 1; count <= 2 ** SHARED_LEVELS; count *= 2) {
        for (let piece = count + thread.ticket(); piece < 2 * count; piece = count + thread.ticket()) {
          const runs = split(pieces[2 * piece], pieces[2 * piece + 1]);
          if (count < 2 ** SHARED_LEVELS) pieces.set(runs, 4 * piece);
          else while (runs.length > 0) runs.push(...split(...(runs.splice(-2) as [number, number])));
        }
        thread.barrier();
      }
    },
  };
});

/** A fill-reducing order of a graph's rows by multilevel nested dissection: the rows, first to be eliminated first. */
export function nestedDissection(pool: ThreadPool, rows: Graph): Int32Array {
  const { compressed: graph, vertexOf } = compress(rows);
  const size = graph.weights.length;
  const order = sharedInt32(size);
  for (let v = 0; v < size; v++) order[v] = v;
  const pieces = sharedInt32(4 * 2 ** SHARED_LEVELS);
  pieces.set([0, size], 2);
  const team = pool.team(dissectionTask, { graph, order, pieces });
  team.run();
  team.dispose();

  const next = new Int32Array(size);
  for (let i = 0, position = 0; i < size; position += graph.weights[order[i++]]) next[order[i]] = position;
  const rowOrder = new Int32Array(vertexOf.length);
  vertexOf.forEach((v, row) => (rowOrder[next[v]++] = row));
  return rowOrder;
}
