import { mkdirSync, writeFileSync } from 'node:fs';
import { z } from 'zod';
import { crackSpecSchema } from '../solver/meshing/spec.ts';

/** The JSON schema by which editors complete and check a `.crack.json` file. */
export function buildCrackSchema(): void {
  const schema = z.toJSONSchema(crackSpecSchema, { io: 'input', target: 'draft-7' });
  mkdirSync('syntaxes/generated', { recursive: true });
  writeFileSync('syntaxes/generated/crack.schema.json', `${JSON.stringify(schema, undefined, 2)}\n`);
}
