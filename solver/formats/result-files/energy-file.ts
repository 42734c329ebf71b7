import type { Energy } from '../run-folder/records.ts';
import type { ByteWriter } from '../byte-writer.ts';

export const ENERGY_FILE = 'energy';

/** As many lines as WARP3D's heading has, since scripts skip them by count. */
const HEADING = `

  Each row holds the totals of the model at the end of a step.

  kinetic:   half of mass times velocity squared, summed over the nodes
  internal:  the work of the stresses, elastic and plastic, in all elements
  plastic:   the part of it that is plastic
  killed:    the parts of both that were done in elements since killed

  Incremental materials integrate a rate of stress. Where elastic strains are
  large, their work depends on the path and is no measure of stored energy.

  The work of the loads and supports, which the sum of internal and kinetic
  energy should equal, stands with each step in the run folder.



   step       kinetic          internal         internal+kinetic      plastic work   killed element work  killed element plastic work`;

export function writeEnergyRow(out: ByteWriter, step: number, energy: Energy, withHeading: boolean): void {
  const { kinetic, internal, plastic, killed, killedPlastic } = energy;
  if (withHeading) out.line(HEADING);
  out.i(step, 7).reals([kinetic, internal, internal + kinetic, plastic, killed, killedPlastic], 6, 19, 8);
}
