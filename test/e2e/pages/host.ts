// The built panels in plain Chromium, fed from real runs by the extension's own code, with no VS Code around them.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium, type Browser, type Page } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import type { FromPanel, ToPanel } from '../../../client/messages.ts';
import { pageOf } from '../../../client/results/page.ts';
import { PanelFeed } from '../../../client/results/panel-feed.ts';
import { ShownRun } from '../../../client/results/shown-run.ts';
import { ensureChromium } from '../../../scripts/e2e-tools.ts';
import { BROWSER_FLAGS, EXAMPLES, ROOT, SCREENSHOTS } from '../editor.ts';

/** The colours that the panels use, as in Dark Modern and Light Modern. */
const COLORS = {
  foreground: ['#ccc', '#3b3b3b'],
  descriptionForeground: ['#9d9d9d', '#3b3b3b'],
  errorForeground: ['#f85149', '#f85149'],
  focusBorder: ['#0078d4', '#005fb8'],
  'editor-background': ['#1f1f1f', '#fff'],
  'editorWarning-foreground': ['#cca700', '#bf8803'],
  'editorHoverWidget-background': ['#202020', '#f8f8f8'],
  'editorHoverWidget-border': ['#454545', '#c8c8c8'],
  'dropdown-background': ['#313131', '#fff'],
  'dropdown-foreground': ['#ccc', '#3b3b3b'],
  'dropdown-border': ['#3c3c3c', '#cecece'],
  'textLink-foreground': ['#4daafc', '#005fb8'],
  'charts-blue': ['#59a4f9', '#0063d3'],
  'charts-purple': ['#b180d7', '#652d90'],
  'charts-green': ['#89d185', '#388a34'],
  'charts-yellow': ['#cca700', '#bf8803'],
  'charts-red': ['#f14c4c', '#e51400'],
};

export function useHost() {
  const host = new Host();
  beforeAll(() => host.start());
  afterEach(() => expect(host.errors.splice(0)).toEqual([]));
  afterAll(() => host.close());
  return host;
}

export class Host {
  readonly folder = mkdtempSync(join(tmpdir(), 'warpfront-pages-'));
  readonly shown = new ShownRun(() => undefined);
  readonly errors: string[] = [];
  /** What the present page has sent. */
  messages: FromPanel[] = [];
  page!: Page;
  #browser?: Browser;
  #feed?: PanelFeed;

  async start() {
    for (const [name, text] of Object.entries(EXAMPLES)) writeFileSync(join(this.folder, name), text);
    this.#browser = await chromium.launch({ executablePath: ensureChromium(), args: BROWSER_FLAGS });
  }

  async close() {
    this.shown.dispose();
    await this.#browser?.close();
    rmSync(this.folder, { recursive: true });
  }

  /** Solves an example, or a deck with this text, and returns its run folder and listing. */
  run(name: string, text?: string) {
    if (text) writeFileSync(join(this.folder, name), text);
    const folder = join(this.folder, `${name}.results`);
    const command = [join(ROOT, 'dist', 'warpfront.cjs'), 'run', name, '--threads', '1', '--out', folder];
    const { stdout } = spawnSync(process.execPath, command, { cwd: this.folder, encoding: 'utf8', maxBuffer: 1e8 });
    return { folder, listing: stdout };
  }

  /** Opens a page in place of the last one. */
  async newPage(viewport: { width: number; height: number }) {
    this.#feed?.pause();
    await this.page?.close();
    const page = (this.page = await this.#browser!.newPage({ viewport }));
    page.setDefaultTimeout(30_000);
    page.on('console', (message) => message.type() === 'error' && this.errors.push(message.text()));
    page.on('pageerror', ({ stack }) => this.errors.push(stack!));
    return page;
  }

  async open(name: string, folder: string, viewport = { width: 460, height: 420 }) {
    const page = await this.newPage(viewport);
    this.shown.open(folder);
    const feed = (this.#feed = new PanelFeed(this.shown, ['steps', 'iterations', 'domains'], (m) => void this.post(m)));
    this.messages = [];
    await page.exposeFunction('toHost', (message: FromPanel) => {
      this.messages.push(message);
      void feed.receive(message);
    });
    await page.addInitScript(`{
      let state;
      window.acquireVsCodeApi = () => ({ postMessage: toHost, getState: () => state, setState: (next) => (state = next) });
    }`);
    const file = join(this.folder, `${name}.html`);
    writeFileSync(
      file,
      pageOf(name, name, (asset) => pathToFileURL(join(ROOT, 'dist', 'webview', asset)).href),
    );
    await page.goto(pathToFileURL(file).href);
    await this.#setTheme(0);
    return page.mainFrame();
  }

  post(message: ToPanel) {
    return this.page.evaluate((data) => window.postMessage(data, '*'), message as unknown).catch(() => undefined);
  }

  /** The content of the file that an action offers to save. */
  async saved(action: () => Promise<unknown>) {
    this.messages = [];
    await action();
    const find = () => this.messages.find((message) => message.kind === 'save');
    await expect.poll(find).toBeDefined();
    return Buffer.from(find()!.content);
  }

  /** The rows of a chart's CSV file, without the header. */
  async csv(title: string) {
    const section = this.page.locator('section').filter({ has: this.page.getByRole('img', { name: title }) });
    const text = String(await this.saved(() => section.getByRole('button', { name: 'CSV' }).click()));
    const cellsOf = (row: string) =>
      row
        .split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/)
        .map((cell) => (cell === '' || isNaN(Number(cell)) ? cell : Number(cell)));
    return text.trim().split('\r\n').slice(1).map(cellsOf);
  }

  /** Saves the page in both themes in .cache/screenshots, to be looked at. */
  async screenshots(name: string) {
    for (const theme of [1, 0]) {
      await this.#setTheme(theme);
      await this.page.waitForTimeout(500);
      await this.page.screenshot({ path: join(SCREENSHOTS, `page-${name}-${['dark', 'light'][theme]}.png`) });
    }
  }

  #setTheme(theme: number) {
    const variables = Object.entries(COLORS).map(([name, values]) => `--vscode-${name}: ${values[theme]};`);
    return this.page.evaluate((text) => {
      document.documentElement.style.cssText = `${text} background: var(--vscode-editor-background); font-family: sans-serif`;
      document.body.style.margin = '0';
    }, variables.join(' '));
  }
}

export function recordsIn<T>(folder: string, name: string): T[] {
  const lines = readFileSync(join(folder, name), 'utf8').trim().split('\n');
  return lines.map((line) => JSON.parse(line));
}
