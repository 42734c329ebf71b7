import { ELEMENT_TYPES, referenceElement } from '../elements/element-types.ts';
import { jacobianDeterminant } from '../elements/geometry.ts';
import { nodesOf } from '../elements/topology.ts';
import type { Interpreter } from './interpreter.ts';
import type { Model } from './model.ts';

/** Reports the elements whose volume is not positive at every integration point: one message for each fault. */
export function checkJacobians(deck: Interpreter, model: Model): void {
  const { mesh, sections, sectionOf } = model;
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

  function report([first, ...others]: number[], fault: string): void {
    if (first === undefined) return;
    const more =
      others.length > 0 ? ` The same holds for ${others.length} more, next for element ${others[0] + 1}.` : '';
    deck.error('inverted-element', `Element ${first + 1} ${fault}${more}`, model.placeOfElement(first));
  }
  report(inverted, 'is inside out: its volume is negative. List its nodes in the opposite sense.');
  report(folded, 'is flat or folded over itself. Check the order of its nodes, and their coordinates.');
}
