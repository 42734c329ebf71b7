import type { ElementFailure, ElementSet } from '../elements/element-set.ts';
import type { LinearSolver, SolveReport } from '../linalg/linear-solver.ts';
import type { Constraints } from '../model/loading.ts';
import type { SolutionParameters } from '../model/parameters.ts';
import type { ForceTerm } from './force-term.ts';

/** One attempt to advance: a whole step, or a part of it. */
export interface Increment {
  constraints: Constraints;
  /** Multiplies the constraints' increments. */
  constraintScale: number;
  timeIncrement: number;
  parameters: SolutionParameters;
}

/** The sizes that convergence is judged by. */
export interface Balance {
  residualNorm: number;
  largestResidual: number;
  largestAt: number;
  /** Over each unknown's load, reaction and inertia: the norm, the sum, and how many are not zero. */
  loadNorm: number;
  loadSum: number;
  loadCount: number;
}

/** The nonlinear equations of an increment: load = resisting force(displacement increment), at the free unknowns. */
export class Equilibrium {
  readonly elements: ElementSet;
  /** The unknowns. */
  readonly increments: Float64Array;
  /** The loads to be balanced at the end of the increment. */
  readonly loads: Float64Array;
  /** Of the last evaluation: internal forces with those of the other terms, and what they leave of the loads. */
  readonly resisting: Float64Array;
  readonly residual: Float64Array;
  /** The loads and support forces of the last commit, and the work that they have done so far. */
  readonly externalForces: Float64Array;
  externalWork = 0;
  readonly #sizes: Float64Array;
  readonly #terms: ForceTerm[];
  readonly #solver: LinearSolver;
  #increment!: Increment;

  constructor(elements: ElementSet, terms: ForceTerm[], solver: LinearSolver) {
    this.elements = elements;
    this.increments = elements.store.increments;
    [this.loads, this.resisting, this.residual, this.#sizes] = [0, 1, 2, 3].map(
      () => new Float64Array(this.increments.length),
    );
    this.externalForces = new Float64Array(this.increments.length);
    this.#terms = terms;
    this.#solver = solver;
  }

  begin(increment: Increment): void {
    const { fixed } = increment.constraints;
    if (fixed !== this.#increment?.constraints.fixed) this.#solver.fix(fixed);
    this.#increment = increment;
    for (const term of this.#terms) term.begin(increment.timeIncrement);
  }

  /** Starts the free unknowns at `scale` times `guess`, and the others at their prescribed values. */
  predict(guess: Float64Array, scale: number): void {
    const { constraints, constraintScale } = this.#increment;
    for (let i = 0; i < guess.length; i++) {
      this.increments[i] = constraints.fixed[i] ? constraintScale * constraints.increments[i] : scale * guess[i];
    }
  }

  /** Updates the stresses and the residual for the current increments, at a `Stage` of the iterations. */
  evaluate(stage: number): ElementFailure | undefined {
    const { timeIncrement, parameters, constraints } = this.#increment;
    const failure = this.elements.update({ timeIncrement, stage, bbarStabilization: parameters.bbarStabilization });
    if (failure) return failure;
    const { loads, resisting, residual } = this;
    resisting.set(this.elements.store.internalForces);
    this.#sizes.fill(0);
    for (const term of this.#terms) term.addForces(this.increments, resisting, this.#sizes);
    for (let i = 0; i < residual.length; i++) residual[i] = constraints.fixed[i] ? 0 : loads[i] - resisting[i];
    return undefined;
  }

  balance(): Balance {
    const { loads, residual } = this;
    const { internalForces } = this.elements.store;
    const { fixed } = this.#increment.constraints;
    let [residualSquares, largest, largestAt, loadSquares, loadSum, loadCount] = [0, 0, 0, 0, 0, 0];
    for (let i = 0; i < residual.length; i++) {
      const size = Math.abs(residual[i]);
      residualSquares += size * size;
      if (size > largest) {
        largest = size;
        largestAt = i;
      }
      const load = this.#sizes[i] + Math.abs(fixed[i] ? internalForces[i] : loads[i]);
      loadSquares += load * load;
      loadSum += load;
      if (load > 0) loadCount++;
    }
    const [residualNorm, loadNorm] = [Math.sqrt(residualSquares), Math.sqrt(loadSquares)];
    return { residualNorm, largestResidual: largest, largestAt, loadNorm, loadSum, loadCount };
  }

  /** The mean size of all nodal forces: each element's own, and the loads, reactions and inertia. */
  meanForce({ loadSum, loadCount }: Balance): number {
    const { elementForces } = this.elements.store;
    let sum = loadSum;
    for (let i = 0; i < elementForces.length; i++) sum += Math.abs(elementForces[i]);
    return sum / (loadCount + elementForces.length);
  }

  /** Sets the elements' matrix to the tangent of the last evaluation. */
  assemble(): void {
    this.elements.assemble(this.#increment.parameters.consistentQ);
    for (const term of this.#terms) term.addStiffness(this.elements.matrix);
  }

  /** Solves tangent * correction = residual. */
  linearize(correction: Float64Array, tolerance: number): SolveReport {
    this.assemble();
    return this.#solver.solve(this.residual, correction, tolerance);
  }

  commit(): void {
    const { increments, externalForces } = this;
    const { fixed } = this.#increment.constraints;
    for (let i = 0; i < increments.length; i++) {
      const force = fixed[i] ? this.resisting[i] : this.loads[i];
      this.externalWork += 0.5 * (externalForces[i] + force) * increments[i];
      externalForces[i] = force;
    }
    for (const term of this.#terms) term.commit(this.increments);
    this.elements.commit();
  }
}
