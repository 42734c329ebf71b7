// What the settings of a command file must satisfy, short of reading its record.
import type { Problem } from '../problem.ts';
import type { Source } from '../source.ts';
import { listOf } from '../suggest.ts';
import { TITLES, type Block } from './phrases.ts';
import { readCommands, type CommandFile, type Setting } from './read-commands.ts';

const REQUIRED: Record<Block, Partial<Record<Setting, string>>> = {
  configuration: {
    geometry: 'fracture specimen geometry',
    thickness: 'specimen thickness',
    width: 'specimen width',
    initialCrack: 'initial crack size',
  },
  description: {
    file: 'input test data from file',
    loadColumn: 'assign load to column',
    cmodColumn: 'assign cmod to column',
  },
  parameters: { yieldStress: 'yield stress', tensileStrength: 'tensile strength', modulus: 'young modulus' },
};

const POSITIVE: Setting[] = [
  'thickness',
  'width',
  'span',
  'daylight',
  'initialCrack',
  'finalCrack',
  'yieldStress',
  'tensileStrength',
  'modulus',
  'elasticCmod',
  'eta',
  'mismatch',
];
const COUNTS: Setting[] = ['loadColumn', 'cmodColumn', 'fracturePoint', 'unloadings', 'cycles', 'initialStep'];
const CLEAVAGE_ONLY: Setting[] = ['fracturePoint', 'elasticCompliance', 'elasticCmod', 'userEta'];
const RESISTANCE_ONLY: Setting[] = ['unloadings', 'cycles', 'growthCorrection', 'ctodCurve', 'initialization'];

function check({ settings: given, places, problems }: CommandFile): void {
  const say = (severity: Problem['severity'], code: Problem['code'], key: Setting | Block, message: string): void => {
    const place = places[key] ?? places.analysis;
    if (place) problems.push({ severity, code, message, place });
  };
  const refuse = (key: Setting | Block, message: string): void => say('error', 'bad-assessment', key, message);
  const ignore = (keys: Setting[], reason: string): void => {
    for (const key of keys) if (key in given) say('warning', 'ignored-text', key, `This has no effect ${reason}.`);
  };
  const demand = (keys: Setting[], holds: (value: number) => boolean, message: string): void => {
    for (const key of keys) if (key in given && !holds(given[key] as number)) refuse(key, message);
  };

  const bent = given.geometry === '3p' || given.geometry === '4p';
  const extras = {
    configuration: bent
      ? { span: 'specimen span' }
      : given.geometry === 'clamped'
        ? { daylight: 'specimen day light' }
        : {},
    description: {},
    parameters: given.weld === 'on' ? { mismatch: 'mismatch ratio' } : {},
  };
  for (const block of Object.keys(REQUIRED) as Block[]) {
    const lacking = Object.entries({ ...REQUIRED[block], ...extras[block] }).filter(([key]) => !(key in given));
    const names = listOf(
      lacking.map(([, command]) => `'${command}'`),
      'and',
    );
    if (names) refuse(block, `'${TITLES[block]}' needs ${names}.`);
  }
  demand(POSITIVE, (value) => value > 0 && value < Infinity, 'This must be above 0.');
  demand(COUNTS, (value) => Number.isInteger(value) && value > 0, 'This must be a whole number above 0.');
  demand(['poisson'], (value) => value >= 0 && value < 0.5, "Poisson's ratio must be from 0 to below 0.5.");
  demand(
    ['sideGroove'],
    (value) => value >= 0 && value < 1,
    'This is the share of the thickness that both grooves take: 0.2 for 20%.',
  );
  if (problems.some(({ severity }) => severity === 'error')) return;

  const { width = 0, initialCrack = 0, yieldStress = 0, modulus = 0 } = given;
  demand(
    ['initialCrack', 'finalCrack'],
    (value) => value < width,
    `The crack must be shorter than the width, ${width} mm.`,
  );
  demand(
    ['finalCrack'],
    (value) => value >= initialCrack,
    'The final crack size includes the initial one, and cannot be less.',
  );
  demand(
    ['tensileStrength'],
    (value) => value >= yieldStress,
    'The tensile strength cannot be below the yield stress.',
  );
  demand(
    ['modulus'],
    (value) => value > 10 * yieldStress,
    "Young's modulus is below 10 times the yield stress. Both are in MPa.",
  );
  demand(['cmodColumn'], (value) => value !== given.loadColumn, 'Load and CMOD cannot be in the same column.');
  if (modulus > 1e6) refuse('modulus', "No material is this stiff. Young's modulus and the strengths are in MPa.");

  const resistance = given.analysis === 'resistance';
  ignore(resistance ? CLEAVAGE_ONLY : RESISTANCE_ONLY, `on a ${resistance ? 'resistance curve' : 'cleavage test'}`);
  if (!bent) ignore(['span'], 'on a specimen that is not bent');
  if (bent || given.geometry === 'ct') ignore(['daylight'], 'on a specimen other than SE(T)');
  if (given.weld !== 'on') ignore(['mismatch'], "without 'weld strength mismatch on'");
  if (given.elasticCompliance === 'on') ignore(['elasticCmod'], "with 'use elastic compliance on'");
  if (given.weld === 'on' && given.geometry === '4p')
    refuse('weld', 'There are no eta factors for a weld in four-point bending.');
  if (given.procedure !== 'astm') return;
  if (resistance) refuse('procedure', "A resistance curve has only 'unloading compliance procedure namef'.");
  else if (given.weld === 'on') refuse('procedure', "The procedure 'astm' has no eta factors for a weld. Use 'namef'.");
  else if (given.geometry !== 'ct' && given.geometry !== '3p')
    refuse('procedure', "The procedure 'astm' is for 'ct' and '3p seb' only.");
}

/** The one reader of command files, for the editor and for `warpfront assess`. */
export function loadCommands(source: Source): CommandFile {
  const file = readCommands(source);
  // A line that was not understood would be reported again as missing.
  if (!file.problems.some(({ severity }) => severity === 'error')) check(file);
  return file;
}
