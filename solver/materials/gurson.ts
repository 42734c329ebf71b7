import type { Elasticity } from './elasticity.ts';
import { CURVE_PARAMETER, FLOW_STRESS, flowStates } from './flow-states.ts';
import * as Return from './gurson-return.ts';
import { yieldLevel, type Hardening } from './hardening.ts';
import { PLASTIC_STRAIN, Response, YIELD_TOLERANCE, type Material, type MaterialPoint } from './material.ts';
import { joinStress, meanStress, misesStress, splitStress } from './tensor.ts';

const POROSITY = 3;
const MACROSCOPIC_STRAIN = 4;

/** In yield strains: an increment is taken in parts of at most the first size, and refused beyond the second. */
const PART_SIZE = 10;
const LARGEST_INCREMENT = 100;

/** A Mises stress this far below the flow stress has no direction. */
const NO_SHEAR = 1e-8;

export interface GursonOptions {
  /** Take large increments in parts. A viscoplastic matrix does not, since its rate belongs to the whole. */
  inParts: boolean;
  /** Ask for a smaller load step where an increment is too large to be accurate. */
  cutback: boolean;
}

/** The effective strain has a shear weight of 1.5. WARP3D judges the size of an increment with 0.5. */
function effectiveStrain(e: Float64Array, shearWeight: number): number {
  const normal = (e[0] - e[1]) ** 2 + (e[1] - e[2]) ** 2 + (e[2] - e[0]) ** 2;
  return (Math.SQRT2 / 3) * Math.sqrt(normal + shearWeight * (e[3] * e[3] + e[4] * e[4] + e[5] * e[5]));
}

