import { INITIAL_VALUES } from '../../../language/catalogue/blocks.ts';
import { eachListed, eachRow, valuesOf, type RowVisitor } from '../ids.ts';
import { accept, type Handlers, type Interpreter } from '../interpreter.ts';
import { notBuilt, type Feature } from '../not-built.ts';
import { requireParts } from './structure.ts';

/** Zero is where every analysis starts anyway. */
function unlessZero(deck: Interpreter, feature: Feature): RowVisitor {
  return (_, values, at, end) => {
    for (let i = at; i < end; i++) if (values[i]) notBuilt(deck, feature);
  };
}

export const initialConditionCommands = {
  InitialConditions: (_, deck) => requireParts(deck, 'elements', 'incidences'),
  InitialValues: accept,
  InitialValueRows: (_, deck) => eachRow(deck, 'nodes', unlessZero(deck, 'initialValues')),
  InitialValueRow({ nodes, values }, deck) {
    eachListed(deck, 'nodes', nodes, valuesOf(deck, values, INITIAL_VALUES), unlessZero(deck, 'initialValues'));
  },
  InitialStresses: accept,
  InitialStressRows: (_, deck) => eachRow(deck, 'elements', unlessZero(deck, 'initialStresses')),
  InitialStressRow({ elements, values }, deck) {
    eachListed(deck, 'elements', elements, Float64Array.from(values), unlessZero(deck, 'initialStresses'));
  },
  UserStresses: (_, deck) => notBuilt(deck, 'userRoutine'),
} satisfies Partial<Handlers>;
