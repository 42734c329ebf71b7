import type { Elasticity } from './elasticity.ts';
import { PLASTIC_STRAIN, Response, type Material, type Properties } from './material.ts';
import { radialTangent } from './radial-return.ts';
import { joinStress, misesStress, splitStress } from './tensor.ts';

const RATE = 1;
const ELASTIC_WORK = 2;

/** Norton's law, creep strain rate = B (Mises stress)^n, by backward Euler. */
export function creepMaterial(elasticity: Elasticity, initial: Properties): Material {
  const law = { coefficient: initial.b, exponent: initial.n_power };
  const deviator = new Float64Array(6);
  const listed = (state: ArrayLike<number>): [number, number, number] => [
    state[PLASTIC_STRAIN],
    state[RATE],
    state[ELASTIC_WORK],
  ];
  return {
    elasticity,
    stateVariables: ['plastic strain', 'creep rate', 'elastic work'].map((name) => ({ name, initial: 0 })),
    listed,
    states: listed,

    vary({ e, nu, n_power }) {
      elasticity.set(e, nu);
      law.exponent = n_power;
    },

    update(point) {
      const { state, stress, oldStress, timeIncrement } = point;
      const { coefficient, exponent } = law;
      elasticity.predict(point);
      const trial = misesStress(stress);

      // The share x of the trial stress that is left solves x + c x^n = 1. It is convex, so Newton's method falls to it.
      const c = 3 * elasticity.shear * timeIncrement * coefficient * trial ** (exponent - 1);
      if (!Number.isFinite(c)) return Response.failed;
      let share = c > 1 ? c ** (-1 / exponent) : 1;
      let secant = 0;
      for (let change = 1, iteration = 0; change > 1e-14 * share && iteration < 100; iteration++) {
        secant = c * share ** (exponent - 1);
        share -= change = (share * (1 + secant) - 1) / (1 + exponent * secant);
      }

      joinStress(splitStress(stress, deviator), share, deviator, stress);
      const creep = (secant * share * trial) / (3 * elasticity.shear);
      let dissipated = 0;
      for (let i = 0; trial > 0 && i < 6; i++) {
        dissipated += ((i < 3 ? 0.75 : 1.5) * (oldStress[i] + stress[i]) * creep * deviator[i]) / trial;
      }
      point.addWork();
      point.plasticWork += dissipated;
      state[PLASTIC_STRAIN] += creep;
      state[RATE] = creep / timeIncrement;
      state[ELASTIC_WORK] = point.work - point.plasticWork;
      radialTangent(elasticity, deviator, trial || 1, share, 1 / (1 + exponent * secant), point.tangent);
      return Response.inelastic;
    },
  };
}
