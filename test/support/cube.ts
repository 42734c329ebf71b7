import { ELEMENT_TYPES } from '../../solver/elements/element-types.ts';
import { real, type Point } from './grid.ts';

const AXIS_ORDERS = [[0, 1, 2], [1, 2, 0], [2, 0, 1], [0, 2, 1], [2, 1, 0], [1, 0, 2]]; // prettier-ignore
const AXES = [0, 1, 2];

/** The 24 turns of a cube onto itself. */
const TURNS = AXIS_ORDERS.flatMap((order, k) =>
  [
    [1, 1],
    [1, -1],
    [-1, 1],
    [-1, -1],
  ].map(([a, b]) => {
    const signs = [a, b, a * b * (k < 3 ? 1 : -1)];
    return (point: readonly number[]) => order.map((axis, i) => signs[i] * point[axis]);
  }),
);

/** The nodes of the elements that fill one cell, from -1 to 1. A brick mirrors its neighbours, so that their edges match. */
function fillCell(type: string, cell: number[]) {
  const { nodes } = ELEMENT_TYPES[type].interpolation;
  if (type.startsWith('tet')) {
    // Kuhn's six tetrahedra round the diagonal.
    const along = (order: number[], steps: number[]) => AXES.map((axis) => 2 * steps[order.indexOf(axis)] - 1);
    return AXIS_ORDERS.map((order, k) =>
      nodes.map(([r, s, t]) => along(order, [r + s + t, s + t, t].with(2, k < 3 ? t : s))),
    );
  }
  const wanted = new Set(nodes.map((node) => String(node.map((x, i) => (cell[i] % 2 ? -x : x)))));
  return [nodes.map(TURNS.find((turn) => nodes.every((node) => wanted.has(String(turn(node)))))!)];
}

/** The unit cube in `count` cells a side, filled with elements of any solid type. Numbers are the deck's, from 1. */
export class Cube {
  /** Before and after the mapping. */
  readonly unmapped: Point[] = [];
  readonly points: Point[];
  readonly elements: number[][] = [];
  readonly type: string;

  /** Edges stay straight and faces flat under `map` only if it is affine. */
  constructor(type: string, count: number, map: (point: Point) => Point = (point) => point) {
    this.type = type;
    const ids = new Map<string, number>();
    const idOf = (point: Point) => {
      if (!ids.has(String(point))) ids.set(String(point), this.unmapped.push(point));
      return ids.get(String(point))!;
    };
    for (let n = 0; n < count ** 3; n++) {
      const cell = AXES.map((axis) => Math.floor(n / count ** axis) % count);
      for (const nodes of fillCell(type, cell)) {
        this.elements.push(nodes.map((node) => idOf(node.map((x, i) => (cell[i] + (1 + x) / 2) / count) as Point)));
      }
    }
    this.points = this.unmapped.map(map);
  }

  nodes(test: (point: Point) => boolean) {
    return this.unmapped.flatMap((point, i) => (test(point) ? [i + 1] : []));
  }

  get surface() {
    return this.nodes((point) => point.some((x) => x === 0 || x === 1));
  }

  /** Rows that put `load` on every face in the plane where this coordinate is 1. */
  loadFaces(axis: number, load: string) {
    const { faces } = ELEMENT_TYPES[this.type].interpolation;
    const rows = this.elements.flatMap((ids, e) =>
      faces.flatMap(({ nodes }, f) =>
        nodes.every((a) => this.unmapped[ids[a] - 1][axis] === 1) ? [`${e + 1} face ${f + 1} ${load}`] : [],
      ),
    );
    return `${rows.join('\n')}\n`;
  }

  /** Rollers on the three planes through the origin, and on those of `more`. */
  rollers(more: number[] = []) {
    const rows = this.unmapped.flatMap((point, n) =>
      AXES.flatMap((i) => (point[i] === 0 || (point[i] === 1 && more.includes(i)) ? [`${n + 1} ${'uvw'[i]} 0.0`] : [])),
    );
    return `constraints\n${rows.join('\n')}\n`;
  }

  /** A row for each node. */
  rows(text: (point: Point) => string) {
    return `${this.points.map((point, n) => `${n + 1} ${text(point)}`).join('\n')}\n`;
  }

  /** The head of a deck, down to the blocking, for one material. */
  deck(properties: string, options = '', curves = '') {
    return `structure test
${curves}
material steel
  properties ${properties}
number of nodes ${this.points.length} elements ${this.elements.length}
elements
  1-${this.elements.length} type ${this.type} material steel ${options}
coordinates
${this.rows((point) => point.map(real).join(' '))}incidences
${this.elements.map((nodes, i) => `${i + 1} ${nodes.join(' ').replace(/^((\d+ ){10})/, '$1,\n')}`).join('\n')}
blocking automatic
`;
  }
}
