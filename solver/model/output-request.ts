import type { Place } from '../../language/place.ts';

/** A file as the deck names it, from the working folder, and the command that asks for it. */
export interface DeckFile {
  name: string;
  place: Place;
}

export type NodalQuantity = 'displacements' | 'velocities' | 'accelerations' | 'reactions';
export type ElementQuantity = 'stresses' | 'strains';

export interface PrintOptions {
  wide: boolean;
  eformat: boolean;
  precision: boolean;
  noHeader: boolean;
  totalsOnly: boolean;
}

/** One table of the listing. An `output` command with several quantities makes one request for each. */
export interface PrintRequest {
  kind: 'print';
  quantity: NodalQuantity | ElementQuantity;
  /** What `ids` are. A nodal quantity asked for by element is printed at each element's nodes. */
  of: 'nodes' | 'elements';
  /** In the deck's order. */
  ids: Int32Array;
  options: PrintOptions;
  place: Place;
}

export type OutputRequest = PrintRequest;
