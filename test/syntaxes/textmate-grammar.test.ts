import { expect, it } from 'vitest';
import { textMateGrammar } from '../../scripts/textmate-grammar.ts';

/** The scope of the first pattern whose match in the line is just the word. */
function scopeOf(line: string, word: string) {
  return textMateGrammar.patterns.find(({ match }) => {
    const pattern = match && new RegExp(match.replace('(?i)', ''), match.startsWith('(?i)') ? 'gi' : 'g');
    return pattern && line.match(pattern)?.some((text) => text.trim() === word);
  })?.name;
}

it.each([
  ['c a comment', 'c a comment', 'comment.line.warp3d'],
  [' COMP displ', 'COMP', 'keyword.control.warp3d'],
  [' compute displ', 'displ', 'keyword.other.warp3d'],
  [' properties mises yld_pt 1.e3', 'mises', 'support.type.warp3d'],
  [' properties mises yld_pt 1.e3', 'yld_pt', 'variable.parameter.warp3d'],
  [' properties mises yld_pt 1.e3', '1.e3', 'constant.numeric.warp3d'],
  [' order 2x2x2', '2x2x2', 'support.type.warp3d'],
  [' compuet displ', 'compuet', undefined],
])('in %j colours %j', (line, word, scope) => expect(scopeOf(line, word)).toBe(scope));
