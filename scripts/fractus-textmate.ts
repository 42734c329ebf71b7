// Highlighting of FRACTUS2D's command files, with the keywords of their grammar.
import { BLOCKS, phrasesOf } from '../language/fractus/phrases.ts';

const phrases = [undefined, ...BLOCKS].flatMap((block) => phrasesOf(block));
const anyOf = (terms: string[]): string =>
  `(?:${[...new Set(terms.filter((term) => !/^[A-Z]/.test(term)))].join('|')})(?![\\w.-])`;
const beforeName = phrases.filter((phrase) => phrase.at(-1) === 'NAME').map((phrase) => phrase[phrase.length - 2]);

export const fractusTextMateGrammar = {
  name: 'FRACTUS2D',
  scopeName: 'source.fractus2d',
  patterns: [
    { name: 'comment.line.fractus2d', match: '^[cC](?![a-zA-Z]).*|^\\s+[cC](?:\\s.*)?$|[$!].*' },
    {
      match: `(?i)\\b(${anyOf(beforeName)})\\s+("[^"]*"|'[^']*'|[^\\s{}!$,]+)`,
      captures: { 1: { name: 'keyword.other.fractus2d' }, 2: { name: 'string.unquoted.fractus2d' } },
    },
    {
      name: 'keyword.control.fractus2d',
      match: `(?i)^\\s*(?:${phrasesOf()
        .map((phrase) => phrase.join('\\s+'))
        .join('|')})\\b`,
    },
    { name: 'keyword.other.fractus2d', match: `(?i)(?<![\\w.-])${anyOf([...phrases.flat(), 'by', 'all'])}` },
    {
      name: 'constant.numeric.fractus2d',
      match: '(?<![\\w.])[-+]?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eEdD][-+]?\\d+)?(?![\\w.])',
    },
  ],
};
