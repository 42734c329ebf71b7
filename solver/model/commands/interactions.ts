// Contact.
import { accept, type Handlers } from '../interpreter.ts';
import { notBuilt } from '../not-built.ts';

export const interactionCommands = {
  Contact: accept,
  ClearContact: accept,
  ContactShape: (_, deck) => notBuilt(deck, 'contact'),
  ContactVector: accept,
  ContactValue: accept,
  ContactSide: accept,
} satisfies Partial<Handlers>;
