import { instantiateKernel } from '../kernels/kernel.ts';
import { defineTask } from '../kernels/task.ts';
import { Outcome, type ElementStore } from './element-store.ts';
import { Stage, type Formulation, type Pass } from './formulation.ts';
import { pointOffset } from './point-record.ts';
import { SolidFormulation, type ElementKernel } from './solid-formulation.ts';

/** The passes over all elements, shared between threads by batches. Switches arrive as 0 or 1. */
export const elementTask = defineTask('elements', (store: ElementStore, thread) => {
  const { groupOf, coordinates, displacements, increments, positions, outcomes, records, removedIn } = store;
  const { elements, batchStart, colourStart } = store.schedule;
  const batchCount = batchStart.length - 1;
  const nodeCount = coordinates.length / 3;
  const scratch = store.scratch[thread.index];
  const kernel = instantiateKernel(store.kernel, store.memory) as ElementKernel;
  kernel.bindMesh(coordinates.byteOffset, positions.byteOffset, increments.byteOffset, scratch.byteOffset);
  const formulations: Formulation[] = store.groups.map((group) => new SolidFormulation(store, group, kernel, scratch));
  const pass: Pass = {
    old: records[0],
    next: records[1],
    timeIncrement: 1,
    stage: Stage.elastic,
    heated: false,
    bbarStabilization: 0,
    consistentQ: true,
  };

  /** Visits this thread's part of the batches from `first` up to `end`, then waits for the other threads. */
  function visit(first: number, end: number, work: (formulation: Formulation, element: number) => void): void {
    let group = -1;
    for (let batch = first + thread.ticket(); batch < end; batch = first + thread.ticket()) {
      for (let i = batchStart[batch]; i < batchStart[batch + 1]; i++) {
        const element = elements[i];
        if (groupOf[element] !== group) formulations[(group = groupOf[element])].begin(pass);
        work(formulations[group], element);
      }
    }
    thread.barrier();
  }

  function clear(element: number): number {
    const { recordSize, lasting, weights } = store.groups[groupOf[element]];
    const start = store.recordStart[element];
    pass.next.fill(0, start, start + recordSize * weights.length);
    for (let point = 0; point < weights.length; point++) {
      const at = start + pointOffset(point, recordSize);
      for (const value of lasting) pass.next[at + 2 * value] = pass.old[at + 2 * value];
    }
    store.elementForces.fill(0, 3 * store.elementStart[element], 3 * store.elementStart[element + 1]);
    return Outcome.elastic;
  }

  function update(formulation: Formulation, element: number): void {
    outcomes[element] = removedIn[element] ? clear(element) : formulation.update(element);
  }

  function addStiffness(formulation: Formulation, element: number): void {
    if (!removedIn[element]) formulation.addStiffness(element);
  }

  function sumForces(): void {
    const { useStart, useSlots, elementForces, internalForces } = store;
    for (let node = thread.share(nodeCount), end = thread.share(nodeCount, 1); node < end; node++) {
      let x = 0;
      let y = 0;
      let z = 0;
      for (let use = useStart[node]; use < useStart[node + 1]; use++) {
        const at = 3 * useSlots[use];
        x += elementForces[at];
        y += elementForces[at + 1];
        z += elementForces[at + 2];
      }
      internalForces[3 * node] = x;
      internalForces[3 * node + 1] = y;
      internalForces[3 * node + 2] = z;
    }
  }

  return {
    initialize(): void {
      visit(0, batchCount, (formulation, element) => formulation.initialize(element));
    },

    update(committed: number, timeIncrement: number, stage: number, bbarStabilization: number, heated: number): void {
      pass.old = records[committed];
      pass.next = records[1 - committed];
      pass.timeIncrement = timeIncrement;
      pass.stage = stage;
      pass.heated = heated === 1;
      pass.bbarStabilization = bbarStabilization;
      for (let i = thread.share(positions.length), end = thread.share(positions.length, 1); i < end; i++) {
        positions[i] = coordinates[i] + displacements[i] + increments[i];
      }
      thread.barrier();
      visit(0, batchCount, update);
      sumForces();
    },

    assemble(consistentQ: number): void {
      const { stiffness } = store;
      pass.consistentQ = consistentQ === 1;
      // Filling a shared array goes element by element in JavaScript; the kernel clears it at memory speed.
      const first = thread.share(stiffness.length);
      kernel.clear(stiffness.byteOffset + 8 * first, 8 * (thread.share(stiffness.length, 1) - first));
      thread.barrier();
      for (let colour = 0; colour + 1 < colourStart.length; colour++) {
        visit(colourStart[colour], colourStart[colour + 1], addStiffness);
      }
    },
  };
});
