import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position, Range } from 'vscode-languageserver-types';
import { splitLines } from '../../shared/lines';
import type { SearchItem, SymbolReference } from '../../shared/protocol';
import { Pattern } from '../match/pattern';
import { parseQuery } from '../match/query';
import { Completer } from '../rank/completion/completer';
import { documentWords } from '../rank/completion/document-words';
import { wordBefore } from '../rank/completion/site';
import { languageOf } from './documents';
import type { Parts } from './parts';

export interface CompletionQuery {
  document: TextDocument;
  position: Position;
  /** Another provider completes this language too, so only a few hot names are wanted. */
  isBesideOthers: boolean;
  openUris: string[];
}

export interface Completion {
  /** The part of the word that is typed, and where it stands. */
  prefix: string;
  range: Range;
  /** The best first. */
  suggestions: Suggestion[];
}

export interface Suggestion {
  text: string;
  /** Its likeliest declaration, unless it is only a word of the document. */
  item: SearchItem | undefined;
  /** Whether it begins with the prefix, in any case. */
  hasPrefix: boolean;
}

export interface DeclarationLine {
  item: SearchItem;
  /** The line of source that declares it, cut to a length that can be shown. */
  source: string;
}

const MAX_SUGGESTIONS = 2000;
const MAX_BESIDE_OTHERS = 3;
/** To go on top of another provider's list, a name needs the weight of one use within the last 200. */
const MIN_WEIGHT_BESIDE_OTHERS = 0.25;

/** Nothing where completion is switched off, or makes no sense. */
export function complete(parts: Parts, query: CompletionQuery): Completion | undefined {
  const { index, usage, finder, switches } = parts;
  const { document, position, isBesideOthers, openUris } = query;
  const language = languageOf(parts, document);
  if (!language || !switches.completion || (isBesideOthers && !switches.hotCompletions)) return undefined;
  const [text, offset] = [document.getText(), document.offsetAt(position)];
  const word = wordBefore(text, offset, language);
  // The other provider knows the type before a dot, and we do not.
  if (!word || (isBesideOthers && word.isMember)) return undefined;

  const { prefix } = word;
  const range = { start: document.positionAt(offset - prefix.length), end: document.positionAt(offset) };
  const address = finder.addressOf(document.uri);
  const site = { ...word, language, offset, address, line: range.start.line, column: range.start.character };
  const completer = new Completer(index, usage, site);
  if (isBesideOthers) {
    const rows = prefix === '' ? [] : completer.hot(MAX_BESIDE_OTHERS, MIN_WEIGHT_BESIDE_OTHERS);
    const items = rows.map((row) => finder.itemOf(row));
    return { prefix, range, suggestions: items.map((item) => ({ text: item.name, item, hasPrefix: true })) };
  }
  const scorer = finder.scorerFor(new Pattern(index, parseQuery('')), { activeUri: document.uri, openUris });
  // VS Code drops its own word suggestions as soon as any provider answers, so the document's words are offered too.
  const suggestions = completer
    .ranked(scorer, documentWords(text, site))
    .slice(0, MAX_SUGGESTIONS)
    .map(({ text, row, hasPrefix }) => ({ text, hasPrefix, item: row === undefined ? row : finder.itemOf(row) }));
  return { prefix, range, suggestions };
}

export function declarationLineOf(parts: Parts, reference: SymbolReference): DeclarationLine | undefined {
  const row = parts.finder.locate(reference);
  if (row === undefined) return undefined;
  const item = parts.finder.itemOf(row);
  const { line, character } = item.location.range.start;
  const text = parts.workspace.contents.textOf(parts.index.fileOf(row).address);
  const source = text === undefined ? item.name : (splitLines(text, line + 1)[line] ?? item.name);
  return { item, source: source.slice(Math.max(0, character - 100), character + 200).trim() };
}
