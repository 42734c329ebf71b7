import { Elasticity } from './elasticity.ts';
import { Response, type Material, type Properties } from './material.ts';

/** Three linear springs. The first three strains are their stretches, and the first three stresses their forces. */
export function linkMaterial({ kx_stiff, ky_stiff, kz_stiff }: Properties): Material {
  return {
    elasticity: new Elasticity(0, 0),
    stateVariables: [{ name: 'plastic strain', initial: 0 }],
    listed: () => [0, 0, 0],
    states: () => [],
    vary() {},
    update(point) {
      [kx_stiff, ky_stiff, kz_stiff].forEach((stiffness, i) => {
        point.stress[i] = point.oldStress[i] + stiffness * point.strainIncrement[i];
        point.tangent[7 * i] = stiffness;
      });
      point.addWork();
      return Response.inelastic;
    },
  };
}
