import { COMPONENTS, INITIAL_VALUES } from '../../../language/catalogue/blocks.ts';
import { eachListed, eachRow, valuesOf, type RowVisitor } from '../ids.ts';
import { accept, type Handlers, type Interpreter } from '../interpreter.ts';
import type { SetMotion } from '../job.ts';
import { notBuilt } from '../not-built.ts';
import { requireParts } from './structure.ts';

/** The displacements or velocities that rows now add to. */
const initialValues = (): { open?: SetMotion } => ({});

function setValues(deck: Interpreter): RowVisitor {
  const { open } = deck.state(initialValues);
  return (node, values, at) => {
    if (values[at + COMPONENTS.length]) notBuilt(deck, 'initialTemperatures');
    if (!open || COMPONENTS.every((_, i) => Number.isNaN(values[at + i]))) return;
    open.nodes.push(node);
    for (let i = 0; i < COMPONENTS.length; i++) open.values.push(values[at + i] || 0);
  };
}

/** Zero is where every analysis starts anyway. */
function setStresses(deck: Interpreter): RowVisitor {
  return (_, values, at, end) => {
    for (let i = at; i < end; i++) if (values[i]) notBuilt(deck, 'initialStresses');
  };
}

export const initialConditionCommands = {
  InitialConditions: (_, deck) => requireParts(deck, 'elements', 'incidences'),
  InitialValues({ quantity }, deck) {
    const open: SetMotion | undefined =
      quantity === 'temperatures' ? undefined : { kind: 'motion', quantity, nodes: [], values: [] };
    deck.state(initialValues).open = open;
    if (open) deck.actions.push(open);
  },
  InitialValueRows: (_, deck) => eachRow(deck, 'nodes', setValues(deck)),
  InitialValueRow({ nodes, values }, deck) {
    eachListed(deck, 'nodes', nodes, valuesOf(deck, values, INITIAL_VALUES), setValues(deck));
  },
  InitialStresses: accept,
  InitialStressRows: (_, deck) => eachRow(deck, 'elements', setStresses(deck)),
  InitialStressRow({ elements, values }, deck) {
    eachListed(deck, 'elements', elements, Float64Array.from(values), setStresses(deck));
  },
  UserStresses: (_, deck) => notBuilt(deck, 'userRoutine'),
} satisfies Partial<Handlers>;
