import { AXES, COMPONENTS } from '../../../language/catalogue/blocks.ts';
import { placeOf } from '../../../language/parser.ts';
import { constraintLines } from '../../formats/listing/input-tables.ts';
import { countOf, eachListed, eachRow, idOf, idsOf, valuesOf, type RowVisitor } from '../ids.ts';
import type { Handlers, Interpreter } from '../interpreter.ts';
import type { Constraints } from '../loading.ts';
import { notBuilt } from '../not-built.ts';
import { coordinates, extentOf } from './coordinates.ts';
import { show } from './listing.ts';
import { requireParts } from './structure.ts';

/** Each `constraints` command starts a new object, so a compute may keep the one that it saw. */
export const constraints = (): { current?: Constraints } => ({});

/** Nodes within this share of the model's extent lie on a plane. */
const PLANE_TOLERANCE = 1e-5;

/** Where a component is given twice, WARP3D keeps a row's first value, but lets a plane replace it. */
function constrain(deck: Interpreter, replaces: boolean): RowVisitor {
  const { current } = deck.state(constraints);
  let warned = false;
  return (node, values, at) => {
    if (!current) return;
    const { fixed, increments } = current;
    for (let i = 0; i < 3; i++) {
      const value = values[at + i];
      const dof = 3 * node + i;
      if (Number.isNaN(value)) continue;
      const [isFixed, earlier] = [fixed[dof] === 1, increments[dof]];
      if (replaces || !isFixed) increments[dof] = value;
      fixed[dof] = 1;
      if (!isFixed || earlier === value || warned) continue;
      const message = `Node ${node + 1} has ${COMPONENTS[i]} = ${earlier} already. The value ${increments[dof]} is used.`;
      deck.warn('conflicting-constraint', message);
      warned = true;
    }
  };
}

export const constraintCommands = {
  Constraints(_, deck) {
    requireParts(deck, 'elements', 'incidences');
    const size = 3 * countOf(deck, 'nodes');
    deck.state(constraints).current = {
      fixed: new Uint8Array(size),
      increments: new Float64Array(size),
      place: deck.here(),
    };
  },
  ConstraintRows: (_, deck) => eachRow(deck, 'nodes', constrain(deck, false)),
  ConstraintRow({ nodes, values }, deck) {
    eachListed(deck, 'nodes', nodes, valuesOf(deck, values, COMPONENTS), constrain(deck, false));
  },
  PlaneConstraint(command, deck) {
    requireParts(deck, 'coordinates');
    const { coordinate = 0, flags } = command;
    const axis = AXES.indexOf(command.axis);
    const values = valuesOf(deck, command.values, COMPONENTS);
    if (flags.includes('fixed')) values.fill(0);
    if (flags.includes('symmetry')) values[axis] = 0;
    const positions = deck.state(coordinates).values;
    const proximity =
      command.values.findLast(({ label }) => label === 'proximity')?.value ??
      PLANE_TOLERANCE * extentOf(positions)[axis];
    const visit = constrain(deck, true);
    const isOnPlane = (node: number): boolean => Math.abs(positions[3 * node + axis] - coordinate) <= proximity;
    let found = false;
    for (let node = 0; 3 * node < positions.length; node++) {
      if (!isOnPlane(node)) continue;
      visit(node, values, 0, 3);
      found = true;
    }
    if (!found && positions.length > 0) deck.warn('no-nodes-found', `No node lies on ${command.axis} = ${coordinate}.`);
    const { current } = deck.state(constraints);
    if (current && flags.includes('verify'))
      show(deck, constraintLines('constraints on this plane', current, isOnPlane));
  },

  Transformation({ nodes }, deck) {
    idsOf(deck, 'nodes', nodes);
    notBuilt(deck, 'transformation');
  },
  Multipoint: (_, deck) => notBuilt(deck, 'multipoint'),
  Equation({ terms }, deck) {
    for (const term of terms) idOf(deck, 'nodes', term.node, placeOf(term, 'node'));
  },
  RigidLink({ nodes, partners }, deck) {
    for (const list of [nodes, partners]) idsOf(deck, 'nodes', list);
  },
  Release: (_, deck) => notBuilt(deck, 'release'),
  ReleaseRow: ({ nodes }, deck) => void idsOf(deck, 'nodes', nodes),
} satisfies Partial<Handlers>;
