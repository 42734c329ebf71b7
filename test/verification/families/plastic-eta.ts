import { indexOfLargest } from '../../../solver/fracture/laboratory/fits.ts';
import { modelFor, STEEL, type Spec } from '../../solver/meshing/models.ts';
import { assessRuns } from '../../support/assessed-run.ts';
import type { Family } from '../family.ts';

const SIZE = { width: 50, thickness: 25, a: 25 };

async function etas(
  geometry: Spec['geometry'],
  lines: string,
  loadLine: number[][],
  displacement: number,
  published: number[],
) {
  const model = modelFor({
    geometry,
    material: { ...STEEL, yieldStress: 400, n: 10 },
    load: { displacement },
    analysis: { steps: 20 },
  });
  const { coordinates } = model.mesh;
  const nodeAt = ([x, y]: number[]) =>
    1 +
    indexOfLargest(
      Array.from(
        { length: coordinates.length / 3 },
        (_, i) => -Math.hypot(coordinates[3 * i] - x, coordinates[3 * i + 1] - y, coordinates[3 * i + 2]),
      ),
    );
  const gauges = loadLine.map((point, i) => `lld ${i ? 'reference ' : ''}node ${nodeAt(point)}`).join('\n');
  const thickness = coordinates.reduce((most, value, i) => (i % 3 === 2 ? Math.max(most, value) : most), 0);
  const commands = `crack analysis type eta-factor
    crack configuration { ${lines}
      specimen width 50
      specimen thickness ${thickness}
      crack size 25
      get files from directory run }
    mesh based parameters { ${gauges} }
    analysis parameters { yield stress 400
      hardening exponent 10
      young modulus ${STEEL.e} }
    end`;
  const [{ values }] = await assessRuns({ run: model }, commands);
  return [
    { name: 'Eta by CMOD', published: published[0], ours: values.etaCmod, limit: 0.05 },
    { name: 'Eta by LLD', published: published[1], ours: values.etaLld, limit: 0.05 },
  ];
}

export default {
  title: 'Eta factors',
  description:
    'Specimens with a/W = 0.5 are generated, solved in plane strain with n = 10 and E/σ0 = 500, and assessed. The ' +
    "published values are the fits in FRACTUS2D's manual, which takes the deflection between the ligament and " +
    'the middle of the bar above its support.',
  slow: true,
  cases: {
    'SE(B), S/W = 4': () =>
      etas(
        { type: 'SE(B)', ...SIZE },
        'fracture specimen 3p seb\nspecimen span 200',
        [
          [35, 0],
          [25, 100],
        ],
        2,
        [2.593, 1.89],
      ),
    'C(T)': () => etas({ type: 'C(T)', ...SIZE }, 'fracture specimen ct', [[0, 0]], 1, [1.766, 2.437]),
  },
} satisfies Family;
