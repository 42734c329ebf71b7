import type { Face, Interpolation, ParentPoint } from './interpolation.ts';
import { cubeRule, GAUSS } from './quadrature.ts';

const CORNERS: ParentPoint[] = [-1, 1].flatMap((xi): ParentPoint[] => [
  [xi, -1, 1],
  [xi, -1, -1],
  [xi, 1, -1],
  [xi, 1, 1],
]);

// prettier-ignore
const EDGES = [[0, 1], [1, 2], [2, 3], [3, 0], [4, 5], [5, 6], [6, 7], [7, 4], [0, 4], [1, 5], [2, 6], [3, 7]];

const axis = (i: number, length: number): ParentPoint => [
  i === 0 ? length : 0,
  i === 1 ? length : 0,
  i === 2 ? length : 0,
];

/** Faces come in the order xi = -1, xi = 1, eta = -1, eta = 1, zeta = -1, zeta = 1. */
function face(index: number, nodes: ParentPoint[], order: number): Face {
  const normal = index >> 1;
  const side = index % 2 === 0 ? -1 : 1;
  const tangents = [axis((normal + 1) % 3, side), axis((normal + 2) % 3, 1)] as const;
  const pairs = GAUSS[order].flatMap((s) => GAUSS[order].map((t) => [s, t]));
  const place = (s: number, t: number, i: number): number =>
    i === normal ? side : s * tangents[0][i] + t * tangents[1][i];
  return {
    nodes: nodes.flatMap((node, a) => (node[normal] === side ? [a] : [])),
    tangents,
    rule: {
      points: pairs.map(([s, t]) => [place(s.x, t.x, 0), place(s.x, t.x, 1), place(s.x, t.x, 2)]),
      weights: pairs.map(([s, t]) => s.weight * t.weight),
    },
  };
}

/** The trilinear brick. */
export const HEXAHEDRON_8: Interpolation = {
  nodes: CORNERS,
  edges: EDGES,
  faces: [0, 1, 2, 3, 4, 5].map((index) => face(index, CORNERS, 2)),
  loadRule: cubeRule(2),
  values: ([r, s, t]) => CORNERS.map(([a, b, c]) => ((1 + a * r) * (1 + b * s) * (1 + c * t)) / 8),
  gradients: ([r, s, t]) =>
    CORNERS.flatMap(([a, b, c]) => [
      (a * (1 + b * s) * (1 + c * t)) / 8,
      (b * (1 + a * r) * (1 + c * t)) / 8,
      (c * (1 + a * r) * (1 + b * s)) / 8,
    ]),
};
