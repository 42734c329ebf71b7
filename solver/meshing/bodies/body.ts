import type { Conditions } from '../conditions.ts';
import type { SlabPoint } from '../core/blocks.ts';
import type { Load } from '../spec.ts';

/** What the description of a geometry gives: a mesh with its own supports and remote loads. */
export interface Body {
  conditions: Conditions;
  /** Sentences for the head of the deck: what part is modelled, and how it lies. */
  notes: string[];
  /** The loads that it takes, beside face pressure and temperature. */
  loads: (keyof Load)[];
  /** Whether it is one layer of elements in plane strain. */
  layer?: boolean;
  /** How profiles of face pressure and temperature are measured. Without it the body takes neither. */
  measures?: Measures;
  /** Elements that have a corner where this holds stay elastic, so that a line load does not sink in. */
  padded?(point: SlabPoint): boolean;
  /** Loads that can be carried, but will hardly give what is wanted. */
  warning?: string;
  /** A pressure that enters the crack. */
  crackPressure?: number;
}

/** Depth is v less `surface`. Polynomials are in v/a on the crack and in depth/wall elsewhere, and in u/c. */
export interface Measures {
  surface?: number;
  a: number;
  wall: number;
  c?: number;
}
