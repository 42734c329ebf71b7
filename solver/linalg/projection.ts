// The Galerkin product Tᵀ A T of a block matrix, for a basis T that is mostly the identity.
import { Arena } from '../kernels/arena.ts';
import { BLOCK, blockIndex, createBlockMatrix, type BlockMatrix, type Graph } from './block-matrix.ts';

/** A square matrix of scalars in compressed rows. */
export interface SparseRows {
  rowStart: Int32Array;
  columns: Int32Array;
  values: Float64Array;
}

const ENTRIES = BLOCK * BLOCK;

/** y = T x */
export function times({ rowStart, columns, values }: SparseRows, x: Float64Array, y: Float64Array): void {
  for (let i = 0; i < y.length; i++) {
    let sum = 0;
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) sum += values[k] * x[columns[k]];
    y[i] = sum;
  }
}

/** y = Tᵀ x */
export function transposeTimes({ rowStart, columns, values }: SparseRows, x: Float64Array, y: Float64Array): void {
  y.fill(0);
  for (let i = 0; i < x.length; i++) {
    for (let k = rowStart[i]; k < rowStart[i + 1]; k++) y[columns[k]] += values[k] * x[i];
  }
}

function isIdentityAt({ rowStart, columns, values }: SparseRows, row: number): boolean {
  for (let i = BLOCK * row; i < BLOCK * (row + 1); i++) {
    const k = rowStart[i];
    if (rowStart[i + 1] !== k + 1 || columns[k] !== i || values[k] !== 1) return false;
  }
  return true;
}

/** The block columns that a block row of T reaches. */
function reachOf({ rowStart, columns }: SparseRows, row: number): Int32Array {
  return columns.subarray(rowStart[BLOCK * row], rowStart[BLOCK * (row + 1)]).map((column) => column / BLOCK);
}

const rowOf = ({ rowStart, columns }: Graph, row: number): Int32Array =>
  columns.subarray(rowStart[row], rowStart[row + 1]);

export class Projection {
  /** Tᵀ A T. Unknowns that T does not use keep a diagonal block, of zeros. */
  readonly matrix: BlockMatrix;
  readonly #source: BlockMatrix;
  readonly #basis: SparseRows;
  /** The block rows that are more than a copy, each with the block columns of its row in A T. */
  readonly #mixed = new Map<number, Int32Array>();
  /** One block row of A T, with a block for every column. */
  readonly #row: Float64Array;

  constructor(source: BlockMatrix, basis: SparseRows) {
    this.#source = source;
    this.#basis = basis;
    const rows = source.rowStart.length - 1;
    this.#row = new Float64Array(ENTRIES * rows);
    this.matrix = createBlockMatrix(new Arena(), this.#findPattern(rows));
  }

  /** Brings `matrix` up to date with the values of A. */
  update(): void {
    const [source, target] = [this.#source, this.matrix];
    let from = 0;
    for (const row of [...this.#mixed.keys(), source.rowStart.length - 1]) {
      const copied = source.values.subarray(ENTRIES * source.rowStart[from], ENTRIES * source.rowStart[row]);
      target.values.set(copied, ENTRIES * target.rowStart[from]);
      from = row + 1;
      if (this.#mixed.has(row)) target.values.fill(0, ENTRIES * target.rowStart[row], ENTRIES * target.rowStart[from]);
    }
    for (const [row, columns] of this.#mixed) {
      this.#multiplyRow(row);
      this.#distributeRow(row, columns);
    }
  }

  #findPattern(rows: number): Graph {
    const source = this.#source;
    const isMixed = new Uint8Array(rows);
    const reaches = new Map<number, number[]>();
    for (let row = 0; row < rows; row++) {
      if (isIdentityAt(this.#basis, row)) continue;
      const reach = [...new Set(reachOf(this.#basis, row))];
      reaches.set(row, reach);
      for (const other of [...rowOf(source, row), ...reach]) isMixed[other] = 1;
    }

    const patterns = new Map<number, Set<number>>();
    for (let row = 0; row < rows; row++) if (isMixed[row]) patterns.set(row, new Set([row]));
    for (const row of patterns.keys()) {
      const columns = new Set([...rowOf(source, row)].flatMap((column) => reaches.get(column) ?? column));
      this.#mixed.set(row, Int32Array.from(columns));
      for (const target of reaches.get(row) ?? [row]) for (const column of columns) patterns.get(target)?.add(column);
    }

    const rowStart = new Int32Array(rows + 1);
    for (let row = 0; row < rows; row++) {
      rowStart[row + 1] = rowStart[row] + (patterns.get(row)?.size ?? rowOf(source, row).length);
    }
    const columns = new Int32Array(rowStart[rows]);
    for (let row = 0; row < rows; row++) {
      const pattern = patterns.get(row);
      columns.set(pattern ? Int32Array.from(pattern).sort() : rowOf(source, row), rowStart[row]);
    }
    return { rowStart, columns };
  }

  /** Finds a block row of A T. */
  #multiplyRow(row: number): void {
    const [source, product] = [this.#source, this.#row];
    const { rowStart, columns, values } = this.#basis;
    for (let block = source.rowStart[row]; block < source.rowStart[row + 1]; block++) {
      for (let j = 0; j < BLOCK; j++) {
        const [unknown, from] = [BLOCK * source.columns[block] + j, ENTRIES * block + j];
        for (let k = rowStart[unknown]; k < rowStart[unknown + 1]; k++) {
          const to = ENTRIES * ((columns[k] / BLOCK) | 0) + (columns[k] % BLOCK);
          for (let i = 0; i < ENTRIES; i += BLOCK) product[to + i] += values[k] * source.values[from + i];
        }
      }
    }
  }

  /** Adds the share of that row in Tᵀ (A T), and clears it. */
  #distributeRow(row: number, blockColumns: Int32Array): void {
    const [target, product] = [this.matrix, this.#row];
    const { rowStart, columns, values } = this.#basis;
    for (let i = 0; i < BLOCK; i++) {
      for (let k = rowStart[BLOCK * row + i]; k < rowStart[BLOCK * row + i + 1]; k++) {
        const [targetRow, line] = [(columns[k] / BLOCK) | 0, BLOCK * (columns[k] % BLOCK)];
        for (let c = 0; c < blockColumns.length; c++) {
          const from = ENTRIES * blockColumns[c] + BLOCK * i;
          const to = ENTRIES * blockIndex(target, targetRow, blockColumns[c]) + line;
          for (let j = 0; j < BLOCK; j++) target.values[to + j] += values[k] * product[from + j];
        }
      }
    }
    for (const column of blockColumns) product.fill(0, ENTRIES * column, ENTRIES * (column + 1));
  }
}
