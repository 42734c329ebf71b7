// The two halves of Pᵀ A P, in float64: its sums cancel almost wholly for smooth motions.
import { madd } from '../simd';

function shapePair(shapes: usize): v128 {
  return f64x2.promote_low_f32x4(v128.load64_zero(shapes));
}

/** Adds each of `count` blocks, times four shapes, to the sum [entry][shape] that `slots` names for it. */
export function spreadRow(blocks: usize, slots: usize, count: usize, shapes: usize, sums: usize): void {
  const low = shapePair(shapes);
  const high = shapePair(shapes + 8);
  for (let k: usize = 0; k < count; k++) {
    let sum = sums + 288 * (load<u32>(slots + 4 * k) as usize);
    for (const end = blocks + 72; blocks < end; blocks += 8, sum += 32) {
      const entry = v128.load64_splat(blocks);
      v128.store(sum, madd(entry, low, v128.load(sum)));
      v128.store(sum, madd(entry, high, v128.load(sum, 16)), 16);
    }
  }
}

/** Adds such a sum, times four more shapes, to target[entry][shape][further shape]. */
export function addOuterProduct(sum: usize, shapes: usize, target: usize): void {
  const low = shapePair(shapes);
  const high = shapePair(shapes + 8);
  for (const end = sum + 288; sum < end; sum += 8, target += 32) {
    const entry = v128.load64_splat(sum);
    v128.store(target, madd(entry, low, v128.load(target)));
    v128.store(target, madd(entry, high, v128.load(target, 16)), 16);
  }
}

export function clear(start: usize, bytes: usize): void {
  memory.fill(start, 0, bytes);
}
