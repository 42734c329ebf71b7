// An element's integration points as the domain integrals see them: on the undeformed shape.
import type { Analysis } from '../analysis/analysis.ts';
import { ELEMENT_TYPES, type Sampling } from '../elements/element-types.ts';
import { cofactor, fieldGradient, spatialGradients } from '../elements/geometry.ts';
import { nodesOf } from '../elements/topology.ts';
import type { Mesh } from '../model/model.ts';

/** N, dN/dX and the undeformed volume of one point. */
export interface PointGeometry {
  values: Float64Array;
  gradients: Float64Array;
  volume: number;
}

/** The stress work per undeformed volume, and the nominal stress P by rows. */
export interface PointState {
  work: number;
  nominalStress: Float64Array;
}

const VOIGT = [0, 3, 5, 3, 1, 4, 5, 4, 2];
const stress = new Float64Array(6);
const adjoint = new Float64Array(9);

export function pointGeometry(mesh: Mesh, element: number, { gradients, weights, values }: Sampling): PointGeometry[] {
  const nodes = nodesOf(mesh, element);
  return gradients.map((parent, point) => {
    const spatial = new Float64Array(parent.length);
    const volume = weights[point] * spatialGradients(mesh.coordinates, nodes, parent, spatial);
    return { values: values[point], gradients: spatial, volume };
  });
}

/** F at each point. A type that has B-bar gives F-bar, as in WARP3D: each point takes the volume change of the whole. */
function deformationGradients(
  { model, displacements }: Analysis,
  element: number,
  geometry: PointGeometry[],
): Float64Array[] {
  const nodes = nodesOf(model.mesh, element);
  const all = geometry.map(({ gradients }) => {
    const f = new Float64Array(9);
    fieldGradient(displacements, nodes, gradients, f);
    for (let i = 0; i < 9; i += 4) f[i] += 1;
    return f;
  });
  if (!ELEMENT_TYPES[model.sections[model.sectionOf[element]].type].hasBbar) return all;
  const ratios = all.map((f) => cofactor(f, adjoint));
  const volume = geometry.reduce((sum, point) => sum + point.volume, 0);
  const mean = geometry.reduce((sum, point, i) => sum + point.volume * ratios[i], 0) / volume;
  return all.map((f, i) => {
    const scale = Math.cbrt(mean / ratios[i]);
    return f.map((value) => scale * value);
  });
}

/** In finite strain, P = sigma cof F and the work is scaled by det F. */
export function pointStates(analysis: Analysis, element: number, geometry: PointGeometry[]): PointState[] {
  const { model, points } = analysis;
  const { finiteStrain } = model.sections[model.sectionOf[element]];
  const gradients = finiteStrain ? deformationGradients(analysis, element, geometry) : undefined;
  return geometry.map((_, point) => {
    points.stress(element, point, stress);
    const work = points.work(element, point);
    const nominalStress = new Float64Array(9);
    if (!gradients) {
      for (let i = 0; i < 9; i++) nominalStress[i] = stress[VOIGT[i]];
      return { work, nominalStress };
    }
    const volumeRatio = cofactor(gradients[point], adjoint);
    for (let i = 0; i < 9; i += 3) {
      for (let j = 0; j < 3; j++) {
        for (let k = 0; k < 3; k++) nominalStress[i + j] += stress[VOIGT[i + k]] * adjoint[3 * k + j];
      }
    }
    return { work: work * volumeRatio, nominalStress };
  });
}

export function meanState(states: PointState[]): PointState {
  const mean = (read: (state: PointState) => number): number =>
    states.reduce((sum, state) => sum + read(state), 0) / states.length;
  return {
    work: mean(({ work }) => work),
    nominalStress: new Float64Array(9).map((_, i) => mean(({ nominalStress }) => nominalStress[i])),
  };
}
