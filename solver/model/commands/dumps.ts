// `dump` prints back what the open block holds so far.
import type { Block } from '../../../language/catalogue/blocks.ts';
import { constraintLines, coordinateLines, settingLines } from '../../formats/listing/input-tables.ts';
import type { Handlers, Interpreter } from '../interpreter.ts';
import { notBuilt } from '../not-built.ts';
import { constraints } from './constraints.ts';
import { coordinates } from './coordinates.ts';
import { domainSettings } from './domains.ts';
import { show } from './listing.ts';

type Dump = (deck: Interpreter) => Iterable<string>;

const dumpConstraints: Dump = (deck) => {
  const { current } = deck.state(constraints);
  return current ? constraintLines('constraints so far', current) : [];
};

const DUMPS: Partial<Record<Block, Dump>> = {
  coordinates(deck) {
    const { values, rows } = deck.state(coordinates);
    return coordinateLines(values, (node) => rows.has(node));
  },
  constraints: dumpConstraints,
  multipoint: dumpConstraints,
  domain: (deck) => settingLines('domain so far', domainSettings(deck)),
};

export const dumpCommands = {
  Dump(_, deck) {
    const dump = DUMPS[deck.statement?.block ?? 'top'];
    if (dump) show(deck, dump(deck));
    else notBuilt(deck, 'dump');
  },
} satisfies Partial<Handlers>;
