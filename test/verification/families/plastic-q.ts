import { modelFor, STEEL } from '../../solver/meshing/models.ts';
import { assessRuns } from '../../support/assessed-run.ts';
import type { Family } from '../family.ts';

const material = { ...STEEL, yieldStress: 400, n: 10 };
const layer = (radius: number, k: number) =>
  modelFor({
    geometry: { type: 'boundary layer', radius },
    material,
    load: { k },
    mesh: { tipSize: 0.02 },
    analysis: { steps: 10 },
  });
const commands = (body: string) => `crack analysis type jq-curves
  ssy model { get files from directory reference }
  finite body { get files from directory ${body} }
  analysis parameters { yield stress 400
    hardening exponent 10
    young modulus ${STEEL.e} }
  end`;

export default {
  title: 'The reference field of Q',
  description:
    'The opening stress over σ0 at r = 2 J/σ0, for n = 10 and E/σ0 = 500. A boundary layer with T = 0 has Q = 0 ' +
    'against another of a different size and K, whose stress is the published one. The HRR field is for a pure ' +
    'power law, which the layer approaches from below.',
  slow: true,
  cases: {
    'Boundary layer, T = 0': async () => {
      const [{ values, rows }] = await assessRuns(
        { reference: layer(1000, 4000), other: layer(2000, 5500) },
        commands('other'),
      );
      return [
        { name: 'Against another layer', published: values.referenceStress, ours: rows.at(-1)!.stress, limit: 0.01 },
        { name: 'Against the HRR field', published: values.hrrStress, ours: values.referenceStress, limit: 0.07 },
      ];
    },
  },
} satisfies Family;
