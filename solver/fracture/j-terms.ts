// J is linear in the weight q, so each element is integrated once, for q = 1 at each of its nodes in turn. Every
// ring is then a weighted sum of these nodal terms. With 1 the direction of advance and P the nominal stress:
//   dm1 = -W q,1   dm2 = P_ij u_i,1 q,j   dm3 = -T q,1   dm4 = rho (a_i u_i,1 + v_i v_i,1) q   dm5 = -t_i u_i,1 q
import type { Analysis } from '../analysis/analysis.ts';
import { referenceElement, sample, type ReferenceElement, type Sampling } from '../elements/element-types.ts';
import { fieldGradient } from '../elements/geometry.ts';
import { nodesOf } from '../elements/topology.ts';
import { dot, plus, times, vectorAt } from '../elements/vector.ts';
import type { Domain, Vector } from '../model/domain.ts';
import { meanState, pointGeometry, pointStates, type PointGeometry, type PointState } from './point-states.ts';

export const TERM_COUNT = 8;
export const Term = { work: 0, traction: 1, kinetic: 2, inertia: 3, faceLoad: 4 } as const;

const gradient = new Float64Array(9);

function interpolate(field: Float64Array, nodes: Int32Array, values: Float64Array): Vector {
  return nodes.reduce<Vector>((sum, node, a) => plus(sum, vectorAt(field, node), values[a]), [0, 0, 0]);
}

function centreRule({ interpolation, weights }: ReferenceElement): Sampling {
  return sample(interpolation, { points: [[0, 0, 0]], weights: [weights.reduce((sum, weight) => sum + weight)] });
}

/** Integrates the terms of J over single elements, for one direction of crack advance. */
export class JTerms {
  readonly #analysis: Analysis;
  readonly #domain: Domain;
  readonly #advance: Vector;
  readonly #known = new Map<number, Float64Array>();

  constructor(analysis: Analysis, domain: Domain, advance: Vector) {
    this.#analysis = analysis;
    this.#domain = domain;
    this.#advance = advance;
  }

  /** Whether the element adds to J even where q is uniform over it. */
  hasSources(element: number): boolean {
    return this.#density(element) > 0 || this.#faceForces(element) !== undefined;
  }

  /** Term t for the element's node a is at `TERM_COUNT * a + t`. */
  of(element: number): Float64Array {
    let terms = this.#known.get(element);
    if (!terms) this.#known.set(element, (terms = this.#integrate(element)));
    return terms;
  }

  #density(element: number): number {
    const { sections, sectionOf } = this.#analysis.model;
    return sections[sectionOf[element]].material.properties.rho;
  }

  #faceForces(element: number): Float64Array | undefined {
    return this.#domain.ignoreFaceLoads ? undefined : this.#analysis.loads.faceForces.get(element);
  }

  /** The derivative of a nodal field in the direction of advance. */
  #slope(field: Float64Array, nodes: Int32Array, gradients: Float64Array): Vector {
    fieldGradient(field, nodes, gradients, gradient);
    return times(gradient, this.#advance);
  }

  #integrate(element: number): Float64Array {
    const { mesh, sections, sectionOf } = this.#analysis.model;
    const reference = referenceElement(sections[sectionOf[element]]);
    const nodes = nodesOf(mesh, element);

    const terms = new Float64Array(TERM_COUNT * nodes.length);
    const atPoints = pointGeometry(mesh, element, reference);
    const states = pointStates(this.#analysis, element, atPoints);
    if (this.#domain.onePointRule) {
      this.#addPoint(element, pointGeometry(mesh, element, centreRule(reference))[0], meanState(states), terms);
    } else atPoints.forEach((point, i) => this.#addPoint(element, point, states[i], terms));

    const forces = this.#faceForces(element);
    if (forces) {
      const slopes = atPoints.map(({ gradients }) => this.#slope(this.#analysis.displacements, nodes, gradients));
      reference.extrapolation.forEach((weights, a) => {
        const slope = slopes.reduce<Vector>((sum, value, point) => plus(sum, value, weights[point]), [0, 0, 0]);
        terms[TERM_COUNT * a + Term.faceLoad] = -dot(vectorAt(forces, a), slope);
      });
    }
    return terms;
  }

  #addPoint(
    element: number,
    { values, gradients, volume }: PointGeometry,
    state: PointState,
    terms: Float64Array,
  ): void {
    const { model, displacements, motion } = this.#analysis;
    const nodes = nodesOf(model.mesh, element);
    const [u, v, w] = this.#slope(displacements, nodes, gradients);
    const p = state.nominalStress;
    const flux = [0, 1, 2].map((j) => u * p[j] + v * p[3 + j] + w * p[6 + j]);

    const density = this.#density(element);
    let kinetic = 0;
    let inertia = 0;
    if (density > 0) {
      const velocity = interpolate(motion.velocities, nodes, values);
      const acceleration = interpolate(motion.accelerations, nodes, values);
      kinetic = 0.5 * density * dot(velocity, velocity);
      inertia =
        density * (dot(acceleration, [u, v, w]) + dot(velocity, this.#slope(motion.velocities, nodes, gradients)));
    }

    for (let a = 0; a < nodes.length; a++) {
      const nodeGradient = vectorAt(gradients, a);
      const along = volume * dot(nodeGradient, this.#advance);
      terms[TERM_COUNT * a + Term.work] -= state.work * along;
      terms[TERM_COUNT * a + Term.traction] += volume * dot(flux, nodeGradient);
      terms[TERM_COUNT * a + Term.kinetic] -= kinetic * along;
      terms[TERM_COUNT * a + Term.inertia] += volume * inertia * values[a];
    }
  }
}
