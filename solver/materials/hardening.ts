import type { Properties } from './material.ts';

/** A point of a flow curve, with the derivatives by the curve's parameter. */
export class FlowPoint {
  plasticStrain = 0;
  stress = 0;
  dPlasticStrain = 0;
  dStress = 0;
}

/**
 * Flow stress against plastic strain, as a parametric curve that starts at 0. With a parameter of its own choice, a
 * law that is implicit in plastic strain, or that starts with an infinite slope, needs no inner iteration.
 */
export interface Hardening {
  /** Where the first yield occurs. */
  yieldStress: number;
  readonly followsTemperature?: boolean;
  /** As `Material.vary`. */
  vary?(properties: Properties, temperature: number): void;
  /** `oldPlasticStrain` and `timeIncrement` give the plastic strain rate. */
  evaluate(parameter: number, oldPlasticStrain: number, timeIncrement: number, out: FlowPoint): void;
}

/** The stress at which a point yields now: the one it last flowed at, unless it is new or its curve has changed. */
export function yieldLevel(
  hardening: Hardening,
  plasticStrain: number,
  lastFlowStress: number,
  flow: FlowPoint,
): number {
  if (plasticStrain === 0) return hardening.yieldStress;
  if (!hardening.followsTemperature) return lastFlowStress;
  hardening.evaluate(plasticStrain, plasticStrain, 1, flow);
  return flow.stress;
}

export class LinearHardening implements Hardening {
  yieldStress = 0;
  #modulus = 0;

  constructor(properties: Properties) {
    this.vary(properties);
  }

  vary({ e, yld_pt, tan_e }: Properties): void {
    this.yieldStress = yld_pt;
    this.#modulus = (e * tan_e) / (e - tan_e);
  }

  evaluate(plasticStrain: number, _old: number, _time: number, out: FlowPoint): void {
    out.plasticStrain = plasticStrain;
    out.dPlasticStrain = 1;
    out.stress = this.yieldStress + this.#modulus * plasticStrain;
    out.dStress = this.#modulus;
  }
}

/** Sets the stress and its slope on the cubic from (0, y0) to (width, y1) that has the end slopes m0 and m1. */
export function hermite(
  x: number,
  width: number,
  y0: number,
  m0: number,
  y1: number,
  m1: number,
  out: FlowPoint,
): void {
  const secant = (y1 - y0) / width;
  const t = x / width;
  const square = 3 * secant - 2 * m0 - m1;
  const cube = m0 + m1 - 2 * secant;
  out.stress = y0 + x * (m0 + t * (square + t * cube));
  out.dStress = m0 + t * (2 * square + 3 * t * cube);
}

/** The total strains, over the yield strain, between which a cubic joins the elastic line to the power law. */
const [BLEND_START, BLEND_END] = [0.95, 1.1];

/** strain / e0 = (stress / s0)^n beyond yield. The parameter is the total strain past the end of the elastic line. */
export class PowerHardening implements Hardening {
  yieldStress = 0;
  #young = 0;
  #referenceStress = 0;
  #exponent = 0;

  constructor(properties: Properties) {
    this.vary(properties);
  }

  vary({ e, yld_pt, n_power }: Properties): void {
    this.#young = e;
    this.#referenceStress = yld_pt;
    this.#exponent = n_power;
    this.yieldStress = BLEND_START * yld_pt;
  }

  evaluate(parameter: number, _old: number, _time: number, out: FlowPoint): void {
    const young = this.#young;
    const yieldStrain = this.#referenceStress / young;
    const width = (BLEND_END - BLEND_START) * yieldStrain;
    const ratio = BLEND_START + Math.max(parameter, width) / yieldStrain;
    out.stress = this.#referenceStress * Math.exp(Math.log(ratio) / this.#exponent);
    out.dStress = out.stress / (this.#exponent * ratio * yieldStrain);
    if (parameter < width) hermite(parameter, width, this.yieldStress, young, out.stress, out.dStress, out);
    out.plasticStrain = parameter - (out.stress - this.yieldStress) / young;
    out.dPlasticStrain = 1 - out.dStress / young;
  }
}

/** Power-law viscoplasticity: stress = static stress (1 + plastic strain rate / reference rate)^(1/m). */
export function viscousHardening(inviscid: Hardening, referenceRate: number, exponent: number): Hardening {
  return {
    yieldStress: inviscid.yieldStress,
    followsTemperature: inviscid.followsTemperature,
    vary(properties, temperature) {
      inviscid.vary?.(properties, temperature);
      this.yieldStress = inviscid.yieldStress;
    },
    evaluate(parameter, oldPlasticStrain, timeIncrement, out) {
      inviscid.evaluate(parameter, oldPlasticStrain, timeIncrement, out);
      const perStrain = 1 / (referenceRate * timeIncrement);
      const base = 1 + perStrain * Math.max(0, out.plasticStrain - oldPlasticStrain);
      const factor = base ** (1 / exponent);
      out.stress *= factor;
      out.dStress = factor * out.dStress + (out.stress * perStrain * out.dPlasticStrain) / (exponent * base);
    },
  };
}
