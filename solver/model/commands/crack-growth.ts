// Crack growth parameters. Each holds until a command changes it, and none has an effect until a type is chosen.
import { AXES } from '../../../language/catalogue/blocks.ts';
import { crackGrowthCommands as catalogue } from '../../../language/catalogue/crack-growth-commands.ts';
import type { Fact } from '../../../language/catalogue/entry.ts';
import type { IdList, LabelledValue } from '../../../language/generated/ast.ts';
import { placeOf } from '../../../language/parser.ts';
import { checkRange } from '../../../language/properties.ts';
import { model } from '../build-model.ts';
import { checkGrowth } from '../check-growth.ts';
import type { GrowthParameters, SmcsParameters } from '../growth-parameters.ts';
import { idsOf } from '../ids.ts';
import { accept, type Handlers, type Interpreter } from '../interpreter.ts';
import type { Constraints } from '../loading.ts';
import { fileToWrite } from '../named-files.ts';
import { notBuilt } from '../not-built.ts';
import { steps } from './steps.ts';

/** For extinction, nodes within this share of the cell height lie on the crack plane. */
const CELL_TOLERANCE = 0.01;

export interface State {
  current: GrowthParameters;
  /** `current` as the last compute checked and took it. */
  taken?: { from: GrowthParameters; parameters: GrowthParameters };
  /** Those of the last compute with a type of growth. */
  growing?: GrowthParameters;
}

const SMCS_CONTROLS = ['strain', 'alpha_min', 'alpha_max', 'allowable_release'] as const;

function smcsDefaults(): Record<string, number> {
  const facts: [string, Fact][] = Object.entries(catalogue.SmcsCriterion.words);
  for (const name of SMCS_CONTROLS) facts.push([name, catalogue.GrowthStepControl.words[name]]);
  return Object.fromEntries(
    facts.flatMap(([name, fact]) => (fact.default === undefined ? [] : [[name, Number(fact.default)]])),
  );
}

export function growth(deck: Interpreter): State {
  const { Overshoot, GrowthStepControl } = catalogue;
  const current: GrowthParameters = {
    mechanism: 'none',
    criterion: 'porosity',
    smcs: { type: 0, weighted: true, constants: smcsDefaults() },
    place: deck.here(),
    plane: undefined,
    releaseBy: 'steps',
    releaseSteps: catalogue.ReleaseSteps.default,
    releaseFraction: catalogue.ReleaseFraction.default,
    criticalPorosity: catalogue.CriticalPorosity.default,
    criticalSeparation: catalogue.CriticalSeparation.default,
    pprFraction: catalogue.PprExtinction.default,
    cellHeight: 0,
    sequence: undefined,
    killedLimit: Infinity,
    killedFile: undefined,
    stopElements: undefined,
    initiation: { angle: 0, distance: 0 },
    tearing: { angle: 0, distance: 0 },
    characteristicLength: 0,
    constantFront: false,
    masters: new Int32Array(0),
    frontNodeCount: 0,
    enforcedStep: 0,
    stopNodes: undefined,
    overshootControl: false,
    allowedOvershoot: Overshoot.words.percent.default / 100,
    stepControl: false,
    fewestSteps: GrowthStepControl.words.steps.default,
    porosityChange: 0,
    separationChange: GrowthStepControl.words.relative.default,
    smallestScale: Overshoot.words.minimum.default / 100,
    reset: undefined,
    status: undefined,
    listedNodes: [],
  };
  return { current };
}

function set(deck: Interpreter, change: Partial<GrowthParameters>): void {
  const state = deck.state(growth);
  state.current = { ...state.current, ...change };
}

function setSmcs(
  deck: Interpreter,
  change: Partial<SmcsParameters>,
  values: Pick<LabelledValue, 'label' | 'value'>[] = [],
): void {
  const { smcs } = deck.state(growth).current;
  const given = values.map(({ label, value }) => [
    label === 'triaxiality_cutoff' ? 'cutoff_triaxiality' : label,
    value,
  ]);
  set(deck, { smcs: { ...smcs, ...change, constants: { ...smcs.constants, ...Object.fromEntries(given) } } });
}

