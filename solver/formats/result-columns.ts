// The columns in which WARP3D gives stresses and strains.
import type { PointResults } from '../elements/point-results.ts';
import { principalValues } from '../materials/principal-values.ts';
import { effectiveStrain, meanStress, misesStress } from '../materials/tensor.ts';
import type { ElementQuantity } from '../model/output-request.ts';

export interface ResultColumns {
  /** Eight characters each. */
  labels: string[];
  /** How many the short form has. These alone are averaged and extrapolated. */
  shortCount: number;
  read(points: PointResults, element: number, point: number, out: Float64Array): void;
  /** The short or the long form, with the derived columns found from the components. */
  complete(values: ArrayLike<number>, long: boolean): number[];
}

const ANGLES = [1, 2, 3].flatMap((i) => ['x', 'y', 'z'].map((axis) => `angle${i}_${axis}`));

const stresses: ResultColumns = {
  labels: [
    ...['xx', 'yy', 'zz', 'xy', 'yz', 'xz'].map((ij) => `sigma_${ij}`),
    ...['eng_dens', ' mises  ', '   c1   ', '   c2   ', '   c3   ', 'sig_mean', ' triaxi ', 'Lode prm'],
    ...[' sig_1  ', ' sig_2  ', ' sig_3  ', ...ANGLES],
  ],
  shortCount: 11,
  read(points, element, point, out) {
    points.stress(element, point, out);
    out[6] = points.work(element, point);
    out.set(points.material(element).listed(points.state(element, point)), 8);
  },
  complete(values, long) {
    const row = Array.from(values);
    const mises = (row[7] = misesStress(values));
    if (!long) return row;
    const principal = principalValues(values);
    const mean = meanStress(values);
    const divisor = Math.max(mises, 1e-10);
    const lode = principal.reduce((product, { value }) => (product * (value - mean)) / divisor, 13.5);
    row.push(mean, mean / divisor, lode, ...principal.map(({ value }) => value));
    return [...row, ...principal.flatMap(({ direction }) => direction)];
  },
};

const strains: ResultColumns = {
  labels: [
    ...['  eps_xx', '  eps_yy', '  eps_zz', '  gam_xy', '  gam_yz', '  gam_xz', ' eff_eps'],
    ...[' inv_1  ', ' inv_2  ', ' inv_3  ', ' eps_1  ', ' eps_2  ', ' eps_3  ', ...ANGLES],
  ],
  shortCount: 7,
  read: (points, element, point, out) => points.strain(element, point, out),
  complete(values, long) {
    const row = Array.from(values);
    row[6] = effectiveStrain(values);
    if (!long) return row;
    const principal = principalValues(values, 0.5);
    const [a, b, c] = principal.map(({ value }) => value);
    return [
      ...row,
      a + b + c,
      a * b + b * c + c * a,
      a * b * c,
      a,
      b,
      c,
      ...principal.flatMap(({ direction }) => direction),
    ];
  },
};

export const RESULT_COLUMNS: Record<ElementQuantity, ResultColumns> = { stresses, strains };
