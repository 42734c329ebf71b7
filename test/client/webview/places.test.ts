import { expect, it } from 'vitest';
import { indicesOf, lineOf } from '../../../client/webview/xy/places.ts';
import { boxMesh } from '../../solver/formats/run-folder/sample-run.ts';

const mesh = boxMesh(2, 2, 1);

it.each([
  ['7', [7]],
  ['1 - 9 by 4, 2 1', [1, 5, 9, 2]],
  ['X = 2 z=1e-0', [12, 15, 18]],
])('reads the nodes %s', (text, ids) => {
  expect(indicesOf(text, 'node', mesh).map((index) => index + 1)).toEqual(ids);
});

it.each([
  ['', /Type nodes/],
  ['9-1', /Type nodes/],
  ['1-9 by 0', /Type nodes/],
  ['x=0 3', /Type nodes/],
  ['1-99999999999', /from 1 to 18/],
  ['y=-1', /No node lies at y=-1/],
])('refuses the nodes "%s"', (text, message) => {
  expect(() => indicesOf(text, 'node', mesh)).toThrow(message);
});

it('finds the nodes on a line, between two nodes or from one along an axis', () => {
  const line = (text: string) => lineOf(text, mesh).map(({ index, distance }) => [index + 1, distance]);
  expect(line('9 1')).toEqual([9, 5, 1].map((id, k) => [id, expect.closeTo(k * Math.SQRT2, 12)]));
  expect(line('5 -x').map(([id]) => id)).toEqual([5, 4]);
  expect(() => line('5 5')).toThrow(/same place/);
});
