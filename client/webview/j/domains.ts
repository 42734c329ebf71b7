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

/** The mean of J over the rings, and their range in percent of it. */
export function ringStatistics({ rings }: DomainRecord): { mean: number; spread: number } {
  const values = rings.map(({ j }) => j);
  const mean = values.reduce((sum, j) => sum + j) / values.length;
  return { mean, spread: (100 * (Math.max(...values) - Math.min(...values))) / Math.abs(mean) };
}
