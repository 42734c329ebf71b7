import { Field, FIELDS } from '../../fracture/auxiliary-fields.ts';
import { faultOfInteractions } from '../../fracture/corrections.ts';
import type { DomainResult, RingResult } from '../../fracture/domain-integral.ts';
import { energyReleaseRate } from '../../fracture/tip-parameters.ts';
import { blanks, formatE, formatI } from '../fortran.ts';
import type { TipValues } from '../run-folder/records.ts';
import { real, reals, ringNumber, ringRow, spreadLines, spreadOf } from './ring-rows.ts';

export interface FieldTable {
  /** The integral's name in a row of element values. */
  label: string;
  title: string;
  heading: string;
  /** The first stands for the table. */
  quantities: (keyof TipValues)[];
}

const mode = (i: number, ii: number, iii: number, plane = ''): string =>
  `-- KI = ${i}, KII = ${ii}, KIII = ${iii}${plane && `, plane ${plane}`} --`;
const tStress = (kind: string): string => `--T-stress (${kind} auxiliary fields)--`;
const table = (label: string, title: string, heading: string, ...quantities: (keyof TipValues)[]): FieldTable => ({
  label: label.padEnd(6),
  title,
  heading,
  quantities,
});

/** By auxiliary field. */
export const FIELD_TABLES = [
  table('I_KI', mode(1, 0, 0, 'stress'), '     KI (pstrs) ', 'kI'),
  table('I_KI', mode(1, 0, 0, 'strain'), '     KI (pstrn) ', 'kI'),
  table('I_KII', mode(0, 1, 0, 'stress'), '     KII (pstrs) ', 'kII'),
  table('I_KII', mode(0, 1, 0, 'strain'), '     KII (pstrn) ', 'kII'),
  table('I_KIII', mode(0, 0, 1), '        KIII    ', 'kIII'),
  table('I_T11', tStress('plane stress'), '    T11 (pstrs)      T33     ', 't11', 't33'),
  table('I_T11', tStress('"plane strain"'), '    T11 (pstrn)      T33     ', 't11', 't33'),
  table('I_T13', tStress('anti-plane shear'), '        T13     ', 't13'),
];

const PLANES = ['plane stress', 'plane strain'];

/** The K, or the Ts, that an auxiliary field gives on a ring. */
export function quantitiesOf({ tips }: RingResult, field: number): number[] {
  const { values } = tips[Number(FIELDS[field].planeStrain)];
  return FIELD_TABLES[field].quantities.map((name) => values[name]);
}

/** The mean, least and greatest of each of them over the rings. */
export function spreadsOf({ rings }: DomainResult, field: number): number[][] {
  return FIELD_TABLES[field].quantities.map((_, i) => spreadOf(rings.map((ring) => quantitiesOf(ring, field)[i])));
}

function fieldTable(result: DomainResult, field: number): string[] {
  const { domain, rings } = result;
  const { title, heading, quantities } = FIELD_TABLES[field];
  const lines = [
    `\n${blanks(31)}I-integral components\n${blanks(26)}${title}\n`,
    ` domain        ${[1, 2, 3, 4, 5, 6, 7, 8].map((i) => `II${i}`).join(blanks(10))}       total I${heading}killed ele`,
    ...rings.map((ring) => {
      const { terms, value } = ring.interactions[field];
      return ringRow(domain, ring, [...terms, value, ...quantitiesOf(ring, field)]);
    }),
  ];
  if (rings.length === 1) return lines;
  const spreads = spreadsOf(result, field);
  if (quantities.length === 1) return [...lines, spreadLines(spreads[0], domain.name)];
  const figures = spreads.map((spread) => ` ${spread.map(real).join('  ')}`);
  return [...lines, `\n    average:     minimum:     maximum:     (${domain.name})`, ...figures];
}

function energyReleaseRates({ domain, rings, elasticity }: DomainResult, planes: number[]): string[] {
  return [
    '\n\n          J-values computed from mixed-mode stress intensity factors KI, KII and KIII.\n',
    ` domain${planes.map((plane) => `   J ${PLANES[plane]}`).join('')}`,
    ...rings.map((ring) => {
      const rates = planes.map((plane) => energyReleaseRate(ring.tips[plane].values, elasticity, plane === 1));
      return `\n ${formatI(ringNumber(domain, ring), 5)}     ${rates.map(real).join(blanks(6))}`;
    }),
    '',
  ];
}

function correctedValues(result: DomainResult, planes: number[]): string[] {
  const { rings } = result;
  if (!rings.some(({ tips }) => planes.some((plane) => tips[plane].corrected))) return [];
  const names = ['kI', 'kII', 'kIII', 't11', 't33', 't13'] as const;
  return [
    `\n Each value above is WARP3D's, which ${faultOfInteractions(result)}. Corrected:\n`,
    blanks(26) + names.map((name) => name.toUpperCase().padStart(13)).join(''),
    ...planes.flatMap((plane) =>
      rings.map(({ ring, tips }) => {
        const { values, corrected = values } = tips[plane];
        return `    ring ${formatI(ring, 3)}  ${PLANES[plane]}${reals(
          names.map((name) => corrected[name]),
          2,
        )}`;
      }),
    ),
  ];
}

export function interactionTables(result: DomainResult): string[] {
  const { domain, deformation } = result;
  const planes = [domain.planeStress, domain.planeStrain].flatMap((wanted, plane) => (wanted ? [plane] : []));
  const inPlanes = (field: number): string[] => planes.flatMap((plane) => fieldTable(result, field + plane));
  const full = !domain.symmetric;
  return [
    `\n\n${blanks(15)}Static I-values`,
    ...(domain.planeStrain
      ? [`\n crack front tangential strain (e_33) for T11, T33: ${formatE(deformation.printedStrain, 13, 6)}`]
      : []),
    ...inPlanes(Field.kI),
    ...(full ? [...inPlanes(Field.kII), ...fieldTable(result, Field.kIII)] : []),
    ...energyReleaseRates(result, planes),
    ...inPlanes(Field.t11),
    ...(full ? fieldTable(result, Field.t13) : []),
    '\n Terms: II1 stress times auxiliary gradient, II2 auxiliary stress times gradient, II3 mutual work, II4 to II6',
    '        graded moduli, II7 unused, II8 face loads. I is their sum over the area under q.',
    ...(full ? [] : [' All values are doubled for symmetry, which leaves no KII, KIII or T13.']),
    ...correctedValues(result, planes),
  ];
}
