// A float32 strip rounded to 16-bit integers: 12 row scales, then for each pair of columns 12 words, with the even
// column in the low half. It is half as much to read, and integer SIMD multiplies it twice as fast.
import { entry, madd, subtractFrom, TILE } from './tile';

/** Entries of a float32 factor below this are dropped. The matrix has a unit diagonal. */
export const LEAST_ENTRY: f32 = 1e-12;
const GREATEST_INTEGER: f32 = 32767;
/** A little under √2³¹: no product of two rows this long overflows. */
const GREATEST_NORM: f32 = 46300;
/** Adding this leaves the nearest integer in a float32's low bits. */
const ROUNDER: f32 = 12582912;

export function roundedBytes(width: usize): usize {
  return 48 + 48 * ((width + 1) >> 1);
}

/** Rounds `width` columns of a strip. If that number is odd, the next column must be zero. */
export function roundStrip(target: usize, source: usize, width: usize): void {
  const rounder = f32x4.splat(ROUNDER);
  for (let part: usize = 0; part < 48; part += 16) {
    const end = entry<f32>(source, 0, width);
    let greatest = f32x4.splat(LEAST_ENTRY);
    let squares = f32x4.splat(0);
    for (let p = source + part; p < end; p += 96) {
      const even = v128.load(p);
      const odd = v128.load(p, 48);
      greatest = f32x4.pmax(greatest, f32x4.pmax(f32x4.abs(even), f32x4.abs(odd)));
      squares = f32x4.add(squares, madd<f32>(even, even, f32x4.mul(odd, odd)));
    }
    const scale = f32x4.pmax(
      f32x4.div(greatest, f32x4.splat(GREATEST_INTEGER)),
      f32x4.div(f32x4.sqrt(squares), f32x4.splat(GREATEST_NORM)),
    );
    v128.store(target + part, scale);
    const factor = f32x4.div(f32x4.splat(1), scale);
    for (let p = source + part, q = target + 48 + part; p < end; p += 96, q += 48) {
      const even = madd<f32>(v128.load(p), factor, rounder);
      const odd = madd<f32>(v128.load(p, 48), factor, rounder);
      v128.store(q, v128.or(v128.and(even, i32x4.splat(0xffff)), i32x4.shl(odd, 16)));
    }
  }
}

function addDot(a: v128, b: v128, sum: v128): v128 {
  return i32x4.add(i32x4.dot_i16x8_s(a, b), sum);
}

function subtractScaled(target: usize, sum: v128, rowScales: usize, columnScale: v128): void {
  subtractFrom<f32>(target, f32x4.mul(f32x4.mul(f32x4.convert_i32x4_s(sum), v128.load(rowScales)), columnScale));
}

/** C -= A Bᵀ for a tile C and two rounded strips. Node 20 runs out of registers with more than six sums. */
export function subtractRoundedProduct(c: usize, a: usize, b: usize, width: usize): void {
  const end = a + roundedBytes(width);
  for (let j: usize = 0; j < TILE; j += 2, b += 8, c += 96) {
    let s00 = i32x4.splat(0);
    let s10 = s00;
    let s20 = s00;
    let s01 = s00;
    let s11 = s00;
    let s21 = s00;
    let p = a + 48;
    let q = b + 48;
    do {
      const a0 = v128.load(p);
      const a1 = v128.load(p, 16);
      const a2 = v128.load(p, 32);
      const b0 = v128.load32_splat(q);
      const b1 = v128.load32_splat(q, 4);
      s00 = addDot(a0, b0, s00);
      s10 = addDot(a1, b0, s10);
      s20 = addDot(a2, b0, s20);
      s01 = addDot(a0, b1, s01);
      s11 = addDot(a1, b1, s11);
      s21 = addDot(a2, b1, s21);
      p += 48;
      q += 48;
    } while (p !== end);
    const scale0 = v128.load32_splat(b);
    const scale1 = v128.load32_splat(b, 4);
    subtractScaled(c, s00, a, scale0);
    subtractScaled(c + 16, s10, a + 16, scale0);
    subtractScaled(c + 32, s20, a + 32, scale0);
    subtractScaled(c + 48, s01, a, scale1);
    subtractScaled(c + 64, s11, a + 16, scale1);
    subtractScaled(c + 80, s21, a + 32, scale1);
  }
}

/** The even column of four words, times 2¹⁶. */
function evenColumn(words: v128): v128 {
  return f32x4.convert_i32x4_s(i32x4.shl(words, 16));
}

/** The odd column of four words, times 2¹⁶. */
function oddColumn(words: v128, highHalves: v128): v128 {
  return f32x4.convert_i32x4_s(v128.and(words, highHalves));
}

/** v -= L y for a rounded strip. */
export function forwardRounded(strip: usize, width: usize, y: usize, v: usize): void {
  const high = i32x4.splat(-65536);
  let s0 = i32x4.splat(0);
  let s1 = s0;
  let s2 = s0;
  let t0 = s0;
  let t1 = s0;
  let t2 = s0;
  const end = strip + roundedBytes(width);
  let p = strip + 48;
  do {
    const even = v128.load32_splat(y);
    const odd = v128.load32_splat(y, 4);
    const w0 = v128.load(p);
    s0 = madd<f32>(evenColumn(w0), even, s0);
    t0 = madd<f32>(oddColumn(w0, high), odd, t0);
    const w1 = v128.load(p, 16);
    s1 = madd<f32>(evenColumn(w1), even, s1);
    t1 = madd<f32>(oddColumn(w1, high), odd, t1);
    const w2 = v128.load(p, 32);
    s2 = madd<f32>(evenColumn(w2), even, s2);
    t2 = madd<f32>(oddColumn(w2, high), odd, t2);
    p += 48;
    y += 8;
  } while (p !== end);
  const unit = f32x4.splat(1.0 / 65536);
  subtractFrom<f32>(v, f32x4.mul(f32x4.mul(f32x4.add(s0, t0), unit), v128.load(strip)));
  subtractFrom<f32>(v + 16, f32x4.mul(f32x4.mul(f32x4.add(s1, t1), unit), v128.load(strip, 16)));
  subtractFrom<f32>(v + 32, f32x4.mul(f32x4.mul(f32x4.add(s2, t2), unit), v128.load(strip, 32)));
}

/** Adds Lᵀ x for a rounded strip to `sums`, which holds one vector of partial sums a column. */
export function backwardRounded(strip: usize, width: usize, x: usize, sums: usize): void {
  const high = i32x4.splat(-65536);
  const unit = f32x4.splat(1.0 / 65536);
  const x0 = f32x4.mul(f32x4.mul(v128.load(strip), unit), v128.load(x));
  const x1 = f32x4.mul(f32x4.mul(v128.load(strip, 16), unit), v128.load(x, 16));
  const x2 = f32x4.mul(f32x4.mul(v128.load(strip, 32), unit), v128.load(x, 32));
  let p = strip + roundedBytes(width) - 48;
  let q = sums + 32 * ((width + 1) >> 1);
  do {
    q -= 32;
    const w2 = v128.load(p, 32);
    const w1 = v128.load(p, 16);
    const w0 = v128.load(p);
    const even = madd<f32>(evenColumn(w1), x1, madd<f32>(evenColumn(w2), x2, v128.load(q)));
    const odd = madd<f32>(oddColumn(w1, high), x1, madd<f32>(oddColumn(w2, high), x2, v128.load(q, 16)));
    v128.store(q, madd<f32>(evenColumn(w0), x0, even));
    v128.store(q, madd<f32>(oddColumn(w0, high), x0, odd), 16);
    p -= 48;
  } while (p !== strip);
}
