// Dense matrices are stored as strips of 12 rows, column after column, so that products need no packing.
// A tile is 12 columns of a strip. T is f32 or f64.

export const TILE: usize = 12;

export function columnBytes<T>(): usize {
  return TILE * sizeof<T>();
}

export function tileBytes<T>(): usize {
  return TILE * TILE * sizeof<T>();
}

export function stripCount(rows: usize): usize {
  return (rows + TILE - 1) / TILE;
}

/** Where a strip begins in a lower triangle. */
export function triangleStrip<T>(triangle: usize, strip: usize): usize {
  return triangle + ((strip * (strip + 1)) >> 1) * tileBytes<T>();
}

/** Where a strip begins in a panel: a lower triangle of `pivotStrips` strips above a rectangle as wide. */
export function panelStrip<T>(panel: usize, pivotStrips: usize, strip: usize): usize {
  const above = min(strip, pivotStrips);
  return triangleStrip<T>(panel, above) + (strip - above) * pivotStrips * tileBytes<T>();
}

export function entry<T>(strip: usize, row: usize, column: usize): usize {
  return strip + (column * TILE + row) * sizeof<T>();
}

export function read<T>(pointer: usize): f64 {
  return load<T>(pointer) as f64;
}

/** a b + c, fused where the engine has relaxed SIMD. */
export function madd<T>(a: v128, b: v128, c: v128): v128 {
  return ASC_FEATURE_RELAXED_SIMD ? v128.relaxed_madd<T>(a, b, c) : v128.add<T>(v128.mul<T>(a, b), c);
}

/** Zeroes the float32 lanes smaller than `least`, whose products would be denormal and slow. */
export function flush<T>(a: v128, least: v128): v128 {
  return sizeof<T>() === 4 ? v128.andnot(a, f32x4.lt(f32x4.abs(a), least)) : a;
}

export function addTo<T>(target: usize, source: usize): void {
  if (sizeof<T>() === 4) store<f32>(target, load<f32>(target) + load<f32>(source));
  else store<f64>(target, load<f64>(target) + load<f64>(source));
}

export function subtractFrom<T>(target: usize, a: v128): void {
  v128.store(target, v128.sub<T>(v128.load(target), a));
}

/** C -= A Bᵀ for a tile C and `depth` > 0 columns of two strips. Nine sums and six operands fill the registers. */
export function subtractProduct<T>(c: usize, a: usize, b: usize, depth: usize): void {
  const column = columnBytes<T>();
  for (let part: usize = 0; part < column; part += 48) {
    const end = a + part + depth * column;
    for (let j: usize = 0; j < TILE; j += 3) {
      let s00 = i32x4.splat(0);
      let s10 = s00;
      let s20 = s00;
      let s01 = s00;
      let s11 = s00;
      let s21 = s00;
      let s02 = s00;
      let s12 = s00;
      let s22 = s00;
      let p = a + part;
      let q = b + j * sizeof<T>();
      do {
        const a0 = v128.load(p);
        const a1 = v128.load(p, 16);
        const a2 = v128.load(p, 32);
        const b0 = v128.load_splat<T>(q);
        s00 = madd<T>(a0, b0, s00);
        s10 = madd<T>(a1, b0, s10);
        s20 = madd<T>(a2, b0, s20);
        const b1 = v128.load_splat<T>(q, sizeof<T>());
        s01 = madd<T>(a0, b1, s01);
        s11 = madd<T>(a1, b1, s11);
        s21 = madd<T>(a2, b1, s21);
        const b2 = v128.load_splat<T>(q, 2 * sizeof<T>());
        s02 = madd<T>(a0, b2, s02);
        s12 = madd<T>(a1, b2, s12);
        s22 = madd<T>(a2, b2, s22);
        p += column;
        q += column;
      } while (p !== end);
      const target = c + part + j * column;
      subtractFrom<T>(target, s00);
      subtractFrom<T>(target + 16, s10);
      subtractFrom<T>(target + 32, s20);
      subtractFrom<T>(target + column, s01);
      subtractFrom<T>(target + column + 16, s11);
      subtractFrom<T>(target + column + 32, s21);
      subtractFrom<T>(target + 2 * column, s02);
      subtractFrom<T>(target + 2 * column + 16, s12);
      subtractFrom<T>(target + 2 * column + 32, s22);
    }
  }
}
