import { readdirSync } from 'node:fs';

/** One published value and ours. */
export interface Comparison {
  name: string;
  published: number;
  ours: number;
  /** The allowed error, as a share of the published value. */
  limit: number;
}

/** The default export of each file in families/. */
export interface Family {
  title: string;
  /** Where the values come from, and what the models are. */
  description: string;
  /** Leaves the family out of `npm test`. */
  slow?: boolean;
  /** Why it cannot run here, such as a program that is not installed. */
  skipped?: string;
  /** Cases that are known to lie outside their limit. They are shown and counted as missed, never as passed. */
  misses?: string[];
  /** Each solves a model. */
  cases: Record<string, () => Promise<Comparison[]>>;
}

export async function loadFamilies() {
  const folder = new URL('families/', import.meta.url);
  const modules = await Promise.all(
    readdirSync(folder)
      .sort()
      .map((name) => import(new URL(name, folder).href)),
  );
  return modules.map((module) => module.default as Family);
}

export const errorOf = ({ published, ours }: Comparison) => ours / published - 1;

/** The comparison for whichever of several values is farthest off. */
export function worstOf(name: string, published: number, values: number[], limit: number): Comparison {
  const ours = values.reduce((worst, value) =>
    Math.abs(value - published) <= Math.abs(worst - published) ? worst : value,
  );
  return { name, published, ours, limit };
}
