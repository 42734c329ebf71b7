import type { Elasticity } from './elasticity.ts';

/**
 * The tangent of a return along the deviator s, of Mises stress q, to `scale` s:
 * K I (x) I + 2 G scale P + 3 G (slope - scale) s (x) s / q^2, where `slope` is d(scale q)/dq = H / (3 G + H).
 */
export function radialTangent(
  { bulk, shear }: Elasticity,
  deviator: Float64Array,
  mises: number,
  scale: number,
  slope: number,
  tangent: Float64Array,
): void {
  const lambda = bulk - (2 / 3) * scale * shear;
  const softening = (3 * shear * (slope - scale)) / (mises * mises);
  const a = deviator[0];
  const b = deviator[1];
  const c = deviator[2];
  const d = deviator[3];
  const e = deviator[4];
  const f = deviator[5];
  for (let i = 0, row = 0; i < 6; i++, row += 6) {
    const factor = softening * deviator[i];
    const normal = i < 3 ? lambda : 0;
    tangent[row] = normal + factor * a;
    tangent[row + 1] = normal + factor * b;
    tangent[row + 2] = normal + factor * c;
    tangent[row + 3] = factor * d;
    tangent[row + 4] = factor * e;
    tangent[row + 5] = factor * f;
    tangent[row + i] += (i < 3 ? 2 : 1) * scale * shear;
  }
}
