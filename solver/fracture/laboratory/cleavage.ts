// J and CTOD at the instability of a crack that has not grown.
import { ctodOf, ctodWarnings, etaAstm, etaCmod, etaWarnings } from './eta.ts';
import { figure, fitLine, indexOfLargest, type Line } from './fits.ts';
import { complianceWarnings, RecordError, type Check, type TestRecord } from './record.ts';
import { complianceOf, flowStress, planeStrainModulus, stressIntensity, type Specimen } from './specimen.ts';

export interface CleavageOptions {
  /** The row of the record at fracture, from 1. */
  fracturePoint?: number;
  /** Takes the elastic slope from the specimen's compliance function rather than from the record. */
  elasticCompliance?: boolean;
  /** Where the record's straight part ends. */
  elasticCmod?: number;
  eta?: number;
  astm?: boolean;
}

export interface Cleavage {
  point: number;
  load: number;
  compliance: number;
  plasticCmod: number;
  plasticArea: number;
  eta: number;
  k: number;
  elasticJ: number;
  plasticJ: number;
  j: number;
  ctod: number;
  /** By the plastic hinge, for the specimens that have a standard one. */
  hingeCtod?: number;
  checks: Check[];
  warnings: string[];
}

/** The last row before the load collapses, or before the specimen is unloaded for good. */
function fractureRow({ load, cmod }: TestRecord): number {
  const peak = indexOfLargest(load);
  const collapse = load.findIndex((value, i) => i > peak && value < load[i - 1] - 0.1 * load[peak]);
  return peak + indexOfLargest(cmod.slice(peak, collapse < 0 ? undefined : collapse));
}

/** The first fall of more than 1% in load, with the mouth still opening, from which the load recovers. */
function popIn({ load, cmod }: TestRecord, end: number): number {
  const peak = indexOfLargest(load.slice(0, end + 1));
  return load.findIndex(
    (value, i) => i < peak && value > 0.2 * load[peak] && load[i + 1] < 0.99 * value && cmod[i + 1] > cmod[i],
  );
}

function elasticLine({ load, cmod, lines }: TestRecord, end: number, limit?: number): Line {
  const peak = indexOfLargest(load.slice(0, end + 1));
  // The limit is a reading of the gauge, unless that was not zeroed.
  const zero = limit !== undefined && Math.abs(cmod[0]) > limit / 2 ? cmod[0] : 0;
  const rows = [...load.keys()].filter(
    (i) =>
      i <= peak &&
      (limit === undefined ? load[i] >= 0.1 * load[peak] && load[i] <= 0.4 * load[peak] : cmod[i] - zero <= limit),
  );
  if (rows.length < 3) {
    const range = limit === undefined ? 'between 10% and 40% of the greatest load' : `below a CMOD of ${limit} mm`;
    throw new RecordError(
      `The elastic slope needs 3 rows, and there are ${rows.length} ${range}. Set 'maximum elastic cmod at' higher.`,
      lines[0],
    );
  }
  return fitLine(
    rows.map((i) => load[i]),
    rows.map((i) => cmod[i]),
  );
}

/** BS 7448's plastic CTOD over the plastic CMOD. The mouth of C(T) is W/4 outside its load line. */
function hingeRatio({ geometry, width, initialCrack }: Specimen): number | undefined {
  if (geometry !== 'ct' && geometry !== '3p') return undefined;
  const radius = (geometry === 'ct' ? 0.46 : 0.4) * (width - initialCrack);
  return radius / (radius + initialCrack + (geometry === 'ct' ? width / 4 : 0));
}

function sizeChecks(specimen: Specimen, j: number): Check[] {
  const { thickness, width, initialCrack, finalCrack } = specimen;
  const size = (100 * j) / flowStress(specimen);
  const checks = Object.entries({ Thickness: thickness, Ligament: width - initialCrack }).map(([name, value]) => ({
    requirement: `${name} at least 100 J/σY = ${figure(size)} mm`,
    found: `${figure(value)} mm`,
    met: value >= size,
  }));
  if (finalCrack === undefined) return checks;
  const [tearing, most] = [finalCrack - initialCrack, 0.2 + j / (2 * flowStress(specimen))];
  return [
    ...checks,
    {
      requirement: `Tearing below 0.2 mm + J/2σY = ${figure(most)} mm`,
      found: `${figure(tearing)} mm`,
      met: tearing < most,
    },
  ];
}

export function cleavageToughness(specimen: Specimen, record: TestRecord, options: CleavageOptions = {}): Cleavage {
  const { load, cmod, lines } = record;
  const { width, initialCrack, netThickness, yieldStress } = specimen;
  const natural = fractureRow(record);
  const end = options.fracturePoint === undefined ? natural : options.fracturePoint - 1;
  if (end >= load.length) {
    throw new RecordError(`Fracture is set at data point ${end + 1}, but the record has ${load.length}.`, lines.at(-1));
  }
  const x = initialCrack / width;
  const measured = elasticLine(
    record,
    options.elasticCompliance ? natural : end,
    options.elasticCompliance ? undefined : options.elasticCmod,
  );
  const warnings = [
    ...complianceWarnings(specimen, measured.slope, lines[0]),
    ...(options.eta === undefined ? etaWarnings(specimen, initialCrack, options.astm) : []),
    ...ctodWarnings(specimen),
  ];
  if (end > natural)
    warnings.push(
      `The specimen broke or was unloaded at data point ${natural + 1}, before the point set for fracture.`,
    );
  const pop = popIn(record, end);
  if (pop >= 0) {
    warnings.push(
      `The load drops after data point ${pop + 1} (line ${lines[pop]}). If that is a pop-in, give it as 'number of data points at fracture'.`,
    );
  }

  const compliance = options.elasticCompliance ? complianceOf(specimen, initialCrack) : measured.slope;
  // The record is carried down its elastic line to zero load.
  let work = (measured.slope * load[0] ** 2) / 2;
  for (let i = 1; i <= end; i++) work += ((load[i] + load[i - 1]) * (cmod[i] - cmod[i - 1])) / 2;
  const plasticArea = Math.max(0, work - (compliance * load[end] ** 2) / 2);
  const plasticCmod = Math.max(0, cmod[end] - measured.intercept - compliance * load[end]);

  const eta = options.eta ?? (options.astm ? etaAstm : etaCmod)(specimen, x);
  const k = stressIntensity(specimen, load[end], initialCrack);
  const elasticJ = k ** 2 / planeStrainModulus(specimen);
  const plasticJ = (eta * plasticArea) / (netThickness * (width - initialCrack));
  const j = elasticJ + plasticJ;
  const hinge = hingeRatio(specimen);
  if (hinge && (x < 0.45 || x > 0.7))
    warnings.push(`The plastic hinge holds for a/W from 0.45 to 0.7, and here it is ${figure(x)}.`);
  const hingeCtod = hinge && elasticJ / (2 * yieldStress) + hinge * plasticCmod;
  const ctod = ctodOf(specimen, j, x);
  return {
    point: end + 1,
    load: load[end],
    compliance,
    plasticCmod,
    plasticArea,
    eta,
    k,
    elasticJ,
    plasticJ,
    j,
    ctod,
    hingeCtod,
    checks: sizeChecks(specimen, j),
    warnings,
  };
}
