import type { Place } from './place.ts';

export type Severity = 'error' | 'warning' | 'hint';

/** Something to tell the author of a deck. The message names the cause and the way out. */
export interface Problem {
  severity: Severity;
  /** Kebab-case name of the kind of problem, such as `undefined-name`. */
  code: string;
  message: string;
  place: Place;
  /** Text that mends the problem when put in the place's stead. */
  replacement?: string;
}

export type Report = (problem: Problem) => void;

/** One line in the form that terminals and editors link to the source. */
export function formatProblem({ place, severity, message }: Problem): string {
  return `${place.file}:${place.line}:${place.column}: ${severity}: ${message}`;
}
