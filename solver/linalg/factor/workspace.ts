import { sharedFloat64 } from '../shared-array.ts';
import { boundaryCount, pivotCount, type Fronts } from './fronts.ts';
import { panelEntries, stripCount, triangleEntries } from './layout.ts';
import { childrenOf, type Schedule } from './schedule.ts';

/**
 * Where each front's panel and update lie while they are needed, counted in numbers. Inside a subtree they count from
 * the start of the working thread's own part; the update of its root, and all above, from the start of the workspace.
 */
export interface Workspace {
  panels: Float64Array;
  updates: Float64Array;
  /** Thread t's part begins at `threadStart + t * threadSize`. */
  threadStart: number;
  threadSize: number;
  size: number;
}

/** First-fit allocation on an endless line. */
class Line {
  peak = 0;
  readonly #taken: { start: number; end: number }[] = [];

  take(size: number): number {
    let start = 0;
    let index = 0;
    if (size === 0) return 0;
    while (index < this.#taken.length && this.#taken[index].start < start + size) start = this.#taken[index++].end;
    this.#taken.splice(index, 0, { start, end: start + size });
    this.peak = Math.max(this.peak, start + size);
    return start;
  }

  release(start: number): void {
    const index = this.#taken.findIndex((piece) => piece.start === start);
    this.#taken.splice(index, 1);
  }
}

export function planWorkspace(fronts: Fronts, { subtrees, top }: Schedule, threads: number): Workspace {
  const panels = sharedFloat64(fronts.parent.length);
  const updates = sharedFloat64(fronts.parent.length);

  function placeUpdate(line: Line, front: number): void {
    updates[front] = line.take(triangleEntries(stripCount(boundaryCount(fronts, front))));
  }

  function eliminate(line: Line, front: number): void {
    const pivotStrips = stripCount(pivotCount(fronts, front));
    panels[front] = line.take(panelEntries(pivotStrips, pivotStrips + stripCount(boundaryCount(fronts, front))));
    line.release(panels[front]);
    for (const child of childrenOf(fronts, front)) line.release(updates[child]);
  }

  const shared = new Line();
  const own = new Line();
  for (const root of subtrees) {
    placeUpdate(shared, root);
    for (let front = fronts.firstDescendant[root]; front <= root; front++) {
      if (front < root) placeUpdate(own, front);
      eliminate(own, front);
    }
  }
  const threadStart = shared.peak;
  for (const front of top) {
    placeUpdate(shared, front);
    eliminate(shared, front);
  }
  const size = Math.max(shared.peak, threadStart + threads * own.peak);
  return { panels, updates, threadStart, threadSize: own.peak, size };
}
