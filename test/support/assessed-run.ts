import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { formatProblem } from '../../language/problem.ts';
import { assess } from '../../solver/fracture/assessment/assess.ts';
import { deckFiles, MAIN_FILE } from '../../solver/meshing/deck/write-deck.ts';
import type { CrackModel } from '../../solver/meshing/generate.ts';
import { warpfront } from './command.ts';

/** Runs each model into a folder of its name, and then assesses each command file. */
export async function assessRuns(models: Record<string, CrackModel>, ...commandFiles: string[]) {
  const folder = mkdtempSync(join(tmpdir(), 'warpfront-assess-'));
  try {
    for (const [name, model] of Object.entries(models)) {
      const decks = join(folder, `${name}-deck`);
      mkdirSync(decks);
      for (const [file, text] of Object.entries(deckFiles(model))) writeFileSync(join(decks, file), text);
      const { status, stderr } = warpfront(decks, ['run', MAIN_FILE, '--out', join(folder, name)]);
      if (status !== 0) throw new Error(stderr);
    }
    const results = [];
    for (const text of commandFiles) {
      writeFileSync(join(folder, 'commands'), text);
      const { result, problems } = await assess(join(folder, 'commands'));
      if (!result) throw new Error(problems.map(formatProblem).join('\n'));
      results.push({
        values: Object.fromEntries(result.values.map(({ key, value }) => [key, value])),
        rows: result.table?.rows ?? [],
        problems,
      });
    }
    return results;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
