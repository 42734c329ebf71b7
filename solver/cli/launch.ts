// Starts the command with V8's code cache, which saves compiling the parser anew for every deck. The cache lies in the
// package's own folder, so it is as trusted as the code, and goes when that does. Where it cannot be written, none is used.
import { mkdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Script } from 'node:vm';

const folder = import.meta.dirname;
const bundle = join(folder, 'command.cjs');
const cache = join(folder, '..', '.cache', `command-${process.arch}-${process.versions.v8}.bin`);

// V8 would take the cache of any source of the same length.
const { ctimeMs, mtimeMs, size } = statSync(bundle);
const stamp = Buffer.from(`${ctimeMs} ${mtimeMs} ${size}\n`);

function readCache(): Buffer | undefined {
  try {
    const bytes = readFileSync(cache);
    // V8 copies data that is not aligned, so the stamp comes last.
    return bytes.subarray(-stamp.length).equals(stamp) ? bytes.subarray(0, -stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

const cachedData = readCache();
const source = `(function (require, __filename, __dirname, keepCompiledCode) {${readFileSync(bundle, 'utf8')}\n})`;
const script = new Script(source, { filename: bundle, cachedData });

function keepCompiledCode(): void {
  if (cachedData && !script.cachedDataRejected) return;
  try {
    mkdirSync(dirname(cache), { recursive: true });
    const draft = `${cache}.${process.pid}`;
    writeFileSync(draft, Buffer.concat([script.createCachedData(), stamp]));
    renameSync(draft, cache);
  } catch {
    // The next start is only slower.
  }
}

script.runInThisContext()(createRequire(bundle), bundle, folder, keepCompiledCode);
