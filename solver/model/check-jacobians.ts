import { isDeepStrictEqual } from 'node:util';
import type { ParseCache } from '../../language/parse-cache.ts';
import { ELEMENT_TYPES, referenceElement } from '../elements/element-types.ts';
import { jacobianDeterminant } from '../elements/geometry.ts';
import { nodesOf } from '../elements/topology.ts';
import type { Interpreter } from './interpreter.ts';
import type { Model } from './model.ts';

interface Faults {
  inverted: number[];
  folded: number[];
}

function findFaults({ mesh, sections, sectionOf }: Model): Faults {
  const references = sections.map((section) => (section.type in ELEMENT_TYPES ? referenceElement(section) : undefined));
  const inverted: number[] = [];
  const folded: number[] = [];
  for (let element = 0; element < mesh.elementCount; element++) {
    const gradients = references[sectionOf[element]]?.gradients ?? [];
    const nodes = nodesOf(mesh, element);
    let positive = 0;
    let negative = 0;
    for (const atPoint of gradients) {
      const determinant = jacobianDeterminant(mesh.coordinates, nodes, atPoint);
      if (determinant > 0) positive++;
      if (determinant < 0) negative++;
    }
    if (positive < gradients.length) (negative === gradients.length ? inverted : folded).push(element);
  }

  return { inverted, folded };
}

/** Most edits leave the mesh as it was, and comparing it takes a fraction of the time that checking it does. */
const lastChecked = new WeakMap<ParseCache, { geometry: unknown; faults: Faults }>();

/** Reports the elements whose volume is not positive at every integration point: one message for each fault. */
export function checkJacobians(deck: Interpreter, model: Model): void {
  const geometry = [model.mesh, model.sectionOf, model.sections.map(({ type, order }) => [type, order])];
  const last = lastChecked.get(deck.text.cache);
  const faults = last && isDeepStrictEqual(last.geometry, geometry) ? last.faults : findFaults(model);
  lastChecked.set(deck.text.cache, { geometry, faults });

  function report([first, ...others]: number[], fault: string): void {
    if (first === undefined) return;
    const more =
      others.length > 0 ? ` The same holds for ${others.length} more, next for element ${others[0] + 1}.` : '';
    deck.error('inverted-element', `Element ${first + 1} ${fault}${more}`, model.placeOfElement(first));
  }
  report(faults.inverted, 'is inside out: its volume is negative. List its nodes in the opposite sense.');
  report(faults.folded, 'is flat or folded over itself. Check the order of its nodes, and their coordinates.');
}
