import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { BlockMatrix } from '../../solver/linalg/block-matrix.ts';

/** Times are in seconds. */
export interface Figures {
  analysis: number;
  factorization: number;
  substitution: number;
  flops: number;
  bytes: number;
}

/** The lower triangle over the free unknowns, as cholmod.c reads it. */
function serialize({ rowStart, columns, values }: BlockMatrix, fixed: Uint8Array): Buffer {
  let order = 0;
  const equation = Int32Array.from(fixed, (isFixed) => (isFixed ? -1 : order++));
  const starts = [0];
  const rows = new Int32Array(values.length);
  const entries = new Float64Array(values.length);
  let count = 0;
  equation.forEach((column, unknown) => {
    if (column < 0) return;
    const blockRow = Math.floor(unknown / 3);
    for (let k = rowStart[blockRow]; k < rowStart[blockRow + 1]; k++) {
      for (let c = 0; c < 3; c++) {
        rows[count] = equation[3 * columns[k] + c];
        if (rows[count] >= column) entries[count++] = values[9 * k + 3 * (unknown % 3) + c];
      }
    }
    starts.push(count);
  });
  const parts = [Int32Array.from([order, count, ...starts]), rows.slice(0, count), entries.slice(0, count)];
  return Buffer.concat(parts.map(({ buffer }) => new Uint8Array(buffer)));
}

/** CHOLMOD's figures for the matrix, or undefined where there is no C compiler or no CHOLMOD. */
export function measureCholmod(matrix: BlockMatrix, fixed: Uint8Array, threads: number): Figures | undefined {
  const folder = mkdtempSync(join(tmpdir(), 'warpfront-bench-'));
  try {
    const [program, input] = [join(folder, 'cholmod'), join(folder, 'matrix')];
    const source = join(import.meta.dirname, 'cholmod.c');
    if (spawnSync('cc', ['-O2', '-fopenmp', source, '-lcholmod', '-o', program]).status !== 0) return undefined;
    writeFileSync(input, serialize(matrix, fixed));
    const env = { ...process.env, OMP_NUM_THREADS: `${threads}`, OMP_THREAD_LIMIT: `${threads}` };
    const output = execFileSync(program, [input], { env, encoding: 'utf8' });
    const [analysis, factorization, substitution, flops, bytes] = output.split(' ').map(Number);
    return { analysis, factorization, substitution, flops, bytes };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
