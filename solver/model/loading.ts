import type { Place } from '../../language/place.ts';

/** Prescribed displacements. Degree of freedom `3 * node + i` is component i of that node. */
export interface Constraints {
  /** 1 for each degree of freedom that is prescribed. */
  fixed: Uint8Array;
  /** Its increment in each step, before the step's multiplier. */
  increments: Float64Array;
  place: Place;
}

/** Forces on nodes; a node stands once. */
export interface NodalForces {
  nodes: Int32Array;
  /** x, y, z for each entry. */
  forces: Float64Array;
}

/** Uniform loads on element faces; a face stands once. */
export interface FaceLoads {
  elements: Int32Array;
  /** From 0, in WARP3D's order of faces. */
  faces: Uint8Array;
  /** Positive into the element. */
  pressures: Float64Array;
  /** x, y, z for each entry. */
  tractions: Float64Array;
}

/** Uniform forces per volume; an element stands once. */
export interface BodyForces {
  elements: Int32Array;
  /** x, y, z for each entry. */
  forces: Float64Array;
}

/** Changes of temperature, of nodes or of whole elements; each stands once. */
export interface TemperatureChanges {
  ids: Int32Array;
  values: Float64Array;
}

/** A set of loads that steps apply in multiples. A redefined pattern is a new object of the same name. */
export interface Pattern {
  name: string;
  nodal: NodalForces;
  faces: FaceLoads;
  body: BodyForces;
  nodalTemperatures: TemperatureChanges;
  elementTemperatures: TemperatureChanges;
  place: Place;
}

/** The increments of one step. */
export interface StepLoads {
  /** Multipliers by pattern name. */
  patterns: ReadonlyMap<string, number>;
  constraints: number;
  place: Place;
}

export interface Loading {
  name: string;
  /** Every pattern defined so far, by name: those applied in earlier steps go on acting. */
  patterns: ReadonlyMap<string, Pattern>;
  /** Steps count from 1. Defined for every step that a `compute` of this loading solves. */
  step(step: number): StepLoads;
}
