import type { FieldLabel } from '../../../solver/formats/run-folder/layout.ts';
import type { Field } from '../../../solver/formats/run-folder/records.ts';

/** A scalar that can be contoured: a component of a stored field, or something derived from it. */
export interface Quantity {
  label: string;
  field: string;
  /** The value at the node whose components start at `at`. */
  of(values: Field['values'], at: number): number;
}

/** What the nodal fields of a step offer, Mises stress first. */
export function quantitiesOf(fields: FieldLabel[]): Quantity[] {
  const nodal = fields.filter(({ location }) => location === 'node');
  return nodal.toSorted((a, b) => Number(b.name === 'stress') - Number(a.name === 'stress')).flatMap(offeredBy);
}

function offeredBy({ name: field, components }: FieldLabel): Quantity[] {
  const title = field.charAt(0).toUpperCase() + field.slice(1);
  const offered = components.map((component, c): Quantity => ({
    label: `${title} ${component}`.trim(),
    field,
    of: (v, at) => v[at + c],
  }));
  const layout = components.join(' ');
  if (layout === 'x y z') offered.unshift({ label: `${title} magnitude`, field, of: magnitude });
  if (layout === 'xx yy zz xy yz xz' && field === 'stress')
    offered.unshift({ label: 'Mises stress', field, of: mises });
  return offered;
}

export function magnitude(v: Field['values'], at: number): number {
  return Math.sqrt(v[at] ** 2 + v[at + 1] ** 2 + v[at + 2] ** 2);
}

function mises(s: Field['values'], at: number): number {
  const normal = (s[at] - s[at + 1]) ** 2 + (s[at + 1] - s[at + 2]) ** 2 + (s[at + 2] - s[at]) ** 2;
  return Math.sqrt(normal / 2 + 3 * (s[at + 3] ** 2 + s[at + 4] ** 2 + s[at + 5] ** 2));
}

export interface Contour {
  values: Float32Array;
  min: number;
  max: number;
}

/** A quantity at every node, and its range over the nodes that elements use, inner ones included. */
export function contourOf({ values, components }: Field, of: Quantity['of'], connectivity: Int32Array): Contour {
  const scalars = new Float32Array(values.length / components.length);
  for (let node = 0; node < scalars.length; node++) scalars[node] = of(values, node * components.length);
  let [min, max] = [Infinity, -Infinity];
  for (let k = 0; k < connectivity.length; k++) {
    const value = scalars[connectivity[k]];
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { values: scalars, min, max };
}
