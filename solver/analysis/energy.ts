import { referenceElement } from '../elements/element-types.ts';
import { jacobianDeterminant } from '../elements/geometry.ts';
import { nodesOf } from '../elements/topology.ts';
import type { Energy } from '../formats/run-folder/records.ts';
import type { Analysis } from './analysis.ts';

/** The energy balance of the last converged state. */
export function energyOf({ model, points, motion, displacements, externalWork, removedWork }: Analysis): Energy {
  const { mesh, sections, sectionOf, thicknessRatio } = model;
  const references = sections.map(referenceElement);
  const anyFinite = sections.some(({ finiteStrain }) => finiteStrain);
  const deformed = anyFinite ? mesh.coordinates.map((x, i) => x + displacements[i]) : mesh.coordinates;
  // The points of killed elements hold no work.
  const [killed, killedPlastic] = removedWork;
  let [kinetic, internal, plastic] = [0, killed, killedPlastic];
  for (let element = 0; element < mesh.elementCount; element++) {
    const { weights, gradients } = references[sectionOf[element]];
    const positions = sections[sectionOf[element]].finiteStrain ? deformed : mesh.coordinates;
    const nodes = nodesOf(mesh, element);
    for (let point = 0; point < weights.length; point++) {
      const volume = thicknessRatio * weights[point] * jacobianDeterminant(positions, nodes, gradients[point]);
      internal += volume * points.work(element, point);
      plastic += volume * points.plasticWork(element, point);
    }
  }
  const { masses, velocities } = motion;
  for (let i = 0; i < velocities.length; i++) kinetic += 0.5 * masses[(i / 3) | 0] * velocities[i] * velocities[i];
  return { kinetic, internal, plastic, external: externalWork, killed, killedPlastic };
}
