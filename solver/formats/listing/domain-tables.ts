import type { Analysis } from '../../analysis/analysis.ts';
import type { DomainResult, RingResult } from '../../fracture/domain-integral.ts';
import { Term } from '../../fracture/j-terms.ts';
import { blanks, formatA, formatE, formatF, formatI } from '../fortran.ts';

const real = (value: number): string => formatE(value, 11, 4);
const reals = (values: number[], gap: number): string => values.map((value) => blanks(gap) + real(value)).join('');
const termLabels = (gap: number): string => [1, 2, 3, 4, 5, 6, 7, 8].map((i) => `dm${i}`).join(blanks(gap));
const COMPONENTS = ['', `${blanks(26)}domain integral components`, blanks(26) + '-'.repeat(26)];

function heading({ model, loadingName, step, time }: Analysis, result: DomainResult, seconds: number): string[] {
  const { domain, front, area, frontLength, elasticity } = result;
  const node = formatI(front.nodes[front.origin] + 1, 8);
  const tips = front.tips.map(
    ([first, ...others]) => `${formatI(first + 1, 10)}     ${others.map((n) => n + 1).join(' ') || 'none'}`,
  );
  return [
    `\n\n${blanks(25)}domain-integral post-processing\n${blanks(25)}${'-'.repeat(31)}\n`,
    ` structure: ${model.name.slice(0, 8)}`,
    ` loading: ${formatA(loadingName, 8)}     step: ${formatI(step, 5)}        model analysis time: ${formatE(time, 14, 6)}`,
    ` domain id: ${formatA(domain.name, 24)}      current elapsed wall time: ${formatF(seconds, 8, 1)}`,
    ...(domain.verify && !domain.frontIsSets ? ['\n coincident nodes on crack front:\n', ...tips] : []),
    `\n area under q along front:       ${formatE(area, 13, 6)}`,
    ` length of crack front segment:  ${formatE(frontLength, 13, 6)}`,
    ` Young's modulus at crack front node  ${node} : ${formatE(elasticity.young, 13, 6)}`,
    ` Poisson's ratio at crack front node  ${node} : ${formatE(elasticity.poisson, 13, 6)}`,
  ];
}

function ringDetails(
  { domain, area }: DomainResult,
  { ring, j, terms, elementTerms, killedElements }: RingResult,
): string[] {
  const lines: string[] = [];
  if (domain.printElementValues) {
    lines.push(...COMPONENTS, `       element     ${termLabels(9)}`);
    for (const [element, own] of [...elementTerms].sort(([a], [b]) => a - b)) {
      lines.push(` J      ${formatI(element + 1, 7)}${reals(own, 1)}`);
    }
    lines.push(`\n element totals:   ${termLabels(9)}        total`, ` J            ${reals([...terms, j * area], 1)}`);
  }
  if (domain.printTotals) {
    const label = domain.weights.kind === 'rings' ? formatI(ring, 7) : formatA(domain.name, 8);
    lines.push(...COMPONENTS, `        domain      ${termLabels(9)}       total J  killed ele`);
    lines.push(` J      ${label}${reals([...terms, j], 1)}  (${formatI(killedElements, 3)})`);
  }
  return lines;
}

/** The mean, the least and the greatest. */
export function spreadOf(values: number[]): number[] {
  return [values.reduce((sum, value) => sum + value) / values.length, Math.min(...values), Math.max(...values)];
}

function spread(values: number[], name: string): string {
  const figures = spreadOf(values).map(real);
  return `\n    average: ${figures[0]}   minimum: ${figures[1]}   maximum:${figures[2]}     (${name})\n ${figures.join('  ')}`;
}

function summary({ domain, rings, area }: DomainResult): string[] {
  const lines = [
    `\n\n${blanks(46)}J-integral components\n${blanks(43)}${'='.repeat(27)}`,
    ` domain        ${termLabels(10)}       total J   killed ele`,
    ...rings.map(
      ({ ring, j, terms, killedElements }) =>
        ` ${formatI(domain.weights.kind === 'rings' ? ring : 0, 5)}  ${reals([...terms, j], 2)}   (${formatI(killedElements, 3)})`,
    ),
  ];
  if (rings.length > 1) {
    lines.push(
      spread(
        rings.map(({ j }) => j),
        domain.name,
      ),
    );
    const statics = rings.map(({ j, terms }) => j - (terms[Term.kinetic] + terms[Term.inertia]) / area);
    if (rings.every(({ j }, i) => Math.abs(statics[i] - j) > 1e-5 * Math.abs(j))) {
      lines.push('\n          Static J-values', spread(statics, domain.name));
    }
  }
  lines.push(
    '\n Terms: dm1 stress work, dm2 stress times displacement gradient, dm3 kinetic energy, dm4 inertia,',
    '        dm5 face loads, dm6 thermal strain, dm7 and dm8 material gradients. J is their sum over the area under q.',
  );
  if (domain.symmetric) lines.push(' All values are doubled for symmetry.');
  return lines;
}

function correctedValues({ rings }: DomainResult): string[] {
  if (rings.every(({ correctedJ }) => correctedJ === undefined)) return [];
  return [
    "\n J above is WARP3D's, whose velocity gradient term in dm4 has the wrong sign. With that sign corrected:\n",
    ...rings.map(({ ring, j, correctedJ = j }) => `    ring ${formatI(ring, 3)}   corrected J ${real(correctedJ)}`),
  ];
}

/** K from J as if the loading were pure mode I (in plane stress, plane strain), II (likewise) or III. */
export function pureModeIntensities(j: number, { young, poisson }: DomainResult['elasticity']): number[] {
  const divisors = [1, 1 - poisson ** 2, 1, 1 - poisson ** 2, 1 + poisson];
  return divisors.map((divisor) => Math.sign(j) * Math.sqrt((Math.abs(j) * young) / divisor));
}

function stressIntensities({ rings, elasticity }: DomainResult): string[] {
  return [
    '\n\n          Stress intensity factors from J, for loading in one mode alone\n',
    ' domain   KI plane stress   KI plane strain   KII plane stress   KII plane strain   KIII anti-plane shear',
    ...rings.map(({ ring, j }) => {
      const [stress, strain, , , shear] = pureModeIntensities(j, elasticity).map(real);
      return ` ${formatI(ring, 5)}     ${stress}       ${strain}        ${stress}        ${strain}          ${shear}`;
    }),
  ];
}

function extents({ rings }: DomainResult): string[] {
  return [
    '\n Physical Extents of Domains in Global Coordinates',
    '    Domain        X-min          Y-min         Z-min          X-max          Y-max          Z-max',
    ...rings.map(({ ring, extent = [] }) => formatI(ring, 8) + extent.map((x) => formatF(x, 15, 5)).join('')),
  ];
}

/** What `compute domain integral` prints. */
export function domainTables(analysis: Analysis, result: DomainResult, seconds: number): string {
  const lines = [
    ...heading(analysis, result, seconds),
    ...result.rings.flatMap((ring) => ringDetails(result, ring)),
    ...(result.domain.printExtents ? extents(result) : []),
    ...summary(result),
    ...correctedValues(result),
    ...(result.domain.jToK ? stressIntensities(result) : []),
  ];
  return `${lines.join('\n')}\n\n`;
}
