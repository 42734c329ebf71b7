import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { Listing } from '../../../client/run/listing.ts';

let folder: string;
let shown: string[];
let listing: Listing;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), 'warpfront-'));
  shown = [];
  listing = new Listing((text) => shown.push(text));
});
afterEach(() => rmSync(folder, { recursive: true }));

it('shows many writes as one while the run goes on', async () => {
  for (const text of 'abc') listing.write(text);
  await vi.waitFor(() => expect(shown).toEqual(['abc']), 30_000);
});

it('keeps all of a flood in the file, and shows its end in whole lines', async () => {
  const lines = Array.from({ length: 300_000 }, (_, n) => `line ${n}\n`);
  listing.write(lines[0]);
  listing.keepIn(join(folder, 'listing.txt'));
  for (let n = 1; n < lines.length; n += 1000) listing.write(lines.slice(n, n + 1000).join(''));
  await listing.close();
  expect(readFileSync(join(folder, 'listing.txt'), 'utf8') === lines.join('')).toBe(true);
  expect(shown[0]).toMatch(/Lines skipped/);
  expect(shown[1].length).toBeLessThanOrEqual(2 ** 20);
  expect(lines.join('').endsWith(`\n${shown[1]}`)).toBe(true);
});

it('says so if the file cannot be written, and goes on showing', async () => {
  listing.keepIn(join(folder, 'gone', 'listing.txt'));
  await vi.waitFor(() => expect(shown.join()).toMatch(/cannot be saved/), 30_000);
  listing.write('results');
  await listing.close();
  expect(shown.at(-1)).toBe('results');
});
