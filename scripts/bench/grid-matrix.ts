import { Arena } from '../../solver/kernels/arena.ts';
import { blockIndex, createBlockMatrix, type BlockMatrix, type Graph } from '../../solver/linalg/block-matrix.ts';

/** Nodes along x, y and z. Node (i, j, k) is block row `i + nx (j + ny k)`. */
export type GridShape = [number, number, number];

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].map((corner) => [corner & 1, (corner >> 1) & 1, corner >> 2]);

/** The stiffness of a unit cube with Lamé constants λ = 1.5 and μ = 1, as 8 x 8 blocks. */
function cubeStiffness(): Float64Array {
  // The integral of ∂Na/∂xi ∂Nb/∂xj is a product of integrals along the three axes.
  const integral = (a: number[], b: number[], i: number, j: number): number =>
    [0, 1, 2].reduce((product, axis) => {
      const [slopeA, slopeB] = [2 * a[axis] - 1, 2 * b[axis] - 1];
      if (axis === i) return product * slopeA * (axis === j ? slopeB : 0.5);
      return product * (axis === j ? slopeB / 2 : slopeA === slopeB ? 1 / 3 : 1 / 6);
    }, 1);
  return new Float64Array(576).map((_, index) => {
    const [a, b] = [CORNERS[Math.floor(index / 72)], CORNERS[Math.floor(index / 9) % 8]];
    const [i, j] = [Math.floor(index / 3) % 3, index % 3];
    const trace = i === j ? integral(a, b, 0, 0) + integral(a, b, 1, 1) + integral(a, b, 2, 2) : 0;
    return 1.5 * integral(a, b, i, j) + integral(a, b, j, i) + trace;
  });
}

export function gridGraph([nx, ny, nz]: GridShape): Graph {
  const rowStart = [0];
  const columns: number[] = [];
  const around = (at: number, size: number): number[] => [at - 1, at, at + 1].filter((i) => i >= 0 && i < size);
  for (let node = 0; node < nx * ny * nz; node++) {
    for (const k of around(Math.floor(node / (nx * ny)), nz)) {
      for (const j of around(Math.floor(node / nx) % ny, ny)) {
        for (const i of around(node % nx, nx)) columns.push(i + nx * (j + ny * k));
      }
    }
    rowStart.push(columns.length);
  }
  return { rowStart: Int32Array.from(rowStart), columns: Int32Array.from(columns) };
}

/** Sets the values to the stiffness of elastic unit cubes, each times `modulus` at its lowest corner. */
export function assembleGrid(
  matrix: BlockMatrix,
  [nx, ny, nz]: GridShape,
  modulus: (i: number, j: number, k: number) => number = () => 1,
): void {
  const stiffness = cubeStiffness();
  const offsets = CORNERS.map(([i, j, k]) => i + nx * (j + ny * k));
  matrix.values.fill(0);
  for (let node = 0; node < nx * ny * (nz - 1); node++) {
    const [i, j, k] = [node % nx, Math.floor(node / nx) % ny, Math.floor(node / (nx * ny))];
    if (i === nx - 1 || j === ny - 1) continue;
    const factor = modulus(i, j, k);
    for (let pair = 0; pair < 64; pair++) {
      const block = blockIndex(matrix, node + offsets[pair >> 3], node + offsets[pair & 7]);
      for (let entry = 0; entry < 9; entry++) matrix.values[9 * block + entry] += factor * stiffness[9 * pair + entry];
    }
  }
}

export function gridMatrix(shape: GridShape): BlockMatrix {
  const matrix = createBlockMatrix(new Arena(), gridGraph(shape));
  assembleGrid(matrix, shape);
  return matrix;
}

/** The fixed unknowns of a grid that is clamped at x = 0. */
export function clamped([nx, ny, nz]: GridShape): Uint8Array {
  return new Uint8Array(3 * nx * ny * nz).map((_, unknown) => Number(Math.floor(unknown / 3) % nx === 0));
}
