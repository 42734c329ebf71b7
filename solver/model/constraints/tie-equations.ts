// A tied node follows its face along each of its axes that has no support.
import { dot, vectorAt } from '../../elements/vector.ts';
import { GLOBAL_AXES, type Constraints, type Equation, type TiedNode } from '../loading.ts';

/** Axes whose cosine is smaller are perpendicular. */
const ROUND_OFF = 1e-10;

/** The weights that hold for axis i. WARP3D shares those of supported nodes out among the others. */
function weightsAlong(
  { fixed, frames }: Constraints,
  { node, faceNodes, weights, exact }: TiedNode,
  i: number,
): number[] {
  if (exact || frames.has(node) || faceNodes.some((other) => frames.has(other))) return weights;
  const left = weights.map((weight, a) => (fixed[3 * faceNodes[a] + i] ? 0 : weight));
  const total = left.reduce((sum, weight) => sum + weight, 0);
  return total > 0 ? left.map((weight) => weight / total) : left;
}

/** Whether leaving out the supported nodes makes a node move otherwise than its face. */
export function isFalsified(constraints: Constraints, tie: TiedNode): boolean {
  const { fixed, increments } = constraints;
  return [0, 1, 2].some((i) => {
    const weights = weightsAlong(constraints, tie, i);
    const unknowns = tie.faceNodes.map((node) => 3 * node + i);
    if (fixed[3 * tie.node + i] || weights === tie.weights || !unknowns.some((dof) => fixed[dof])) return false;
    return unknowns.some((dof) => !fixed[dof] || increments[dof] !== 0);
  });
}

export function* tieEquations(constraints: Constraints): Generator<Equation> {
  const { ties, frames, fixed } = constraints;
  for (const tie of ties) {
    const { node, faceNodes, place } = tie;
    for (let i = 0; i < 3; i++) {
      if (fixed[3 * node + i]) continue;
      const axis = vectorAt(frames.get(node) ?? GLOBAL_AXES, i);
      const equation: Equation = { unknowns: [3 * node + i], coefficients: [-1], constant: 0, place };
      weightsAlong(constraints, tie, i).forEach((weight, a) => {
        for (let j = 0; j < 3; j++) {
          const cosine = dot(axis, vectorAt(frames.get(faceNodes[a]) ?? GLOBAL_AXES, j));
          if (weight === 0 || Math.abs(cosine) < ROUND_OFF) continue;
          equation.unknowns.push(3 * faceNodes[a] + j);
          equation.coefficients.push(cosine * weight);
        }
      });
      yield equation;
    }
  }
}