/** What describes the crack itself cannot change under a growing one. */
function checkUnchanged(deck: Interpreter, before: GrowthParameters, now: GrowthParameters): void {
  const crack = ({ mechanism, criterion, plane, constantFront, masters }: GrowthParameters): string =>
    mechanism === 'node release' ? JSON.stringify([plane, constantFront && masters]) : criterion;
  if (crack(before) === crack(now)) return;
  const what =
    before.mechanism === now.mechanism && now.mechanism === 'node release'
      ? 'The crack plane and the master nodes'
      : 'The type of growth';
  deck.error('bad-growth', `${what} cannot change once steps have been computed with crack growth.`);
}

/** The checked parameters of a compute. */
export function takeGrowth(deck: Interpreter, constraints: Constraints): GrowthParameters {
  const state = deck.state(growth);
  const { current, growing } = state;
  if (state.taken?.from === current) return state.taken.parameters;
  let parameters = current;
  const built = deck.state(model);
  if (built && current.mechanism !== 'none') {
    const { plane, cellHeight } = current;
    if (current.mechanism === 'extinction' && plane && cellHeight > 0) {
      parameters = { ...current, plane: { ...plane, tolerance: CELL_TOLERANCE * cellHeight } };
    }
    checkGrowth(deck, built, parameters, constraints, !growing);
    if (growing) checkUnchanged(deck, growing, parameters);
    state.growing = parameters;
  }
  state.taken = { from: current, parameters };
  return parameters;
}

const nextStep = (deck: Interpreter): number => deck.state(steps).solved.length + 1;

function valueOf(deck: Interpreter, values: LabelledValue[], label: string, fact: Fact): number | undefined {
  const given = values.findLast((entry) => entry.label === label);
  if (given) checkRange('This value', given.value, fact, placeOf(given, 'value'), deck.report);
  return given?.value;
}

function listOrNone(deck: Interpreter, of: 'nodes' | 'elements', list: IdList | undefined): Int32Array | undefined {
  return list && idsOf(deck, of, list);
}

