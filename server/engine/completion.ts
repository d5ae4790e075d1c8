import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position, Range } from 'vscode-languageserver-types';
import { splitLines } from '../../shared/lines';
import type { Steps } from '../../shared/pacing';
import type { SearchItem, SymbolReference } from '../../shared/protocol';
import { isInCommentOrString, prepareContext } from '../extract/context';
import { Pattern } from '../match/pattern';
import { parseQuery } from '../match/query';
import { documentWords } from '../rank/completion/document-words';
import { wordBefore, type CompletionSite } from '../rank/completion/site';
import { inScopeAt } from '../resolve/in-scope';
import type { Target } from '../resolve/project';
import { receiverAt } from '../resolve/receivers';
import { membersOf } from '../resolve/visible';
import { languageWithId } from '../workspace/scope/detection';
import { caretAt, textForParsing, type Caret } from './caret';
import { languageOf } from './documents';
import { evidenceFor, MemberCompletion } from './member-completion';
import { hotNamesAt, NameCompletion, type RankedName } from './name-completion';
import type { Parts } from './parts';
import { itemOfTarget } from './targets';
import { typedWordAt, type TypedWord } from './typed-word';

export interface CompletionQuery {
  document: TextDocument;
  position: Position;
  /** Another provider completes this language too, so only a few rows are wanted. */
  isBesideOthers: boolean;
  /** A typed `.`, `>` or `:` asked, which opens no list unless it ends an accessor. */
  needsAccessor?: boolean;
  openUris: string[];
}

export interface Completion {
  /** The part of the word that is typed, and where it stands. */
  prefix: string;
  range: Range;
  /** The `.`, `->` or `::` that touches the word; else empty. */
  accessor: string;
  /** The best first. */
  suggestions: Suggestion[];
}

export interface Suggestion {
  text: string;
  /** Its declaration, or its likeliest. */
  item: SearchItem | undefined;
  /** Whether the index lists the declaration, so that it can be used. It lists no local. */
  isListed: boolean;
  /** What it is, if it has no declaration. */
  role: 'keyword' | 'member' | 'word';
  /** Whether it begins with the prefix, in any case. */
  hasPrefix: boolean;
}

export interface DeclarationLine {
  path: string;
  line: number;
  /** Nothing for a declaration that the index does not list. */
  uses: number | undefined;
  /** The line of source that declares it, cut to a length that can be shown. */
  source: string;
}

const MAX_SUGGESTIONS = 250;
const MAX_BESIDE_OTHERS = 3;
/** A lexer cannot start in the middle of these, so it is given the excerpt of a long one. */
const MARKUP = /^(astro|razor|svelte|vue)$/;

/** Reads ahead what the first completion in a document would have to wait for. */
export function* prepareCompletion(document: TextDocument): Steps {
  const language = languageWithId(document.languageId);
  if (language && !MARKUP.test(language.id)) yield* prepareContext(document.getText(), language);
}

/** Nothing where completion is switched off, or makes no sense. */
export function complete(parts: Parts, query: CompletionQuery): Completion | undefined {
  const { finder, switches } = parts;
  const { document, isBesideOthers } = query;
  const language = languageOf(parts, document);
  if (!language || !switches.completion || (isBesideOthers && !switches.hotCompletions)) return undefined;
  const [text, offset] = [document.getText(), document.offsetAt(query.position)];
  const word = wordBefore(text, offset, language);
  if (!word || (query.needsAccessor && word.accessor === '')) return undefined;

  const { prefix } = word;
  const wordStart = offset - prefix.length;
  const range = { start: document.positionAt(wordStart), end: document.positionAt(offset) };
  const { line, character: column } = range.start;
  const address = finder.addressOf(document.uri);
  const typed = typedWordAt(parts, address, text, offset, prefix);
  const textToParse = (): string => (typed.textToParse ??= textForParsing(parts, document.uri, typed.text, line));
  const isInText = MARKUP.test(language.id)
    ? isInCommentOrString(textToParse(), offsetIn(textToParse(), range.start) + 1, language)
    : isInCommentOrString(text, offset, language);
  if (isInText) return undefined;

  const site = { prefix, accessor: word.accessor, language, offset, address, line, column };
  const suggestions = rank(parts, query, site, typed, () => caretAt(parts, document, site, textToParse()))
    .slice(0, isBesideOthers ? MAX_BESIDE_OTHERS : MAX_SUGGESTIONS)
    .map((name) => suggestionOf(parts, name, site));
  return { prefix, range, accessor: text.endsWith(word.accessor, wordStart) ? word.accessor : '', suggestions };
}

