// The factors that turn plastic work into J, and J into CTOD. x is a/W.
import { figure, polynomial } from './fits.ts';
import { evaluate, flowStress, GEOMETRY_NAMES, type Fits, type Geometry, type Specimen } from './specimen.ts';

interface EtaFits {
  range: [number, number];
  cmod: Fits;
  loadLine: Fits;
  /** A polynomial in x plus one in the mismatch ratio, and the S/W or H/W that it is for. */
  weld?: { crack: number[]; mismatch: number[]; ratio?: number };
}

/** The plane-strain fits of Ruggieri and co-workers. */
const ETA: Record<Geometry, EtaFits> = {
  ct: {
    range: [0.45, 0.7],
    cmod: [[0, [-2.264, 18.244, -26.43, 12.124]]],
    loadLine: [[0, [-1.699, 19.807, -30.118, 14.099]]],
    weld: { crack: [-3.864, 29.086, -46.404, 24.415], mismatch: [0, -0.252, -0.106] },
  },
  '3p': {
    range: [0.1, 0.8],
    cmod: [
      [4, [3.71, -2.782, 1.095]],
      [6, [5.166, -2.501, 0.235]],
      [8, [6.865, -2.477, -0.662]],
    ],
    loadLine: [[0, [0.668, 6.198, -10.355, 5.694]]],
    // FRACTUS2D's manual prints -3.882, which makes eta negative.
    weld: { crack: [3.882, 0.222, -5.012, 4.021], mismatch: [0, -0.407, -0.05], ratio: 4 },
  },
  '4p': {
    range: [0.1, 0.8],
    cmod: [
      [4, [1.816, -0.518, -0.434]],
      [6, [2.749, -0.867, -0.578]],
      [8, [3.673, -1.122, -0.831]],
    ],
    loadLine: [[0, [-0.07, 5.019, -7.742, 3.91]]],
  },
  pinned: {
    range: [0.2, 0.7],
    cmod: [[0, [0.692, 3.627, -22.18, 62.945, -79, 35.18]]],
    loadLine: [[0, [-3.106, 52.026, -243.885, 578.751, -646.996, 268.769]]],
    weld: { crack: [1.536, -2.692, 6.727, -4.933], mismatch: [0, -0.318, 0.04] },
  },
  clamped: {
    range: [0.2, 0.7],
    cmod: [
      [6, [1.081, -2.219, 11.897, -35.689, 46.633, -21.792]],
      [10, [1.067, -1.767, 7.808, -18.269, 15.295, -3.083]],
    ],
    loadLine: [
      [6, [-1.027, 19.906, -72.889, 126.378, -107.534, 35.801]],
      [10, [-0.623, 9.336, -4.584, -47.963, 87.697, -44.875]],
    ],
    weld: { crack: [1.195, 0.931, -4.227, 3.072], mismatch: [0, -0.352, -0.049], ratio: 10 },
  },
};

/** For the area under load against CMOD. */
export function etaCmod(specimen: Specimen, x: number): number {
  const { cmod, weld } = ETA[specimen.geometry];
  if (!weld || specimen.mismatch === undefined) return evaluate(cmod, specimen, x);
  return polynomial(weld.crack, x) + polynomial(weld.mismatch, specimen.mismatch);
}

export const etaLoadLine = (specimen: Specimen, x: number): number =>
  evaluate(ETA[specimen.geometry].loadLine, specimen, x);

/** γ in dJp = (η P dΔp / B_N − γ Jp da) / b. */
export function gamma(specimen: Specimen, x: number): number {
  const [eta, step] = [etaLoadLine(specimen, x), 1e-5];
  const slope = (etaLoadLine(specimen, x + step) - etaLoadLine(specimen, x - step)) / (2 * step);
  return eta - 1 - ((1 - x) * slope) / eta;
}

/** ASTM E1820's factor for CMOD. That of C(T) is for the load line, and is carried to the front face about a hinge. */
export function etaAstm({ geometry }: Specimen, x: number): number {
  if (geometry !== 'ct') return polynomial([3.667, -2.199, 0.437], x);
  const arm = x + 0.33 * (1 - x);
  return ((2 + 0.522 * (1 - x)) * arm) / (arm + 0.25);
}

/** δ = J / (m σ_Y), with ASTM E1820's m for C(T), and for SE(B) otherwise. */
export function ctodOf(specimen: Specimen, j: number, x: number): number {
  const terms =
    specimen.geometry === 'ct'
      ? [3.62, -4.21, 4.33, -2]
      : [3.18 - 0.22 * x, 2.23 * x - 4.32, 4.44 - 2.29 * x, 1.06 * x - 2.05];
  return j / (polynomial(terms, specimen.yieldStress / specimen.tensileStrength) * flowStress(specimen));
}

export function ctodWarnings({ geometry, yieldStress, tensileStrength }: Specimen): string[] {
  const warnings = [];
  if (geometry !== 'ct' && geometry !== '3p') {
    warnings.push(
      `CTOD is an estimate: its factor m is that of three-point bending, not of ${GEOMETRY_NAMES[geometry]}.`,
    );
  }
  if (yieldStress < tensileStrength / 2)
    warnings.push('The factor m of CTOD holds for a yield stress of at least half the tensile strength.');
  return warnings;
}

/** Says where the fits are used outside their range, by cracks from the initial one to `longest`. */
export function etaWarnings(specimen: Specimen, longest: number, astm = false): string[] {
  const { geometry, width, length, initialCrack, mismatch } = specimen;
  const { range, cmod, weld } = ETA[geometry];
  const warnings: string[] = [];
  const limit = (name: string, value: number, from: number, to: number): void => {
    if (value >= 0.995 * from && value <= 1.005 * to) return;
    const allowed = from === to ? `of ${from}` : `from ${from} to ${to}`;
    warnings.push(`The eta factors hold for ${name} ${allowed}, and here it is ${figure(value)}.`);
  };
  const x = initialCrack / width;
  const deepest = mismatch === undefined ? range[1] : 0.7;
  limit('a/W', x < range[0] ? x : longest / width, range[0], deepest);
  if (cmod.length > 1) {
    const only = astm ? 4 : mismatch === undefined ? undefined : weld?.ratio;
    limit(geometry === 'clamped' ? 'H/W' : 'S/W', length / width, only ?? cmod[0][0], only ?? cmod[cmod.length - 1][0]);
  }
  if (mismatch === undefined) return warnings;
  limit('a mismatch ratio', mismatch, 1, 1.5);
  const gap = etaCmod({ ...specimen, mismatch: 1 }, x) / evaluate(cmod, specimen, x) - 1;
  if (Math.abs(gap) > 0.05) {
    warnings.push(
      `With no mismatch, the published eta of a weld is ${Math.abs(100 * gap).toFixed(0)}% ${gap > 0 ? 'above' : 'below'} ` +
        'that of one metal, which it should equal. The plastic part of J is no surer than that.',
    );
  }
  return warnings;
}
