// From the settings of a command file and a test record to results.
import type { Settings } from '../../../language/fractus/read-commands.ts';
import { cleavageToughness } from '../laboratory/cleavage.ts';
import { ctodWarnings } from '../laboratory/eta.ts';
import { initiationToughness } from '../laboratory/initiation.ts';
import type { TestRecord } from '../laboratory/record.ts';
import { resistanceCurve, type ResistancePoint } from '../laboratory/resistance.ts';
import { GEOMETRY_NAMES, planeStrainModulus, type Specimen } from '../laboratory/specimen.ts';
import { tableOf, valuesOf, type Column, type Finding } from './result.ts';

/** MPa √mm in one MPa √m. */
const ROOT_METRE = Math.sqrt(1000);

/** The settings have been checked, so what is needed is there. */
export function specimenOf(settings: Settings): Specimen {
  const given = settings as Required<Settings>;
  const { geometry, width, thickness, initialCrack, finalCrack, yieldStress, tensileStrength, modulus } = given;
  const { poisson = 0.3, sideGroove = 0, span = 0, daylight = 0 } = settings;
  return {
    geometry: geometry === 'pin_loaded' || geometry === 'pin-loaded' ? 'pinned' : geometry,
    width,
    thickness,
    netThickness: thickness * (1 - sideGroove),
    length: geometry === '3p' || geometry === '4p' ? span : daylight,
    initialCrack,
    finalCrack,
    yieldStress,
    tensileStrength,
    modulus,
    poisson,
    mismatch: given.weld === 'on' ? given.mismatch : undefined,
  };
}

export const titleOf = (subject: string, settings: Settings): string =>
  `${subject} of ${settings.structure ?? 'the specimen'}, ${GEOMETRY_NAMES[specimenOf(settings).geometry]}`;

const kOfJ = (specimen: Specimen, j: number): number => Math.sqrt(planeStrainModulus(specimen) * j) / ROOT_METRE;

export function cleavageResult(settings: Settings, record: TestRecord): Finding {
  const specimen = specimenOf(settings);
  const { fracturePoint, elasticCmod, eta } = settings;
  const found = cleavageToughness(specimen, record, {
    fracturePoint,
    elasticCmod,
    eta,
    elasticCompliance: settings.elasticCompliance === 'on',
    astm: settings.procedure === 'astm',
  });
  const values = valuesOf([
    ['point', 'Data point at fracture', '', found.point],
    ['load', 'Load', 'kN', found.load / 1000],
    ['compliance', 'Elastic compliance', 'mm/kN', 1000 * found.compliance],
    ['plasticCmod', 'Plastic CMOD', 'mm', found.plasticCmod],
    ['plasticArea', 'Plastic area', 'kN mm', found.plasticArea / 1000],
    ['eta', 'Eta', '', found.eta],
    ['k', 'K', 'MPa √m', found.k / ROOT_METRE],
    ['elasticJ', 'Elastic J', 'kJ/m²', found.elasticJ],
    ['plasticJ', 'Plastic J', 'kJ/m²', found.plasticJ],
    ['j', 'J at fracture', 'kJ/m²', found.j],
    ['kJ', 'K from J', 'MPa √m', kOfJ(specimen, found.j)],
    ['ctod', 'CTOD from J', 'mm', found.ctod],
    ['hingeCtod', 'CTOD by the plastic hinge', 'mm', found.hingeCtod],
  ]);
  const { checks, warnings } = found;
  const proviso =
    specimen.finalCrack === undefined ? ", if the crack did not tear first. Give 'final crack size' to check that" : '';
  const verdict = checks.every(({ met }) => met)
    ? `J at fracture meets these checks for Jc${proviso}.`
    : 'J at fracture is not a valid Jc: it may depend on the size of the specimen.';
  return {
    result: { analysis: 'cleavage', title: titleOf('Cleavage toughness', settings), values, checks, verdict },
    warnings,
  };
}

export function resistanceResult(settings: Settings, record: TestRecord): Finding {
  const specimen = specimenOf(settings);
  const growthCorrection = settings.growthCorrection !== 'off';
  const curve = resistanceCurve(specimen, record, {
    unloadings: settings.unloadings,
    cycles: settings.cycles,
    growthCorrection,
    initialStep: settings.initialization === 'on' ? (settings.initialStep ?? 1) : undefined,
  });
  const { fit, checks } = initiationToughness(specimen, curve);
  if (!growthCorrection) checks.push({ requirement: 'J is corrected for growth', found: 'off', met: false });
  const withCtod = settings.ctodCurve === 'on';
  const columns: Column<ResistancePoint>[] = [
    ['step', 'Unloading', '', ({ step }) => step],
    ['load', 'Load', 'kN', ({ load }) => load / 1000],
    ['cmod', 'CMOD', 'mm', ({ cmod }) => cmod],
    ['compliance', 'Compliance', 'mm/kN', ({ compliance }) => 1000 * compliance],
    ['crack', 'Crack', 'mm', ({ crack }) => crack],
    ['extension', 'Growth', 'mm', ({ extension }) => extension],
    ['j', 'J', 'kJ/m²', ({ j }) => j],
  ];
  if (withCtod) columns.push(['ctod', 'CTOD', 'mm', ({ ctod }) => ctod]);
  const values = valuesOf([
    ['adjustedCrack', 'Adjusted initial crack, a0q', 'mm', curve.adjustment?.crack],
    ['jMax', 'Capacity for J', 'kJ/m²', curve.capacity.j],
    ['extensionMax', 'Capacity for growth', 'mm', curve.capacity.extension],
    ['c1', 'C1 in J = C1 (growth / 1 mm)^C2', 'kJ/m²', fit?.coefficient],
    ['c2', 'C2', '', fit?.exponent],
    ['jq', 'JQ', 'kJ/m²', fit?.jq],
    ['kJq', 'K from JQ', 'MPa √m', fit && kOfJ(specimen, fit.jq)],
  ]);
  const verdict = !fit
    ? 'The curve gives no JQ.'
    : checks.every(({ met }) => met)
      ? 'JQ meets these checks for JIc.'
      : 'JQ is not a valid JIc.';
  return {
    result: {
      analysis: 'resistance',
      title: titleOf('Resistance curve', settings),
      values,
      table: tableOf(curve.points, columns),
      checks,
      verdict,
    },
    warnings: [...curve.warnings, ...(withCtod ? ctodWarnings(specimen) : [])],
  };
}
