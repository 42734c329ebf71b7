import type { Vector } from '../model/domain.ts';
import { inFrame, type CrackFront } from './crack-front.ts';

/** The distance of a point (x, z) of the crack plane from the front: positive ahead of it. `first` starts its chord. */
type Distance = (x: number, z: number, first: number) => number;

/** As in WARP3D, a front is straight where x = c z^2 has a smaller c than this, in the deck's unit of length. */
const STRAIGHT = 1e-4;
/** The most positions that a front can be followed along. A longer one is taken as its first chord. */
const MOST_POSITIONS = 5;

/** Newton's divided differences of x(z). */
function differences(points: Vector[]): number[] {
  const table = points.map(([x]) => x);
  for (let level = 1; level < points.length; level++) {
    for (let i = points.length - 1; i >= level; i--) {
      table[i] = (table[i] - table[i - 1]) / (points[i][2] - points[i - level][2]);
    }
  }
  return table;
}

function fromChords(points: Vector[]): Distance {
  return (x, z, first) => {
    const from = points[first];
    if (points.length === 1) return x - from[0];
    const dx = points[first + 1][0] - from[0];
    const dz = points[first + 1][2] - from[2];
    return (dz * (x - from[0]) - dx * (z - from[2])) / Math.sqrt(dx * dx + dz * dz);
  };
}

/** The circle through the first three points. Its centre may lie behind the front or ahead of it. */
function fromCircle([[x0, , z0], second, third]: Vector[]): Distance {
  const [ax, az, bx, bz] = [second[0] - x0, second[2] - z0, third[0] - x0, third[2] - z0];
  const [a, b, area] = [ax * ax + az * az, bx * bx + bz * bz, 2 * (ax * bz - az * bx)];
  const [cx, cz] = [(a * bz - b * az) / area, (b * ax - a * bx) / area];
  const radius = Math.hypot(cx, cz);
  return (x, z) => Math.sign(cx) * (radius - Math.sqrt((x - x0 - cx) ** 2 + (z - z0 - cz) ** 2));
}

/** The polynomial x(z) through the points. Newton's method finds the foot of the perpendicular. */
function fromPolynomial(points: Vector[]): Distance {
  const table = differences(points);
  return (x, z, first) => {
    let foot = points[first | 1][2];
    for (let iteration = 0; ; iteration++) {
      let gap = 0;
      let slope = 0;
      let bend = 0;
      for (let i = table.length - 1; i >= 0; i--) {
        const offset = foot - points[i][2];
        bend = bend * offset + 2 * slope;
        slope = slope * offset + gap;
        gap = gap * offset + table[i];
      }
      gap -= x;
      if (iteration === 5) return (gap > 0 ? -1 : 1) * Math.sqrt(gap * gap + (foot - z) ** 2);
      foot -= (foot - z + gap * slope) / (1 + slope * slope + gap * bend);
    }
  };
}

/** Polar coordinates about the front, in the plane across it. The angle is 0 ahead, and pi on the upper face. */
export class FrontCoordinates {
  radius = 0;
  angle = 0;
  /** The positions of the front in the crack's frame. */
  readonly points: Vector[];
  readonly #order: number;
  readonly #distance: Distance;

  constructor(front: CrackFront, circular: boolean) {
    const points = (this.points = front.points.map((point) => inFrame(front, point)));
    const segments = front.order === 2 ? [points.slice(0, 3), points.slice(2, 5)] : [];
    const curved = segments.some((segment) => Math.abs(differences(segment)[2]) > STRAIGHT);
    this.#order = front.order;
    if (curved && circular) this.#distance = fromCircle(points);
    else this.#distance = curved && points.length <= MOST_POSITIONS ? fromPolynomial(points) : fromChords(points);
  }

  /** Moves to entry `index` of an array of positions in the crack's frame. */
  locate(positions: Float64Array, index = 0): this {
    const first = this.#chord(positions, 3 * index);
    const ahead = this.#distance(positions[3 * index], positions[3 * index + 2], first);
    const above = positions[3 * index + 1] - this.points[first][1];
    this.radius = Math.sqrt(ahead * ahead + above * above);
    this.angle = Math.atan2(above, ahead);
    return this;
  }

  /** The first of the two successive positions that a point lies beside. */
  #chord(positions: Float64Array, at: number): number {
    const { points } = this;
    const order = this.#order;
    if (points.length <= 2 || points.length > 2 * order + 1) return 0;
    const start = points.length > order + 1 && positions[at + 2] > points[order][2] ? order : 0;
    if (order === 1) return start;
    let nearerEnd = 0;
    for (let i = 0; i < 3; i++) {
      nearerEnd += (positions[at + i] - points[start][i]) ** 2 - (positions[at + i] - points[start + 2][i]) ** 2;
    }
    return nearerEnd > 0 ? start + 1 : start;
  }
}
