import { madd } from '../simd';

/** Block rows [from, to) of y = A x, for a matrix of 3 x 3 blocks. */
export function multiplyRows(
  rowStart: usize,
  columns: usize,
  values: usize,
  x: usize,
  y: usize,
  from: usize,
  to: usize,
): void {
  for (let row = from; row < to; row++) {
    const first = load<u32>(rowStart + 4 * row) as usize;
    const end = columns + 4 * (load<u32>(rowStart + 4 * row, 4) as usize);
    // Each of the three rows sums its first two columns in one vector, and its last column in another.
    let first0 = f64x2.splat(0);
    let first1 = first0;
    let first2 = first0;
    let last0 = first0;
    let last1 = first0;
    let last2 = first0;
    for (let k = columns + 4 * first, a = values + 72 * first; k < end; k += 4, a += 72) {
      const column = x + 24 * (load<u32>(k) as usize);
      const x01 = v128.load(column);
      const x2 = v128.load64_zero(column, 16);
      first0 = madd(v128.load(a), x01, first0);
      last0 = madd(v128.load64_zero(a, 16), x2, last0);
      first1 = madd(v128.load(a, 24), x01, first1);
      last1 = madd(v128.load64_zero(a, 40), x2, last1);
      first2 = madd(v128.load(a, 48), x01, first2);
      last2 = madd(v128.load64_zero(a, 64), x2, last2);
    }
    store<f64>(y + 24 * row, total(first0, last0));
    store<f64>(y + 24 * row, total(first1, last1), 8);
    store<f64>(y + 24 * row, total(first2, last2), 16);
  }
}

function total(first: v128, last: v128): f64 {
  return f64x2.extract_lane(first, 0) + f64x2.extract_lane(first, 1) + f64x2.extract_lane(last, 0);
}
