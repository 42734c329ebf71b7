// The echo of the deck, and commands that only steer reading or the listing.
import type { Statement } from '../../../language/statement.ts';
import { accept, type Handlers, type Interpreter } from '../interpreter.ts';
import { notBuilt } from '../not-built.ts';

const echoing = (): { on: boolean } => ({ on: true });

/** Longer echoes are split, to stay far below the longest string. */
const LONGEST_ECHO = 1 << 20;

/** Repeats a statement and the comments above it in the listing, unless `*echo off` holds. */
export function echo(deck: Interpreter, { source, from, to }: Statement): void {
  if (deck.purpose !== 'run' || !deck.state(echoing).on) return;
  const text = source.text.slice(from.offset, to.offset) + (to.offset > source.text.length ? '\n' : '');
  const last = deck.actions.at(-1);
  if (last?.kind === 'echo' && last.text.length < LONGEST_ECHO) last.text += text;
  else deck.actions.push({ kind: 'echo', text });
}

export const listingCommands = {
  Echo({ state }, deck) {
    deck.state(echoing).on = state !== 'off';
  },
  RedirectOutput({ terminal }, deck) {
    if (!terminal) notBuilt(deck, 'redirectOutput');
  },
  Dump: (_, deck) => notBuilt(deck, 'dump'),
  // The reader has carried these out.
  Include: accept,
  Macros: accept,
  Stop: accept,
  // These cannot affect results.
  Time: accept,
  ResetErrors: accept,
  Debug: accept,
  License: accept,
} satisfies Partial<Handlers>;
