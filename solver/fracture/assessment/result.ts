// What every analysis returns. Its shape alone is enough to print, plot or export it.
import type { Problem } from '../../../language/problem.ts';
import type { Check } from '../laboratory/record.ts';

export interface Quantity {
  /** For scripts. */
  key: string;
  label: string;
  /** Empty for a pure number. */
  unit: string;
}

export interface Result {
  analysis: string;
  title: string;
  values: (Quantity & { value: number })[];
  table?: { columns: Quantity[]; rows: Record<string, number>[] };
  checks: Check[];
  /** What the checks come to. */
  verdict?: string;
}

export interface Finding {
  result: Result;
  warnings: string[];
}

export interface Assessment {
  format: 'warpfront-assessment';
  version: 1;
  /** Absent after an error. */
  result?: Result;
  problems: Problem[];
}

export type Entry = [key: string, label: string, unit: string, value: number | undefined];

/** Leaves out those without a value. */
export const valuesOf = (entries: Entry[]): Result['values'] =>
  entries.flatMap(([key, label, unit, value]) => (value === undefined ? [] : [{ key, label, unit, value }]));

export type Column<Item> = [key: string, label: string, unit: string, valueOf: (item: Item) => number];

export function tableOf<Item>(items: Item[], columns: Column<Item>[]): Result['table'] {
  return {
    columns: columns.map(([key, label, unit]) => ({ key, label, unit })),
    rows: items.map((item) => Object.fromEntries(columns.map(([key, , , valueOf]) => [key, valueOf(item)]))),
  };
}
