import type { Problem } from '../../language/problem.ts';
import type { Analysis } from '../analysis/analysis.ts';
import { elementsAt, nodesOf } from '../elements/topology.ts';
import type { Elasticity } from '../materials/elasticity.ts';
import type { Domain } from '../model/domain.ts';
import { badDomain, crackFront, integrateAlongFront, type CrackFront } from './crack-front.ts';
import { correctedJ, inertiaWarnings } from './inertia-sign.ts';
import { JTerms, TERM_COUNT } from './j-terms.ts';
import { weightFunctions, weightsAlongFront, type WeightFunction } from './weight-function.ts';

export interface RingResult {
  ring: number;
  j: number;
  /** Where WARP3D's sign of the velocity term makes J differ from theory's: see inertia-sign.ts. */
  correctedJ: number | undefined;
  /** dm1 to dm8, doubled for symmetry but not yet divided by the area under q. */
  terms: number[];
  /** The same for each element, where the domain asks for them. */
  elementTerms: Map<number, number[]>;
  /** Killed elements add nothing. */
  killedElements: number;
  /** The lowest x, y, z and then the highest of the ring's nodes, where the domain asks for them. */
  extent: number[] | undefined;
}

export interface DomainResult {
  domain: Domain;
  front: CrackFront;
  frontLength: number;
  /** The integral of q along the front: the area of the virtual crack advance. */
  area: number;
  /** At the origin of the front. */
  elasticity: Elasticity;
  rings: RingResult[];
  warnings: Problem[];
}

function extentOf({ model: { mesh } }: Analysis, elements: Iterable<number>): number[] {
  const extent = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (const element of elements) {
    for (const node of nodesOf(mesh, element)) {
      for (let i = 0; i < 3; i++) {
        extent[i] = Math.min(extent[i], mesh.coordinates[3 * node + i]);
        extent[3 + i] = Math.max(extent[3 + i], mesh.coordinates[3 * node + i]);
      }
    }
  }
  return extent;
}

function integrateRing(
  analysis: Analysis,
  domain: Domain,
  integrand: JTerms,
  { ring, q, elements }: WeightFunction,
): Omit<RingResult, 'j' | 'correctedJ'> {
  const scale = domain.symmetric ? 2 : 1;
  const terms = new Array<number>(TERM_COUNT).fill(0);
  const elementTerms = new Map<number, number[]>();
  const living = [...elements].filter((element) => !analysis.elements.isRemoved(element));
  const killedElements = [...elements].length - living.length;
  for (const element of living) {
    const nodes = nodesOf(analysis.model.mesh, element);
    if (nodes.every((node) => q[node] === q[nodes[0]]) && !integrand.hasSources(element)) continue;
    const nodal = integrand.of(element);
    const own = terms.map(
      (_, t) => scale * nodes.reduce((sum, node, a) => sum + q[node] * nodal[TERM_COUNT * a + t], 0),
    );
    own.forEach((value, t) => (terms[t] += value));
    if (domain.printElementValues) elementTerms.set(element, own);
  }
  return {
    ring,
    terms,
    elementTerms,
    killedElements,
    extent: domain.printExtents ? extentOf(analysis, elements) : undefined,
  };
}

/** The J-integral of the last converged state, on each ring of a domain. */
export function computeDomain(analysis: Analysis, domain: Domain): DomainResult {
  const { model, loads, points } = analysis;
  const front = crackFront(model.mesh, domain);
  const integrand = new JTerms(analysis, domain, front.axes[0]);
  const rings: RingResult[] = [];
  let area = 0;
  let bodyLoadedRing: number | undefined;
  for (const weights of weightFunctions(model, front, domain)) {
    area ||= integrateAlongFront(model.mesh, front, weightsAlongFront(front, weights.q));
    if (!(area > 0)) throw badDomain(domain, 'has no positive q-value on its front, so the crack does not advance.');
    const result = integrateRing(analysis, domain, integrand, weights);
    const j = result.terms.reduce((sum, term) => sum + term) / area;
    rings.push({ ...result, j, correctedJ: correctedJ(j, result.terms, area) });
    if (loads.bodyLoaded.size > 0 && [...weights.elements].some((element) => loads.bodyLoaded.has(element))) {
      bodyLoadedRing ??= weights.ring;
    }
  }

  const warnings = inertiaWarnings(domain, rings);
  if (bodyLoadedRing !== undefined) {
    const message = `Body forces act inside domain '${domain.name}' from ring ${bodyLoadedRing} on. As in WARP3D, J has no term for them, so it may change from ring to ring.`;
    warnings.push({ severity: 'warning', code: 'body-force-in-domain', message, place: domain.place });
  }
  const frontLength =
    front.nodes.length > 1
      ? integrateAlongFront(
          model.mesh,
          front,
          front.nodes.map(() => 1),
        )
      : 0;
  const { elasticity } = points.material(elementsAt(model.mesh, front.nodes[front.origin])[0]);
  return { domain, front, frontLength, area, elasticity, rings, warnings };
}
