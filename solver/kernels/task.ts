import type { Thread } from './thread.ts';

/** Methods that all threads run at once. They take numbers; all else passes through shared memory. */
export type Methods = Record<string, (...values: number[]) => void>;

/**
 * Work for a thread pool. Every thread calls `create` with its copy of a structured-cloneable description, in which
 * arena arrays, memories and compiled kernels are shared.
 */
export interface Task<Description, M extends Methods> {
  name: string;
  create(description: Description, thread: Thread): M;
}

export function defineTask<Description, M extends Methods>(
  name: string,
  create: (description: Description, thread: Thread) => M,
): Task<Description, M> {
  return { name, create };
}

/** What the main thread asks of a worker. A plain `run` travels in shared memory alone, without a message. */
export type Order = { create: string; team: number; description: unknown } | { dispose: number };

/** Layout of a call in shared memory. */
export const Call = { team: 0, method: 1, valueCount: 2, values: 3, size: 16 } as const;

/** In `Call.team`: read the next `Order` from the port. */
export const SEE_ORDER = -1;
