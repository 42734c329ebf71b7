// What the families of cracks have in common.
import { formatProblem } from '../../language/problem.ts';
import type { RingRecord } from '../../solver/formats/run-folder/records.ts';
import { solve } from '../support/solve.ts';
import { worstOf } from './family.ts';

export const [E, NU] = [210_000, 0.3];
export const ELASTIC = `linear_elastic e ${E} nu ${NU}`;
export const kOfJ = ({ j }: RingRecord) => Math.sqrt((j * E) / (1 - NU ** 2));

/** The rings of all the domains of a sound deck, which must cause no warning but those named. */
export async function ringsOf(deck: string, ...expected: string[]) {
  const { domains, warnings } = await solve(deck);
  const alarms = warnings.filter(({ code }) => !expected.includes(code));
  if (alarms.length > 0) throw new Error(alarms.map(formatProblem).join('\n'));
  return domains.flatMap(({ rings }) => rings);
}

/** K in mode I, found both ways. */
export function compareK(rings: RingRecord[], published: number, limit: number, unit = 1) {
  return [
    worstOf(
      'K from J',
      published,
      rings.map((ring) => kOfJ(ring) / unit),
      limit,
    ),
    worstOf(
      'KI',
      published,
      rings.map(({ planeStrain }) => planeStrain!.kI / unit),
      limit,
    ),
  ];
}
