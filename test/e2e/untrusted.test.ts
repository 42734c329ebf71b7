import { readdirSync } from 'node:fs';
import { expect, it } from 'vitest';
import { BAR, useEditor } from './editor.ts';

const editor = useEditor(
  { 'bar.inp': BAR, 'misspelt.inp': BAR.replace('material steel order', 'material stel order') },
  { trusted: false },
);

it('checks decks in an untrusted workspace', async () => {
  await editor.open('misspelt.inp');
  await expect.poll(() => editor.problems()).toEqual([expect.stringContaining("'stel'")]);
});

it('runs nothing there, and says why', async () => {
  await editor.open('bar.inp');
  await editor.button('Run Deck').click();
  await editor.page.locator('.notification-toast').getByText('Decks run only in a trusted workspace.').waitFor();
  expect(readdirSync(editor.workspace).sort()).toEqual(['bar.inp', 'misspelt.inp']);
});
