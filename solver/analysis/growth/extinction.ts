import { nodesOf } from '../../elements/topology.ts';
import type { GrowthRecord } from '../../formats/run-folder/records.ts';
import { isKillable, killableElements } from '../../model/check-growth.ts';
import { CrackPlane, type PlaneFace } from '../../model/crack-plane.ts';
import type { Plane } from '../../model/growth-parameters.ts';
import type { Analysis } from '../analysis.ts';
import type { ComingStep } from '../step-control.ts';
import { noteReleases, type Mechanism, type Resizing } from './mechanism.ts';
import { ReleaseLaw } from './release-law.ts';

/** How growth has gone so far. */
export interface Pace {
  grown: boolean;
  /** The lasting scale of steps. */
  scale: number;
  /** How many elements released forces in the last step. */
  releasing: number;
}

/** When an element fails. */
export interface Criterion<Status> {
  readonly state: Record<string, Float64Array>;
  begin(elements: Int32Array, step: ComingStep): void;
  /** Why the element is to be killed, if it is. */
  failure(element: number, step: ComingStep): string | undefined;
  /** Sees the living elements before each step, and returns the factor by which steps change from now on. */
  resize(elements: Int32Array, step: ComingStep, pace: Pace): number;
  status(element: number): Status;
}

/** Growth by killing elements, whose forces are then released little by little. */
export class Extinction<Status> implements Mechanism {
  /** The elements killed before the latest step, as they were at their death; `first` if none died earlier. */
  justKilled: { step: number; first: boolean; elements: Status[] } = { step: 0, first: true, elements: [] };
  readonly criterion: Criterion<Status>;
  readonly state;
  readonly #analysis: Analysis;
  readonly #killable: Int32Array;
  /** Where each killable element's forces begin in `state.forces`. */
  readonly #forceStart = [0];
  readonly #law = new ReleaseLaw();
  readonly #plane: CrackPlane | undefined;
  readonly #faceOf = new Map<number, PlaneFace>();

  constructor(analysis: Analysis, criterion: Criterion<Status>, plane: Plane | undefined) {
    const { model } = analysis;
    this.#analysis = analysis;
    this.criterion = criterion;
    this.#killable = killableElements(model);
    this.#plane = plane && new CrackPlane(model, plane);
    for (const face of this.#plane?.faces ?? []) this.#faceOf.set(face.element, face);
    const count = this.#killable.length;
    this.#killable.forEach((element, i) => {
      this.#forceStart.push(this.#forceStart[i] + 3 * nodesOf(model.mesh, element).length);
    });
    this.state = {
      ...criterion.state,
      law: this.#law.state,
      /** By killable element: the loads that took its place, the share of them released, and its opening at death. */
      forces: new Float64Array(this.#forceStart[count]),
      released: new Float64Array(count),
      openings: new Float64Array(count),
      frontLength: new Float64Array(1),
      releasing: new Int32Array(1),
    };
  }

  get living(): Int32Array {
    return this.#killable.filter((element) => !this.#analysis.elements.isRemoved(element));
  }

  get killedCount(): number {
    return this.#killable.length - this.living.length;
  }

  begin(step: ComingStep): void {
    const plane = this.#plane;
    this.criterion.begin(this.#killable, step);
    this.state.frontLength[0] = plane?.frontLength((node) => this.#analysis.supports.isFixed(plane.dof(node))) ?? 0;
  }

  resize(step: ComingStep, lasting: number): Resizing {
    const pace = { grown: this.killedCount > 0, scale: lasting, releasing: this.state.releasing[0] };
    return { lasting: lasting * this.criterion.resize(this.living, step, pace), once: 1 };
  }

  grow(step: ComingStep): void {
    const { releaseFraction, cellHeight, killedLimit, stopElements } = step.command.growth;
    this.#law.follow(step, releaseFraction * cellHeight, this.killedCount > 0);
    const failures = this.#failures(step);
    this.justKilled = {
      step: step.number,
      first: this.killedCount === 0,
      elements: [...failures.keys()].map((element) => this.criterion.status(element)),
    };
    for (const [element, cause] of failures) {
      const index = this.#killable.indexOf(element);
      this.state.forces.set(step.removeElement(element), this.#forceStart[index]);
      this.state.openings[index] = this.#opening(element);
      step.messages.note(`element ${element + 1} is killed before step ${step.number}: ${cause}`);
      if (stopElements?.includes(element)) step.stopReason = `element ${element + 1} of the stop list is killed`;
    }
    if (this.killedCount >= killedLimit) step.stopReason = `the limit of ${killedLimit} killed elements is reached`;
    this.#release(step);
  }

  record(): GrowthRecord {
    const [length] = this.state.frontLength;
    let area = 0;
    for (const face of this.#faceOf.values()) if (this.#analysis.elements.isRemoved(face.element)) area += face.area;
    return { killedElements: this.killedCount, releasedNodes: 0, ...(length > 0 && { extension: area / length }) };
  }

  /** The elements to kill now, with the cause of each. */
  #failures(step: ComingStep): Map<number, string> {
    const { model, elements } = this.#analysis;
    const failures = new Map<number, string>();
    for (const element of this.living) {
      const cause = this.criterion.failure(element, step);
      if (cause) failures.set(element, cause);
    }
    const { sequence } = step.command.growth;
    if (!sequence || failures.size === 0) return failures;
    const isDead = (element: number): boolean => failures.has(element) || elements.isRemoved(element);
    const last = sequence.findLastIndex(isDead);
    for (const element of sequence.subarray(0, last + 1)) {
      if (isDead(element) || !isKillable(model, element)) continue;
      failures.set(element, `it comes before element ${sequence[last] + 1} in the sequence`);
    }
    return failures;
  }

  #release(step: ComingStep): void {
    const { forces, released, openings, releasing } = this.state;
    releasing[0] = 0;
    const shares: [number, number][] = [];
    this.#killable.forEach((element, i) => {
      if (!this.#analysis.elements.isRemoved(element) || released[i] >= 1) return;
      const reached = this.#law.share(released[i], this.#opening(element) - openings[i]);
      if (reached < released[i]) {
        const message = `Killed element ${element + 1} closes, so the release of its forces waits until it opens further. WARP3D would release too much or too little of them, and give other results from here on.`;
        step.messages.warn({ severity: 'warning', code: 'crack-closes', message, place: step.command.growth.place });
      }
      const share = Math.max(released[i], reached);
      step.addElementLoads(element, forces.subarray(this.#forceStart[i]), released[i] - share);
      if (share > released[i]) releasing[0]++;
      released[i] = share;
      shares.push([element, share]);
    });
    noteReleases(step, 'element', shares);
  }

  /** The mean displacement, away from the crack plane, of the element's corners that are not on it. */
  #opening(element: number): number {
    const [plane, face] = [this.#plane, this.#faceOf.get(element)];
    if (!plane || !face) return 0;
    const sum = face.opposite.reduce((total, node) => total + this.#analysis.displacements[plane.dof(node)], 0);
    return (plane.side * sum) / face.opposite.length;
  }
}
