// Offers what the grammar expects next in the open block, with the catalogue's words and the deck's own names.
import type { LangiumDocument } from 'langium';
import type { CompletionProvider } from 'langium/lsp';
import {
  CompletionItemKind,
  CompletionList,
  type CompletionItem,
  type CompletionParams,
  type Position,
} from 'vscode-languageserver';
import { entryOf } from '../language/catalogue/commands.ts';
import { crystalProperties } from '../language/catalogue/crystals.ts';
import { elementTypes, integrationOrders } from '../language/catalogue/elements.ts';
import { defaultOf, type Fact, type Spelled } from '../language/catalogue/entry.ts';
import { materialModels } from '../language/catalogue/materials.ts';
import type { Expected } from '../language/expectations.ts';
import { findKeyword } from '../language/keyword.ts';
import { expectedInBlock } from '../language/line-parser.ts';
import { scanLine } from '../language/line-scanner.ts';
import { kindReferredToBy, nameDefinedBy } from '../language/names.ts';
import { modelOf } from '../language/properties.ts';
import type { Deck } from '../language/read-deck.ts';
import type { DeckWorkspace } from './deck-workspace.ts';
import { lineContextAt, type LineContext } from './line-context.ts';
import { pathOfUri } from './locations.ts';

interface Offer {
  label: string;
  kind: CompletionItemKind;
  fact?: Fact;
}

/** Spellings that are read, but that nobody should be led to write. */
const DISCOURAGED = new Set(['struct', 'define', 'inout', 'hieght', 'nobbar', 'geonl', 'internal_forces']);

function keywordOffer({ keyword, type, command }: Expected, { dialect }: Deck): Offer[] {
  if (!keyword || !/^\w/.test(keyword.word) || DISCOURAGED.has(keyword.word)) return [];
  const entry = entryOf({ $type: command ?? type ?? '' });
  if (entry?.dialect === '1994' && dialect !== '1994') return [];
  const fact = entry?.words?.[keyword.word] ?? (command ? undefined : entry);
  return [{ label: keyword.word, kind: CompletionItemKind.Keyword, fact }];
}

function catalogueOffers(entries: readonly Spelled<Fact>[], kind: CompletionItemKind): Offer[] {
  return entries.map((fact) => ({ label: fact.name, kind, fact }));
}

function propertyOffers({ block, tokens }: LineContext): Offer[] {
  const start = /^material/i.test(tokens[0]?.image ?? '') ? 2 : 0;
  const words = tokens.slice(start).map(({ image }) => image);
  const properties = block === 'crystal' ? crystalProperties : modelOf(words).properties;
  const last = findKeyword(properties, words.at(-1) ?? '');
  if (last && last.takes !== 'nothing') return [];
  const given = new Set(words.map((word) => findKeyword(properties, word)?.name));
  const rest = catalogueOffers(
    properties.filter(({ name }) => !given.has(name)),
    CompletionItemKind.Property,
  );
  const needsModel = block !== 'crystal' && !words.some((word) => findKeyword(materialModels, word));
  return needsModel ? [...catalogueOffers(materialModels, CompletionItemKind.Class), ...rest] : rest;
}

function nameOffers({ type, property }: Expected, { statements }: Deck): Offer[] {
  const wanted = kindReferredToBy(type, property);
  if (!wanted) return [];
  return statements.flatMap(({ command }, index) => {
    const defined = nameDefinedBy(command);
    if (defined?.kind !== wanted) return [];
    // A compute takes a history of steps, and a step takes patterns.
    const hasSteps = statements[index + 1]?.command?.$type === 'StepLoading';
    if (wanted === 'loading' && hasSteps !== (type === 'ComputeSteps')) return [];
    return { label: wanted === 'list' ? `'${defined.name}'` : defined.name, kind: CompletionItemKind.Variable };
  });
}

function offersFor(expected: Expected, context: LineContext, deck: Deck): Offer[] {
  const { type, property, keyword } = expected;
  if (type === 'Property' && property === 'name') return keyword ? [] : propertyOffers(context);
  if (keyword) return keywordOffer(expected, deck);
  if (type === 'ElementRow' && property === 'type') return catalogueOffers(elementTypes, CompletionItemKind.Class);
  if (type === 'IntegrationOrder') return catalogueOffers(integrationOrders, CompletionItemKind.EnumMember);
  return nameOffers(expected, deck);
}

function starOffers(deck: Deck): Offer[] {
  const source = { path: '', text: '*' };
  const margins = { lastColumn: 1, longestGap: 1 };
  const { tokens } = scanLine({ offset: 0, line: 1 }, { source, margins, macros: new Map(), report() {} });
  const offers = expectedInBlock(tokens, 'star').flatMap((expected) => keywordOffer(expected, deck));
  return offers.map((offer) => ({ ...offer, label: `*${offer.label}` }));
}

function offersAt(context: LineContext, deck: Deck): Offer[] {
  const { block, tokens, partial, macros } = context;
  if (partial.startsWith('@')) {
    return [...macros].map(([name, meaning]) => ({
      label: `@${name}`,
      kind: CompletionItemKind.Constant,
      fact: { meaning },
    }));
  }
  if (/^\d+$/.test(partial) && !/^order/i.test(tokens.at(-1)?.image ?? '')) return [];
  const offers = expectedInBlock(tokens, block).flatMap((expected) => offersFor(expected, context, deck));
  if (/^['"]/.test(partial)) return offers.filter(({ label }) => label.startsWith("'"));
  return tokens.length === 0 ? [...offers, ...starOffers(deck)] : offers;
}

export function completionsAt(deck: Deck, path: string, position: Position): CompletionItem[] {
  const context = lineContextAt(deck, path, position);
  if (!context) return [];
  const range = { start: { ...position, character: position.character - context.partial.length }, end: position };
  const items = new Map<string, CompletionItem>();
  for (const { label, kind, fact } of offersAt(context, deck)) {
    if (items.has(label)) continue;
    const fallback = fact && defaultOf(fact, deck.dialect);
    const detail = [fact?.dimension, fallback !== undefined && `default ${fallback}`].filter(Boolean).join(', ');
    // The editor has closed a quote that was typed, and may have been typed as either kind.
    const newText = /^['"]/.test(context.partial) ? context.partial[0] + label.slice(1, -1) : label;
    items.set(label, {
      label,
      kind,
      detail: detail || undefined,
      documentation: fact?.meaning,
      filterText: newText,
      // The open block's own words come first.
      sortText: String(items.size).padStart(4, '0'),
      textEdit: { range, newText },
    });
  }
  return [...items.values()];
}

export class DeckCompletionProvider implements CompletionProvider {
  readonly completionOptions = { triggerCharacters: ['*', '@'] };
  private readonly decks: DeckWorkspace;

  constructor(decks: DeckWorkspace) {
    this.decks = decks;
  }

  getCompletion(_: LangiumDocument, { textDocument, position }: CompletionParams): CompletionList {
    const path = pathOfUri(textDocument.uri);
    const checked = this.decks.deckOf(path);
    return CompletionList.create(checked ? completionsAt(checked.deck, path, position) : []);
  }
}
