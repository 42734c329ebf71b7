// Values at integration points, taken to element centres and to nodes.
import { isSolid, referenceElement, solidsAt, type ReferenceElement } from '../elements/element-types.ts';
import type { Model } from '../model/model.ts';

/** Writes the values of one integration point. */
export type PointReader = (element: number, point: number, out: Float64Array) => void;

/** Gives `width` values for an element's points, its nodes or its centre. Each result lasts until the next call. */
export class ElementValues {
  readonly width: number;
  readonly #read: PointReader;
  readonly #references: ReferenceElement[];
  readonly #sectionOf: Int32Array;
  readonly #atPoints: Float64Array[];
  readonly #value: Float64Array;
  #reference: ReferenceElement;

  constructor({ sections, sectionOf }: Model, width: number, read: PointReader) {
    this.width = width;
    this.#read = read;
    this.#references = sections.map(referenceElement);
    this.#sectionOf = sectionOf;
    this.#reference = this.#references[0];
    const mostPoints = Math.max(...this.#references.map(({ pointCount }) => pointCount));
    this.#atPoints = Array.from({ length: mostPoints }, () => new Float64Array(width));
    this.#value = new Float64Array(width);
  }

  /** Reads an element for the methods below. */
  load(element: number): ReferenceElement {
    const reference = (this.#reference = this.#references[this.#sectionOf[element]]);
    for (let point = 0; point < reference.pointCount; point++) this.#read(element, point, this.#atPoints[point]);
    return reference;
  }

  atPoint(point: number): Float64Array {
    return this.#atPoints[point];
  }

  /** The plain mean of the points. */
  atCentre(): Float64Array {
    return this.#combine(undefined);
  }

  /** Extrapolated to the element's own node `a`. */
  atNode(a: number): Float64Array {
    return this.#combine(this.#reference.extrapolation[a]);
  }

  #combine(weights: Float64Array | undefined): Float64Array {
    const { pointCount } = this.#reference;
    const value = this.#value.fill(0);
    for (let point = 0; point < pointCount; point++) {
      const weight = weights ? weights[point] : 1 / pointCount;
      const atPoint = this.#atPoints[point];
      for (let i = 0; i < value.length; i++) value[i] += weight * atPoint[i];
    }
    return value;
  }
}

/**
 * `width` values for every element centre, and for every node as the mean over the elements that meet there. Bars and
 * links count only at nodes that have no solid.
 */
export function recoverField(
  model: Model,
  width: number,
  read: PointReader,
  isLeftOut: (element: number) => boolean = () => false,
): { nodes: Float64Array; elements: Float64Array } {
  const { nodeCount, elementCount, elementStart, connectivity } = model.mesh;
  const values = new ElementValues(model, width, read);
  const nodes = new Float64Array(width * nodeCount);
  const elements = new Float64Array(width * elementCount);
  const uses = new Int32Array(nodeCount);
  const solids = model.sections.map(isSolid);
  for (let element = 0; element < elementCount; element++) {
    if (isLeftOut(element)) continue;
    const reference = values.load(element);
    elements.set(values.atCentre(), width * element);
    for (let a = 0; a < reference.nodeCount; a++) {
      const node = connectivity[elementStart[element] + a];
      if (!solids[model.sectionOf[element]] && solidsAt(model, node).length > 0) continue;
      const value = values.atNode(a);
      for (let i = 0; i < width; i++) nodes[width * node + i] += value[i];
      uses[node]++;
    }
  }
  for (let i = 0; i < nodes.length; i++) nodes[i] /= uses[(i / width) | 0] || 1;
  return { nodes, elements };
}
