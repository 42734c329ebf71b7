// Generates the grammar's types and its run-time form in language/generated/, unless they are up to date.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const GRAMMAR = 'language/grammar';
const TYPES = 'language/generated/ast.ts';

export function buildParser(): void {
  const sources = [...readdirSync(GRAMMAR).map((name) => join(GRAMMAR, name)), 'langium-config.json'];
  if (existsSync(TYPES) && sources.every((file) => statSync(file).mtimeMs < statSync(TYPES).mtimeMs)) return;
  execFileSync(process.execPath, ['node_modules/langium-cli/bin/langium.js', 'generate'], { stdio: 'inherit' });
  // The parser puts a keyword's full word in the tree, so its type must lose the mark of the shortest abbreviation.
  const types = readFileSync(TYPES, 'utf8').replace(/^export interface [^}]*/gm, (declaration) =>
    declaration.replaceAll('*', ''),
  );
  writeFileSync(TYPES, types);
}

/** Writes the TextMate grammar. It takes its keywords from the parser, which must be generated first. */
export async function buildHighlighting(): Promise<void> {
  const { textMateGrammar } = await import('./textmate-grammar.ts');
  mkdirSync('syntaxes/generated', { recursive: true });
  writeFileSync('syntaxes/generated/warp3d.tmLanguage.json', JSON.stringify(textMateGrammar, undefined, 2));
}
