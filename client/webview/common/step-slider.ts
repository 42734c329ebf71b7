import { box, element } from './dom.ts';
import { choiceWithin, type Run } from './host.ts';
import { redraw } from './panel.ts';

/** Chooses one of a run's steps. At the right end it follows the run. */
export class StepSlider {
  readonly #input = element('input', { type: 'range', min: '0', ariaLabel: 'Step' });
  readonly #label = element('output');
  readonly element = box('step-slider', this.#label, this.#input);

  /** Offers `steps`, and returns the index of the chosen one. */
  offer(run: Run, steps: number[]): number {
    const chosen = choiceWithin<number>('step', run.summary.folder);
    const last = steps.length - 1;
    const found = steps.indexOf(chosen.get() ?? NaN);
    const index = found < 0 ? last : found;
    Object.assign(this.#input, { max: last, value: index, disabled: last === 0, ariaValueText: steps[index] });
    this.#input.oninput = () => {
      const wanted = this.#input.valueAsNumber;
      chosen.set(wanted === last ? undefined : steps[wanted]);
      redraw();
    };
    return index;
  }

  /** Names the step whose values are on the screen, which can lag behind the slider. */
  label(run: Run, step: number): void {
    const unconverged = run.steps.find((record) => record.step === step)?.converged === false;
    this.#label.textContent = `Step ${step}${unconverged ? ', not converged' : ''}`;
    this.#label.classList.toggle('bad', unconverged);
  }
}
