import { placeOf } from '../../../language/parser.ts';
import { countOf, eachRow, idOf, numbersOf } from '../ids.ts';
import type { Handlers, Interpreter } from '../interpreter.ts';
import { RowIndex } from '../row-index.ts';
import { beginPart, requireParts } from './structure.ts';

/** The rows in the order that they came: in 1994 the types of the elements need not be known yet. */
interface Incidences {
  nodes: Int32Array;
  used: number;
  /** Where each element's nodes start, and how many it has. */
  start: Int32Array;
  length: Int32Array;
  rows: RowIndex;
}

export function incidences(deck: Interpreter): Incidences {
  const count = countOf(deck, 'elements');
  const [nodes, start, length] = [0, count, count].map((size) => new Int32Array(size));
  return { nodes, used: 0, start, length, rows: new RowIndex(count) };
}

/** Makes room for `more` node numbers, and gives the function that stores an element's. */
function connect(
  deck: Interpreter,
  more: number,
): (element: number, numbers: ArrayLike<number>, at: number, end: number) => void {
  const state = deck.state(incidences);
  if (state.used + more > state.nodes.length) {
    const larger = new Int32Array(2 * state.used + more);
    larger.set(state.nodes);
    state.nodes = larger;
  }
  const { nodes, start, length, rows } = state;
  const nodeCount = countOf(deck, 'nodes');
  let sound = true;
  return (element, numbers, at, end) => {
    let next = state.used;
    for (let i = at; i < end; i++) {
      if (numbers[i] < 1 || numbers[i] > nodeCount) {
        if (sound) idOf(deck, 'nodes', numbers[i], deck.here());
        sound = false;
        return;
      }
      nodes[next++] = numbers[i] - 1;
    }
    start[element] = state.used;
    length[element] = end - at;
    state.used = next;
    rows.set(element, deck);
  };
}

export const incidenceCommands = {
  Incidences({ file }, deck) {
    if (deck.dialect === '18') requireParts(deck, 'elements');
    beginPart(deck, 'incidences', deck.state(incidences).rows.complete, file);
  },
  IncidenceRows: (_, deck) => eachRow(deck, 'elements', connect(deck, deck.statement?.rows?.values.length ?? 0)),
  IncidenceRow(command, deck) {
    const element = idOf(deck, 'elements', command.element, placeOf(command, 'element'));
    const nodeCount = countOf(deck, 'nodes');
    const numbers = nodeCount > 0 ? numbersOf(deck, command.nodes, 'node', nodeCount) : undefined;
    if (element !== undefined && numbers) connect(deck, numbers.length)(element, numbers, 0, numbers.length);
  },
} satisfies Partial<Handlers>;
