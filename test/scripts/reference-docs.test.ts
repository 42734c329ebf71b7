import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { referenceDocs } from '../../scripts/reference-docs.ts';

it('has the reference pages up to date; if not, run `npm run docs`', async () => {
  for (const [path, text] of Object.entries(await referenceDocs())) {
    expect(readFileSync(path, 'utf8').replaceAll('\r\n', '\n'), path).toBe(text);
  }
});
