import { SymbolKind } from 'vscode-languageserver-types';
import { InputError } from '../../shared/errors';
import { LANGUAGES } from '../extract/catalog';
import type { Row } from '../index/rows';
import { fold } from '../index/spelling';
import { languageIdsNamed, pathTestFor, type FileFilters } from './file-filter';

export interface Query extends FileFilters {
  terms: Term[];
  /** Empty for any kind. */
  kinds: SymbolKind[];
  /** A further filter, which cannot be typed. */
  admitsRow?: (row: Row) => boolean;
  /** Set when the query cannot be answered as written. */
  hint?: string;
}

export interface Term {
  text: string;
  /** For `Cart.add` or `Cart::add`: the container, with dots, and what follows it. */
  qualified?: { container: string; name: string };
}

export const MAX_QUERY_LENGTH = 256;

const KINDS = new Map<string, SymbolKind[]>([
  ['class', [SymbolKind.Class]],
  ['interface', [SymbolKind.Interface]],
  ['struct', [SymbolKind.Struct]],
  ['enum', [SymbolKind.Enum]],
  ['type', [SymbolKind.Class, SymbolKind.Interface, SymbolKind.Struct, SymbolKind.Enum, SymbolKind.TypeParameter]],
  ['function', [SymbolKind.Function]],
  ['method', [SymbolKind.Method, SymbolKind.Constructor, SymbolKind.Operator]],
  ['constructor', [SymbolKind.Constructor]],
  ['field', [SymbolKind.Field, SymbolKind.Property, SymbolKind.Event]],
  ['property', [SymbolKind.Field, SymbolKind.Property, SymbolKind.Event]],
  ['variable', [SymbolKind.Variable]],
  ['constant', [SymbolKind.Constant]],
  ['enummember', [SymbolKind.EnumMember]],
  ['module', [SymbolKind.Module, SymbolKind.Namespace, SymbolKind.Package]],
  ['namespace', [SymbolKind.Module, SymbolKind.Namespace, SymbolKind.Package]],
]);

/** A filter with a quoted or a bare value, or else a word. Two colons make a qualified name, not a filter. */
const TOKEN = /([-!]?in|kind|lang):(?!:)(?:"([^"]*)"?|(\S*))|\S+/gi;
const QUALIFIER = /\.|::|\\|->|(?<=\w)#/;

/** Any text is a query, but for an overlong one. A filter without a value is still being typed, and is left out. */
export function parseQuery(text: string): Query {
  if (text.length > MAX_QUERY_LENGTH) {
    throw new InputError(`The query is ${text.length} characters long; the limit is ${MAX_QUERY_LENGTH}.`);
  }
  const query: Query = { terms: [], kinds: [], inPaths: [], notInPaths: [], languageIds: [] };
  for (const [token, filter, quoted, bare] of text.matchAll(TOKEN)) {
    const value = fold(quoted ?? bare ?? '');
    if (!filter) query.terms.push(termFor(token));
    else if (filter.toLowerCase() === 'kind') addKinds(query, value);
    else if (filter.toLowerCase() === 'lang') addLanguages(query, value);
    else if (value) addPath(query, filter.length > 2 ? query.notInPaths : query.inPaths, value);
  }
  return query;
}

/** The query without its filters. */
export function wordsOf({ terms }: Query): string {
  return terms.map(({ text }) => text).join(' ');
}

/** The text as it was written, without its filters, or without those whose keyword matches `which`. */
export function withoutFilters(text: string, which = /./): string {
  return text.replace(TOKEN, (token, filter: string | undefined) => (filter && which.test(filter) ? '' : token));
}

export function termFor(token: string): Term {
  // People paste calls, but `operator()` is a name.
  const text = token.replace(/(?<=[^\s(])(?<!operator)\(\)?$/, '');
  // One colon at the end is `::` half typed.
  const parts = text.replace(/(?<=[^:]):$/, '::').split(QUALIFIER);
  const container = parts.slice(0, -1).filter(Boolean).join('.');
  return parts.length > 1 ? { text, qualified: { container, name: parts[parts.length - 1] } } : { text };
}

function addPath(query: Query, paths: string[], written: string): void {
  const fragment = written.replaceAll('\\', '/').replace(/^\.\//, '/');
  try {
    pathTestFor(fragment);
    paths.push(fragment);
  } catch {
    query.hint = `"${written}" is not a valid glob.`;
  }
}

function addLanguages(query: Query, list: string): void {
  for (const word of list.split(',').filter(Boolean)) {
    const ids = languageIdsNamed(word);
    if (ids.length === 0)
      query.hint = `Unknown language "${word}". The languages are ${LANGUAGES.map(({ id }) => id).join(', ')}.`;
    query.languageIds.push(...ids);
  }
}

/** The start of a kind's name will do, so results keep coming while it is typed. */
function addKinds(query: Query, list: string): void {
  for (const word of list.split(',').filter(Boolean)) {
    const kinds = KINDS.get(word) ?? [...KINDS].flatMap(([name, some]) => (name.startsWith(word) ? some : []));
    if (kinds.length === 0) query.hint = `Unknown kind "${word}". The kinds are ${[...KINDS.keys()].join(', ')}.`;
    query.kinds.push(...kinds);
  }
}
