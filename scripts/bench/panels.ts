// The Field panel on a cube of 47 x 47 x 47 bricks: script time to open it and to change step, and the memory it holds.
// The page makes its own results beforehand, so reading the disk and VS Code's messaging are not counted.
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { pageOf } from '../../client/results/page.ts';
import { ensureChromium } from '../e2e-tools.ts';

const [SIDE, STEPS] = [47, 12];

const HOST = `{
  const n = ${SIDE}, m = n + 1, count = n ** 3;
  const coordinates = Float64Array.from({ length: 3 * m ** 3 }, (_, k) => Math.floor(k / 3 / m ** (k % 3)) % m);
  const corners = [m * m, 0, m, m * m + m].flatMap((offset) => [offset, offset + 1]);
  const connectivity = Int32Array.from({ length: 8 * count }, (_, k) => {
    const e = k >> 3;
    return (e % n) + m * (Math.floor(e / n) % n) + m * m * Math.floor(e / n / n) + corners[2 * (k & 3) + ((k >> 2) & 1)];
  });
  const elementStart = Int32Array.from({ length: count + 1 }, (_, e) => 8 * e), zeros = new Int32Array(count);
  const mesh = { coordinates, connectivity, elementStart, types: ['l3disop'], typeOf: zeros, materials: ['steel'], materialOf: zeros };
  const stress = Float32Array.from({ length: 6 * m ** 3 }, (_, k) => coordinates[k >> 1] * (k % 6));
  const labels = [['stress', 'xx yy zz xy yz xz'], ['displacement', 'x y z']].map(([name, all]) => ({ name, location: 'node', components: all.split(' ') }));
  const answers = {
    mesh: () => mesh,
    fieldLabels: () => labels,
    field: (_, name) => (name === 'stress' ? { ...labels[0], values: stress } : { ...labels[1], values: coordinates }),
  };
  const steps = Array.from({ length: ${STEPS} }, (_, k) => ({ step: k + 1, hasFields: true }));
  const summary = { folder: 'cube', deckName: 'cube', status: 'finished', plannedSteps: steps.length };
  window.begin = () => postMessage({ kind: 'run', summary, fresh: true, added: { steps, iterations: [], domains: [] } }, '*');
  let state;
  window.acquireVsCodeApi = () => ({
    getState: () => state,
    setState: (next) => (state = next),
    postMessage: ({ id, query }) => query && postMessage({ kind: 'answer', id, value: answers[query.name](...query.parameters) }, '*'),
  });
}`;

const folder = mkdtempSync(join(tmpdir(), 'warpfront-bench-'));
const browser = await chromium.launch({ executablePath: ensureChromium(), args: ['--enable-unsafe-swiftshader'] });
try {
  const file = join(folder, 'field.html');
  const assets = resolve(import.meta.dirname, '../../dist/webview');
  writeFileSync(
    file,
    pageOf('field', 'Field', (name) => pathToFileURL(join(assets, name)).href),
  );
  const page = await browser.newPage({ viewport: { width: 400, height: 360 } });
  page.setDefaultTimeout(120_000);
  await page.addInitScript(HOST);
  await page.goto(pathToFileURL(file).href);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });

  /** The CPU time of the page's thread, which a busy machine does not stretch, until it shows a step. */
  const timed = async (step: number, act: () => Promise<unknown>): Promise<number> => {
    const used = async (): Promise<number> =>
      1000 *
      ((await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration')?.value ??
        NaN);
    const before = await used();
    await act();
    await page.getByText(`Step ${step}`, { exact: true }).waitFor();
    return (await used()) - before;
  };
  const megabytes = async (): Promise<string> => {
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await session.send('Runtime.getHeapUsage');
    return ((usedSize + backingStorageSize) / 1e6).toFixed(1);
  };

  console.log(`${SIDE ** 3} elements open in ${(await timed(STEPS, () => page.evaluate('begin()'))).toFixed(0)} ms`);
  const times = [];
  for (let step = 1; step < STEPS; step++) {
    times.push(await timed(step, () => page.getByRole('slider', { name: 'Step' }).fill(String(step - 1))));
    if (step === 2 || step === STEPS - 1)
      console.log(`After ${step} changes of step the page holds ${await megabytes()} MB`);
  }
  times.sort((a, b) => a - b);
  console.log(
    `A change of step takes ${times[times.length >> 1].toFixed(0)} ms, and at most ${times[times.length - 1].toFixed(0)} ms`,
  );
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
