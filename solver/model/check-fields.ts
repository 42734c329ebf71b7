// Checks of what varies over the model, against the materials that use it.
import { nodesOf } from '../elements/topology.ts';
import type { Interpreter } from './interpreter.ts';
import type { Loading } from './loading.ts';
import type { Model } from './model.ts';

/** The values that a graded property may take at a node, and how to say so. */
const RANGES: Record<string, [(value: number) => boolean, string]> = {
  e: [(value) => value > 0, 'above 0'],
  nu: [(value) => value > -1 && value < 0.5, 'between -1 and 0.5'],
  rho: [(value) => value >= 0, 'at least 0'],
  yld_pt: [(value) => value > 0, 'above 0'],
  tan_e: [(value) => value >= 0, 'at least 0'],
  n_power: [(value) => value > 1, 'above 1'],
};

function checkGraded(deck: Interpreter, { mesh, sections, sectionOf, fields }: Model): void {
  const reported = new Set<string>();
  for (let element = 0; element < mesh.elementCount; element++) {
    const { name, graded, place } = sections[sectionOf[element]].material;
    for (const property of graded) {
      const values = fields.graded[property];
      const [allows, range] = RANGES[property] ?? [() => true, ''];
      const node = values && nodesOf(mesh, element).find((each) => !allows(values[each]));
      if ((values && node === undefined) || reported.has(`${name} ${property}`)) continue;
      reported.add(`${name} ${property}`);
      const fault =
        node === undefined
          ? "no 'functionally graded properties' give it"
          : `node ${node + 1} has ${values[node]}, and it must be ${range}`;
      deck.error('missing-property', `Material '${name}' takes '${property}' from the nodes, but ${fault}.`, place);
    }
  }
}

function checkInitialStresses(deck: Interpreter, { sections, sectionOf, fields: { initialStresses } }: Model): void {
  const at = initialStresses?.findIndex(
    (stress, i) => stress !== 0 && sections[sectionOf[Math.floor(i / 6)]].material.model === 'deformation',
  );
  if (at === undefined || at < 0) return;
  const element = Math.floor(at / 6);
  const message = `Element ${element + 1} has an initial stress, but the deformation model finds stress from strain alone. Use 'mises'.`;
  deck.error('unsuitable-material', message, sections[sectionOf[element]].material.place);
}

export function checkFields(deck: Interpreter, model: Model): void {
  if (model.sections.some(({ material }) => material.graded.length > 0)) checkGraded(deck, model);
  checkInitialStresses(deck, model);
}

/** The sums of the multipliers of the steps that are checked, and the patterns that have had their warning. */
const heating = (): { steps: number; sums: Map<string, number>; reported: Set<string> } => ({
  steps: 0,
  sums: new Map(),
  reported: new Set(),
});

/** WARP3D adds a pattern's element temperatures in every step by its accumulated multiplier. We follow it, aloud. */
export function checkElementTemperatures(deck: Interpreter, { patterns, step }: Loading, lastStep: number): void {
  const state = deck.state(heating);
  const heaters = [...patterns.values()].filter(({ elementTemperatures }) => elementTemperatures.values.some(Boolean));
  while (heaters.length > 0 && state.steps < lastStep) {
    const { patterns: multipliers, place } = step(++state.steps);
    for (const { name } of heaters) {
      if (!state.sums.get(name) || state.reported.has(name)) continue;
      state.reported.add(name);
      const message =
        `From step ${state.steps} on, each step adds the element temperatures of '${name}' by the sum of its multipliers ` +
        "so far, not by the step's own. WARP3D does this, and it is probably not what you mean. Use nodal temperatures.";
      deck.warn('repeated-element-temperature', message, place);
    }
    for (const [name, multiplier] of multipliers) state.sums.set(name, (state.sums.get(name) ?? 0) + multiplier);
  }
}
