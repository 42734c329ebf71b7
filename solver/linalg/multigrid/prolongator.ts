// The coarse space. Each aggregate moves by an affine field: the six rigid-body modes and the six uniform strains, of
// which plastic flow is one. The fields are blended by weights that sum to one, so all twelve are kept exactly.
import { filled, type Arena } from '../../kernels/arena.ts';
import { sharedCopy } from '../shared-array.ts';
import { distance, type Clusters } from './aggregation.ts';
import { listOf, listsBy } from './lists.ts';

/** A constant and three slopes. Each is one block row of the coarse matrix. */
export const SHAPES = 4;

/** P, over the places of a `SweepOrder`. It acts alike on the three global components. */
export interface Prolongator {
  /** The entries of each place: an aggregate, and its `SHAPES` values there. */
  rowStart: Int32Array;
  aggregates: Int32Array;
  shapes: Float32Array;
  /** The places that each aggregate moves, and its entries at them. */
  supportStart: Int32Array;
  supportPlaces: Int32Array;
  supportEntries: Int32Array;
  /** Each aggregate's first coarse block row. A flat or straight aggregate has fewer slopes. */
  coarseStart: Int32Array;
}

/** An aggregate this much thinner than it is long has no slope across. */
const FLAT = 1e-3;
const SWEEPS = 2;
const DAMPING = 2 / 3;
const LEAST_LINK = 0.01;
/** Smaller weights are dropped, to keep the coarse matrix sparse. No row can then have more than `MOST_WEIGHTS`. */
const LEAST_WEIGHT = 0.08;
const MOST_WEIGHTS = Math.ceil(1 / LEAST_WEIGHT);

/** The directions in which the aggregates extend. */
class Spans {
  readonly ranks: Int32Array;
  readonly #positions: Float64Array;
  readonly #centres: Float64Array;
  /** Up to three orthonormal axes each, and the aggregate's radius. */
  readonly #axes: Float64Array;
  readonly #radii: Float64Array;
  readonly #rest = new Float64Array(3);

  constructor({ count, of, centres }: Clusters, positions: Float64Array) {
    this.ranks = new Int32Array(count);
    this.#positions = positions;
    this.#centres = centres;
    this.#axes = new Float64Array(9 * count);
    this.#radii = new Float64Array(count);
    const members = listsBy(of, count);
    for (let aggregate = 0; aggregate < count; aggregate++) this.#findAxes(aggregate, listOf(members, aggregate));
  }

  /** Whether the aggregate's shapes can give an affine field at this row. */
  reaches(aggregate: number, row: number): boolean {
    return this.ranks[aggregate] === 3 || this.#offside(aggregate, row) <= FLAT * this.#radii[aggregate];
  }

  /** The value of a slope at a row. */
  slope(aggregate: number, axis: number, row: number): number {
    let sum = 0;
    for (let i = 0; i < 3; i++) {
      sum +=
        this.#axes[9 * aggregate + 3 * axis + i] * (this.#positions[3 * row + i] - this.#centres[3 * aggregate + i]);
    }
    return sum / this.#radii[aggregate];
  }

  /** How far a row lies from the span of the axes found so far. Leaves that offset in `#rest`. */
  #offside(aggregate: number, row: number): number {
    const rest = this.#rest;
    for (let i = 0; i < 3; i++) rest[i] = this.#positions[3 * row + i] - this.#centres[3 * aggregate + i];
    for (let axis = 0; axis < this.ranks[aggregate]; axis++) {
      const along = this.slope(aggregate, axis, row) * this.#radii[aggregate];
      for (let i = 0; i < 3; i++) rest[i] -= along * this.#axes[9 * aggregate + 3 * axis + i];
    }
    return Math.sqrt(rest[0] ** 2 + rest[1] ** 2 + rest[2] ** 2);
  }

  /** Gram-Schmidt, each time on the row that lies farthest out. */
  #findAxes(aggregate: number, rows: Int32Array): void {
    for (let axis = 0; axis < 3; axis++) {
      const lengths = Array.from(rows, (row) => this.#offside(aggregate, row));
      const length = this.#offside(aggregate, rows[lengths.indexOf(Math.max(...lengths))]);
      if (length <= FLAT * this.#radii[aggregate]) return;
      if (axis === 0) this.#radii[aggregate] = length;
      for (let i = 0; i < 3; i++) this.#axes[9 * aggregate + 3 * axis + i] = this.#rest[i] / length;
      this.ranks[aggregate]++;
    }
  }
}

