import type { Elasticity } from './elasticity.ts';
import { FlowPoint, type Hardening } from './hardening.ts';
import { PLASTIC_STRAIN, Response, YIELD_TOLERANCE, type Material } from './material.ts';
import { radialTangent } from './radial-return.ts';
import { misesProduct, misesStress, splitStress } from './tensor.ts';

const FLOW_STRESS = 1;
const STATUS = 2;
const BACK_STRESS = 3;
const MODULUS = 9;
/** The values of `status`, as WARP3D prints them. */
const [YIELDING, NOT_YIELDING] = [1, 3];

/**
 * Mises plasticity with linear, mixed isotropic and kinematic hardening. The radial return has a closed form. The line
 * is the start of `hardening`, and without one the material never yields. `isotropicShare` is 0 for kinematic hardening.
 */
export function bilinearMaterial(
  elasticity: Elasticity,
  hardening: Hardening | undefined,
  isotropicShare: number,
): Material {
  const line = new FlowPoint();
  hardening?.evaluate(0, 0, 1, line);
  const relative = new Float64Array(6);
  const direction = new Float64Array(6);

  /**
   * As in WARP3D, flow is along the trial stress less the back stress as it was before its modulus changed. Returns the
   * flow that brings `relative` to the surface in that `direction`, or NaN if none does.
   */
  function obliqueFlow(trial: number, radius: number, stiffness: number, isotropic: number): number {
    const half = (stiffness * misesProduct(relative, direction)) / misesStress(direction) + radius * isotropic;
    const excess = trial * trial - radius * radius;
    return excess / (half + Math.sqrt(half * half - (stiffness * stiffness - isotropic * isotropic) * excess));
  }

  return {
    elasticity,
    stateVariables: [
      { name: 'plastic strain', initial: 0 },
      { name: 'flow stress', initial: line.stress },
      { name: 'status', initial: NOT_YIELDING },
      ...['xx', 'yy', 'zz', 'xy', 'yz', 'xz'].map((ij) => ({ name: `back stress ${ij}`, initial: 0 })),
      { name: 'plastic modulus', initial: line.dStress },
    ],
    listed: (state) => [state[PLASTIC_STRAIN], state[FLOW_STRESS], state[STATUS]],
    states: (state) => [
      state[FLOW_STRESS] / Math.sqrt(3),
      state[PLASTIC_STRAIN],
      ...Array.from(state).slice(STATUS, BACK_STRESS + 6),
    ],

    vary(properties, temperature) {
      elasticity.set(properties.e, properties.nu);
      hardening?.vary?.(properties, temperature);
      hardening?.evaluate(0, 0, 1, line);
    },

    update(point) {
      const { stress: yieldStress, dStress: plasticModulus } = line;
      const { state, stress } = point;
      elasticity.predict(point);
      if (!hardening) return elasticity.accept(point);
      // The back stress is the modulus times a strain, so it follows the modulus through a change of temperature.
      const backScale = state[MODULUS] === 0 ? 1 : plasticModulus / state[MODULUS];
      state[MODULUS] = plasticModulus;
      splitStress(stress, direction);
      for (let i = 0; i < 6; i++) {
        relative[i] = direction[i] - backScale * state[BACK_STRESS + i];
        direction[i] -= state[BACK_STRESS + i];
        state[BACK_STRESS + i] *= backScale;
      }
      const trial = misesStress(relative);
      const radius = yieldStress + isotropicShare * plasticModulus * state[PLASTIC_STRAIN];
      state[FLOW_STRESS] = radius;
      state[STATUS] = NOT_YIELDING;
      if (trial <= radius * (1 + YIELD_TOLERANCE)) return elasticity.accept(point);

      const threeG = 3 * elasticity.shear;
      const isotropic = isotropicShare * plasticModulus;
      let flow = backScale === 1 ? NaN : obliqueFlow(trial, radius, threeG + plasticModulus - isotropic, isotropic);
      const along = flow > 0 ? direction : relative;
      const size = flow > 0 ? misesStress(direction) : trial;
      if (!(flow > 0)) flow = (trial - radius) / (threeG + plasticModulus);
      for (let i = 0; i < 6; i++) {
        const plastic = (flow * along[i]) / size;
        stress[i] -= threeG * plastic;
        state[BACK_STRESS + i] += (1 - isotropicShare) * plasticModulus * plastic;
      }
      state[PLASTIC_STRAIN] += flow;
      state[FLOW_STRESS] = radius + isotropic * flow;
      state[STATUS] = YIELDING;
      point.addWork();
      point.plasticWork += 0.5 * (misesStress(point.oldStress) + misesStress(stress)) * flow;
      const slope = plasticModulus / (threeG + plasticModulus);
      radialTangent(elasticity, along, size, (radius + plasticModulus * flow) / size, slope, point.tangent);
      return Response.inelastic;
    },
  };
}
