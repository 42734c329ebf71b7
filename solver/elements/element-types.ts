import type { Section } from '../model/model.ts';
import { HEXAHEDRON_8 } from './hexahedron.ts';
import type { Interpolation, Rule, StressRule } from './interpolation.ts';
import { CUBE_2X2X2 } from './quadrature.ts';

export interface ElementType {
  interpolation: Interpolation;
  /** By their keyword in a deck. */
  rules: Record<string, StressRule>;
  /** Whether the type has a mean dilatation form. */
  hasBbar: boolean;
}

/** The solid elements, by their keyword in a deck. */
export const ELEMENT_TYPES: Record<string, ElementType> = {
  l3disop: { interpolation: HEXAHEDRON_8, rules: { '2x2x2': CUBE_2X2X2 }, hasBbar: true },
};

/** An interpolation evaluated at the points of a rule. */
export interface Sampling {
  weights: readonly number[];
  /** N by point, then node. */
  values: Float64Array[];
  /** dN/dxi by point, then node and direction. */
  gradients: Float64Array[];
}

export function sample(interpolation: Interpolation, { points, weights }: Rule): Sampling {
  return {
    weights,
    values: points.map((point) => Float64Array.from(interpolation.values(point))),
    gradients: points.map((point) => Float64Array.from(interpolation.gradients(point))),
  };
}

/** An element type with one of its rules, tabulated. */
export interface ReferenceElement extends Sampling {
  interpolation: Interpolation;
  nodeCount: number;
  pointCount: number;
  /** By node, then point: the weights that take point values to the node. */
  extrapolation: Float64Array[];
  faces: Sampling[];
  forLoads: Sampling;
}

const references = new Map<string, ReferenceElement>();

export function referenceElement({ type, order }: Pick<Section, 'type' | 'order'>): ReferenceElement {
  const key = `${type} ${order}`;
  let reference = references.get(key);
  if (!reference) {
    const { interpolation, rules } = ELEMENT_TYPES[type];
    const rule = rules[order];
    reference = {
      ...sample(interpolation, rule),
      interpolation,
      nodeCount: interpolation.nodes.length,
      pointCount: rule.points.length,
      extrapolation: interpolation.nodes.map((node) => Float64Array.from(rule.extrapolate(node))),
      faces: interpolation.faces.map((face) => sample(interpolation, face.rule)),
      forLoads: sample(interpolation, interpolation.loadRule),
    };
    references.set(key, reference);
  }
  return reference;
}
