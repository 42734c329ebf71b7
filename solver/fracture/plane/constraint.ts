// The opening stress ahead of a crack, and Q.
import type { Field } from '../../formats/run-folder/records.ts';
import { sum } from '../laboratory/fits.ts';
import type { Section } from './section.ts';

/** A node or an element from 0, and its distance from the tip. */
export interface Station {
  index: number;
  radius: number;
}

/** σyy/σ0 against r/(J/σ0), which rises. */
export type Profile = [distance: number, stress: number][];

/** The nodes of the ligament in the section, or the elements that stand on it, or else the `chosen` elements. */
export function stationsOf(section: Section, location: Field['location'], chosen?: number[]): Station[] {
  const { elementStart, connectivity } = section.mesh;
  const nodes = section.ligament.filter((node) => section.contains(node) && section.ahead(node) > section.tolerance);
  const byRadius = (stations: Station[]): Station[] => stations.sort((a, b) => a.radius - b.radius);
  if (location === 'node') return byRadius(nodes.map((index) => ({ index, radius: section.ahead(index) })));
  const onLigament = new Set(nodes);
  const nodesOf = (element: number): number[] => [
    ...connectivity.subarray(elementStart[element], elementStart[element + 1]),
  ];
  const elements =
    chosen ??
    [...elementStart.keys()].slice(0, -1).filter((element) => nodesOf(element).some((node) => onLigament.has(node)));
  return byRadius(
    elements.map((index) => {
      const own = nodesOf(index);
      const [ahead, above] = [sum(own.map((node) => section.ahead(node))), sum(own.map((node) => section.above(node)))];
      return { index, radius: Math.hypot(ahead, above) / own.length };
    }),
  );
}

export function profileOf(
  section: Section,
  stations: Station[],
  stress: Field,
  j: number,
  yieldStress: number,
): Profile {
  const [x, y] = section.normal;
  const [xx, yy, xy] = ['xx', 'yy', 'xy'].map((name) => stress.components.indexOf(name));
  return stations.map(({ index, radius }) => {
    const at = (column: number): number => stress.values[stress.components.length * index + column];
    return [(radius * yieldStress) / j, (at(xx) * x * x + at(yy) * y * y + 2 * at(xy) * x * y) / yieldStress];
  });
}

/** Linear between the points, and NaN outside them. */
export function interpolate(profile: Profile, distance: number): number {
  const next = profile.findIndex(([at], i) => i > 0 && at >= distance);
  if (next < 0 || distance < profile[0][0]) return NaN;
  const [[from, before], [to, after]] = [profile[next - 1], profile[next]];
  return before + ((after - before) * (distance - from)) / (to - from);
}
