// Langium's parser for one line of a command file.
import { createTokenInstance, type IToken } from 'chevrotain';
import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  DefaultLexer,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
  type LexerResult,
} from 'langium';
import type { Command } from './generated/ast.ts';
import { FractusGeneratedModule, FractusGeneratedSharedModule } from './generated/module.ts';
import type { Word } from './lines.ts';
import { ruleOf, type Block, type Phrase } from './phrases.ts';

/** No word is reserved: a file may be named `data`. So a word's token follows from its place in the phrase. */
let tokens: IToken[] = [];
class PhraseLexer extends DefaultLexer {
  override tokenize(): LexerResult {
    return { tokens, hidden: [], errors: [] };
  }
}

const { parser } = inject(
  createDefaultCoreModule({
    shared: inject(createDefaultSharedCoreModule(EmptyFileSystem), FractusGeneratedSharedModule),
  }),
  FractusGeneratedModule,
  {
    parser: {
      Lexer: (services: LangiumCoreServices) => new PhraseLexer(services),
      ParserConfig: () => ({ maxLookahead: 6 }),
    },
  },
);

export function parseLine(words: Word[], phrase: Phrase, block: Block | undefined, text: string): Command {
  tokens = words.slice(0, phrase.length).map(({ text: word, offset, place }, i) => {
    const term = phrase[i];
    const rest = words
      .slice(i)
      .map((one) => one.text)
      .join(' ');
    const image = term === 'NAME' || term === 'LIST' ? rest : term === 'NUMBER' ? word.replace(/d/i, 'e') : term;
    const { line, column, endColumn } = place;
    const type = parser.Lexer.definition[term];
    return createTokenInstance(type, image, offset, offset + image.length - 1, line, line, column, endColumn - 1);
  });
  const { value, parserErrors } = parser.LangiumParser.parse<Command>(text, { rule: ruleOf(block) });
  if (parserErrors.length > 0) throw new Error(`The grammar refuses its own phrase '${phrase.join(' ')}'.`);
  return value;
}
