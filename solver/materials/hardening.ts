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
  readonly yieldStress: number;
  /** `oldPlasticStrain` and `timeIncrement` give the plastic strain rate. */
  evaluate(parameter: number, oldPlasticStrain: number, timeIncrement: number, out: FlowPoint): void;
}

/** H = E Et / (E - Et), from the slope Et of stress against total strain. */
export function plasticModulus(young: number, tangentModulus: number): number {
  return (young * tangentModulus) / (young - tangentModulus);
}

export function linearHardening(yieldStress: number, modulus: number): Hardening {
  return {
    yieldStress,
    evaluate(plasticStrain, _old, _time, out) {
      out.plasticStrain = plasticStrain;
      out.dPlasticStrain = 1;
      out.stress = yieldStress + modulus * plasticStrain;
      out.dStress = modulus;
    },
  };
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
export function powerHardening(young: number, referenceStress: number, exponent: number): Hardening {
  const yieldStrain = referenceStress / young;
  const width = (BLEND_END - BLEND_START) * yieldStrain;
  const yieldStress = BLEND_START * referenceStress;
  const endStress = referenceStress * BLEND_END ** (1 / exponent);
  const endSlope = endStress / (exponent * BLEND_END * yieldStrain);
  return {
    yieldStress,
    evaluate(parameter, _old, _time, out) {
      const strain = BLEND_START * yieldStrain + parameter;
      if (parameter < width) hermite(parameter, width, yieldStress, young, endStress, endSlope, out);
      else {
        out.stress = referenceStress * Math.exp(Math.log(strain / yieldStrain) / exponent);
        out.dStress = out.stress / (exponent * strain);
      }
      out.plasticStrain = parameter - (out.stress - yieldStress) / young;
      out.dPlasticStrain = 1 - out.dStress / young;
    },
  };
}

/** Power-law viscoplasticity: stress = static stress (1 + plastic strain rate / reference rate)^(1/m). */
export function viscousHardening(inviscid: Hardening, referenceRate: number, exponent: number): Hardening {
  return {
    yieldStress: inviscid.yieldStress,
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
