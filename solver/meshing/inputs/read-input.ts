// From the text of any input file to a model, or to the reasons why there is none.
import type { z } from 'zod';
import { generateModel, type CrackModel } from '../generate.ts';
import { SpecError } from '../spec-error.ts';
import { crackSpecSchema } from '../spec.ts';
import { readCrackGen } from './crack-gen.ts';
import { readCrackJson } from './crack-json.ts';
import { InputError, type Reading, type Remark } from './input.ts';
import { readMesh3dScp } from './mesh3d-scp.ts';

export interface Outcome {
  model?: CrackModel;
  errors: Remark[];
  warnings: Remark[];
}

function read(text: string): Reading {
  if (/^\s*\{/.test(text)) return readCrackJson(text);
  if (/^\s*\*ANALYSIS/im.test(text)) return readCrackGen(text);
  if (/^\s*\*IN(DATA|PUT DATA|\s*$)/im.test(text)) return readMesh3dScp(text);
  throw new InputError(
    { line: 1, column: 1 },
    'This is no .crack.json file, and no input of CRACK-GEN (*ANALYSIS) or mesh3d_scp (*INDATA).',
  );
}

function faultsOf(issue: z.core.$ZodIssue): SpecError[] {
  const parameter = issue.path.join('.');
  const fault = (cause: string): SpecError[] => [new SpecError(parameter, cause)];
  const choice = (values: readonly unknown[]): string => values.map((value) => JSON.stringify(value)).join(', ');
  const bound = (inclusive: boolean | undefined, words: string[], limit: unknown, origin: string): SpecError[] =>
    fault(
      origin === 'array'
        ? `must have ${words[0]} ${limit} entries.`
        : `is ${issue.input}, but must be ${words[inclusive ? 0 : 1]} ${limit}.`,
    );
  switch (issue.code) {
    case 'unrecognized_keys':
      return issue.keys.map((key) => new SpecError([...issue.path, key].join('.'), 'is not a parameter here.'));
    case 'invalid_type':
      return fault(
        issue.input === undefined
          ? 'is needed.'
          : `must be of the type ${issue.expected === 'int' ? 'integer' : issue.expected}.`,
      );
    case 'invalid_value':
      return fault(`must be ${issue.values.length > 1 ? 'one of ' : ''}${choice(issue.values)}.`);
    case 'too_small':
      return bound(issue.inclusive, ['at least', 'more than'], issue.minimum, issue.origin);
    case 'too_big':
      return bound(issue.inclusive, ['at most', 'less than'], issue.maximum, issue.origin);
    case 'not_multiple_of':
      return fault(`is ${issue.input}, but must be a multiple of ${issue.divisor}.`);
    case 'invalid_union':
      return fault(
        'options' in issue && issue.options
          ? `must be one of ${choice(issue.options)}.`
          : "must be a number, or an object with 'depth' and 'length' coefficients or with a 'table'.",
      );
    default:
      return fault(`is wrong: ${issue.message}.`);
  }
}

export function modelFromText(text: string): Outcome {
  let reading: Reading | undefined;
  const failure = (errors: Remark[]): Outcome => ({ errors, warnings: reading?.warnings ?? [] });
  const placed = ({ parameter, message }: SpecError): Remark => ({
    line: 1,
    column: 1,
    ...reading?.locate(parameter),
    message,
  });
  try {
    reading = read(text.replace(/^\uFEFF/, ''));
    const { data, error } = crackSpecSchema.safeParse(reading.spec, { reportInput: true });
    if (error) return failure(error.issues.flatMap(faultsOf).map(placed));
    const model = generateModel(data);
    if (model.warning) reading.warnings.push({ ...reading.locate('load'), message: model.warning });
    return { model, errors: [], warnings: reading.warnings };
  } catch (error) {
    if (error instanceof SpecError) return failure([placed(error)]);
    if (error instanceof InputError) return failure([{ ...error.position, message: error.message }]);
    throw error;
  }
}
