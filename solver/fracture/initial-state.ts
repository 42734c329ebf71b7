import type { Analysis } from '../analysis/analysis.ts';
import type { State } from '../analysis/checkpoint.ts';
import type { ComingStep, StepControl } from '../analysis/step-control.ts';
import { referenceElement } from '../elements/element-types.ts';
import type { InitialWork } from './element-points.ts';

/** Keeps the plastic work of the deck's initial state, such as that of welding, which J leaves out from then on. */
export class InitialState implements StepControl {
  readonly #analysis: Analysis;
  /** The step that the work is of, and the work by element and point. */
  #step = -1;
  #work: Float64Array = new Float64Array(0);

  constructor(analysis: Analysis) {
    this.#analysis = analysis;
  }

  beforeStep({ command }: ComingStep): void {
    this.workSince(command.fracture.initialStep);
  }

  /** Undefined before the initial step. */
  workSince(initialStep: number | undefined): InitialWork | undefined {
    const { step, model } = this.#analysis;
    if (initialStep === undefined || step < initialStep) return undefined;
    if (this.#step < initialStep) this.#capture();
    const work = this.#work;
    const stride = work.length / model.mesh.elementCount;
    return (element, point) => work[stride * element + point];
  }

  save(): State {
    return this.#step < 0 ? {} : { step: Int32Array.of(this.#step), work: this.#work };
  }

  restore({ step, work }: Partial<State>): void {
    this.#step = step?.[0] ?? -1;
    this.#work = Float64Array.from(work ?? []);
  }

  #capture(): void {
    const { model, points, step } = this.#analysis;
    // Deformation plasticity is nonlinear elasticity: all its work can be recovered.
    const counts = model.sections.map((section) =>
      section.material.model === 'deformation' ? 0 : referenceElement(section).pointCount,
    );
    const stride = Math.max(...model.sections.map((section) => referenceElement(section).pointCount));
    this.#step = step;
    this.#work = new Float64Array(stride * model.mesh.elementCount);
    model.sectionOf.forEach((section, element) => {
      for (let point = 0; point < counts[section]; point++) {
        this.#work[stride * element + point] = points.plasticWork(element, point);
      }
    });
  }
}
