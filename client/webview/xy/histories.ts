import type { Queries } from '../../messages.ts';
import type { Quantity } from '../common/quantities.ts';

/** Steps to a query, so that no answer is large. */
const BATCH = 50;

/** Forces are summed over their nodes, as a load cell would; anything else is averaged. */
export const isSummed = ({ field }: Quantity): boolean => ['reaction', 'contact force'].includes(field);

/** One quantity of some nodes or elements over the steps of a run. It reads each step once. */
export class History {
  #run?: Queries;
  #key = '';
  readonly #values = new Map<number, number>();

  async read(run: Queries, steps: number[], quantity: Quantity, indices: number[]): Promise<(step: number) => number> {
    const key = `${quantity.label} ${quantity.location} ${indices.join()}`;
    if (run !== this.#run || key !== this.#key) this.#values.clear();
    [this.#run, this.#key] = [run, key];
    const missing = steps.filter((step) => !this.#values.has(step));
    for (let first = 0; first < missing.length; first += BATCH) {
      const batch = missing.slice(first, first + BATCH);
      const samples = await run.samples(batch, quantity.field, quantity.location, indices);
      samples.forEach((values, k) => this.#values.set(batch[k], combined(values, quantity, indices.length)));
    }
    return (step) => this.#values.get(step) ?? NaN;
  }
}

/** Reactions add up as vectors, before any magnitude is taken. */
function combined(values: Float64Array, quantity: Quantity, count: number): number {
  const width = values.length / count;
  if (width === 0) return NaN;
  if (isSummed(quantity)) {
    const sum = new Float64Array(width);
    values.forEach((value, k) => (sum[k % width] += value));
    return quantity.of(sum, 0);
  }
  let sum = 0;
  for (let k = 0; k < count; k++) sum += quantity.of(values, width * k);
  return sum / count;
}
