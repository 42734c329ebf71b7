import { referenceElement } from '../../elements/element-types.ts';
import { meanStress, misesStress } from '../../materials/tensor.ts';
import type { Analysis } from '../analysis.ts';
import type { ComingStep } from '../step-control.ts';
import { rounded } from './mechanism.ts';
import type { Criterion } from './extinction.ts';

/** Means over the points of an element. */
export interface PorosityStatus {
  element: number;
  initial: number;
  porosity: number;
  /** Over the last step. */
  change: number;
  matrixStrain: number;
  matrixStress: number;
  meanStress: number;
  misesStress: number;
  plasticStrain: number;
}

/** As shares of the allowed change: above the first a step is too large, and below the second too small. */
const [TOO_LARGE, TOO_SMALL] = [1.05, 0.8];
/** Steps grow, by at most this factor, after so many that were too small. */
const [LARGEST_GROWTH, SMALL_STEPS] = [2, 3];

/** Kills Gurson elements at a critical mean porosity, and sizes steps by the fastest rise of porosity. */
export class PorosityCriterion implements Criterion<PorosityStatus> {
  readonly state;
  readonly #analysis: Analysis;

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
    this.state = {
      /** By element, at the start of the last step. */
      porosities: new Float64Array(analysis.model.mesh.elementCount),
      /** Whether steps were ever reduced; how many too small ones have run since; the sum of their changes. */
      porosityControl: new Float64Array(3),
    };
  }

  begin(elements: Int32Array): void {
    for (const element of elements) this.state.porosities[element] = this.#meanState(element, 'porosity');
  }

  failure(element: number, { command }: ComingStep): string | undefined {
    const porosity = this.#meanState(element, 'porosity');
    return porosity > command.growth.criticalPorosity ? `its porosity is ${rounded(porosity)}` : undefined;
  }

  resize(elements: Int32Array, { command, messages }: ComingStep, grown: boolean): number {
    const { porosities, porosityControl } = this.state;
    let change = 0;
    for (const element of elements) {
      const porosity = this.#meanState(element, 'porosity');
      change = Math.max(change, porosity - porosities[element]);
      porosities[element] = porosity;
    }
    const { stepControl, porosityChange: allowed } = command.growth;
    if (!stepControl || !grown) return 1;

    const [reduced, count, sum] = porosityControl;
    if (change > TOO_LARGE * allowed) {
      porosityControl.set([1, 0, 0]);
      messages.note(`porosity rose by ${rounded(change)} in the last step, more than the ${allowed} allowed`);
      return (TOO_SMALL * allowed) / change;
    }
    const small = reduced === 1 && change < TOO_SMALL * allowed;
    const due = small && count + 1 === SMALL_STEPS;
    porosityControl.set(small && !due ? [count + 1, sum + change] : [0, 0], 1);
    if (!due) return 1;
    const mean = (sum + change) / SMALL_STEPS;
    messages.note(`porosity rose by only ${rounded(mean)} a step, of the ${allowed} allowed`);
    return Math.min(LARGEST_GROWTH, allowed / mean);
  }

  status(element: number): PorosityStatus {
    const { model, points } = this.#analysis;
    const stress = new Float64Array(6);
    const ofStress = (measure: (stress: Float64Array) => number): number =>
      this.#mean(element, (point) => {
        points.stress(element, point, stress);
        return measure(stress);
      });
    const porosity = this.#meanState(element, 'porosity');
    return {
      element,
      initial: model.sections[model.sectionOf[element]].material.properties.f_0,
      porosity,
      change: porosity - this.state.porosities[element],
      matrixStrain: this.#meanState(element, 'plastic strain'),
      matrixStress: this.#meanState(element, 'flow stress'),
      meanStress: ofStress(meanStress),
      misesStress: ofStress(misesStress),
      plasticStrain: this.#meanState(element, 'macroscopic plastic strain'),
    };
  }

  #mean(element: number, read: (point: number) => number): number {
    const { sections, sectionOf } = this.#analysis.model;
    const { pointCount } = referenceElement(sections[sectionOf[element]]);
    let sum = 0;
    for (let point = 0; point < pointCount; point++) sum += read(point);
    return sum / pointCount;
  }

  #meanState(element: number, name: string): number {
    const { points } = this.#analysis;
    const index = points.material(element).stateVariables.findIndex((variable) => variable.name === name);
    return this.#mean(element, (point) => points.stateVariable(element, point, index));
  }
}
