import type { DomainRecord, RingRecord } from '../../../solver/formats/run-folder/records.ts';

/**
 * Sorts the records into one history for each domain, by a label to choose it with. Decks reuse one name along a
 * front, and even for several definitions at one node, so a name alone does not identify a domain.
 */
export function domainHistories(records: DomainRecord[]): Map<string, DomainRecord[]> {
  const histories = new Map<string, DomainRecord[]>();
  for (const record of records) {
    if (record.rings.length === 0) continue;
    const name = `${record.name}, node ${record.node}`;
    let label = name;
    for (let n = 2; histories.get(label)?.at(-1)?.step === record.step; n++) label = `${name} (${n})`;
    if (!histories.get(label)?.push(record)) histories.set(label, [record]);
  }
  return histories;
}

/** The ring farthest from the front, which the near-tip error and plasticity disturb least. */
export function outermost({ rings }: DomainRecord): RingRecord {
  return rings.reduce((a, b) => (b.ring > a.ring ? b : a));
}

/** A value of a ring, if it has one. */
export type Quantity = (ring: RingRecord) => number | undefined;

const TIP_VALUES = ['kI', 'kII', 'kIII', 't11', 't33', 't13'] as const;
const PLANES = [
  ['plane strain', 'planeStrain'],
  ['plane stress', 'planeStress'],
] as const;
export const CORRECTED = ', corrected';

/** What a domain's records hold, by name. Where any of WARP3D's values is wrong, the corrected quantity follows it. */
export function quantitiesOf(history: DomainRecord[]): Map<string, Quantity> {
  const rings = history.flatMap((record) => record.rings);
  const quantities = new Map<string, Quantity>();
  function offer(name: string, printed: Quantity, corrected: Quantity): void {
    if (rings.some((ring) => printed(ring) !== undefined)) quantities.set(name, printed);
    const mended: Quantity = (ring) => corrected(ring) ?? printed(ring);
    if (rings.some((ring) => !Object.is(mended(ring), printed(ring)))) quantities.set(name + CORRECTED, mended);
  }
  offer(
    'J',
    ({ j }) => j,
    ({ correctedJ }) => correctedJ,
  );
  for (const [condition, plane] of PLANES) {
    for (const key of TIP_VALUES) {
      offer(
        `${key.toUpperCase()}, ${condition}`,
        (ring) => ring[plane]?.[key],
        (ring) => ring[plane]?.corrected?.[key],
      );
    }
  }
  return quantities;
}

/** The mean of the rings' values, and their range in percent of it. */
export function ringStatistics(values: number[]): { mean: number; spread: number } {
  const mean = values.reduce((sum, value) => sum + value) / values.length;
  return { mean, spread: (100 * (Math.max(...values) - Math.min(...values))) / Math.abs(mean) };
}