function rank(
  parts: Parts,
  query: CompletionQuery,
  site: CompletionSite,
  typed: TypedWord,
  caretOf: () => Caret | undefined,
): RankedName[] {
  const { document, isBesideOthers } = query;
  if (isBesideOthers && site.accessor === '') return hotNamesAt(parts, site, caretOf);
  const caret = caretOf();
  if (!caret) return [];
  // With an active file, a scorer would weigh every file near it again after each key.
  const openUris = [document.uri, ...query.openUris];
  const scorer = parts.finder.scorerFor(new Pattern(parts.index, parseQuery('')), { openUris });
  const { analysis, source, token } = caret;
  if (site.accessor === '') {
    const words = (typed.words ??= documentWords(document.getText(), site));
    typed.scope ??= inScopeAt(analysis, source, token, (word) => words.has(word));
    return new NameCompletion(parts, site, words, typed.scope, caret, scorer).ranked();
  }
  if (!typed.receiver) {
    typed.receiver = membersOf(analysis, receiverAt(analysis, source, token), source, token);
    typed.receiver.isKnown &&= !caret.isCutShort();
  }
  typed.evidence ??= evidenceFor(parts, site, document.getText(), typed.receiver);
  const members = new MemberCompletion(parts, site, typed.evidence, typed.receiver, scorer).ranked(!isBesideOthers);
  return isBesideOthers ? members.filter(({ isConfident, hasPrefix }) => isConfident && hasPrefix) : members;
}

function suggestionOf(parts: Parts, name: RankedName, site: CompletionSite): Suggestion {
  const { text, declaration, hasPrefix, isKeyword } = name;
  const role = isKeyword ? 'keyword' : site.accessor ? 'member' : 'word';
  if (declaration === undefined) return { text, hasPrefix, role, item: undefined, isListed: false };
  const row = typeof declaration === 'number' ? declaration : parts.project.rowOf(declaration);
  if (row !== undefined) return { text, hasPrefix, role, item: parts.finder.itemOf(row), isListed: true };
  return { text, hasPrefix, role, item: itemOfTarget(parts, declaration as Target), isListed: false };
}

function offsetIn(text: string, { line, character }: Position): number {
  const lineEnd = /\r\n?|\n/g;
  for (let passed = 0; passed < line; passed++) lineEnd.test(text);
  return lineEnd.lastIndex + character;
}

/** `open` is the declaration's document, if a front end has it. */
export function declarationLineOf(
  { finder, workspace }: Parts,
  reference: SymbolReference & { isUnlisted?: boolean },
  open: TextDocument | undefined,
): DeclarationLine | undefined {
  const row = reference.isUnlisted ? undefined : finder.locate(reference);
  if (row === undefined && !reference.isUnlisted) return undefined;
  const item = row === undefined ? undefined : finder.itemOf(row);
  const { uri, range } = item?.location ?? reference.location;
  const { line, character } = range.start;
  const [address, file] = [finder.addressOf(uri), finder.fileAt(uri)];
  const text = open?.getText() ?? workspace.contents.textOf(address);
  const source = (text === undefined ? undefined : splitLines(text, line + 1)[line]) ?? reference.name;
  return {
    path: item?.path ?? (file ? finder.shownPathOf(file) : address),
    line,
    uses: item?.uses,
    source: source.slice(Math.max(0, character - 100), character + 200).trim(),
  };
}
