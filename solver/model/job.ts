import type { Dialect } from '../../language/dialect.ts';
import type { Place } from '../../language/place.ts';
import type { Domain } from './domain.ts';
import type { Constraints, Loading } from './loading.ts';
import type { Model } from './model.ts';
import type { DeckFile, OutputRequest } from './output-request.ts';
import type { SolutionParameters } from './parameters.ts';

/**
 * A checked deck: one model, and what to do with it in order. An action holds the definitions that were in force at
 * its place in the deck, and later commands never change them. Unchanged definitions stay the same objects.
 */
export interface Job {
  model: Model;
  dialect: Dialect;
  actions: Action[];
  workingFolder: string;
  /** Those that the deck names for writing. */
  namedFiles: DeckFile[];
}

export type Action = Echo | ComputeSteps | ComputeDomain | Output;

/** Lines of the deck, to be repeated in the listing as `*echo` asks. Each ends with a line feed. */
export interface Echo {
  kind: 'echo';
  text: string;
}

/** Solves every step after the last one solved, up to `lastStep`. */
export interface ComputeSteps {
  kind: 'steps';
  place: Place;
  lastStep: number;
  loading: Loading;
  constraints: Constraints;
  parameters: SolutionParameters;
  /** From `output commands`: what to print after a step. */
  outputAfter(step: number): readonly OutputRequest[];
}

export interface ComputeDomain {
  kind: 'domain';
  place: Place;
  domain: Domain;
}

export interface Output {
  kind: 'output';
  request: OutputRequest;
}
