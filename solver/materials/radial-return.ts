import type { Elasticity } from './elasticity.ts';
import { addDyad, isotropicTangent } from './tensor.ts';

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
  isotropicTangent(bulk, scale * shear, tangent);
  addDyad((3 * shear * (slope - scale)) / (mises * mises), deviator, deviator, tangent);
}
