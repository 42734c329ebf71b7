import { expect, it } from 'vitest';
import { BAR, EXAMPLES, useEditor } from './editor.ts';

const editor = useEditor({ ...EXAMPLES, 'bar.inp': BAR });

const lineOf = (text: string, part: string) => text.slice(0, text.indexOf(part)).split('\n').length;
const cursor = () => editor.page.locator('.statusbar-item[id="status.editor.selection"]').innerText();

async function goTo(line: number) {
  await editor.quickOpen(`:${line}`);
  await editor.page
    .locator('.quick-input-list')
    .getByText(/go to line/i)
    .waitFor();
  await editor.page.keyboard.press('Enter');
}

it('follows the cursor and the text, and leads back to the line of a node', async () => {
  await editor.open('bar.inp');
  await editor.button('Show Model').click();
  const panel = await editor.panel('preview');
  await panel.getByText('12 nodes, 2 elements').waitFor();
  await goTo(lineOf(BAR, '9-12 force'));
  await panel.getByText('At the cursor: 4 nodes').waitFor();

  await panel.getByLabel('Show', { exact: true }).selectOption('Mesh alone');
  await panel.getByLabel('Viewpoint').selectOption('From +z');
  const { width, height } = (await panel.locator('.viewport').boundingBox())!;
  await panel.locator('.viewport').click({ position: { x: 0.55 * width, y: height / 2 - 0.15 * width } });
  await expect.poll(cursor).toContain(`Ln ${lineOf(BAR, '  8 1 1 1')},`);
  await panel.getByText('At the cursor: node 8').waitFor();

  // This moves the node to x = -9, through its element.
  await editor.page.keyboard.press('End');
  for (let k = 0; k < 5; k++) await editor.page.keyboard.press('Backspace');
  await editor.page.keyboard.type('-9 1 1');
  await panel.getByText(/\d badly shaped/).waitFor();
});

it("shows a domain's rings", async () => {
  await editor.open('bend-bar.inp');
  await goTo(lineOf(EXAMPLES['bend-bar.inp'], 'domain surface'));
  const panel = await editor.panel('preview');
  await panel.getByText(/At the cursor: domain surface, \d+ elements/).waitFor();
  await panel.getByLabel('Show', { exact: true }).selectOption('Constraints and loads');
  await editor.screenshot('preview-dark');
  await editor.setTheme('light');
  await editor.screenshot('preview-light');
  expect(editor.panelErrors).toEqual([]);
});
