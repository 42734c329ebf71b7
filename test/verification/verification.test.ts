import { describe, expect, it } from 'vitest';
import { errorOf, loadFamilies } from './family.ts';

describe.each((await loadFamilies()).filter(({ slow }) => !slow))('$title', ({ cases, misses }) => {
  // `npm run verify` shows the known misses.
  it.each(Object.keys(cases).filter((name) => !misses?.includes(name)))('%s', async (name) => {
    const comparisons = await cases[name]();
    expect(comparisons).not.toHaveLength(0);
    for (const one of comparisons) expect(Math.abs(errorOf(one)), one.name).toBeLessThanOrEqual(one.limit);
  });
});
