import { solidsAt } from '../elements/element-types.ts';
import { nodesOf } from '../elements/topology.ts';
import type { Model } from '../model/model.ts';

/** Writes an element's values node after node, or returns false if it has no share in the mean. */
type ElementReader = (element: number, out: Float64Array) => boolean;

/** The mean at each node of what its elements give there. An element is read when one of its nodes is first needed. */
export class NodalMeans {
  readonly #model: Model;
  readonly #width: number;
  readonly #read: ElementReader;
  readonly #seen: Uint8Array;
  /** The sums, and then their count. */
  readonly #sums = new Map<number, number[]>();

  constructor(model: Model, width: number, read: ElementReader) {
    this.#model = model;
    this.#width = width;
    this.#read = read;
    this.#seen = new Uint8Array(model.mesh.elementCount);
  }

  /** `out` must hold the values of any element. */
  gather(nodes: Int32Array, out: Float64Array): void {
    const width = this.#width;
    for (const node of nodes) {
      for (const element of solidsAt(this.#model, node)) if (!this.#seen[element]) this.#add(element, out);
    }
    for (let a = 0; a < nodes.length; a++) {
      const sums = this.#sums.get(nodes[a]);
      for (let i = 0; i < width; i++) out[width * a + i] = sums ? sums[i] / sums[width] : 0;
    }
  }

  #add(element: number, values: Float64Array): void {
    const width = this.#width;
    this.#seen[element] = 1;
    if (!this.#read(element, values)) return;
    nodesOf(this.#model.mesh, element).forEach((node, a) => {
      let sums = this.#sums.get(node);
      if (!sums) this.#sums.set(node, (sums = new Array<number>(width + 1).fill(0)));
      for (let i = 0; i < width; i++) sums[i] += values[width * a + i];
      sums[width]++;
    });
  }
}
