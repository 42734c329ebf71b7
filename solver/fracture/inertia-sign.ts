// The divergence of the energy flux gives dm4 = rho (a_i u_i,1 - v_i v_i,1) q. WARP3D 18.4.2 adds the second part, and
// J keeps that sign, since users compare it with their earlier runs. That part is the integral of T,1 q, which equals
// dm3 for a crack at rest, so the J that is independent of its domain is less by twice dm3.
import type { Problem } from '../../language/problem.ts';
import type { Domain } from '../model/domain.ts';
import { Term } from './j-terms.ts';

/** The shares of J above which the corrected value is given beside it, and above which the user is warned. */
const SHOWN = 1e-3;
const WARNED = 1e-2;

export interface InertiaRing {
  ring: number;
  j: number;
  correctedJ: number | undefined;
}

/** J with the velocity term's sign as theory has it, where that makes a difference. */
export function correctedJ(j: number, terms: number[], area: number): number | undefined {
  const change = (2 * terms[Term.kinetic]) / area;
  return Math.abs(change) > SHOWN * Math.abs(j) ? j - change : undefined;
}

export function inertiaWarnings({ name, place }: Domain, rings: InertiaRing[]): Problem[] {
  const affected = rings.find(
    ({ j, correctedJ: corrected = j }) => Math.abs(j - corrected) > WARNED * Math.abs(corrected),
  );
  if (!affected) return [];
  const message =
    `J of domain '${name}' is more than 1% off from ring ${affected.ring} on. It is WARP3D's value, whose velocity ` +
    'gradient term has the wrong sign. Use the corrected J that the listing gives beside it.';
  return [{ severity: 'warning', code: 'inertia-in-domain', message, place }];
}
