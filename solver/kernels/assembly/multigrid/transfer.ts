// Between the levels, in float32. An entry of the prolongator is the values of an aggregate's four shapes at a block
// row. A coarse vector has four vectors for each aggregate, one for each shape.
import { madd } from '../linalg/tile';

/** An aggregate's part of Pᵀ r, from the rows and the entries that are listed at [from, to). */
export function restrictRows(
  rows: usize,
  entries: usize,
  shapes: usize,
  r: usize,
  from: usize,
  to: usize,
  target: usize,
): void {
  let s0 = f32x4.splat(0);
  let s1 = s0;
  let s2 = s0;
  let s3 = s0;
  for (let k = 4 * from; k < 4 * to; k += 4) {
    const force = v128.load(r + 16 * (load<u32>(rows + k) as usize));
    const entry = shapes + 16 * (load<u32>(entries + k) as usize);
    s0 = madd<f32>(v128.load32_splat(entry), force, s0);
    s1 = madd<f32>(v128.load32_splat(entry, 4), force, s1);
    s2 = madd<f32>(v128.load32_splat(entry, 8), force, s2);
    s3 = madd<f32>(v128.load32_splat(entry, 12), force, s3);
  }
  v128.store(target, s0);
  v128.store(target, s1, 16);
  v128.store(target, s2, 32);
  v128.store(target, s3, 48);
}

/** Block rows [from, to) of x += P coarse. */
export function prolongRows(
  rowStart: usize,
  aggregates: usize,
  shapes: usize,
  coarse: usize,
  x: usize,
  from: usize,
  to: usize,
): void {
  for (let row = from; row < to; row++) {
    let sum = v128.load(x + 16 * row);
    const end = load<u32>(rowStart + 4 * row, 4) as usize;
    for (let k = load<u32>(rowStart + 4 * row) as usize; k < end; k++) {
      const entry = shapes + 16 * k;
      const motion = coarse + 64 * (load<u32>(aggregates + 4 * k) as usize);
      let part = f32x4.mul(v128.load32_splat(entry), v128.load(motion));
      part = madd<f32>(v128.load32_splat(entry, 4), v128.load(motion, 16), part);
      part = madd<f32>(v128.load32_splat(entry, 8), v128.load(motion, 32), part);
      sum = f32x4.add(sum, madd<f32>(v128.load32_splat(entry, 12), v128.load(motion, 48), part));
    }
    v128.store(x + 16 * row, sum);
  }
}
