import type { Output, OutputCommands, Values } from '../../../language/generated/ast.ts';
import { placeOf } from '../../../language/parser.ts';
import { idsOf, MOST_STEPS, numbersOf } from '../ids.ts';
import type { Handlers, Interpreter } from '../interpreter.ts';
import type { ComputeSteps } from '../job.ts';
import { notBuilt } from '../not-built.ts';
import type { OutputRequest, PrintOptions } from '../output-request.ts';
import { structure } from './structure.ts';

/** The last `output commands`, and the steps after which its file is carried out. */
const outputFile = (): { command?: OutputCommands; steps: ReadonlySet<number> } => ({ steps: new Set() });

function tablesOf(deck: Interpreter, result: Values, options: PrintOptions): OutputRequest[] {
  const { quantity } = result;
  const place = placeOf(result);
  if (quantity === 'temperatures' || quantity === 'internal_forces') {
    // Release 18 passes over internal forces, which the warning about the stale command says.
    if (quantity === 'temperatures' || deck.dialect === '1994') notBuilt(deck, 'printedQuantity', quantity, place);
    return [];
  }
  const ofElements = quantity === 'stresses' || quantity === 'strains';
  const targets = result.targets.length > 0 ? result.targets : [{ of: undefined, ids: undefined }];
  return targets.map(({ of = ofElements ? 'elements' : 'nodes', ids }) => {
    if (ofElements && of === 'nodes') {
      deck.error(
        'bad-output',
        `The ${quantity} are printed by element. For nodal values, give the elements 'nodpts'.`,
        place,
      );
    }
    return { kind: 'print', quantity, of, ids: idsOf(deck, of, ids), options, place };
  });
}

function requestsOf(deck: Interpreter, { options, results }: Output): OutputRequest[] {
  const has = (option: Output['options'][number]): boolean => options.includes(option);
  const file = has('patran') ? 'patranResults' : has('flat') ? 'flatResults' : has('packets') && 'packets';
  if (file) {
    notBuilt(deck, file);
    return [];
  }
  let totalsOnly = has('totals');
  return results.flatMap((result) => {
    if (result.$type === 'States') {
      return deck.warn('bad-output', "States go only to a 'flat' or 'patran' file.", placeOf(result)) ?? [];
    }
    totalsOnly ||= result.totals;
    const noHeader = has('noheader') || totalsOnly;
    return tablesOf(deck, result, {
      wide: has('wide'),
      eformat: has('eformat'),
      precision: has('precision'),
      noHeader,
      totalsOnly,
    });
  });
}

/** What `output commands` asks for after each step of the compute being read, with the lists as they stand. */
export function outputAfterSteps(deck: Interpreter): ComputeSteps['outputAfter'] {
  const { command, steps } = deck.state(outputFile);
  const compute = deck.statement;
  const requests: OutputRequest[] = [];
  for (const statement of (command && deck.outputFiles.get(command)) ?? []) {
    const line = statement.command;
    deck.statement = statement;
    if (line?.$type === 'Output') requests.push(...requestsOf(deck, line));
    else if (line?.$type === 'OutputModel' || line?.$type === 'OutputNeutral') deck.execute(statement);
    else if (line && line.$type !== 'Echo' && line.$type !== 'Include' && line.$type !== 'Macros') {
      deck.error('bad-output', "A file of output commands may hold only 'output' commands.", placeOf(line));
    }
  }
  deck.statement = compute;
  return (step) => (steps.has(step) ? requests : []);
}

export const outputCommands = {
  Output(command, deck) {
    const requests = requestsOf(deck, command);
    if (!deck.state(structure).fixed) return deck.warn('no-results', 'No step is solved yet, so nothing is output.');
    for (const request of requests) deck.actions.push({ kind: 'output', request });
  },
  OutputCommands(command, deck) {
    Object.assign(deck.state(outputFile), {
      command,
      steps: new Set(numbersOf(deck, command.steps, 'step', MOST_STEPS)),
    });
  },
  OutputModel: (_, deck) => notBuilt(deck, 'modelFile'),
  OutputNeutral: (_, deck) => notBuilt(deck, 'modelFile'),
  Convert: (_, deck) => notBuilt(deck, 'packets'),
} satisfies Partial<Handlers>;
