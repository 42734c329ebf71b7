import { createMaterial } from '../../../solver/materials/create-material.ts';
import { MaterialPoint, Response } from '../../../solver/materials/material.ts';
import type { Curve } from '../../../solver/model/model.ts';

export const [E, NU, YIELD] = [200_000, 0.3, 400];

const DEFAULTS = { e: E, nu: NU, yld_pt: YIELD, tan_e: 0, n_power: 0, m_power: 0, ref_eps: 0, beta: 1 };
const VOIDS = { f_0: 0, q1: 1.5, q2: 1, q3: 2.25, f_n: 0.04, e_n: 0.3, s_n: 0.1 };

export const NIOBIUM = {
  trap_number: 1,
  init_disloc_density: 1e10,
  disloc_density_parameter: 2e16,
  lattice_parameter: 3.3e-10,
  binding_energy: 29.2e3,
  nils_number: 1,
  molar_volume: 10.852e-6,
  h_partial_volume: 1.88e-6,
  initial_hydrogen_conc: 1e-3,
  softening_parameter: 1,
};

export function material(
  model: string,
  properties: Record<string, number> = {},
  curves: Curve[] = [],
  flags: string[] = [],
) {
  return createMaterial({ model, properties: { ...DEFAULTS, ...VOIDS, ...properties }, curves, flags, graded: [] });
}

/** Drives one material point by strain increments. */
export class Driver {
  point: MaterialPoint;
  readonly material: ReturnType<typeof material>;
  timeIncrement = 1;

  constructor(model: ReturnType<typeof material>) {
    this.material = model;
    this.point = new MaterialPoint(model);
  }

  /** The point after an increment that is not kept. */
  trial(increment: ArrayLike<number>, early = false) {
    const point = new MaterialPoint(this.material);
    const { stress, strain, state, work, plasticWork } = this.point;
    Object.assign(point, { work, plasticWork, early, timeIncrement: this.timeIncrement });
    point.oldStress.set(stress);
    point.state.set(state);
    point.strainIncrement.set(increment);
    point.strain.set(strain.map((value, i) => value + increment[i]));
    const response = this.material.update(point);
    if (response === Response.failed) throw new Error('The update failed.');
    if (response === Response.elastic) this.material.elasticity.tangent(point.tangent);
    return point;
  }

  strainBy(increment: ArrayLike<number>) {
    return (this.point = this.trial(increment));
  }

  /** Goes to an axial strain in equal increments, with no lateral stress, and returns the axial stress. */
  pullTo(strain: number, increments = 1) {
    const axial = (strain - this.point.strain[0]) / increments;
    for (let i = 0; i < increments; i++) {
      let [low, high] = [-Math.abs(axial), Math.abs(axial)];
      for (let cut = 0; cut < 60; cut++) {
        const lateral = (low + high) / 2;
        if (this.trial([axial, lateral, lateral, 0, 0, 0]).stress[1] > 0) high = lateral;
        else low = lateral;
      }
      this.strainBy([axial, low, low, 0, 0, 0]);
    }
    return this.point.stress[0];
  }
}
