// Compiles each solver/kernels/assembly/<name>/index.ts to WebAssembly, wrapped in solver/kernels/generated/<name>.ts.
import { existsSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const SOURCES = 'solver/kernels/assembly';
const GENERATED = 'solver/kernels/generated';

// No runtime and no static data: every thread's instance works on the same shared memory.
const FLAGS = '-O3 --noAssert --runtime stub --importMemory --sharedMemory --initialMemory 1 --maximumMemory 65536';

async function compile(entry: string, features: string): Promise<string> {
  const asc = await import('assemblyscript/asc');
  let binary = '';
  const { error, stderr } = await asc.main([entry, ...FLAGS.split(' '), '--enable', features, '-o', 'kernel.wasm'], {
    writeFile: (_name, contents) => void (binary = Buffer.from(contents).toString('base64')),
  });
  if (error) throw new Error(`${entry} does not compile:\n${stderr.toString()}`);
  return binary;
}

function lastChange(folder: string, recursive: boolean): number {
  const files = readdirSync(folder, { recursive, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  return Math.max(0, ...files.map((name) => statSync(join(folder, name)).mtimeMs));
}

export async function buildKernels(): Promise<void> {
  mkdirSync(GENERATED, { recursive: true });
  for (const name of readdirSync(SOURCES)) {
    const entry = `${SOURCES}/${name}/index.ts`;
    const target = join(GENERATED, `${name}.ts`);
    if (!existsSync(entry)) continue;
    const changed = Math.max(lastChange(SOURCES, false), lastChange(join(SOURCES, name), true));
    if (existsSync(target) && statSync(target).mtimeMs > changed) continue;
    const fused = await compile(entry, 'threads,simd,relaxed-simd');
    const plain = await compile(entry, 'threads,simd');
    writeFileSync(target, `export const binaries = ${JSON.stringify({ fused, plain })};\n`);
  }
}
