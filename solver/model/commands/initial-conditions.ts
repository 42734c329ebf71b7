import { COMPONENTS, INITIAL_VALUES } from '../../../language/catalogue/blocks.ts';
import { eachListed, eachRow, valuesOf, type RowVisitor } from '../ids.ts';
import type { Handlers, Interpreter } from '../interpreter.ts';
import type { SetMotion } from '../job.ts';
import { notBuilt } from '../not-built.ts';
import { setInitialTemperature } from './fields.ts';
import { requireParts } from './structure.ts';

/** The displacements or velocities that rows now add to. */
const initialValues = (): { open?: SetMotion } => ({});

function setValues(deck: Interpreter): RowVisitor {
  const { open } = deck.state(initialValues);
  return (node, values, at) => {
    const temperature = values[at + COMPONENTS.length];
    if (!Number.isNaN(temperature)) setInitialTemperature(deck, node, temperature);
    if (!open || COMPONENTS.every((_, i) => Number.isNaN(values[at + i]))) return;
    open.nodes.push(node);
    for (let i = 0; i < COMPONENTS.length; i++) open.values.push(values[at + i] || 0);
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
  UserStresses: (_, deck) => notBuilt(deck, 'userRoutine'),
} satisfies Partial<Handlers>;