/** Gurson-Tvergaard plasticity of a porous metal. The tangent is carried through the parts of an increment. */
export function gursonMaterial(
  elasticity: Elasticity,
  hardening: Hardening,
  parameters: Return.GursonParameters,
  options: GursonOptions,
): Material {
  const surface = new Return.GursonReturn(elasticity, hardening, parameters);
  const { start, unknowns, flow } = surface;
  const [part, before, deviator, column, change] = [6, 6, 6, 6, 4].map((size) => new Float64Array(size));
  /** For each strain component, the derivative by it of the stress (6), the plastic strain and the porosity. */
  const slopes = Array.from({ length: 6 }, () => new Float64Array(8));

  function yields({ stress, state }: MaterialPoint): boolean {
    const value = surface.yieldFunction(meanStress(stress), misesStress(stress), state[FLOW_STRESS], state[POROSITY]);
    return value > YIELD_TOLERANCE;
  }

  /** The Mises stress of the last return over its trial value. Under a pure pressure that is their derivative. */
  function deviatorScale(): number {
    const trial = start[Return.TRIAL_MISES];
    if (trial > NO_SHEAR * flow.stress) return 1 - (3 * elasticity.shear * unknowns[Return.DISTORTION]) / trial;
    surface.differentiate(change.fill(0).fill(1, Return.TRIAL_MISES, Return.TRIAL_MISES + 1));
    return 1 - 3 * elasticity.shear * change[Return.DISTORTION];
  }

  function returnStress({ stress, state }: MaterialPoint): boolean {
    start[Return.TRIAL_MEAN] = splitStress(stress, deviator);
    start[Return.TRIAL_MISES] = misesStress(stress);
    start[Return.OLD_STRAIN] = state[PLASTIC_STRAIN];
    start[Return.OLD_POROSITY] = state[POROSITY];
    if (!surface.solve(state[CURVE_PARAMETER])) return false;
    const mean = start[Return.TRIAL_MEAN] - elasticity.bulk * unknowns[Return.DILATATION];
    joinStress(mean, deviatorScale(), deviator, stress);
    state[PLASTIC_STRAIN] = flow.plasticStrain;
    state[FLOW_STRESS] = flow.stress;
    state[CURVE_PARAMETER] = unknowns[Return.PARAMETER];
    state[POROSITY] = unknowns[Return.POROSITY];
    return true;
  }

  /** Carries the slopes of the trial state through the last return. */
  function returnSlopes(): void {
    const threeG = 3 * elasticity.shear;
    const trial = start[Return.TRIAL_MISES];
    const sheared = trial > NO_SHEAR * flow.stress;
    const scale = deviatorScale();
    for (const slope of slopes) {
      const dMean = splitStress(slope, column);
      let dTrial = 0;
      for (let i = 0; sheared && i < 6; i++) dTrial += ((i < 3 ? 1.5 : 3) * deviator[i] * column[i]) / trial;
      change[Return.TRIAL_MEAN] = dMean;
      change[Return.TRIAL_MISES] = dTrial;
      change[Return.OLD_STRAIN] = slope[6];
      change[Return.OLD_POROSITY] = slope[7];
      surface.differentiate(change);
      const dScale = sheared ? ((1 - scale) * dTrial - threeG * change[Return.DISTORTION]) / trial : 0;
      joinStress(dMean - elasticity.bulk * change[Return.DILATATION], scale, column, slope);
      for (let i = 0; i < 6; i++) slope[i] += dScale * deviator[i];
      slope[6] = flow.dPlasticStrain * change[Return.PARAMETER];
      slope[7] = change[Return.POROSITY];
    }
  }

  /** Adds the elastic response to a share of each strain component. */
  function predictSlopes(share: number): void {
    for (let j = 0; j < 6; j++) {
      column.fill(0)[j] = share;
      elasticity.addStress(slopes[j], column, slopes[j]);
    }
  }

  return {
    elasticity,
    stateVariables: [
      { name: 'plastic strain', initial: 0 },
      { name: 'flow stress', initial: hardening.yieldStress },
      { name: 'curve parameter', initial: 0 },
      { name: 'porosity', initial: parameters.initialPorosity, lasting: true },
      { name: 'macroscopic plastic strain', initial: 0 },
    ],
    listed: (state) => [state[PLASTIC_STRAIN], state[FLOW_STRESS], state[POROSITY]],
    states(state, stress) {
      const [mises, porosity] = [misesStress(stress), state[POROSITY]];
      const excess = surface.yieldFunction(meanStress(stress), mises, state[FLOW_STRESS], porosity);
      return flowStates(elasticity, hardening, state, { mises, porosity, excess });
    },

    vary(properties, temperature) {
      elasticity.set(properties.e, properties.nu);
      hardening.vary?.(properties, temperature);
    },

    update(point) {
      const { stress, oldStress, strainIncrement, state } = point;
      state[FLOW_STRESS] = yieldLevel(hardening, state[PLASTIC_STRAIN], state[FLOW_STRESS], flow);
      elasticity.predict(point);
      if (!yields(point)) return elasticity.accept(point);
      const size = (effectiveStrain(strainIncrement, 0.5) * elasticity.young) / hardening.yieldStress;
      if (options.cutback && size > LARGEST_INCREMENT) return Response.failed;

      const parts = options.inParts && state[PLASTIC_STRAIN] > 0 ? Math.floor(1 + size / PART_SIZE) : 1;
      for (let i = 0; i < 6; i++) part[i] = strainIncrement[i] / parts;
      for (const slope of slopes) slope.fill(0);
      let plastic = false;
      surface.timeIncrement = point.timeIncrement;
      stress.set(oldStress);
      for (let k = 0; k < parts; k++) {
        before.set(stress);
        elasticity.addStress(before, part, stress);
        plastic = yields(point);
        if (plastic && !returnStress(point)) return Response.failed;
        predictSlopes(1 / parts);
        if (plastic && !point.early) returnSlopes();
        for (let i = 0; i < 6; i++) point.work += 0.5 * (before[i] + stress[i]) * part[i];
      }
      if (plastic && point.early && surface.restartAtEnd()) {
        splitStress(stress, deviator);
        returnSlopes();
      }

      for (let i = 0; i < 6; i++) before[i] = stress[i] - oldStress[i];
      elasticity.strainOf(before, column);
      for (let i = 0; i < 6; i++) {
        column[i] = strainIncrement[i] - column[i];
        point.plasticWork += 0.5 * (oldStress[i] + stress[i]) * column[i];
        for (let j = 0; j < 6; j++) point.tangent[6 * i + j] = slopes[j][i];
      }
      state[MACROSCOPIC_STRAIN] += effectiveStrain(column, 1.5);
      return Response.inelastic;
    },
  };
}
