import type { Elasticity } from './elasticity.ts';
import { PLASTIC_STRAIN, Response, YIELD_TOLERANCE, type Material } from './material.ts';
import { radialTangent } from './radial-return.ts';
import { misesStress, splitStress } from './tensor.ts';

const FLOW_STRESS = 1;
const STATUS = 2;
const BACK_STRESS = 3;
/** The values of `status`, as WARP3D prints them. */
const [YIELDING, NOT_YIELDING] = [1, 3];

export interface BilinearParameters {
  /** Infinite for a linear elastic material. */
  yieldStress: number;
  plasticModulus: number;
  /** 1 for isotropic hardening, 0 for kinematic. */
  isotropicShare: number;
}

/** Mises plasticity with linear, mixed isotropic and kinematic hardening. The radial return has a closed form. */
export function bilinearMaterial(elasticity: Elasticity, parameters: BilinearParameters): Material {
  const relative = new Float64Array(6);
  return {
    elasticity,
    stateVariables: [
      { name: 'plastic strain', initial: 0 },
      { name: 'flow stress', initial: Number.isFinite(parameters.yieldStress) ? parameters.yieldStress : 0 },
      { name: 'status', initial: NOT_YIELDING },
      ...['xx', 'yy', 'zz', 'xy', 'yz', 'xz'].map((ij) => ({ name: `back stress ${ij}`, initial: 0 })),
    ],
    listed: (state) => [state[PLASTIC_STRAIN], state[FLOW_STRESS], state[STATUS]],
    states: (state) => [state[FLOW_STRESS] / Math.sqrt(3), state[PLASTIC_STRAIN], ...Array.from(state).slice(STATUS)],

    update(point) {
      const { yieldStress, plasticModulus, isotropicShare } = parameters;
      const { state, stress } = point;
      elasticity.predict(point);
      splitStress(stress, relative);
      for (let i = 0; i < 6; i++) relative[i] -= state[BACK_STRESS + i];
      const trial = misesStress(relative);
      const radius = yieldStress + isotropicShare * plasticModulus * state[PLASTIC_STRAIN];
      state[STATUS] = NOT_YIELDING;
      if (trial <= radius * (1 + YIELD_TOLERANCE)) return elasticity.accept(point);

      const threeG = 3 * elasticity.shear;
      const flow = (trial - radius) / (threeG + plasticModulus);
      for (let i = 0; i < 6; i++) {
        const plastic = (flow * relative[i]) / trial;
        stress[i] -= threeG * plastic;
        state[BACK_STRESS + i] += (1 - isotropicShare) * plasticModulus * plastic;
      }
      state[PLASTIC_STRAIN] += flow;
      state[FLOW_STRESS] = radius + isotropicShare * plasticModulus * flow;
      state[STATUS] = YIELDING;
      point.addWork();
      point.plasticWork += 0.5 * (misesStress(point.oldStress) + misesStress(stress)) * flow;
      const slope = plasticModulus / (threeG + plasticModulus);
      radialTangent(elasticity, relative, trial, 1 - (threeG * flow) / trial, slope, point.tangent);
      return Response.inelastic;
    },
  };
}
