import { entryOf } from './catalogue/commands.ts';
import type { Command } from './generated/ast.ts';
import { placeOf } from './parser.ts';
import type { Problem } from './problem.ts';
import type { Statement } from './statement.ts';

/** The language of the 1994 manual, or of release 18. */
export type Dialect = '1994' | '18';
export type DialectChoice = Dialect | 'auto';

/** The only dialect that has the command as it is written, if the other does not. */
function dialectOf(command: Command): Dialect | undefined {
  const dialect = entryOf(command)?.dialect;
  return typeof dialect === 'function' ? dialect(command) : dialect;
}

/** The first command that only 1994 allows, by its spelling or by its place in the deck. */
function firstOldCommand(commands: Command[]): Command | undefined {
  const seen = new Set<Command['$type']>();
  const curvesUsed = new Set<number>();
  const curvesDefined = new Set<number>();
  return commands.find((command) => {
    seen.add(command.$type);
    if (command.$type === 'Material' || command.$type === 'MaterialProperties') {
      const ranges = command.properties.flatMap((entry) => (entry.$type === 'Property' ? [] : entry.curves.ranges));
      for (const { first } of ranges) if (!curvesDefined.has(first)) curvesUsed.add(first);
    }
    if (command.$type === 'Curve') curvesDefined.add(command.id);
    return (
      dialectOf(command) === '1994' ||
      (command.$type === 'Elements' && seen.has('Incidences')) ||
      (command.$type === 'Curve' && curvesUsed.has(command.id))
    );
  });
}

function commandsOf(statements: readonly Statement[]): Command[] {
  return statements.flatMap(({ command }) => command ?? []);
}

/** A note that says why, if the deck has constructs of 1994 alone and none of today's. */
export function detect1994(statements: readonly Statement[]): Problem | undefined {
  const commands = commandsOf(statements);
  const old = firstOldCommand(commands);
  if (!old || commands.some((command) => dialectOf(command) === '18')) return undefined;
  const hasNewComment = ({ source, from, to }: Statement): boolean =>
    /^[!#]/m.test(source.text.slice(from.offset, to.offset));
  if (statements.some(hasNewComment)) return undefined;
  const message = 'This line is in the language of the 1994 manual, so the deck is read with the defaults of 1994.';
  return { severity: 'warning', code: 'dialect-1994', message, place: placeOf(old) };
}

/** What release 18 no longer reads. */
export function staleCommands(statements: readonly Statement[]): Problem[] {
  return commandsOf(statements)
    .filter((command) => dialectOf(command) === '1994')
    .map((command) => {
      const { today, tolerated } = entryOf(command) ?? {};
      const message = `This is the form of 1994, which release 18 does not read. ${today ?? 'Remove the line.'}`;
      return { severity: tolerated ? 'warning' : 'error', code: 'stale-command', message, place: placeOf(command) };
    });
}
