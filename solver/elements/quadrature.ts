import type { ParentPoint, Rule, StressRule } from './interpolation.ts';

/** Gauss-Legendre points and weights on [-1, 1], by their number. */
export const GAUSS: Record<number, { x: number; weight: number }[]> = {
  1: [{ x: 0, weight: 2 }],
  2: [-1, 1].map((sign) => ({ x: sign / Math.sqrt(3), weight: 1 })),
  3: [-1, 0, 1].map((sign) => ({ x: sign * Math.sqrt(0.6), weight: sign === 0 ? 8 / 9 : 5 / 9 })),
};

/** The product rule on the cube, in WARP3D's order: eta varies fastest, then xi, then zeta. */
export function cubeRule(order: number): Rule {
  const line = GAUSS[order];
  const triples = line.flatMap((zeta) => line.flatMap((xi) => line.map((eta) => [xi, eta, zeta])));
  return {
    points: triples.map(([xi, eta, zeta]): ParentPoint => [xi.x, eta.x, zeta.x]),
    weights: triples.map(([xi, eta, zeta]) => xi.weight * eta.weight * zeta.weight),
  };
}

const eightPoints = cubeRule(2);

/** 2 x 2 x 2 points, with the trilinear field through them. */
export const CUBE_2X2X2: StressRule = {
  ...eightPoints,
  extrapolate: (place) =>
    eightPoints.points.map((point) => point.reduce((product, x, i) => (product * (1 + place[i] / x)) / 2, 1)),
};
