// Hydrogen in equilibrium with the stress and with traps at dislocations, after Oriani and Sofronis. Units are SI.
import type { Properties } from './material.ts';

/** The gas constant times 300 K, and Avogadro's number, as WARP3D has them. */
const RT = 8.3144 * 300;
const AVOGADRO = 6.0232e23;
/** Dislocations multiply up to this plastic strain. */
const SATURATION = 0.5;

/** Concentrations are atoms of hydrogen for each atom of metal. */
export class HydrogenSolubility {
  lattice = 0;
  trapped = 0;
  /** The derivatives of their sum. */
  byMeanStress = 0;
  byPlasticStrain = 0;
  readonly #constants: Properties;
  readonly #trapAffinity: number;

  constructor(constants: Properties) {
    this.#constants = constants;
    this.#trapAffinity = Math.exp(constants.binding_energy / RT);
  }

  /** Returns the whole concentration. */
  evaluate(meanStress: number, plasticStrain: number): number {
    const { nils_number, initial_hydrogen_conc, h_partial_volume, trap_number, molar_volume } = this.#constants;
    const { init_disloc_density, disloc_density_parameter, lattice_parameter } = this.#constants;

    // Stress and traps each multiply the odds that a site is taken.
    const unstressed = initial_hydrogen_conc / nils_number;
    const odds = (unstressed / (1 - unstressed)) * Math.exp((meanStress * h_partial_volume) / RT);
    const inLattice = odds / (1 + odds);
    const inTraps = (odds * this.#trapAffinity) / (1 + odds * this.#trapAffinity);

    let traps: number;
    let growth: number;
    if (init_disloc_density === 0 && disloc_density_parameter === 0) {
      // Kumnick and Johnson's measurements on iron.
      const decay = 2.33 * Math.exp(-5.5 * plasticStrain);
      traps = 10 ** (23.26 - decay);
      growth = traps * Math.LN10 * 5.5 * decay;
    } else {
      const perLength = Math.SQRT2 / lattice_parameter;
      traps = perLength * (init_disloc_density + disloc_density_parameter * Math.min(plasticStrain, SATURATION));
      growth = plasticStrain > SATURATION ? 0 : perLength * disloc_density_parameter;
    }

    const perTrap = (trap_number * inTraps * molar_volume) / AVOGADRO;
    this.lattice = nils_number * inLattice;
    this.trapped = perTrap * traps;
    this.byMeanStress = ((this.lattice * (1 - inLattice) + this.trapped * (1 - inTraps)) * h_partial_volume) / RT;
    this.byPlasticStrain = perTrap * growth;
    return this.lattice + this.trapped;
  }
}