/** For each block row, `counts[row]` aggregates and their weights, from `MOST_WEIGHTS * row` on. */
interface Weights {
  counts: Uint8Array;
  aggregates: Int32Array;
  values: Float32Array;
}

function emptyWeights(rows: number): Weights {
  const room = MOST_WEIGHTS * rows;
  return { counts: new Uint8Array(rows), aggregates: new Int32Array(room), values: new Float32Array(room) };
}

/** One damped Jacobi step with a Laplacian whose links weaken quickly with their length. */
function smooth(old: Weights, rows: Clusters, aggregates: Clusters, spans: Spans): Weights {
  const { neighbours, centres, spacings } = rows;
  const next = emptyWeights(rows.count);
  const sums = new Float64Array(aggregates.count);
  const found = new Int32Array(aggregates.count);
  let foundCount = 0;
  function add(row: number, factor: number): void {
    for (let k = MOST_WEIGHTS * row, end = k + old.counts[row]; k < end; k++) {
      if (sums[old.aggregates[k]] === 0) found[foundCount++] = old.aggregates[k];
      sums[old.aggregates[k]] += factor * old.values[k];
    }
  }
  for (let row = 0; row < rows.count; row++) {
    if (old.counts[row] === 0) continue;
    let links = 0;
    for (let k = neighbours.start[row]; k < neighbours.start[row + 1]; k++) {
      const nearness = Math.min(1, spacings[row] / distance(centres, row, neighbours.items[k]));
      const link = nearness * nearness * nearness * nearness;
      if (!(link > LEAST_LINK)) continue;
      add(neighbours.items[k], link);
      links += link;
    }
    const total = links / DAMPING || 1;
    add(row, total - links);

    const first = MOST_WEIGHTS * row;
    let [count, kept] = [0, 0];
    for (; foundCount > 0; sums[found[foundCount]] = 0) {
      const aggregate = found[--foundCount];
      const strong = sums[aggregate] > LEAST_WEIGHT * total && spans.reaches(aggregate, row);
      if (!strong && aggregate !== aggregates.of[row]) continue;
      next.aggregates[first + count] = aggregate;
      kept += next.values[first + count++] = sums[aggregate];
    }
    next.counts[row] = count;
    for (let k = first; k < first + count; k++) next.values[k] /= kept;
  }
  return next;
}

/** `rows` are the block rows as clusters of one, and `order` lists those that take part. */
export function prolongator(arena: Arena, rows: Clusters, aggregates: Clusters, order: Int32Array): Prolongator {
  const spans = new Spans(aggregates, rows.centres);
  let weights = emptyWeights(rows.count);
  for (const row of order) {
    weights.counts[row] = weights.values[MOST_WEIGHTS * row] = 1;
    weights.aggregates[MOST_WEIGHTS * row] = aggregates.of[row];
  }
  for (let sweep = 0; sweep < SWEEPS; sweep++) weights = smooth(weights, rows, aggregates, spans);

  const rowStart = arena.int32(order.length + 1);
  order.forEach((row, place) => (rowStart[place + 1] = rowStart[place] + weights.counts[row]));
  const entries = rowStart[order.length];
  const [columns, shapes, placeOf] = [arena.int32(entries), arena.float32(SHAPES * entries), new Int32Array(entries)];
  order.forEach((row, place) => {
    for (let entry = rowStart[place], k = MOST_WEIGHTS * row; entry < rowStart[place + 1]; entry++, k++) {
      const aggregate = (columns[entry] = weights.aggregates[k]);
      const weight = (shapes[SHAPES * entry] = weights.values[k]);
      for (let axis = 0; axis < spans.ranks[aggregate]; axis++) {
        shapes[SHAPES * entry + 1 + axis] = weight * spans.slope(aggregate, axis, row);
      }
      placeOf[entry] = place;
    }
  });
  const support = listsBy(columns, aggregates.count);
  const coarseStart = new Int32Array(aggregates.count + 1);
  spans.ranks.forEach((rank, aggregate) => (coarseStart[aggregate + 1] = coarseStart[aggregate] + 1 + rank));
  return {
    rowStart,
    aggregates: columns,
    shapes,
    supportStart: sharedCopy(support.start),
    supportPlaces: filled(
      arena.int32(entries),
      support.items.map((entry) => placeOf[entry]),
    ),
    supportEntries: filled(arena.int32(entries), support.items),
    coarseStart: sharedCopy(coarseStart),
  };
}
