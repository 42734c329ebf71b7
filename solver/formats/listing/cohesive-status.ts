// The rows of `print status on` for interfaces, with WARP3D's columns.
import type { SeparationStatus } from '../../analysis/growth/separation.ts';
import type { InterfaceValues } from '../../elements/interface-results.ts';
import { PEAK_OPENING } from '../../materials/cohesive/cavitation.ts';
import type { LawName } from '../../materials/cohesive/create-law.ts';
import { effectiveJump, effectiveTraction } from '../../materials/cohesive/exponential.ts';
import { NORMAL, slidingOf } from '../../materials/cohesive/law.ts';
import { LARGEST_OPENING, LARGEST_SLIDING, modesOf } from '../../materials/cohesive/ppr.ts';
import { formatE, formatF, formatI } from '../fortran.ts';

interface Layout {
  heading: string;
  /** What follows the tractions and jumps, or undefined for an element that is not listed yet. */
  rest(status: SeparationStatus): string | undefined;
  note: string;
}

const real = (value: number): string => formatE(value, 14, 6);
const count = (points: InterfaceValues[], test: (point: InterfaceValues) => boolean): number =>
  points.filter(test).length;
const NAMED = ' element    T-normal       T-shear        D-normal     D-shear';

const LAYOUTS: Partial<Record<LawName, Layout>> = {
  exp1_intf: {
    heading: ' element       Tn             Ts            Dn            Ds           Teff         Deff',
    rest({ centre: { traction, jump }, properties: { beta, delta_peak } }) {
      const effective = effectiveJump(jump, beta);
      if (effective <= delta_peak / 2) return undefined;
      return real(effectiveTraction(traction, beta)) + real(effective) + (effective > delta_peak ? ' (*)' : '');
    },
    note: 'Listed from half of the jump at peak traction. (*) marks those past the peak.',
  },
  ppr: {
    heading: `${NAMED}     Tn/Tn-peak    Ts/Ts-peak`,
    rest({ centre: { traction }, points, properties }) {
      const { opening, sliding } = modesOf(properties);
      const past = (share: number): number[] => [
        count(points, ({ state }) => state[LARGEST_OPENING] > share * opening.peakJump),
        count(points, ({ state }) => state[LARGEST_SLIDING] > share * sliding.peakJump),
      ];
      if (past(0.5).every((reached) => reached === 0)) return undefined;
      const [normal, shear] = [traction[NORMAL] / properties.sig_peak, slidingOf(traction) / properties.tau_peak];
      return `${formatF(normal, 11, 5)}${formatF(shear, 13, 5)}   (${past(1).join(',')})`;
    },
    note: 'Listed from half of a jump at peak traction. In brackets: points past the normal peak, and the shear one.',
  },
  cavitation: {
    heading: `${NAMED}     (1)`,
    rest: ({ points }) => `   ${count(points, ({ jump, state }) => jump[NORMAL] > state[PEAK_OPENING])}`,
    note: '(1) Points past their peak of normal traction.',
  },
};

/** One table for each law among the elements. */
export function cohesiveStatus(listed: SeparationStatus[]): string[] {
  return Object.entries(LAYOUTS).flatMap(([name, layout]) => {
    const own = listed.filter(({ law }) => law === name);
    if (own.length === 0) return [];
    const rows = own.flatMap((status) => {
      const { traction, jump } = status.centre;
      const start = ` ${formatI(status.element + 1, 7)} ${real(traction[NORMAL])} ${real(slidingOf(traction))}`;
      const rest = layout.rest(status);
      return rest === undefined ? [] : start + real(jump[NORMAL]) + real(slidingOf(jump)) + rest;
    });
    const { heading, note } = layout;
    return [heading, heading.replace(/\S/g, '-'), ...rows, '', ` T and D are means over the points. ${note}`, ''];
  });
}
