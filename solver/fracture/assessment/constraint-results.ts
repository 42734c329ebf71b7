// The J-Q trajectory of a computed body.
import { numbersOf } from '../../../language/fractus/lists.ts';
import type { CommandFile, Section as Given } from '../../../language/fractus/read-commands.ts';
import type { Field } from '../../formats/run-folder/records.ts';
import { interpolate, profileOf, stationsOf, type Profile } from '../plane/constraint.ts';
import { hrrField, hrrOpeningStress } from '../plane/hrr.ts';
import { InputError } from './inputs.ts';
import { tableOf, valuesOf, type Column, type Finding } from './result.ts';
import { chosenSteps, requireField, type Solution } from './solution.ts';

/** The stresses of this many stations next to the tip are those of its singular elements. */
const SINGULAR = { node: 2, element: 1 };

export async function constraintResult(commands: CommandFile, body: Solution, layer?: Solution): Promise<Finding> {
  const { settings, places, reference } = commands;
  const { yieldStress = 0, distance = 2, hardening, modulus } = settings;
  const warnings: string[] = [];
  const steps = chosenSteps(body, numbersOf(settings.steps), warnings);
  const referenceStep = settings.referenceStep ?? Math.max(...(layer?.j.keys() ?? []));

  // Both models must be sampled alike. Nodes lie on the crack plane itself.
  const byNode =
    !settings.nearTip &&
    !reference.settings.nearTip &&
    (await body.field(steps[0], 'stress', 'node')) &&
    (!layer || (await layer.field(referenceStep, 'stress', 'node')));
  const location: Field['location'] = byNode ? 'node' : 'element';
  const sampler = (solution: Solution, given: Given): ((step: number, j: number) => Promise<Profile>) => {
    const chosen = numbersOf(given.settings.nearTip)?.map((element) => element - 1);
    const count = solution.section.mesh.elementStart.length - 1;
    if (chosen?.some((element) => element >= count))
      throw new InputError(`The mesh has ${count} elements.`, given.places.nearTip ?? solution.place, 'bad-assessment');
    const stations = stationsOf(solution.section, location, chosen).slice(chosen ? 0 : SINGULAR[location]);
    return async (step, j) =>
      profileOf(solution.section, stations, await requireField(solution, step, 'stress', location), j, yieldStress);
  };

  let smallScale: number | undefined;
  if (layer) {
    const at = places.referenceStep ?? layer.place;
    const j = settings.referenceJ ?? layer.j.get(referenceStep) ?? NaN;
    if (Math.abs(j / (layer.j.get(referenceStep) ?? j) - 1) > 0.02)
      warnings.push(`The reference J differs from the boundary layer's own at step ${referenceStep}.`);
    smallScale = interpolate(await sampler(layer, reference)(referenceStep, j), distance);
    if (Number.isNaN(smallScale))
      throw new InputError(
        `The boundary layer's mesh does not resolve r = ${distance} J/σ0 at step ${referenceStep}. Load it further, or refine its tip.`,
        at,
      );
  }
  const field = hardening && modulus ? hrrField(hardening, 'plane strain') : undefined;
  const hrr = field && modulus && hrrOpeningStress(field, yieldStress / modulus, distance);

  const sample = sampler(body, commands);
  const rows: { step: number; j: number; stress: number }[] = [];
  for (const step of steps) {
    const j = body.j.get(step) ?? NaN;
    rows.push({ step, j, stress: interpolate(await sample(step, j), distance) });
  }
  const unresolved = rows.filter(({ stress }) => Number.isNaN(stress));
  if (unresolved.length > 0) {
    warnings.push(
      `${unresolved.length} of the steps have no Q, as r = ${distance} J/σ0 lies in the elements at the tip or beyond the ligament.`,
    );
  }
  const columns: Column<(typeof rows)[number]>[] = [
    ['step', 'Step', '', ({ step }) => step],
    ['j', 'J', 'F/L', ({ j }) => j],
    ['radius', 'r', 'L', ({ j }) => (distance * j) / yieldStress],
    ['stress', 'σyy/σ0', '', ({ stress }) => stress],
  ];
  if (smallScale !== undefined) columns.push(['q', 'Q', '', ({ stress }) => stress - smallScale]);
  if (hrr !== undefined) columns.push(['qHrr', 'Q from HRR', '', ({ stress }) => stress - hrr]);
  const values = valuesOf([
    ['distance', 'r σ0/J', '', distance],
    ['referenceStress', 'σyy/σ0 of the boundary layer', '', smallScale],
    ['hrrStress', 'σyy/σ0 of the HRR field', '', hrr],
    ['hrrIntegral', 'In', '', field?.integral],
  ]);
  const title = `J-Q trajectory of ${settings.structure ?? 'the body'} (F and L are the deck's force and length)`;
  return { result: { analysis: 'j-q', title, values, table: tableOf(rows, columns), checks: [] }, warnings };
}
