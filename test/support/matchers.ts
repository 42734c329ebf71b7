import { expect } from 'vitest';

/** Every value is within `tolerance` times the largest expected size, or times `scale` if that is given. */
export function expectClose(
  actual: number | ArrayLike<number>,
  expected: number | ArrayLike<number>,
  tolerance: number,
  scale?: number,
) {
  const [got, wanted] = [actual, expected].map((value) => (typeof value === 'number' ? [value] : Array.from(value)));
  expect(got).toHaveLength(wanted.length);
  const size = scale ?? wanted.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const errors = got.map((value, i) => Math.abs(value - wanted[i]) / size);
  const worst = errors.reduce((at, error, i) => (Number.isNaN(error) || error > errors[at] ? i : at), 0);
  expect(errors[worst], `value ${worst} is ${got[worst]}, expected ${wanted[worst]}`).toBeLessThanOrEqual(tolerance);
}
