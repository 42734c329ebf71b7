import type { Place } from './place.ts';

export type Severity = 'error' | 'warning' | 'hint';

/** Something to tell the author of a deck. The message names the cause and the way out. */
export interface Problem {
  severity: Severity;
  /** Kebab-case name of the kind of problem, such as `undefined-name`. */
  code: string;
  message: string;
  place: Place;
}
