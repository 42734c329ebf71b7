// Where WARP3D's formulas are wrong its numbers are kept, since users compare them with earlier runs. The right ones
// stand beside them, with the reason.
import type { Problem } from '../../language/problem.ts';
import type { TipValues } from '../formats/run-folder/records.ts';
import { warning } from './domain-checks.ts';
import type { DomainResult, Integral, RingResult } from './domain-integral.ts';

/** The relative changes above which a corrected value is given, and above which the user is warned. */
export const SHOWN = 1e-3;
const WARNED = 1e-2;

/** In the order of the corrections. Each completes "WARP3D's value, which ...". */
const J_FAULTS = [
  'has the wrong sign in its velocity gradient term',
  'omits the face loads of an element that has two loaded faces, a collapsed one or a body force, and misplaces ' +
    'them under any rule but 2x2x2',
  'omits thermal strain once all temperatures are zero, or where graded properties are given and not used',
  'has skew axes where the front leaves the plane of the normal',
];
const INTERACTION_FAULTS = [
  'omits inertia',
  "takes face loads from the domain's 'crack face tractions' and not from those that act",
  'omits thermal strain and initial stress',
  'omits the turn of the front from T13, and has skew axes where the front leaves the plane of the normal',
];

/** Whether two sets differ by more than a share of the largest K, or of the largest T. */
export function differs(first: TipValues, second: TipValues, share: number): boolean {
  return (
    [
      ['kI', 'kII', 'kIII'],
      ['t11', 't33', 't13'],
    ] as const
  ).some((names) => {
    const size = Math.max(...names.map((name) => Math.abs(second[name])));
    return names.some((name) => Math.abs(first[name] - second[name]) > share * size);
  });
}

/** J with its corrections, where they make a difference of more than this share. */
export function correctedJ({ j: { value, corrected } }: RingResult, share = SHOWN): number | undefined {
  return Math.abs(value - corrected) > share * Math.abs(corrected) ? corrected : undefined;
}

/** The corrections that matter among those of these integrals. */
function causesIn(integrals: Integral[]): boolean[] {
  const sizes = J_FAULTS.map((_, i) => Math.max(...integrals.map(({ corrections }) => Math.abs(corrections[i]))));
  return sizes.map((size) => size >= 0.1 * Math.max(...sizes));
}

export function faultOfJ({ rings }: DomainResult): string {
  const causes = causesIn(rings.map(({ j }) => j));
  return J_FAULTS.filter((_, i) => causes[i]).join(', and ');
}

export function faultOfInteractions({ rings }: DomainResult): string {
  const causes = causesIn(rings.flatMap(({ interactions }) => interactions));
  return INTERACTION_FAULTS.filter((_, i) => causes[i]).join(', and ');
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
  if (rings.some(({ tips }) => tips.some(({ values, corrected }) => corrected && differs(values, corrected, WARNED)))) {
    const message = `K or T of domain '${domain.name}' is more than 1% off. It is WARP3D's value, which ${faultOfInteractions(result)}. ${advice}`;
    warnings.push(warning(domain, 'corrected-interaction', message));
  }
  return warnings;
}
