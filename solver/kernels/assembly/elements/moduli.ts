// Operations on the 6 x 6 tangent moduli D of a pair of points: 36 vectors by rows.
import { add, madd, mul, nmadd, splat, sub } from '../simd';
import { at, dot, put, trace } from './tensors';

const ROW: usize = 96;

/** D from its upper triangle, packed by rows. */
export function unpackModuli(packed: usize, d: usize): void {
  for (let i: usize = 0; i < 6; i++) {
    for (let j = i; j < 6; j++, packed += 16) {
      put(d, 6 * i + j, at(packed, 0));
      put(d, 6 * j + i, at(packed, 0));
    }
  }
}

/** out = b a^T, for 6 x 6 matrices. */
function product(a: usize, b: usize, out: usize): void {
  for (const end = b + 6 * ROW; b < end; b += ROW) {
    const b0 = at(b, 0);
    const b1 = at(b, 1);
    const b2 = at(b, 2);
    const b3 = at(b, 3);
    const b4 = at(b, 4);
    const b5 = at(b, 5);
    for (let row = a; row < a + 6 * ROW; row += ROW, out += 16) {
      const normal = dot(b0, at(row, 0), b1, at(row, 1), b2, at(row, 2));
      put(out, 0, add(normal, dot(b3, at(row, 3), b4, at(row, 4), b5, at(row, 5))));
    }
  }
}

/** The row of T for the stress component ij, from columns i and j of q: (q^T s q)_ij = row . s */
function rotationRow(qi: usize, qj: usize, row: usize): void {
  put(row, 0, mul(at(qi, 0), at(qj, 0)));
  put(row, 1, mul(at(qi, 3), at(qj, 3)));
  put(row, 2, mul(at(qi, 6), at(qj, 6)));
  put(row, 3, madd(at(qi, 0), at(qj, 3), mul(at(qi, 3), at(qj, 0))));
  put(row, 4, madd(at(qi, 3), at(qj, 6), mul(at(qi, 6), at(qj, 3))));
  put(row, 5, madd(at(qi, 0), at(qj, 6), mul(at(qi, 6), at(qj, 0))));
}

/** D <- T D T^T, where T takes an unrotated stress s to q^T s q. `work` holds two 6 x 6 matrices. */
export function rotateModuli(d: usize, q: usize, work: usize): void {
  rotationRow(q, q, work);
  rotationRow(q + 16, q + 16, work + ROW);
  rotationRow(q + 32, q + 32, work + 2 * ROW);
  rotationRow(q, q + 16, work + 3 * ROW);
  rotationRow(q + 16, q + 32, work + 4 * ROW);
  rotationRow(q, q + 32, work + 5 * ROW);
  product(d, work, work + 6 * ROW);
  product(work, work + 6 * ROW, d);
}

function subtractPair(d: usize, i: usize, j: usize, value: v128): void {
  const result = sub(at(d, 6 * i + j), value);
  put(d, 6 * i + j, result);
  put(d, 6 * j + i, result);
}

/** D <- D - Q, where Q d = d sigma + sigma d: the stress terms that the spin of the frame leaves in the tangent. */
export function subtractQ(d: usize, stress: usize): void {
  const half = splat(0.5);
  for (let i: usize = 0; i < 3; i++) {
    const next: usize = i === 2 ? 0 : i + 1;
    const last: usize = i === 0 ? 2 : i - 1;
    // Shear 3 + i lies between the directions i and next.
    put(d, 7 * i, nmadd(splat(2), at(stress, i), at(d, 7 * i)));
    put(d, 21 + 7 * i, nmadd(half, add(at(stress, i), at(stress, next)), at(d, 21 + 7 * i)));
    subtractPair(d, i, 3 + i, at(stress, 3 + i));
    subtractPair(d, next, 3 + i, at(stress, 3 + i));
    subtractPair(d, 3 + i, 3 + next, mul(half, at(stress, 3 + last)));
  }
}

/**
 * With m = (1, 1, 1, 0, 0, 0), B-bar is P B + share m g^T, where P = I - share m m^T and g holds the mean gradients.
 * Makes D <- P D P and coupling = share P D m, and returns share^2 m^T D m.
 */
export function projectModuli(d: usize, share: v128, coupling: usize): v128 {
  for (let i: usize = 0; i < 6; i++) put(coupling, i, mul(share, trace(d + i * ROW)));
  const bulk = mul(share, trace(coupling));
  for (let i: usize = 0; i < 6; i++) {
    const column = at(coupling, i);
    const row = i < 3 ? sub(column, bulk) : column;
    for (let j: usize = 0; j < 3; j++) {
      put(d, 6 * i + j, sub(at(d, 6 * i + j), column));
      put(d, 6 * j + i, sub(at(d, 6 * j + i), row));
    }
    put(coupling, i, row);
  }
  return bulk;
}
