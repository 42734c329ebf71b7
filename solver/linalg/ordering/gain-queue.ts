/** A binary heap of vertices, the greatest gain first, in which gains can rise. */
export class GainQueue {
  size = 0;
  readonly #heap: Int32Array;
  readonly #position: Int32Array;
  readonly #gain: Int32Array;

  constructor(capacity: number) {
    this.#heap = new Int32Array(capacity);
    this.#position = new Int32Array(capacity);
    this.#gain = new Int32Array(capacity);
  }

  insert(vertex: number, gain: number): void {
    this.#gain[vertex] = gain;
    this.#rise(vertex, this.size++);
  }

  /** Adds to the gain of a vertex that is in the queue. */
  raise(vertex: number, increase: number): void {
    this.#gain[vertex] += increase;
    this.#rise(vertex, this.#position[vertex]);
  }

  pop(): number {
    const heap = this.#heap;
    const gain = this.#gain;
    const top = heap[0];
    const last = heap[--this.size];
    let at = 0;
    for (let child = 1; child < this.size; child = 2 * at + 1) {
      if (child + 1 < this.size && gain[heap[child + 1]] > gain[heap[child]]) child++;
      if (gain[heap[child]] < gain[last]) break;
      this.#place(heap[child], at);
      at = child;
    }
    this.#place(last, at);
    return top;
  }

  /** Among equal gains the latest goes first, so that a sequence of moves stays in one neighbourhood. */
  #rise(vertex: number, at: number): void {
    const heap = this.#heap;
    const gain = this.#gain;
    for (; at > 0 && gain[heap[(at - 1) >> 1]] <= gain[vertex]; at = (at - 1) >> 1) {
      this.#place(heap[(at - 1) >> 1], at);
    }
    this.#place(vertex, at);
  }

  #place(vertex: number, at: number): void {
    this.#heap[at] = vertex;
    this.#position[vertex] = at;
  }
}
