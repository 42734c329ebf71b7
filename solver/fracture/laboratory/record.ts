import { figure, indexOfLargest } from './fits.ts';
import { complianceOf, crackOf, type Specimen } from './specimen.ts';

/** Load in N against CMOD in mm, both rising as the crack opens. */
export interface TestRecord {
  load: number[];
  cmod: number[];
  /** Where each row stands in its file. */
  lines: number[];
}

/** A requirement of a standard. */
export interface Check {
  requirement: string;
  found: string;
  met: boolean;
}

/** A record that gives no result. The message names the cause and the way out. */
export class RecordError extends Error {
  readonly line: number;
  readonly column: number;

  constructor(message: string, line = 1, column = 1) {
    super(message);
    this.line = line;
    this.column = column;
  }
}

/** Machines count compression, or a gauge that opens, as negative. A gauge need not start at zero. */
export function withOpeningPositive({ load, cmod, lines }: TestRecord): TestRecord {
  const peak = indexOfLargest(load.map(Math.abs));
  const [loadSign, cmodSign] = [Math.sign(load[peak]), Math.sign(cmod[peak] - cmod[0])];
  if (loadSign * cmodSign === 0)
    throw new RecordError('Load and CMOD do not rise from the first row. Check their columns.', lines[0]);
  return { load: load.map((value) => loadSign * value), cmod: cmod.map((value) => cmodSign * value), lines };
}

/** Holds the first elastic slope against the specimen's, which shows a wrong unit, column or gauge position. */
export function complianceWarnings(specimen: Specimen, measured: number, line: number): string[] {
  const ratio = measured / complianceOf(specimen, specimen.initialCrack);
  const finding = `The record's elastic compliance is ${figure(ratio)} times that of this specimen.`;
  if (!(ratio > 1 / 2 && ratio < 2)) {
    throw new RecordError(
      `${finding} Check the columns, 'test data units load', the dimensions and the modulus.`,
      line,
    );
  }
  if (Math.abs(ratio - 1) <= 0.1) return [];
  const gauge = specimen.geometry === 'ct' ? 'on the front face, not on the load line' : 'at the surface';
  return [
    `${finding} It fits a crack of ${figure(crackOf(specimen, measured))} mm. Check the crack size and the modulus, and that CMOD is measured ${gauge}.`,
  ];
}
