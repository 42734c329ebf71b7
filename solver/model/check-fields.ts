// Checks of what varies over the model, against the materials that use it.
import { nodesOf } from '../elements/topology.ts';
import type { Interpreter } from './interpreter.ts';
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
