import type { MaterialDefinition } from '../../model/model.ts';
import { cavitationLaw, Grains } from './cavitation.ts';
import { exponentialLaw } from './exponential.ts';
import type { CohesiveLaw } from './law.ts';
import { linearLaw } from './linear.ts';
import { pprLaw } from './ppr.ts';

/** By their keyword in a deck. */
const LAWS = { linear_intf: linearLaw, exp1_intf: exponentialLaw, ppr: pprLaw, cavitation: cavitationLaw };

export type LawName = keyof typeof LAWS;
type Definition = Pick<MaterialDefinition, 'flags' | 'properties'>;

export const lawsNamed = ({ flags }: Definition): LawName[] => flags.filter((flag): flag is LawName => flag in LAWS);

export const lawOf = (definition: Definition): LawName => lawsNamed(definition)[0] ?? 'linear_intf';

export function createLaw(definition: Definition, grains = new Grains()): CohesiveLaw {
  return LAWS[lawOf(definition)](definition.properties, grains);
}
