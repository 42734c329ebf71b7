// What is kept for an integration point. Points go in pairs, interleaved for SIMD: value i of a point whose record
// begins at `at` is `records[at + 2 * i]`.

export const STRESS = 0;
/** The sum of the unrotated increments. */
export const STRAIN = 6;
export const WORK = 12;
export const PLASTIC_WORK = 13;
/** The material's state variables come last. */
export const STATE = 14;

/** Values in a point's rotation, and in its packed tangent. */
export const ROTATION_SIZE = 9;
export const MODULI_SIZE = 21;

export function pairsOf(pointCount: number): number {
  return (pointCount + 1) >> 1;
}

/** Where a point's `size` values begin, from the start of its element's. */
export function pointOffset(point: number, size: number): number {
  return (point & ~1) * size + (point & 1);
}

/** Stores the symmetric part of a 6 x 6 tangent as its upper triangle. */
export function packModuli(tangent: Float64Array, target: Float64Array, at: number): void {
  for (let i = 0; i < 6; i++) {
    for (let j = i; j < 6; j++, at += 2) target[at] = 0.5 * (tangent[6 * i + j] + tangent[6 * j + i]);
  }
}
