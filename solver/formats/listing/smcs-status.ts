import type { SmcsStatus } from '../../analysis/growth/smcs.ts';
import type { GrowthParameters } from '../../model/growth-parameters.ts';
import { blanks, formatF, formatI } from '../fortran.ts';

const LEAST_DAMAGE = 0.05;
/** What WARP3D prints as the critical strain of the tearing parameter, which has none. */
const NO_CRITICAL_STRAIN = 10;

const HEADING = [
  '  element   eps-pls    eps-crit   damage  sig-mean  sig-mises    T       xi       omega       theta   tear_param',
  '  -------   -------    --------  -------  --------  ---------  -----   ------   ---------    -------  ----------',
];
const CONTROLLED_HEADING = [
  '  element   eps-pls    eps-crit  damage  sig-mean  sig-mises  d(eps-pls)     T       xi       omega      theta    tear_param     Oddy ratio',
  '  -------   -------    --------  ------  --------  ---------  ----------   -----   ------   ---------  ---------  ----------      ---------',
];

function row(status: SmcsStatus, { stepControl, smcs }: GrowthParameters): string {
  const column = (gap: number, value: number, width: number, digits: number): string =>
    blanks(gap) + formatF(value, width, digits);
  return [
    formatI(status.element + 1, 9),
    column(2, status.plasticStrain, 9, 6),
    column(2, smcs.type === 5 ? NO_CRITICAL_STRAIN : status.criticalStrain, 9, 6),
    column(stepControl ? 2 : 4, status.damage, 5, 3),
    column(1, status.meanStress, 9, 3),
    column(2, status.misesStress, 9, 3),
    stepControl ? column(3, status.change, 9, 7) : '',
    column(stepControl ? 3 : 1, status.triaxiality, 6, 3),
    column(3, status.lode, 6, 3),
    column(6, 1 - status.lode ** 2, 6, 3),
    column(5, status.lodeAngle, 6, 3),
    column(5, status.tearing, 7, 3),
    `  ${status.triaxiality < 1 ? '*' : ' '}     N/A`,
  ].join('');
}

/** The rows of the elements whose damage is worth a look. */
export function smcsStatus(listed: SmcsStatus[], killedCount: number, growth: GrowthParameters): string[] {
  const top = growth.status?.top;
  const chosen = top === undefined ? listed : listed.toSorted((a, b) => b.damage - a.damage).slice(0, top);
  return [
    ...(growth.stepControl ? CONTROLLED_HEADING : HEADING),
    ...chosen.filter(({ damage }) => damage >= LEAST_DAMAGE).map((status) => row(status, growth)),
    '',
    `${blanks(10)}Total elements now killed: ${formatI(killedCount, 7)}`,
  ];
}
