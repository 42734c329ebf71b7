export const ExitStatus = { done: 0, badInput: 1, failed: 2, interrupted: 130 } as const;
