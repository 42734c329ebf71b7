// The stored factor. A block of columns is its diagonal (each strip left of the diagonal tile, then that tile's
// inverse) followed by the strips below. A float64 strip is stored as it is. A float32 strip is rounded to 16-bit
// integers behind 12 row scales, since the speed of substitution is that of reading the factor. An error in the
// finished L is magnified by only the root of the condition number, an error during elimination by all of it.
import { LEAST_ENTRY } from './eliminate';
import { columnBytes, entry, madd, panelStrip, read, stripCount, TILE, tileBytes, triangleStrip } from './tile';

/** Adding this leaves the nearest integer in a float32's low bits. */
const ROUNDER: f32 = 12582912;

/** Stored size of `width` columns of a strip. 16-bit columns come in pairs. */
export function stripBytes<T>(width: usize): usize {
  if (width === 0) return 0;
  return sizeof<T>() === 4 ? 48 + 48 * ((width + 1) >> 1) : width * columnBytes<T>();
}

export function diagonalBytes<T>(width: usize): usize {
  let bytes: usize = 0;
  for (let done: usize = 0; done < width; done += TILE) bytes += stripBytes<T>(done) + tileBytes<T>();
  return bytes;
}

function rounded(source: usize, factor: v128, rounder: v128): v128 {
  return i32x4.sub(madd<f32>(v128.load(source), factor, rounder), rounder);
}

function packStrip<T>(target: usize, source: usize, width: usize): void {
  if (sizeof<T>() === 8 || width === 0) {
    memory.copy(target, source, stripBytes<T>(width));
    return;
  }
  const end = entry<f32>(source, 0, width);
  let m0 = f32x4.splat(LEAST_ENTRY);
  let m1 = m0;
  let m2 = m0;
  for (let p = source; p < end; p += 48) {
    m0 = f32x4.pmax(m0, f32x4.abs(v128.load(p)));
    m1 = f32x4.pmax(m1, f32x4.abs(v128.load(p, 16)));
    m2 = f32x4.pmax(m2, f32x4.abs(v128.load(p, 32)));
  }
  const range = f32x4.splat(32767);
  v128.store(target, f32x4.div(m0, range));
  v128.store(target, f32x4.div(m1, range), 16);
  v128.store(target, f32x4.div(m2, range), 32);
  const f0 = f32x4.div(range, m0);
  const f1 = f32x4.div(range, m1);
  const f2 = f32x4.div(range, m2);
  const rounder = f32x4.splat(ROUNDER);
  for (let p = source, q = target + 48; p < end; p += 96, q += 48) {
    v128.store(q, i16x8.narrow_i32x4_s(rounded(p, f0, rounder), rounded(p + 16, f1, rounder)));
    v128.store(q, i16x8.narrow_i32x4_s(rounded(p + 32, f2, rounder), rounded(p + 48, f0, rounder)), 16);
    v128.store(q, i16x8.narrow_i32x4_s(rounded(p + 64, f1, rounder), rounded(p + 80, f2, rounder)), 32);
  }
}

/** L⁻¹ of the leading `size` rows of a factored diagonal tile, and zeros around it. */
function invertTile<T>(target: usize, tile: usize, size: usize): void {
  memory.fill(target, 0, tileBytes<T>());
  for (let i: usize = 0; i < size; i++) {
    const reciprocal = abs(read<T>(entry<T>(tile, i, i)));
    store<T>(entry<T>(target, i, i), reciprocal as T);
    for (let j: usize = 0; j < i; j++) {
      let sum: f64 = 0;
      for (let k = j; k < i; k++) {
        sum -= read<T>(entry<T>(tile, i, k)) * read<T>(entry<T>(target, k, j));
      }
      if (sizeof<T>() === 8 || abs(sum) > LEAST_ENTRY) store<T>(entry<T>(target, i, j), (sum * reciprocal) as T);
    }
  }
}

export function packDiagonal<T>(target: usize, panel: usize, first: usize, width: usize): void {
  for (let done: usize = 0; done < width; done += TILE) {
    const strip = triangleStrip<T>(panel, (first + done) / TILE);
    packStrip<T>(target, entry<T>(strip, 0, first), done);
    target += stripBytes<T>(done);
    invertTile<T>(target, entry<T>(strip, 0, first + done), min(TILE, width - done));
    target += tileBytes<T>();
  }
}

export function packStrips<T>(
  target: usize,
  panel: usize,
  pivots: usize,
  first: usize,
  width: usize,
  from: usize,
  to: usize,
): void {
  for (let strip = from; strip < to; strip++, target += stripBytes<T>(width)) {
    packStrip<T>(target, entry<T>(panelStrip<T>(panel, stripCount(pivots), strip), 0, first), width);
  }
}
