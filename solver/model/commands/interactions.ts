// Contact and tied surfaces.
import { keyOf } from '../../../language/names.ts';
import { placeOf } from '../../../language/parser.ts';
import { eachRow, idsOf } from '../ids.ts';
import { accept, type Handlers, type Named } from '../interpreter.ts';
import { notBuilt } from '../not-built.ts';

const surfaces = (): Map<string, Named> => new Map();

export const interactionCommands = {
  Contact: accept,
  ClearContact: accept,
  ContactShape: (_, deck) => notBuilt(deck, 'contact'),
  ContactVector: accept,
  ContactValue: accept,
  ContactSide: accept,

  Surface({ name }, deck) {
    deck.state(surfaces).set(keyOf('surface', name), { name, place: deck.here() });
  },
  SurfaceHeading: accept,
  SurfaceRow: ({ elements }, deck) => void idsOf(deck, 'elements', elements),
  SurfaceRows: (_, deck) => eachRow(deck, 'elements', accept),
  Tie: (_, deck) => notBuilt(deck, 'tie'),
  TieTolerance: accept,
  TiedPair(pair, deck) {
    for (const side of ['primary', 'secondary'] as const) {
      deck.lookUp('surface', deck.state(surfaces), pair[side], placeOf(pair, side));
    }
  },
} satisfies Partial<Handlers>;
