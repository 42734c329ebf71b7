// The tables of `print status on`, with WARP3D's titles and columns, misspelling included.
import type { CrackGrowth } from '../../analysis/growth/crack-growth.ts';
import { Extinction, type Criterion } from '../../analysis/growth/extinction.ts';
import type { Gauge } from '../../analysis/growth/fronts.ts';
import { NodeRelease } from '../../analysis/growth/node-release.ts';
import { PorosityCriterion, type PorosityStatus } from '../../analysis/growth/porosity.ts';
import type { SeparationCriterion } from '../../analysis/growth/separation.ts';
import { SmcsCriterion } from '../../analysis/growth/smcs.ts';
import type { GrowthParameters } from '../../model/growth-parameters.ts';
import type { DeckFiles } from '../deck-files.ts';
import { blanks, formatF, formatG, formatI } from '../fortran.ts';
import { cohesiveStatus } from './cohesive-status.ts';
import { smcsStatus } from './smcs-status.ts';

const STARS = `  ${'*'.repeat(45)}`;
const banner = (title: string): string[] => ['', STARS, `  ***         ${title.padEnd(30)}***`, STARS, ''];
const underlined = (heading: string, rule: string): string[] => [` ${heading}`, ` ${rule}`];
const real = (value: number): string => formatG(value, 14, 6);

const POROSITY_HEADING = underlined(
  'element     inital f     current f       Ep          sigma bar      mean stress    mises stress    eps_plastic  Oddy ratio',
  '-------     --------     ---------       --          ---------      -----------    ------------    -----------  ----------',
);
const CONTROLLED_HEADING = underlined(
  'element     inital f     current f       Ep            sigma bar      mean stress    mises stress     delta f    eps_plastic  Oddy ratio',
  '-------     --------     ---------       --            ---------      -----------    ------------     -------    -----------  ----------',
);
const NODE_HEADING = underlined(
  'crack front node  neighbor  CTOA(degrees)  CTOA/critical CTOA',
  '----------------  --------  -------------  ------------------',
);
const MASTER_HEADING = underlined(
  'master node       CTOA(degrees)  CTOA/critical CTOA',
  '-----------       -------------  ------------------',
);

function porosityRow(row: PorosityStatus, controlled: boolean): string {
  const start = ` ${formatI(row.element + 1, 7)} ${formatF(row.initial, 12, 5)}   `;
  const [matrix, mean, mises] = [row.matrixStress, row.meanStress, row.misesStress].map(real);
  const [matrixStrain, strain] = [formatF(row.matrixStrain, 10, 4), formatF(row.plasticStrain, 7, 5)];
  if (!controlled) {
    return `${start}${formatF(row.porosity, 11, 5)} ${matrixStrain}     ${matrix} ${mean}  ${mises}     ${strain}`;
  }
  const change = formatF(row.change, 10, 5);
  return `${start}${formatF(row.porosity, 12, 5)}${matrixStrain}      ${matrix}   ${mean}  ${mises} ${change}        ${strain}`;
}

function porosityTable(
  listed: PorosityStatus[],
  killedCount: number,
  { stepControl, criticalPorosity, status }: GrowthParameters,
): string[] {
  const top = status?.top;
  if (top !== undefined) listed = listed.sort((a, b) => b.porosity - a.porosity).slice(0, top);
  // The mean of equal porosities may be off in its last digit.
  const rows = listed.filter(({ porosity, initial }) => porosity > initial * (1 + 1e-12));
  const lines = [
    ...banner('Killable element status'),
    ...(stepControl ? CONTROLLED_HEADING : POROSITY_HEADING),
    ...rows.map((row) => porosityRow(row, stepControl)),
    ...(top === undefined ? [] : ['', '     >> ordering by decreasing porosity']),
    `     >> total number of elements killed: ${formatI(killedCount, 7)}`,
  ];
  if (!stepControl) return lines;
  const change = rows.reduce((largest, row) => Math.max(largest, row.change), 0);
  const ofCritical = formatF((100 * change) / criticalPorosity, 7, 3);
  const { initial } = listed[0];
  const ofInitial = initial > 0 ? `. f-initial (%): ${formatF((100 * change) / initial, 10, 3)}` : '';
  return [
    ...lines,
    `     >> max. delta-f for step:${formatF(change, 8, 5)}.  f-critical (%): ${ofCritical}${ofInitial}`,
  ];
}

