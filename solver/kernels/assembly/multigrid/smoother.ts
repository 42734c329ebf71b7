// Block Gauss-Seidel in float32. A vector has four lanes for each block row, of which the last means nothing.
// The inverse of a diagonal block is Wᵀ W for a lower triangle W, stored as panels of four rows in tiles of 4 x 4.
import { madd } from '../linalg/tile';

/** A pivot is never taken to be a smaller part of its diagonal entry than this. */
const LEAST_PIVOT: f32 = 1e-6;

/** The sum of a vector's lanes, in every lane. */
function total(a: v128): v128 {
  const pairs = f32x4.add(a, v128.shuffle<f32>(a, a, 1, 0, 3, 2));
  return f32x4.add(pairs, v128.shuffle<f32>(pairs, pairs, 2, 3, 0, 1));
}

/** x = Wᵀ W b over the first panels. Returns |W b|². */
function applyInverse(w: usize, panels: usize, b: usize, x: usize): f32 {
  const zero = f32x4.splat(0);
  let squares = zero;
  for (let end: usize = 16; end <= 16 * panels; end += 16) {
    let y0 = zero;
    let y1 = zero;
    let y2 = zero;
    let y3 = zero;
    for (let i: usize = 0, tile = w; i < end; i += 16, tile += 64) {
      const part = v128.load(b + i);
      y0 = madd<f32>(v128.load(tile), part, y0);
      y1 = madd<f32>(v128.load(tile, 16), part, y1);
      y2 = madd<f32>(v128.load(tile, 32), part, y2);
      y3 = madd<f32>(v128.load(tile, 48), part, y3);
    }
    y0 = total(y0);
    y1 = total(y1);
    y2 = total(y2);
    y3 = total(y3);
    squares = madd<f32>(y0, y0, madd<f32>(y1, y1, madd<f32>(y2, y2, madd<f32>(y3, y3, squares))));
    v128.store(x + end - 16, zero);
    for (let i: usize = 0; i < end; i += 16, w += 64) {
      const first = madd<f32>(v128.load(w), y0, madd<f32>(v128.load(w, 16), y1, v128.load(x + i)));
      v128.store(x + i, madd<f32>(v128.load(w, 32), y2, madd<f32>(v128.load(w, 48), y3, first)));
    }
  }
  return f32x4.extract_lane(squares, 0);
}

/**
 * Finds W row by row, by bordering, for a dense block of `4 * panels` rows. An unknown with a zero diagonal is left
 * out, and a negative pivot is turned round.
 */
export function invertBlock(dense: usize, panels: usize, w: usize, scratch: usize): void {
  const zero = f32x4.splat(0);
  for (let panel: usize = 0, start = w; panel < panels; start += 64 * ++panel) {
    for (let i: usize = 0; i < 64 * (panel + 1); i += 16) v128.store(start + i, zero);
    for (let k: usize = 0; k < 4; k++, dense += 16 * panels) {
      const diagonal = load<f32>(dense + 16 * panel + 4 * k);
      if (diagonal === 0) continue;
      const pivot = diagonal - applyInverse(w, panel + 1, dense, scratch);
      const factor = f32x4.splat(-1 / sqrt<f32>(max<f32>(abs<f32>(pivot), LEAST_PIVOT * abs<f32>(diagonal))));
      store<f32>(scratch + 16 * panel + 4 * k, -1);
      for (let i: usize = 0; i <= panel; i++) {
        v128.store(start + 64 * i + 16 * k, f32x4.mul(v128.load(scratch + 16 * i), factor));
      }
    }
  }
}

/**
 * For block rows [from, to) of a matrix whose 3 x 3 blocks are stored by columns: target = source - A x, or -A x if
 * there is no source. Source and target begin at row `from`, and may be the same.
 */
export function subtractProducts(
  rowStart: usize,
  columns: usize,
  values: usize,
  x: usize,
  from: usize,
  to: usize,
  source: usize,
  target: usize,
): void {
  for (let row = from; row < to; row++) {
    const first = load<u32>(rowStart + 4 * row) as usize;
    const end = columns + 4 * (load<u32>(rowStart + 4 * row, 4) as usize);
    let s0 = f32x4.splat(0);
    let s1 = s0;
    let s2 = s0;
    for (let k = columns + 4 * first, a = values + 36 * first; k < end; k += 4, a += 36) {
      const column = x + 16 * (load<u32>(k) as usize);
      s0 = madd<f32>(v128.load(a), v128.load32_splat(column), s0);
      s1 = madd<f32>(v128.load(a, 12), v128.load32_splat(column, 4), s1);
      s2 = madd<f32>(v128.load(a, 24), v128.load32_splat(column, 8), s2);
    }
    const at = 16 * (row - from);
    const start = source ? v128.load(source + at) : f32x4.splat(0);
    v128.store(target + at, f32x4.sub(start, f32x4.add(f32x4.add(s0, s1), s2)));
  }
}

/** x = Wᵀ W b for a diagonal block of `rows` block rows. b is overwritten, and has room for one more row. */
export function relaxBlock(w: usize, rows: usize, b: usize, x: usize, scratch: usize): void {
  for (let row: usize = 1; row < rows; row++) v128.store(b + 12 * row, v128.load(b + 16 * row));
  v128.store(b + 12 * rows, f32x4.splat(0));
  applyInverse(w, (3 * rows + 3) >> 2, b, scratch);
  for (let row: usize = 0; row < rows; row++) v128.store(x + 16 * row, v128.load(scratch + 12 * row));
}
