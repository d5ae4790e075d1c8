// What can be said of a query without an index.
import { fold } from '../index/spelling';
import { MAX_QUERY_LENGTH, parseQuery, termFor, withoutFilters, wordsOf } from '../match/query';

/** Why a query cannot be searched for, such as an unknown filter. A long one may be a pasted line, so it passes. */
export function faultInQuery(query: string): string | undefined {
  return query.length > MAX_QUERY_LENGTH ? undefined : parseQuery(query).hint;
}

export function textOf(query: string): string {
  return withoutFilters(query).trim();
}

/** A `*` or `#` at either end of a word. rust-analyzer takes them to mean libraries too, and all kinds of symbol. */
const PROVIDER_MARKS = /(?<=^|\s)[*#]+|[*#]+(?=\s|$)/g;

/** As in VS Code's own search, providers get the marks, and their answers are matched without them. */
export function withoutProviderMarks(query: string): string {
  return query.replace(PROVIDER_MARKS, '');
}

export interface QuerySubject {
  /** The query without its filters. */
  text: string;
  /** The query without `in:` and `-in:`. */
  anywhere: string;
  /** Whether it is one name with no qualifier, and no filter but `in:` and `-in:`. */
  isBare: boolean;
}

export function subjectOfQuery(query: string): QuerySubject {
  const text = textOf(query);
  const anywhere = withoutFilters(query, /in$/i).trim();
  return { text, anywhere, isBare: text === anywhere && termFor(text).qualified === undefined };
}

/** What to ask other providers, who know nothing of filters and qualifiers. Like VS Code, it gives them the first word. */
export function wordForProviders(query: string): string {
  if (query.length > MAX_QUERY_LENGTH) return '';
  const { terms, hint } = parseQuery(withoutProviderMarks(query));
  const [first] = terms;
  if (hint || !first) return '';
  const word = first.qualified?.name || first.qualified?.container.split('.').at(-1) || first.text;
  const [, before, after] = /^([*#]*)\S*?([*#]*)(?:\s|$)/.exec(textOf(query)) ?? [];
  return before + word + after;
}

/** The form in which history remembers the query that led to a use: its words in lower case, without filters. */
export function storedFormOf(query: string | undefined): string | undefined {
  return (query && query.length <= MAX_QUERY_LENGTH && fold(wordsOf(parseQuery(query)))) || undefined;
}
