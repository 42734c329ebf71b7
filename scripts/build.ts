// Generates the parser and the WebAssembly kernels, then bundles everything into dist/.
import { build, type BuildOptions } from 'esbuild';
import { buildKernels } from './build-kernels.ts';

const forNode: BuildOptions = {
  platform: 'node',
  format: 'cjs',
  target: 'node20',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.filename': '__filename', 'import.meta.dirname': '__dirname' },
};

const bundles: BuildOptions[] = [{ ...forNode, entryPoints: { worker: 'solver/worker.ts' } }];

await buildKernels();
await Promise.all(bundles.map((options) => build({ bundle: true, outdir: 'dist', logLevel: 'warning', ...options })));
