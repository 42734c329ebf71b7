// Where WARP3D's formulas are wrong its numbers are kept, since users compare them with earlier runs. The right ones
// stand beside them, with the reason.
import type { Problem } from '../../language/problem.ts';
import type { TipValues } from '../formats/run-folder/records.ts';
import { Field } from './auxiliary-fields.ts';
import { warning } from './domain-checks.ts';
import type { DomainResult, Integral, RingResult } from './domain-integral.ts';

/** The relative changes above which a corrected value is given, and above which the user is warned. */
export const SHOWN = 1e-3;
const WARNED = 1e-2;

const SKEW_AXES = 'has skew axes where the front leaves the plane of the normal';

/** In the order of the corrections. Each completes "WARP3D's value, which ...". */
const J_FAULTS = [
  'has the wrong sign in its velocity gradient term',
  'omits the face loads of an element that has two loaded faces, a collapsed one or a body force, and misplaces ' +
    'them under any rule but 2x2x2',
  'omits thermal strain once all temperatures are zero, or where graded properties are given and not used',
  SKEW_AXES,
  'differentiates the singular fields at the tip in dm7 and dm8',
];
const INTERACTION_FAULTS = [
  'omits inertia',
  "has face loads only as the domain's 'crack face tractions' repeat them",
  "omits thermal strain, initial stress and a part of a graded Poisson's ratio",
  SKEW_AXES,
  '', // They have no dm7 or dm8.
  'omits the rotation of the front from T13',
  'measures the strain along a quadratic front outside its elements',
  'leaves the pressure on the crack faces out of T11 and T33',
];

/** Whether two sets differ by more than a share of the largest K, and whether by that of the largest T. */
export function differences(first: TipValues, second: TipValues, share: number): boolean[] {
  return (
    [
      ['kI', 'kII', 'kIII'],
      ['t11', 't33', 't13'],
    ] as const
  ).map((names) => {
    const size = Math.max(...names.map((name) => Math.abs(second[name])));
    return names.some((name) => Math.abs(first[name] - second[name]) > share * size);
  });
}

/** J with its corrections, where they make a difference of more than this share. */
export function correctedJ({ j: { value, corrected } }: RingResult, share = SHOWN): number | undefined {
  return Math.abs(value - corrected) > share * Math.abs(corrected) ? corrected : undefined;
}

/** Which corrections matter, among those of these integrals and some others. */
function causesIn(integrals: Integral[], ...others: number[]): boolean[] {
  const own = J_FAULTS.map((_, i) => Math.max(...integrals.map(({ corrections }) => Math.abs(corrections[i]))));
  const sizes = [...own, ...others.map(Math.abs)];
  return sizes.map((size) => size >= 0.1 * Math.max(...sizes));
}

/** Whether any K is off by more than this share, and whether any T is. */
function interactionsOff({ domain, rings }: DomainResult, share: number): boolean[] {
  const shown = rings.flatMap(({ tips }) =>
    tips.filter((_, plane) => (plane ? domain.planeStrain : domain.planeStress)),
  );
  const found = shown.map(({ values, corrected = values }) => differences(values, corrected, share));
  return [0, 1].map((kind) => found.some((off) => off[kind]));
}

export function faultOfJ({ rings }: DomainResult): string {
  const causes = causesIn(rings.map(({ j }) => j));
  return J_FAULTS.filter((_, i) => causes[i]).join(', and ');
}

export function faultOfInteractions(result: DomainResult): string {
  const { domain, rings, area, deformation, stressAcross, elasticity } = result;
  const integrals = (from: number, to?: number): Integral[] =>
    rings.flatMap((ring) => ring.interactions.slice(from, to));
  const turn = domain.symmetric ? 0 : deformation.turn;
  const ofK = causesIn(integrals(Field.kI, Field.t11));
  const strains = [turn, deformation.strain - deformation.printedStrain, stressAcross / elasticity.young];
  const ofT = causesIn(integrals(Field.t11), ...strains.map((strain) => strain * area));
  const [kIsOff, tIsOff] = interactionsOff(result, SHOWN);
  return INTERACTION_FAULTS.filter((_, i) => (kIsOff && ofK[i]) || (tIsOff && ofT[i])).join(', and ');
}

export function correctionWarnings(result: DomainResult, withJ: boolean): Problem[] {
  const { domain, rings } = result;
  const warnings: Problem[] = [];
  const advice = 'Use the corrected values that the listing gives beside it.';
  const forJ = withJ && rings.find((ring) => correctedJ(ring, WARNED) !== undefined);
  if (forJ) {
    const message = `J of domain '${domain.name}' is more than 1% off from ring ${forJ.ring} on. It is WARP3D's value, which ${faultOfJ(result)}. ${advice}`;
    const [inertia] = causesIn(rings.map(({ j }) => j));
    warnings.push(warning(domain, inertia ? 'inertia-in-domain' : 'corrected-j', message));
  }
  const [kIsOff, tIsOff] = interactionsOff(result, WARNED);
  if (kIsOff || tIsOff) {
    const message = `${kIsOff ? 'K' : 'T'} of domain '${domain.name}' is more than 1% off. It is WARP3D's value, which ${faultOfInteractions(result)}. ${advice}`;
    warnings.push(warning(domain, 'corrected-interaction', message));
  }
  return warnings;
}
