import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Why a family is skipped, if this command fails. */
export function missing(name: string, command: string, ...args: string[]) {
  const { error, status } = spawnSync(command, args);
  // CalculiX ends with a status even when it prints its version.
  return error || (status !== 0 && command !== 'ccx') ? `${name} is not installed` : undefined;
}

export function runProgram(cwd: string, command: string, ...args: string[]) {
  const { status, stdout, stderr } = spawnSync(command, args, { cwd, encoding: 'utf8', timeout: 300_000 });
  if (status !== 0 || /\*ERROR/.test(stdout)) throw new Error(`${command} failed:\n${stdout.slice(-2000)}${stderr}`);
  return stdout;
}

/** Works in a scratch folder with these files. `path` names a file in it. */
export async function inFolder<T>(
  files: Record<string, string>,
  work: (path: (name?: string) => string) => Promise<T>,
) {
  const folder = mkdtempSync(join(tmpdir(), 'warpfront-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return await work((name = '') => join(folder, name));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
