// Quadrature on the faces of bricks.
import { sample, type Sampling } from '../elements/element-types.ts';
import type { Face, Interpolation } from '../elements/interpolation.ts';
import { GAUSS } from '../elements/quadrature.ts';
import { centreOf, plus } from '../elements/vector.ts';
import type { Vector } from '../model/domain.ts';

export interface FaceRule extends Sampling {
  /** The parent directions of the face's coordinates s and t, and those of each point. */
  directions: [Vector, Vector];
  coordinates: [number, number][];
}

const rules = new Map<Face, FaceRule[]>();

/** The four parent directions across a face, each from one of its edges. */
export function crossings({ tangents: [along, across] }: Face): Vector[] {
  return [along, across, plus([0, 0, 0], along, -1), plus([0, 0, 0], across, -1)];
}

/**
 * Gauss's product rule. With `crossing`, the points crowd towards the edge that it starts from, by a substitution that
 * makes an inverse square root there regular.
 */
export function faceRule(interpolation: Interpolation, index: number, order: number, crossing?: number): FaceRule {
  const face = interpolation.faces[index];
  const made = rules.get(face) ?? [];
  rules.set(face, made);
  return (made[5 * order + (crossing ?? 4)] ??= makeRule(interpolation, face, order, crossing));
}

function makeRule(interpolation: Interpolation, face: Face, order: number, crossing?: number): FaceRule {
  const [first, second] = [0, 1].map((turn) => crossings(face)[((crossing ?? 0) + turn) % 4]);
  const centre = centreOf(face.rule.points);
  const crowded = GAUSS[order].map(({ x, weight }) => ({ x: (x + 1) ** 2 / 2 - 1, weight: weight * (x + 1) }));
  const pairs = (crossing === undefined ? GAUSS[order] : crowded).flatMap((s) => GAUSS[order].map((t) => [s, t]));
  const points = pairs.map(([s, t]) => plus(plus(centre, first, s.x), second, t.x));
  return {
    ...sample(interpolation, { points, weights: pairs.map(([s, t]) => s.weight * t.weight) }),
    directions: [first, second],
    coordinates: pairs.map(([s, t]) => [s.x, t.x]),
  };
}