export const crackGrowthCommands = {
  CrackGrowth: accept,
  GrowthType({ kind = 'gurson', average }, deck) {
    if (kind === 'user') return notBuilt(deck, 'growthCriterion', kind);
    const mechanism =
      kind === 'none' ? kind : kind === 'node_release' || kind === 'discrete' ? 'node release' : 'extinction';
    set(deck, { mechanism, criterion: kind === 'cohesive' || kind === 'smcs' ? kind : 'porosity', place: deck.here() });
    if (average) setSmcs(deck, { weighted: average === 'weighted' });
  },
  CrackPlane(command, deck) {
    const { axis, coordinate = 0, tolerance = catalogue.CrackPlane.words.tolerance.default } = command;
    const fact = catalogue.CrackPlane.words.tolerance;
    if (command.tolerance !== undefined)
      checkRange('The tolerance', tolerance, fact, placeOf(command, 'tolerance'), deck.report);
    const reach = tolerance * Math.max(1, Math.abs(coordinate));
    set(deck, { plane: { axis: AXES.indexOf(axis), coordinate, tolerance: reach } });
  },
  ForceRelease: ({ kind }, deck) => set(deck, { releaseBy: kind === 'steps' ? 'steps' : 'opening' }),
  ReleaseSteps: ({ value }, deck) => set(deck, { releaseSteps: value }),
  ReleaseFraction: ({ value }, deck) => set(deck, { releaseFraction: value }),

  CriticalPorosity: ({ value }, deck) => set(deck, { criticalPorosity: value }),
  CriticalSeparation: ({ value }, deck) => set(deck, { criticalSeparation: value }),
  PprExtinction: ({ value }, deck) => set(deck, { pprFraction: value }),
  CellHeight: ({ value }, deck) => set(deck, { cellHeight: value }),
  SequentialExtinction({ state, elements }, deck) {
    set(deck, { sequence: state === 'on' ? idsOf(deck, 'elements', elements) : undefined });
  },
  GursonElementFile({ state, file }, deck) {
    if (state === 'on' && !file) deck.error('bad-file', "The file needs a name, as in: file on name 'killed'.");
    set(deck, { killedFile: state === 'on' && file ? fileToWrite(deck, file) : undefined });
  },
  KilledLimit: ({ value }, deck) => set(deck, { killedLimit: value }),
  StopIfKilled: ({ elements }, deck) => set(deck, { stopElements: listOrNone(deck, 'elements', elements) }),

  OpeningAngle(command, deck) {
    const which = command.initiation ? 'initiation' : 'tearing';
    const { value: angle, distance = deck.state(growth).current[which].distance } = command;
    const fact = catalogue.OpeningAngle.words.distance;
    if (command.distance !== undefined)
      checkRange('The distance', distance, fact, placeOf(command, 'distance'), deck.report);
    set(deck, { [which]: { angle, distance } });
  },
  CharacteristicLength: ({ value }, deck) => set(deck, { characteristicLength: value }),
  ConstantFront: ({ state }, deck) => set(deck, { constantFront: state === 'on' }),
  MasterNodes: ({ nodes }, deck) => set(deck, { masters: idsOf(deck, 'nodes', nodes) }),
  FrontNodeCount: ({ value }, deck) => set(deck, { frontNodeCount: value }),
  EnforceRelease: (_, deck) => set(deck, { enforcedStep: nextStep(deck) }),
  StopIfReleased: ({ nodes }, deck) => set(deck, { stopNodes: listOrNone(deck, 'nodes', nodes) }),

  Overshoot({ states, values }, deck) {
    const { words } = catalogue.Overshoot;
    const percent = valueOf(deck, values, 'percent', words.percent);
    const minimum = valueOf(deck, values, 'minimum', words.minimum);
    if (states.length > 0) set(deck, { overshootControl: states.at(-1) === 'on' });
    if (percent !== undefined) set(deck, { allowedOvershoot: percent / 100 });
    if (minimum !== undefined) set(deck, { smallestScale: minimum / 100 });
  },
  GrowthStepControl({ states, values }, deck) {
    const { words } = catalogue.GrowthStepControl;
    const fewestSteps = valueOf(deck, values, 'steps', words.steps);
    const porosityChange = valueOf(deck, values, 'porosity', words.porosity);
    const separationChange = valueOf(deck, values, 'relative', words.relative);
    setSmcs(
      deck,
      {},
      values.filter(({ label }) => SMCS_CONTROLS.some((name) => name === label)),
    );
    if (states.length > 0) set(deck, { stepControl: states.at(-1) === 'on' });
    if (fewestSteps !== undefined) set(deck, { fewestSteps });
    if (porosityChange !== undefined) set(deck, { porosityChange });
    if (separationChange !== undefined) set(deck, { separationChange });
  },
  ResetLoadReduction: ({ value }, deck) => set(deck, { reset: { step: nextStep(deck), scale: 1 / value } }),
  GrowthStatus({ state, top, elements, lists }, deck) {
    const status = state === 'on' ? { elements: idsOf(deck, 'elements', elements), top } : undefined;
    set(deck, { status, listedNodes: [...deck.state(growth).current.listedNodes, ...lists] });
  },

  DeleteElements({ elements }, deck) {
    idsOf(deck, 'elements', elements);
    notBuilt(deck, 'growthCriterion', 'user');
  },
  Distortion({ state }, deck) {
    if (state === 'on') notBuilt(deck, 'growthCriterion', 'distortion');
  },
  Regularization({ state }, deck) {
    if (state === 'on') notBuilt(deck, 'regularization');
  },
  SmcsConstant: (command, deck) => setSmcs(deck, { type: deck.state(growth).current.smcs.type || 1 }, [command]),
  SmcsCriterion({ type, values }, deck) {
    if (type < 1 || type > 5) deck.error('bad-growth', 'The type of SMCS is from 1 to 5.');
    setSmcs(deck, { type }, values);
  },
  SmcsStates({ state }, deck) {
    if (state === 'on') notBuilt(deck, 'smcsFiles');
  },
  SmcsElementFile({ state }, deck) {
    if (state === 'on') notBuilt(deck, 'smcsFiles');
  },
} satisfies Partial<Handlers>;
