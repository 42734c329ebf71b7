// The weight q of a domain integral: the virtual advance of the crack, given at the nodes.
import { referenceElement } from '../elements/element-types.ts';
import type { Interpolation } from '../elements/interpolation.ts';
import { elementsAt, nodesOf } from '../elements/topology.ts';
import type { Domain } from '../model/domain.ts';
import type { Model } from '../model/model.ts';
import type { CrackFront } from './crack-front.ts';

/** One domain of integration. Its arrays last until the next one is made. */
export interface WeightFunction {
  ring: number;
  q: Float64Array;
  elements: Iterable<number>;
}

function givenWeights(
  { mesh }: Model,
  front: CrackFront,
  domain: Domain,
  { q: given, elements }: Extract<Domain['weights'], { kind: 'given' }>,
): WeightFunction {
  const q = new Float64Array(mesh.nodeCount);
  for (const [node, value] of given) q[node] = value;
  if (!domain.frontIsSets) for (const [first, ...others] of front.tips) for (const node of others) q[node] = q[first];
  return { ring: 1, q, elements: new Set(elements) };
}

/**
 * Rings of q = 1 that grow from the front by a layer of elements each. With function type d they take in whole
 * elements. Otherwise every corner along the front spreads its own sheet of nodes along element edges, and only the
 * sheet of the origin has q = 1, so that the domain keeps its width along the front.
 */
function* automaticRings(model: Model, front: CrackFront, rings: number[]): Generator<WeightFunction> {
  const { mesh, sections, sectionOf } = model;
  const uniform = front.functionType === 'd';
  const q = new Float64Array(mesh.nodeCount);
  const elements = new Set<number>();
  /** Bit k is set for the nodes in the sheet of corner k. */
  const sheets = new Uint8Array(mesh.nodeCount);
  const weighted = uniform ? 1 : 1 << (front.origin / front.order);
  let claims = front.tips.flatMap((tip, position) =>
    uniform || position % front.order === 0
      ? tip.map((node) => [node, uniform ? 1 : 1 << (position / front.order)])
      : [],
  );

  const edgesOf = (element: number): Interpolation['edges'] =>
    referenceElement(sections[sectionOf[element]]).interpolation.edges;

  function isClaimed(element: number): boolean {
    const nodes = nodesOf(mesh, element);
    return edgesOf(element).every(([a, b]) => sheets[nodes[a]] && sheets[nodes[b]]);
  }

  function spread(element: number): number[][] {
    const nodes = nodesOf(mesh, element);
    if (uniform) return [...nodes].filter((node) => !sheets[node]).map((node) => [node, 1]);
    return edgesOf(element).flatMap(([a, b]) => {
      const [from, to] = sheets[nodes[a]] ? [nodes[a], nodes[b]] : [nodes[b], nodes[a]];
      // A node of several sheets passes on the last of them.
      return sheets[from] && !sheets[to] ? [[to, 1 << (31 - Math.clz32(sheets[from]))]] : [];
    });
  }

  let open: number[] = [];
  for (let ring = 1; ring <= rings[rings.length - 1]; ring++) {
    for (const [node, sheet] of claims) {
      sheets[node] |= sheet;
      if (sheet !== weighted) continue;
      q[node] = 1;
      for (const element of elementsAt(mesh, node)) {
        if (!elements.has(element)) open.push(element);
        elements.add(element);
      }
    }
    if (rings.includes(ring)) yield { ring, q, elements };
    open = open.filter((element) => !isClaimed(element));
    claims = open.flatMap(spread);
  }
}

export function weightFunctions(model: Model, front: CrackFront, domain: Domain): Iterable<WeightFunction> {
  const { weights } = domain;
  return weights.kind === 'rings'
    ? automaticRings(model, front, weights.rings)
    : [givenWeights(model, front, domain, weights)];
}

/** q at each position of the front. It is linear between element corners. */
export function weightsAlongFront({ nodes, order }: CrackFront, q: Float64Array): number[] {
  return nodes.map((node, i) => (i % order === 0 ? q[node] : (q[nodes[i - 1]] + q[nodes[i + 1]]) / 2));
}
