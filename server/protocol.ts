// What the extension and the language server say to each other beyond the Language Server Protocol.

/** A file of a deck, and the files that it includes. */
export interface IncludeTree {
  uri: string;
  /** Its plain rows of data. */
  rows: number;
  /** How often the deck reads it from this parent. */
  times: number;
  children: IncludeTree[];
}

/** Asks for the deck of `{ uri }`, which need not be open. The answer is an `IncludeTree`, or null for Abaqus's input. */
export type DeckRequest = 'warpfront/deck';

/** Says that the decks have been read anew. */
export type DecksChanged = 'warpfront/decksChanged';
