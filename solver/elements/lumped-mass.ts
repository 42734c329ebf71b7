import type { Model } from '../model/model.ts';
import { referenceElement } from './element-types.ts';
import { gradedValue } from './point-conditions.ts';
import { pointVolumes } from './point-volume.ts';
import { nodesOf } from './topology.ts';

/** The mass of each node: the diagonal of each element's consistent mass, scaled to keep the element's total. */
export function lumpedMass(model: Model): Float64Array {
  const { mesh, sections, sectionOf, fields } = model;
  const masses = new Float64Array(mesh.nodeCount);
  const references = sections.map(referenceElement);
  const diagonal = new Float64Array(Math.max(...references.map(({ nodeCount }) => nodeCount)));
  for (let element = 0; element < mesh.elementCount; element++) {
    const section = sections[sectionOf[element]];
    const { properties, graded } = section.material;
    const rho = properties.mass_link ?? properties.rho;
    if (!rho && !graded.includes('rho')) continue;
    const { forMass } = references[sectionOf[element]];
    const { values } = forMass;
    const volumes = pointVolumes(model, element, mesh.coordinates, forMass);
    const nodes = nodesOf(mesh, element);
    let mass = 0;
    let trace = 0;
    diagonal.fill(0);
    for (let point = 0; point < volumes.length; point++) {
      const density = graded.includes('rho') ? gradedValue(section, fields.graded.rho, nodes, values[point]) : rho;
      const pointMass = density * volumes[point];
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
