// Times the built language server on a large deck, as an editor sees it: through the protocol, in its own process.
// Usage: npm run bench -- editing [--side 80] [--rounds 3]
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import {
  createMessageConnection,
  type CompletionList,
  type PublishDiagnosticsParams,
} from 'vscode-languageserver/node';
import { writeBlockDeck } from './block-deck.ts';

const SERVER = join(import.meta.dirname, '../../dist/server.cjs');
/** Makes the server tell its CPU time and memory when asked. */
const METER = 'data:text/javascript,process.on("message",()=>process.send(process.resourceUsage()))';
const EDITS = 5;
const LAYOUTS = [1, 500];

/** Wall and CPU milliseconds, or megabytes alone, by what was measured. */
type Samples = Map<string, number[][]>;

async function measure(folder: string, main: string, samples: Samples): Promise<void> {
  const record = (name: string, sample: number[]): unknown => samples.set(name, [...(samples.get(name) ?? []), sample]);
  let began = performance.now();
  let used = 0;
  const server = fork(SERVER, ['--stdio'], {
    execArgv: ['--import', METER],
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  if (!server.stdout || !server.stdin) throw new Error('The server has no pipes.');
  async function usage(): Promise<NodeJS.ResourceUsage> {
    server.send('usage');
    return (await once(server, 'message'))[0] as NodeJS.ResourceUsage;
  }
  /** Records the time since the last call, unless it has no name. */
  async function lap(name?: string): Promise<void> {
    const wall = performance.now() - began;
    const { userCPUTime, systemCPUTime } = await usage();
    const cpu = (userCPUTime + systemCPUTime) / 1000;
    if (name) record(name, [wall, cpu - used]);
    [began, used] = [performance.now(), cpu];
  }

  const editor = createMessageConnection(server.stdout, server.stdin);
  const uri = pathToFileURL(join(folder, 'main')).href;
  let version = 0;
  let published: (params: PublishDiagnosticsParams) => void = () => {};
  editor.onNotification('textDocument/publishDiagnostics', (params: PublishDiagnosticsParams) => published(params));
  editor.listen();
  async function diagnostics(count: number): Promise<void> {
    const { diagnostics: found } = await new Promise<PublishDiagnosticsParams>((resolve) => (published = resolve));
    if (found.length !== count) throw new Error(`Expected ${count} problems, but got ${JSON.stringify(found)}.`);
  }
  const edit = (text: string): void =>
    void editor.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: ++version },
      contentChanges: [{ text }],
    });

  try {
    await editor.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
    void editor.sendNotification('initialized', {});
    void editor.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'warp3d', version, text: main },
    });
    await diagnostics(0);
    await lap('start and full check, ms');

    for (let index = 1; index <= EDITS; index++) {
      edit(main.replace('yld_pt 400', `yld_pt 40${index}`).replace('ramp step', 'rump step'));
      await diagnostics(1);
      await lap('diagnostics after an edit, ms');
      edit(main.replace('"1.0"', `"1.${index}"`));
      await diagnostics(0);
      await lap('… of a parameter above the mesh, ms');

      const before = `${main.slice(0, main.indexOf('compute'))}  ${'maximum'.slice(0, index)}`;
      const lines = before.split('\n');
      edit(`${before}\n${main.slice(main.indexOf('compute'))}`);
      const checked = diagnostics(1);
      const position = { line: lines.length - 1, character: lines[lines.length - 1].length };
      const { items } = await editor.sendRequest<CompletionList>('textDocument/completion', {
        textDocument: { uri },
        position,
      });
      if (!items.some(({ label }) => label === 'maximum')) throw new Error("Completion does not offer 'maximum'.");
      await lap('completion after an edit, ms');
      await checked;
      await lap();
    }
    record('peak memory, MB', [(await usage()).maxRSS / 1024]);
  } finally {
    editor.dispose();
    server.kill();
  }
}

function summary(samples: number[][]): string {
  const sorted = (column: number): number[] =>
    samples.map((sample) => Math.round(sample[column])).sort((a, b) => a - b);
  const median = (column: number): number => sorted(column)[samples.length >> 1];
  return `${median(0)} (${sorted(0).at(-1)})${samples[0].length > 1 ? `, CPU ${median(1)}` : ''}`;
}

const { values: options } = parseArgs({
  options: { side: { type: 'string', default: '80' }, rounds: { type: 'string', default: '3' } },
});
const scratch = mkdtempSync(join(tmpdir(), 'warpfront-bench-'));
try {
  const layouts = LAYOUTS.map((files) => {
    const folder = join(scratch, `${files}`);
    mkdirSync(folder);
    return { folder, samples: new Map() as Samples, ...writeBlockDeck(folder, Number(options.side), files) };
  });
  for (let round = 0; round < Number(options.rounds); round++) {
    for (const { folder, main, samples } of layouts) await measure(folder, main, samples);
  }
  const print = (name: string, cells: string[]): void =>
    console.log(name.padEnd(40) + cells.map((cell) => cell.padEnd(28)).join(''));
  print(
    `${layouts[0].rows} rows; median (worst)`,
    LAYOUTS.map((files) => `in ${files} include${files > 1 ? 's' : ''}`),
  );
  for (const name of layouts[0].samples.keys())
    print(
      name,
      layouts.map(({ samples }) => summary(samples.get(name) ?? [])),
    );
} finally {
  rmSync(scratch, { recursive: true, maxRetries: 5 });
}
