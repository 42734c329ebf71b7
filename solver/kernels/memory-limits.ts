import { totalmem } from 'node:os';

/** In bytes. */
export interface MemoryLimits {
  total: number;
  /** What one arena, or one array that threads share, may hold. */
  piece: number;
}

/** By the memory installed or granted, not by what is free now, so that a run repeats exactly. */
export function memoryLimits(): MemoryLimits {
  return { total: Math.min(totalmem(), process.constrainedMemory() || Infinity), piece: 2 ** 32 - 2 ** 26 };
}

export function gigabytes(bytes: number): string {
  return `${Number((bytes / 1e9).toPrecision(2))} GB`;
}
