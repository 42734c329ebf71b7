import { expect, it } from 'vitest';
import { withResultGroups } from '../../../client/results/editor-layout.ts';

it("keeps the user's columns in proportion", () => {
  const { groups } = withResultGroups({ orientation: 0, groups: [{ size: 900 }, { size: 300 }] });
  expect(groups).toHaveLength(4);
  expect(groups[0].size! / groups[1].size!).toBeCloseTo(3);
  expect(groups.reduce((sum, { size }) => sum + size!, 0)).toBeCloseTo(1);
});

it("keeps the user's rows as one column", () => {
  const rows = [{ size: 500 }, { size: 200 }];
  expect(withResultGroups({ orientation: 1, groups: rows })).toMatchObject({
    orientation: 0,
    groups: [{ groups: rows }, {}, {}],
  });
});
