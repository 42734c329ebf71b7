import type { Vector } from '../model/domain.ts';

export interface Principal {
  value: number;
  direction: Vector;
}

/** The eigenvalues of a symmetric tensor, largest first, by Jacobi rotations. Give a strain `shearScale` 1/2. */
export function principalValues(tensor: ArrayLike<number>, shearScale = 1): Principal[] {
  const [xy, yz, xz] = [3, 4, 5].map((i) => shearScale * tensor[i]);
  // prettier-ignore
  const a = [[tensor[0], xy, xz], [xy, tensor[1], yz], [xz, yz, tensor[2]]];
  // prettier-ignore
  const directions = [[1, 0, 0], [0, 1, 0], [0, 0, 1]];
  const negligible = 1e-17 * Math.max(...a.flat().map(Math.abs));
  const rotate = (u: number[], v: number[], cos: number, sin: number): void => {
    for (let k = 0; k < 3; k++) [u[k], v[k]] = [cos * u[k] - sin * v[k], sin * u[k] + cos * v[k]];
  };

  for (let sweep = 0, rotated = true; rotated && sweep < 30; sweep++) {
    rotated = false;
    for (const [p, q] of PLANES) {
      if (Math.abs(a[p][q]) <= negligible) continue;
      const angle = 0.5 * Math.atan((2 * a[p][q]) / (a[q][q] - a[p][p]));
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      rotate(a[p], a[q], cos, sin);
      for (const row of a) [row[p], row[q]] = [cos * row[p] - sin * row[q], sin * row[p] + cos * row[q]];
      a[p][q] = a[q][p] = 0;
      rotate(directions[p], directions[q], cos, sin);
      rotated = true;
    }
  }
  return directions
    .map(([x, y, z], i): Principal => ({ value: a[i][i], direction: [x, y, z] }))
    .sort((first, second) => second.value - first.value);
}

// prettier-ignore
const PLANES = [[0, 1], [0, 2], [1, 2]];
