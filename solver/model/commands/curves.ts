import { placeOf } from '../../../language/parser.ts';
import type { Place } from '../../../language/place.ts';
import type { Handlers, Interpreter } from '../interpreter.ts';
import type { Curve } from '../model.ts';
import { isOpen } from './structure.ts';

export const MOST_CURVES = 20;

export interface DefinedCurve {
  curve: Curve;
  temperature: number | undefined;
  place: Place;
}

export const curves = (): { byId: Map<number, DefinedCurve>; open?: Curve } => ({ byId: new Map() });

function checkStrain(deck: Interpreter, { strains, plastic }: Curve, strain: number, place: Place): void {
  const previous = strains.at(-1);
  if (previous !== undefined) {
    if (strain <= previous) deck.error('bad-curve', `Strains must rise, but ${strain} follows ${previous}.`, place);
  } else if (plastic && strain !== 0) {
    deck.error('bad-curve', 'The strains of this curve are plastic strains, so the first must be 0.', place);
  } else if (!plastic && strain <= 0) {
    deck.error('bad-curve', 'A curve starts at the yield point, not at the origin.', place);
  }
}

export const curveCommands = {
  Curve(command, deck) {
    const { id, smooth, temperature, plasticStrainRate } = command;
    const state = deck.state(curves);
    const plastic = (temperature ?? plasticStrainRate) !== undefined;
    state.open = { strains: [], stresses: [], plastic, smooth: smooth && !plastic, plasticStrainRate };
    if (id < 1 || id > MOST_CURVES) {
      deck.error('id-out-of-range', `Curves are numbered from 1 to ${MOST_CURVES}.`, placeOf(command, 'id'));
    } else if (isOpen(deck)) {
      state.byId.set(id, { curve: state.open, temperature, place: deck.here() });
    }
  },
  CurvePoints(command, deck) {
    const curve = deck.state(curves).open;
    if (!curve) return;
    for (const [index, strain] of command.strains.entries()) {
      checkStrain(deck, curve, strain, placeOf(command, 'strains', index));
      curve.strains.push(strain);
      curve.stresses.push(command.stresses[index]);
    }
  },
} satisfies Partial<Handlers>;
