import type { Field } from '../formats/run-folder/records.ts';
import { PLASTIC_STRAIN } from '../materials/material.ts';
import type { Analysis } from './analysis.ts';
import { recoverField, type PointReader } from './recovery.ts';

const VECTOR = ['x', 'y', 'z'];
const TENSOR = ['xx', 'yy', 'zz', 'xy', 'yz', 'xz'];

/** What the run folder keeps of a step. Nodal unknowns stay exact; recovered values need no more than float32. */
export function stepFields(analysis: Analysis): Field[] {
  const { model, points, displacements, reactions } = analysis;
  const { removedIn } = analysis.elements.store;
  const killed: Field = {
    name: 'killed in step',
    location: 'element',
    components: [''],
    values: new Float32Array(removedIn),
  };
  const { nodal, ofElements } = analysis.temperatures;
  const temperatures: Field[] = [
    { name: 'temperature', location: 'node', components: [''], values: new Float32Array(nodal) },
    { name: 'added temperature', location: 'element', components: [''], values: new Float32Array(ofElements) },
  ];
  const recovered = (name: string, components: string[], read: PointReader): Field[] => {
    const { nodes, elements } = recoverField(model, components.length, read, (element) => removedIn[element] > 0);
    return [
      { name, location: 'node', components, values: new Float32Array(nodes) },
      { name, location: 'element', components, values: new Float32Array(elements) },
    ];
  };
  return [
    { name: 'displacement', location: 'node', components: VECTOR, values: displacements.slice() },
    { name: 'reaction', location: 'node', components: VECTOR, values: reactions },
    ...recovered('stress', TENSOR, (element, point, out) => points.stress(element, point, out)),
    ...recovered('strain', TENSOR, (element, point, out) => points.strain(element, point, out)),
    ...recovered('plastic strain', [''], (element, point, out) => {
      out[0] = points.stateVariable(element, point, PLASTIC_STRAIN);
    }),
    ...(removedIn.some((step) => step > 0) ? [killed] : []),
    ...temperatures.filter(({ values }) => values.some((value) => value !== 0)),
  ];
}
