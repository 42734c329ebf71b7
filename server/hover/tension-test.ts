// Pulls one point of the solver's own material in uniaxial tension.
import { createMaterial } from '../../solver/materials/create-material.ts';
import { MaterialPoint, Response, type Material } from '../../solver/materials/material.ts';
import type { MaterialDefinition } from '../../solver/model/model.ts';

export type CurvePoint = [strain: number, stress: number];

const INCREMENTS = 120;
/** So long that no rate effect is left. */
const SLOW = 1e30;
/** How far a material with no curve is pulled, in yield strains; and one that never yields, as a strain. */
const YIELD_STRAINS = 20;
const ELASTIC_STRAIN = 0.01;

/** The point after an increment of axial strain that leaves no lateral stress; undefined if the update fails. */
function pulled(material: Material, old: MaterialPoint, axial: number): MaterialPoint | undefined {
  const point = new MaterialPoint(material);
  point.timeIncrement = SLOW;
  point.oldStress.set(old.stress);
  // The lateral stress rises with the lateral strain, whose size is below the axial one's.
  for (let cut = 1, lateral = 0; cut <= 40; cut++) {
    point.strainIncrement.set([axial, lateral, lateral]);
    point.strain.set(old.strain.map((strain, i) => strain + point.strainIncrement[i]));
    point.state.set(old.state);
    if (material.update(point) === Response.failed) return undefined;
    lateral -= (Math.sign(point.stress[1]) * axial) / 2 ** cut;
  }
  return point;
}

function lastStrainOf({ properties: { e, yld_pt }, flags, curves }: MaterialDefinition): number {
  const [curve] = curves;
  if (curve) return curve.strains[curve.strains.length - 1] + (curve.plastic ? Math.max(...curve.stresses) / e : 0);
  return flags.includes('linear_elastic') || !yld_pt ? ELASTIC_STRAIN : (YIELD_STRAINS * yld_pt) / e;
}

/** From the origin, in increments that grow so that the knee is sharp. It ends early where the material fails. */
export function tensionCurve(definition: MaterialDefinition): CurvePoint[] {
  const material = createMaterial(definition);
  const lastStrain = lastStrainOf(definition);
  const curve: CurvePoint[] = [[0, 0]];
  let point: MaterialPoint | undefined = new MaterialPoint(material);
  for (let increment = 1; increment <= INCREMENTS; increment++) {
    point = pulled(material, point, lastStrain * (increment / INCREMENTS) ** 3 - point.strain[0]);
    if (!point || !Number.isFinite(point.stress[0])) break;
    curve.push([point.strain[0], point.stress[0]]);
  }
  return curve;
}
