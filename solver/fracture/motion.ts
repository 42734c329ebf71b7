import type { Analysis } from '../analysis/analysis.ts';
import { valueAt, type Conditions } from './conditions.ts';
import { MOST_NODES, type ElementPoints, type Point } from './element-points.ts';

/** The density and the motion at the points of an element, in the crack's frame. */
export class PointMotion {
  density = 0;
  readonly velocity = new Float64Array(3);
  readonly velocitySlope = new Float64Array(3);
  readonly #acceleration = new Float64Array(3);
  readonly #analysis: Analysis;
  readonly #conditions: Conditions;
  readonly #densities = new Float64Array(MOST_NODES);
  readonly #velocities = new Float64Array(3 * MOST_NODES);
  readonly #accelerations = new Float64Array(3 * MOST_NODES);

  constructor(analysis: Analysis, conditions: Conditions) {
    this.#analysis = analysis;
    this.#conditions = conditions;
  }

  /** Returns whether the element has mass. */
  load(element: ElementPoints): boolean {
    if (!this.#conditions.hasMass(element.element)) return false;
    this.#conditions.gatherProperty('rho', element, this.#densities);
    element.gather(this.#analysis.motion.velocities, this.#velocities);
    element.gather(this.#analysis.motion.accelerations, this.#accelerations);
    return true;
  }

  moveTo(element: ElementPoints, point: Point): void {
    this.density = valueAt(element, point, this.#densities);
    element.combine(this.#velocities, 3, point.values, 1, this.velocity);
    element.combine(this.#velocities, 3, point.gradients, 3, this.velocitySlope);
    element.combine(this.#accelerations, 3, point.values, 1, this.#acceleration);
  }

  /** rho a_i u_i,1 for a displacement gradient. */
  inertia(gradient: Float64Array): number {
    const a = this.#acceleration;
    return this.density * (a[0] * gradient[0] + a[1] * gradient[3] + a[2] * gradient[6]);
  }
}
