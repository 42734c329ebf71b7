import type { Command } from 'commander';
import { formatProblem } from '../../language/problem.ts';
import { withShortPath } from './check.ts';
import { ExitStatus } from './exit-status.ts';

export function addAssessCommand(program: Command): void {
  program
    .command('assess')
    .description('reduce a test record to toughness, or a run to eta factors or J-Q')
    .argument('<input>', 'a FRACTUS2D command file; the files that it names are found from its folder')
    .option('--json', 'print the results and the problems as JSON')
    .action(async (input: string, { json }: { json?: boolean }) => {
      // Other commands need not wait for the second grammar to load.
      const { assess } = await import('../fracture/assessment/assess.ts');
      const { resultText } = await import('../fracture/assessment/result-text.ts');
      const assessment = await assess(input);
      const { result, problems } = assessment;
      if (json) process.stdout.write(`${JSON.stringify(assessment, undefined, 2)}\n`);
      else {
        if (result) process.stdout.write(resultText(result));
        for (const problem of problems) process.stderr.write(`${formatProblem(withShortPath(problem))}\n`);
      }
      if (!result) process.exitCode = ExitStatus.badInput;
    });
}
