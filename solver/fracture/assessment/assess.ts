// Carries out a FRACTUS2D command file.
import { resolve } from 'node:path';
import type { Files } from '../../../language/files.ts';
import { loadCommands } from '../../../language/fractus/check-commands.ts';
import type { CommandFile, Settings } from '../../../language/fractus/read-commands.ts';
import { startOfFile, type Place } from '../../../language/place.ts';
import type { Problem } from '../../../language/problem.ts';
import { sourceOf } from '../../../language/source.ts';
import { diskFiles } from '../../model/disk-files.ts';
import { readRecord } from '../laboratory/read-record.ts';
import { RecordError } from '../laboratory/record.ts';
import { InputError, locate, readText } from './inputs.ts';
import type { Assessment } from './result.ts';
import { cleavageResult, resistanceResult, type Finding } from './test-results.ts';

function fromRecord({ settings, places, problems }: CommandFile, files: Files): Finding {
  const given = settings as Required<Settings>;
  const named = places.file as Place;
  const file = locate(settings.directory, given.file, named, files);
  const at = (line: number, column = 1): Place => ({ file, line, column, endLine: line, endColumn: column });
  try {
    const record = readRecord(readText(file, named, files), given, (message, line) => {
      problems.push({ severity: 'warning', code: 'bad-record', message, place: at(line) });
    });
    return (settings.analysis === 'resistance' ? resistanceResult : cleavageResult)(settings, record);
  } catch (error) {
    throw error instanceof RecordError ? new InputError(error.message, at(error.line, error.column)) : error;
  }
}

export function assess(input: string, files: Files = diskFiles): Assessment {
  const path = resolve(input);
  const heading = { format: 'warpfront-assessment', version: 1 } as const;
  let problems: Problem[] = [];
  try {
    const commands = loadCommands(sourceOf(path, readText(path, startOfFile(path), files)));
    problems = commands.problems;
    if (problems.some(({ severity }) => severity === 'error')) return { ...heading, problems };
    const { result, warnings } = fromRecord(commands, files);
    const place = commands.places.analysis as Place;
    for (const message of warnings) problems.push({ severity: 'warning', code: 'doubtful-result', message, place });
    return { ...heading, result, problems };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { code, message, place } = error;
    return { ...heading, problems: [...problems, { severity: 'error', code, message, place }] };
  }
}
