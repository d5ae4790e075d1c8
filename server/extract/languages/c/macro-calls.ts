// What a macro call among declarations stands for, as far as its name and its form tell.
import { Kind } from '../../kind';
import type { Tokens } from '../../lexing/tokens';
import type { Head } from './head';
import { hasTypedParameter, type Term } from './term';
import { isCapitals } from './words';

/** What a macro call declares. `name` and `owner` are tokens, and `owner` is -1 if there is none. */
export interface MacroDeclaration {
  name: number;
  owner: number;
  kind: Kind;
}

/** The macros that declare something without a body, and which argument names it. */
const WITHOUT_BODY: [macro: RegExp, argument: number, kind: Kind][] = [
  [/^MOCK_METHOD$/, 1, Kind.Function],
  [/^MOCK_(CONST_)?METHOD\d+(_T)?$/, 0, Kind.Function],
  [/^ABSL_FLAG$/, 1, Kind.Variable],
  [/^DEFINE_(bool|string|double|u?int(32|64)|MUTEX|SPINLOCK)$/, 0, Kind.Variable],
];
/** These take a suite or a class before the name. Boost puts a fixture after it. */
const OWNER_FIRST = /^(?!BOOST_).*(TEST|BENCHMARK|METHOD)/i;
const CONTROL_MACRO = /EACH|(^|_)(FOR|IF|WHILE|LOOP|NAMESPACE)(_|$)/;
const MOST_ARGUMENTS = 2;

/** A call in capitals with a body after it defines what its arguments name, as `TEST(Suite, Name) {` does. */
export function declarationByMacro(tokens: Tokens, macro: Term, hasBody: boolean): MacroDeclaration | undefined {
  const { word, last } = macro;
  if (tokens.type(last + 1) !== '(') return undefined;
  const names = leadingNames(tokens, last + 1);
  if (!hasBody) {
    const known = WITHOUT_BODY.find(([pattern]) => pattern.test(word));
    return known && tokens.isWord(names[known[1]]) ? { name: names[known[1]], owner: -1, kind: known[2] } : undefined;
  }
  if (!isDefiningMacro(word) || CONTROL_MACRO.test(word) || names[0] < 0) return undefined;
  const kind = word.endsWith('_CLASS') ? Kind.Class : Kind.Function;
  const hasOwner = OWNER_FIRST.test(word) && tokens.isWord(names[0]) && names[1] >= 0;
  return hasOwner ? { name: names[1], owner: names[0], kind } : { name: names[0], owner: -1, kind };
}

/** Criterion's `Test` is the best known one that is not in capitals. */
export function isDefiningMacro(word: string): boolean {
  return isCapitals(word) || word === 'Test';
}

/** Whether a seeming prototype is a row in a table of macro calls, whose seeming type is the row before. */
export function isTableRow(tokens: Tokens, { terms, end }: Head, term: Term): boolean {
  const before = terms.slice(0, terms.indexOf(term));
  if (term.call < 0 || before.length === 0 || !before.every(({ word, call }) => call >= 0 || isCapitals(word)))
    return false;
  const isRepeated = terms.some((other) => other !== term && other.word === term.word && other.call >= 0);
  if (isRepeated && term.qualifiers.length === 0 && tokens.type(end) !== ';') return true;
  if (!isCapitals(term.word) || !tokens.startsLine(term.first)) return false;
  // A prototype may have its name below its type, but it ends with a semicolon.
  return tokens.type(tokens.next(term.call)) !== ';' || !hasTypedParameter(tokens, term.call);
}

/** For each of the first arguments, its token if it is one word or a plain string, and else -1. */
function leadingNames(tokens: Tokens, open: number): number[] {
  const close = tokens.next(open) - 1;
  const names: number[] = [];
  for (let at = open + 1; names.length < MOST_ARGUMENTS; at = tokens.find(',', at, close) + 1) {
    const isAlone = at < close && (at + 1 === close || tokens.type(at + 1) === ',');
    names.push(isAlone && (tokens.isWord(at) || /^"[^"\\]+"$/.test(tokens.textOf(at))) ? at : -1);
  }
  return names;
}