function extinctionTable({ living, criterion, killedCount }: Extinction<unknown>, growth: GrowthParameters): string[] {
  const alive = new Set(living);
  const elements = [...(growth.status?.elements ?? [])].filter((element) => alive.has(element));
  if (elements.length === 0) return [' *** NOTE: all elements in the killable element status list have been killed.'];
  const listed = <Status>(by: Criterion<Status>): Status[] => elements.map((element) => by.status(element));
  if (criterion instanceof PorosityCriterion) return porosityTable(listed(criterion), killedCount, growth);
  if (criterion instanceof SmcsCriterion)
    return [...banner('Killable element status'), ...smcsStatus(listed(criterion), killedCount, growth)];
  return [...banner('Cohesive element status'), ...cohesiveStatus(listed(criterion as SeparationCriterion))];
}

function frontTable(release: NodeRelease, growth: GrowthParameters): string[] {
  const gauges = release.gauges(growth);
  const { constantFront } = growth;
  const head = [...banner('Crack Front Status'), ...(constantFront ? MASTER_HEADING : NODE_HEADING)];
  const total = `        ** Total nodes released in model: ${formatI(release.releasedCount, 5)} **`;
  if (gauges.length === 0) return [...head, ' >>>>> No crack front nodes', '', total];

  const row = ({ node, behind, angle, critical, initiating }: Gauge, i: number): string => {
    let nodes = blanks(6) + formatI(node + 1, 7);
    if (!constantFront)
      nodes = (gauges[i - 1]?.node === node ? blanks(20) : nodes + blanks(9)) + formatI(behind + 1, 7);
    const star = constantFront ? '(*)' : '*';
    const mark = initiating ? star : blanks(star.length);
    return `${nodes}${blanks(7)}${formatF(angle, 7, 2)}${mark}${blanks(11)}${formatF(angle / critical, 4, 1)}   <=`;
  };
  const widest = gauges.reduce((a, b) => (b.angle > a.angle ? b : a));
  const connected = constantFront ? '' : ` connected to node: ${formatI(widest.behind + 1, 7)}`;
  return [
    ...head,
    ...gauges.map(row),
    '',
    ` ** Max CTOA: ${formatF(widest.angle, 6, 2)} degrees @ crack front node: ${formatI(widest.node + 1, 7)}${connected}`,
    '    NOTE: * indicates critical CTOA is for initiation',
    '',
    total,
  ];
}

/** The status after a step; empty if the deck asks for none. */
export function growthStatus({ mechanism }: CrackGrowth, growth: GrowthParameters): string {
  if (!mechanism || !growth.status || growth.mechanism === 'none') return '';
  const lines = mechanism instanceof NodeRelease ? frontTable(mechanism, growth) : extinctionTable(mechanism, growth);
  return `${lines.join('\n')}\n\n`;
}

const KILLED_HEADING = [
  '!',
  '!   Gurson quantities when elements deleted',
  '!   (element deletion begins at listed step number)',
  '!',
  '      step     elem   porosity     mean stress    mises stress  plastic strain',
];

/** Adds the elements killed before the latest step to the file of `gurson deleted elements file`, which starts afresh. */
export function listKilled({ mechanism }: CrackGrowth, growth: GrowthParameters, files: DeckFiles): void {
  const file = growth.killedFile;
  if (!file || growth.mechanism === 'none' || growth.criterion !== 'porosity' || !(mechanism instanceof Extinction))
    return;
  const rows = (mechanism.justKilled.elements as PorosityStatus[]).map(
    ({ element, porosity, meanStress, misesStress, plasticStrain }) => {
      const values = [formatF(porosity, 8, 5), real(meanStress), real(misesStress), formatF(plasticStrain, 14, 6)];
      const cause = porosity > growth.criticalPorosity ? 'porosity exceeds critical' : 'killed in sequence';
      return `  ${formatI(mechanism.justKilled.step, 8)}${formatI(element + 1, 9)}   ${values.join('  ')}  ** ${cause}`;
    },
  );
  const afresh = mechanism.justKilled.first || !files.exists(file);
  const lines = afresh ? [...KILLED_HEADING, ...rows] : rows;
  files.write(file, afresh ? 'replace' : 'append', (out) => lines.forEach((line) => out.line(line)));
}
