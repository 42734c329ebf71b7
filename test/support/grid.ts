export type Point = [number, number, number];

/** `count` equal intervals from `from` to `to`. */
export function even(from: number, to: number, count: number) {
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * i) / count);
}

/** `count` intervals from `from` to `to`, each `ratio` times the one before. */
export function graded(from: number, to: number, count: number, ratio: number) {
  return Array.from({ length: count + 1 }, (_, i) => from + ((to - from) * (ratio ** i - 1)) / (ratio ** count - 1));
}

/** Intervals from `from` to `to` that shrink towards `tip`. */
export function focused(from: number, tip: number, to: number, count: number, ratio: number) {
  return [...graded(tip, from, count, ratio).reverse(), ...graded(tip, to, count, ratio).slice(1)];
}

/** A real in WARP3D's spelling. */
export const real = (value: number) => value.toExponential(15);

/** A list on as many continued lines as it needs. */
export function list(ids: number[]) {
  return ids.map((id, i) => (i % 10 === 9 && i < ids.length - 1 ? `${id},\n` : id)).join(' ');
}

/** A block of bricks whose xi, eta and zeta run along x, y and z. Numbers are the deck's, from 1. */
export class Grid {
  readonly points: Point[];
  readonly elements: number[][] = [];
  readonly #unmapped: Point[];

  constructor(xs: number[], ys: number[], zs: number[], map: (point: Point) => Point = (point) => point) {
    this.#unmapped = zs.flatMap((z) => ys.flatMap((y) => xs.map((x): Point => [x, y, z])));
    this.points = this.#unmapped.map(map);
    const id = (i: number, j: number, k: number) => 1 + i + xs.length * (j + ys.length * k);
    for (let k = 0; k < zs.length - 1; k++) {
      for (let j = 0; j < ys.length - 1; j++) {
        for (let i = 0; i < xs.length - 1; i++) {
          this.elements.push(
            [i, i + 1].flatMap((n) => [id(n, j, k + 1), id(n, j, k), id(n, j + 1, k), id(n, j + 1, k + 1)]),
          );
        }
      }
    }
  }

  add(other: Grid) {
    this.elements.push(...other.elements.map((nodes) => nodes.map((node) => node + this.points.length)));
    this.points.push(...other.points);
    this.#unmapped.push(...other.#unmapped);
    return this;
  }

  /** The nodes that pass a test of their coordinates before the mapping. */
  nodes(test: (x: number, y: number, z: number) => boolean = () => true) {
    return this.#unmapped.flatMap((point, i) =>
      test(...(point.map((x) => Number(x.toFixed(10))) as Point)) ? [i + 1] : [],
    );
  }

  /** The elements that have a whole face among such nodes. */
  elementsOn(test: (x: number, y: number, z: number) => boolean) {
    const chosen = new Set(this.nodes(test));
    return this.elements.flatMap((nodes, i) => (nodes.filter((node) => chosen.has(node)).length >= 4 ? [i + 1] : []));
  }

  /** The head of a deck, down to the blocking, for one material. */
  deck(properties: string, options = '') {
    return `structure test
material steel
  properties ${properties}
number of nodes ${this.points.length} elements ${this.elements.length}
elements
  1-${this.elements.length} type l3disop material steel ${options}
coordinates
${this.points.map((point, i) => `${i + 1} ${point.map(real).join(' ')}`).join('\n')}
incidences
${this.elements.map((nodes, i) => `${i + 1} ${nodes.join(' ')}`).join('\n')}
blocking automatic
`;
  }
}

/** Two blocks in one mesh, with no node in common. The numbers of the second follow those of the first. */
export function joined(first: Grid, second: Grid) {
  return new Grid([], [], []).add(first).add(second);
}
