// The Hughes-Winget preconditioner. With S the inverse root of the diagonal, each element's I + S (K - diag K) S is
// factored as L D L^T, and A^-1 is taken as S (L_1 ... L_n)^-T (D_1 ... D_n)^-1 (L_1 ... L_n)^-1 S.
import type { ElementStore } from '../element-store.ts';

/** A smaller pivot is an element that is no longer stable, and its unknown is then left uncoupled. */
const LEAST_PIVOT = 1e-3;

export interface ElementFactors {
  /** Each element's L by rows, without its unit diagonal. */
  lower: Float32Array;
  start: Int32Array;
  /** By unknown: the product of the elements' D. */
  pivots: Float64Array;
}

export const factorSize = (nodes: number): number => (3 * nodes * (3 * nodes - 1)) / 2;

/** One thread's work on the factors. A collapsed element's repeated nodes count as one. */
export class HughesWinget {
  readonly #store: ElementStore;
  readonly #factors: ElementFactors;
  /** The element's unknowns, and the first of them for each of its nodes. */
  readonly #unknowns: Int32Array;
  readonly #rowOf: Int32Array;
  readonly #dense: Float64Array;
  readonly #values: Float64Array;

  constructor(store: ElementStore, factors: ElementFactors, mostNodes: number) {
    this.#store = store;
    this.#factors = factors;
    this.#unknowns = new Int32Array(3 * mostNodes);
    this.#rowOf = new Int32Array(mostNodes);
    this.#dense = new Float64Array(9 * mostNodes ** 2);
    this.#values = new Float64Array(3 * mostNodes);
  }

  /** `blocks` is the element's stiffness, a 3 x 3 block for each pair of nodes. */
  factor(element: number, blocks: Float64Array, scales: Float64Array): void {
    const { elementStart } = this.#store;
    const { lower, start, pivots } = this.#factors;
    const [unknowns, rowOf, w, d] = [this.#unknowns, this.#rowOf, this.#dense, this.#values];
    const nodes = elementStart[element + 1] - elementStart[element];
    const size = this.#findUnknowns(element);
    w.fill(0, 0, size * size);
    for (let a = 0, at = 0; a < nodes; a++) {
      for (let b = 0; b < nodes; b++) {
        for (let k = 0; k < 9; k++) w[(rowOf[a] + ((k / 3) | 0)) * size + rowOf[b] + (k % 3)] += blocks[at++];
      }
    }

    // Row i of w becomes L_ij D_j, from the finished rows of L.
    for (let i = 0, at = start[element]; i < size; i++) {
      let pivot = 1;
      for (let j = 0, earlier = start[element]; j < i; j++) {
        let sum = w[i * size + j] * scales[unknowns[i]] * scales[unknowns[j]];
        for (let k = 0; k < j; k++) sum -= w[i * size + k] * lower[earlier++];
        w[i * size + j] = sum;
        pivot -= sum * (lower[at++] = sum / d[j]);
      }
      if (!(pivot > LEAST_PIVOT)) {
        pivot = 1;
        lower.fill(0, at - i, at);
      }
      pivots[unknowns[i]] *= d[i] = pivot;
    }
  }

  /** z <- L^-1 z at the element's unknowns. */
  reduce(element: number, z: Float64Array): void {
    const { lower, start } = this.#factors;
    const unknowns = this.#unknowns;
    const values = this.#values;
    for (let i = 0, at = start[element], size = this.#findUnknowns(element); i < size; i++) {
      let sum = z[unknowns[i]];
      for (let j = 0; j < i; j++) sum -= lower[at++] * values[j];
      z[unknowns[i]] = values[i] = sum;
    }
  }

  /** z <- L^-T z at the element's unknowns. */
  substitute(element: number, z: Float64Array): void {
    const { lower, start } = this.#factors;
    const unknowns = this.#unknowns;
    const values = this.#values;
    const size = this.#findUnknowns(element);
    for (let i = 0; i < size; i++) values[i] = z[unknowns[i]];
    for (let i = size - 1, at = start[element] + factorSize(size / 3); i >= 0; i--) {
      const value = (z[unknowns[i]] = values[i]);
      for (let j = i - 1; j >= 0; j--) values[j] -= lower[--at] * value;
    }
  }

  #findUnknowns(element: number): number {
    const { elementStart, connectivity } = this.#store;
    const unknowns = this.#unknowns;
    let size = 0;
    for (let slot = elementStart[element]; slot < elementStart[element + 1]; slot++) {
      const first = 3 * connectivity[slot];
      let row = 0;
      while (row < size && unknowns[row] !== first) row += 3;
      if (row === size) for (let i = 0; i < 3; i++) unknowns[size++] = first + i;
      this.#rowOf[slot - elementStart[element]] = row;
    }
    return size;
  }
}
