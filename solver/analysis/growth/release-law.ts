import type { ComingStep } from '../step-control.ts';

/** How forces are released: over a number of steps, or over an opening. It cannot change once the crack has grown. */
export class ReleaseLaw {
  /** The number of steps and the opening, one of which is 0. */
  readonly state = new Float64Array(2);

  get byOpening(): boolean {
    return this.state[0] === 0;
  }

  /** Takes the deck's law, in which `opening` would release a force in full. */
  follow({ command, messages }: ComingStep, opening: number, grown: boolean): void {
    const { releaseBy, releaseSteps } = command.growth;
    const law = releaseBy === 'steps' ? [releaseSteps, 0] : [0, opening];
    if (!grown) this.state.set(law);
    else if (law.some((value, i) => value !== this.state[i])) {
      const kept = this.byOpening ? `an opening of ${this.state[1].toPrecision(4)}` : `${this.state[0]} steps`;
      const message = `The crack has grown, so the release of forces can no longer change. It stays spread over ${kept}.`;
      messages.warn({ severity: 'warning', code: 'release-fixed', message, place: command.place });
    }
  }

  /** The share of a force that is gone after this step, given the share before it and the opening so far. */
  share(before: number, opening: number): number {
    const [steps, fullOpening] = this.state;
    return Math.min(1, this.byOpening ? opening / fullOpening : (Math.round(before * steps) + 1) / steps);
  }
}
