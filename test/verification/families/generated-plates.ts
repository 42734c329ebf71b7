import * as handbook from '../../solver/meshing/handbook.ts';
import { solveSpec, type Spec } from '../../solver/meshing/models.ts';
import { errorOf, type Comparison, type Family } from '../family.ts';

const { atan2, max } = Math;

/** Compares K at each place on the front that is not on a free surface, and keeps the farthest off. */
async function worstOnFront(spec: Spec, k: (x: number, z: number) => number | undefined, limit: number) {
  const { front } = await solveSpec(spec);
  const all = front.flatMap(({ position: [x, , z], k: ours }): Comparison[] => {
    const published = k(x, z);
    return published === undefined ? [] : [{ name: 'K', published, ours, limit }];
  });
  return [all.reduce((worst, one) => (Math.abs(errorOf(one)) > Math.abs(errorOf(worst)) ? one : worst))];
}

const cases: Family['cases'] = {};

for (const aspect of [1, 0.5, 0.2]) {
  const [a, c] = [0.03 * aspect, 0.03];
  const geometry = { type: 'plate', crack: 'embedded', width: 1, length: 1, thickness: 1, a, c } as const;
  cases[`embedded, a/c ${aspect}`] = () =>
    worstOnFront(
      { geometry, load: { force: 1 } },
      (x, z) => handbook.embeddedEllipse(a, c, atan2((z - 0.5) / a, x / c)),
      0.015,
    );
}

for (const crack of ['surface', 'corner'] as const) {
  for (const aspect of [0.2, 0.5, 1, 2]) {
    for (const a of [0.2, 0.5, 0.8]) {
      const c = a / aspect;
      const b = max((crack === 'surface' ? 5 : 20) * c, 2);
      const width = crack === 'surface' ? 2 * b : b;
      const [equation, finite] =
        crack === 'surface'
          ? [handbook.surfaceCrack, handbook.surfaceWidth]
          : [handbook.cornerCrack, handbook.cornerWidth];
      const k = (x: number, z: number) =>
        z === 0 || (x === 0 && crack === 'corner')
          ? undefined
          : equation(a, c, 1, atan2(z / a, x / c)) * finite(a, c, 1, b);
      const spec: Spec = {
        geometry: { type: 'plate', crack, width, length: 2 * b, thickness: 1, a, c },
        load: { force: width },
      };
      cases[`${crack}, a/c ${aspect}, a/t ${a}`] = () => worstOnFront(spec, k, 0.04);
    }
  }
}

cases['surface in bending, a/c 0.5, a/t 0.3'] = () =>
  worstOnFront(
    {
      geometry: { type: 'plate', crack: 'surface', width: 6, length: 6, thickness: 1, a: 0.3, c: 0.6 },
      load: { moment: 1 },
    },
    (x, z) =>
      z === 0
        ? undefined
        : handbook.surfaceBending(0.3, 0.6, 1, atan2(z / 0.3, x / 0.6)) * handbook.surfaceWidth(0.3, 0.6, 1, 3),
    0.04,
  );

cases['two corners at a hole, R/t 1, a/c 1, a/t 0.5'] = () =>
  worstOnFront(
    {
      geometry: {
        type: 'plate with hole',
        crack: 'corner',
        cracks: 2,
        holeRadius: 1,
        width: 30,
        length: 60,
        thickness: 1,
        a: 0.5,
        c: 0.5,
      },
      load: { force: 30 },
    },
    (x, z) => (z === 0 || x === 1 ? undefined : handbook.cracksAtHole(0.5, 0.5, 1, 1, atan2(z, x - 1))),
    0.04,
  );

export default {
  title: 'Generated plates',
  description: `Default meshes of \`warpfront mesh\`, of unit thickness under a unit stress. Each row is the place on the front
that is farthest from Irwin's exact solution for the embedded ellipse, or from the equations of Newman and Raju. Free
surfaces are left out, as K has no value there.
On the rows that miss, see [Crack models](meshing.md#accuracy).`,
  slow: true,
  misses: [
    'surface, a/c 0.2, a/t 0.5',
    'surface, a/c 0.2, a/t 0.8',
    'surface, a/c 0.5, a/t 0.8',
    'corner, a/c 0.2, a/t 0.2',
    'corner, a/c 0.2, a/t 0.8',
    'corner, a/c 0.5, a/t 0.2',
    'corner, a/c 0.5, a/t 0.8',
    'corner, a/c 1, a/t 0.8',
    'corner, a/c 2, a/t 0.2',
    'corner, a/c 2, a/t 0.5',
    'corner, a/c 2, a/t 0.8',
    'surface in bending, a/c 0.5, a/t 0.3',
  ],
  cases,
} satisfies Family;
