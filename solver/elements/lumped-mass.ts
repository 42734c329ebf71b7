import type { Model } from '../model/model.ts';
import { referenceElement } from './element-types.ts';
import { jacobianDeterminant } from './geometry.ts';
import { gradedValue } from './point-conditions.ts';
import { nodesOf } from './topology.ts';

/** The mass of each node: the diagonal of each element's consistent mass, scaled to keep the element's total. */
export function lumpedMass({ mesh, sections, sectionOf, thicknessRatio, fields }: Model): Float64Array {
  const masses = new Float64Array(mesh.nodeCount);
  const references = sections.map(referenceElement);
  const diagonal = new Float64Array(Math.max(...references.map(({ nodeCount }) => nodeCount)));
  for (let element = 0; element < mesh.elementCount; element++) {
    const section = sections[sectionOf[element]];
    const { properties, graded } = section.material;
    if (!properties.rho && !graded.includes('rho')) continue;
    const { weights, values, gradients, pointCount } = references[sectionOf[element]];
    const nodes = nodesOf(mesh, element);
    let mass = 0;
    let trace = 0;
    diagonal.fill(0);
    for (let point = 0; point < pointCount; point++) {
      const density = graded.includes('rho') ? gradedValue(section, fields.graded.rho, nodes, point) : properties.rho;
      const pointMass =
        thicknessRatio * density * weights[point] * jacobianDeterminant(mesh.coordinates, nodes, gradients[point]);
      mass += pointMass;
      for (let a = 0; a < nodes.length; a++) {
        const share = pointMass * values[point][a] ** 2;
        diagonal[a] += share;
        trace += share;
      }
    }
    for (let a = 0; trace > 0 && a < nodes.length; a++) masses[nodes[a]] += (diagonal[a] * mass) / trace;
  }
  return masses;
}
