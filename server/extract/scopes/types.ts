// Reads a written type, in any language.
import { LITERAL, type Code } from './code';
import { builtin, DEEPEST_TERM, type MaybeTerm, type Parsed, type Term } from './terms';

/** What may stand before or after a type, and does not change its members. */
const QUALIFIER =
  /^([*&^?.\\]|::|const|volatile|struct|enum|union|class|typename|mut|dyn|impl|readonly|final|inout|some|unsigned|signed)$/;
const SUFFIX = /^([*&?!]|const)$/;
const PATH_SEPARATOR = /^(\.|::|\\)$/;

/** The type that starts at a token. */
export function readType(code: Code, from: number, depth = 0): Parsed {
  const joins = (at: number): boolean =>
    code.dialect.typeJoiners.has(code.at(at)) && code.at(at + 1) !== code.at(at) && code.at(at + 1) !== '=';
  let { term, end } = readWithSuffixes(code, code.at(from) === '|' ? from + 1 : from, depth);
  const options = [term];
  while (joins(end)) {
    ({ term, end } = readWithSuffixes(code, end + 1, depth));
    options.push(term);
  }
  const isConditional = code.at(end) === 'extends' && code.dialect.hasComputedTypes && depth <= DEEPEST_TERM;
  return (
    (isConditional ? readBranches(code, end, depth + 1) : undefined) ?? {
      term: options.length > 1 ? { form: 'union', options } : term,
      end,
    }
  );
}

/** The test of `A extends B ? C : D` needs a type checker, so the type counts as `C | D`. */
function readBranches(code: Code, keyword: number, depth: number): Parsed | undefined {
  const limit = code.statementEnd(keyword, ',');
  const question = code.find('?', keyword, limit);
  if (question === limit) return undefined;
  const first = readType(code, question + 1, depth);
  if (code.at(first.end) !== ':') return { term: undefined, end: limit };
  const second = readType(code, first.end + 1, depth);
  return { term: { form: 'union', options: [first.term, second.term] }, end: second.end };
}

/** The types between a pair of brackets. */
export function readTypes(code: Code, open: number, depth = 0): MaybeTerm[] {
  const isLifetime = (at: number): boolean => code.dialect.hasLifetimes && code.at(at) === LITERAL;
  return code
    .split(code.inside(open))
    .filter(({ from }) => !isLifetime(from))
    .map(({ from }) => {
      // `? extends T`, `out T`, `Item = T` and `label: T` all stand for `T`.
      const hasPrefix = /^(extends|super|[=:])$/.test(code.at(from + 1));
      const hasVariance = /^(in|out)$/.test(code.at(from));
      return readType(code, from + (hasPrefix ? 2 : hasVariance ? 1 : 0), depth + 1).term;
    });
}

/** Where the type starts that stands before a name, as in `const Order *orders`; -1 if none does. */
export function typeStartBefore(code: Code, name: number): number {
  let at = name;
  for (;;) {
    const before = code.at(at - 1);
    if (before === ']' && /^[[,]$/.test(code.at(at - 2))) at = code.previous(at);
    else if (before === '.' && code.at(at - 3) === '.' && code.at(at - 2) === '.') at -= 3;
    else if (/^([*&]|const)$/.test(before) || (before === '?' && code.touchesPrevious(at - 1))) at--;
    else break;
  }
  if (code.at(at - 1) === '>' && code.closes(at - 1)) at = code.previous(at);
  if (!code.isName(--at)) return -1;
  while (PATH_SEPARATOR.test(code.at(at - 1))) {
    const outer = code.at(at - 2) === '>' ? code.previous(at - 1) - 1 : at - 2;
    if (!code.isName(outer)) break;
    at = outer;
  }
  return at;
}

function readWithSuffixes(code: Code, from: number, depth: number): Parsed {
  let at = from;
  let isVariadic = false;
  for (; QUALIFIER.test(code.at(at)) || isLifetimeOrChannel(code, at); at++) isVariadic ||= code.at(at) === '.';
  let { term, end } = depth > DEEPEST_TERM ? { term: undefined, end: code.next(at) } : readPlain(code, at, depth + 1);
  while (!code.startsLine(end)) {
    if (code.at(end) === '[' && code.dialect.typePlace !== 'after') {
      const isLookup = code.dialect.typePlace === 'colon' && code.next(end) > end + 2;
      term = isLookup ? partOfType(code, term, end + 1) : builtin('array', term);
    } else if (code.at(end) === '.' && code.at(end + 1) === '.') [isVariadic, end] = [true, end + 2];
    else if (!SUFFIX.test(code.at(end)) || (code.dialect.typePlace !== 'before' && !code.touchesPrevious(end))) break;
    end = code.next(end);
  }
  return { term: isVariadic ? builtin('array', term) : term, end };
}

/** `A['b']`, `A[0]` and `A[number]`. Any other key needs a type checker. */
function partOfType(code: Code, of: MaybeTerm, key: number): MaybeTerm {
  if (code.at(key) === 'number') return { form: 'indexed', of };
  if (code.at(key) !== LITERAL) return undefined;
  const position = Number(code.textOf(key));
  return Number.isNaN(position) ? { form: 'member', of, name: code.unquoted(key) } : { form: 'part', of, position };
}

function isLifetimeOrChannel(code: Code, at: number): boolean {
  if (code.dialect.hasLifetimes) return code.at(at) === LITERAL;
  return code.dialect.hasPrefixTypes && /^[<-]$/.test(code.at(at));
}

function readPlain(code: Code, at: number, depth: number): Parsed {
  const mark = code.at(at);
  const end = code.next(at);
  const prefixed = code.dialect.hasPrefixTypes ? readGoType(code, at, depth) : undefined;
  if (prefixed) return prefixed;
  if (mark === '{') return { term: { form: 'object', open: at, isType: true }, end };
  if (mark === '<' && code.at(end) === '(') return readPlain(code, end, depth);
  if (mark === '(' && /^(=>|->)$/.test(code.at(end))) return readFunctionType(code, at, end + 1, depth);
  if (mark === '(' || mark === '[') return { term: readBracketed(code, at, depth), end };
  if (mark === LITERAL)
    return { term: code.dialect.hasTypesAsValues ? { form: 'quoted', token: at } : builtin('string'), end };
  if (!code.isWord(at)) return { term: undefined, end: at };
  if (mark === 'keyof') return { term: builtin('string'), end: readWithSuffixes(code, end, depth).end };
  if (/^(fn|Fn|FnMut|FnOnce)$/.test(mark) && code.at(end) === '(')
    return readFunctionType(code, end, code.at(code.next(end)) === '->' ? code.next(end) + 1 : -1, depth);
  const named = readNamed(code, mark === 'typeof' ? end : at, depth);
  return mark === 'typeof' ? { term: { form: 'name', token: named.end - 1 }, end: named.end } : named;
}

function readNamed(code: Code, first: number, depth: number): Parsed {
  for (let token = first; ;) {
    const open = code.at(token + 1) === '::' && code.at(token + 2) === '<' ? token + 2 : token + 1;
    const hasArguments = code.at(open) === (code.dialect.hasAngles ? '<' : '[') && code.opens(open);
    const end = hasArguments ? code.next(open) : token + 1;
    const goesOn = PATH_SEPARATOR.test(code.at(end)) && code.isWord(end + 1) && !code.startsLine(end + 1);
    // In `vector<Order>::iterator`, what matters is the element.
    const isIterator = goesOn && hasArguments && code.dialect.hasPointers && code.at(end + 1).endsWith('iterator');
    if (goesOn && !isIterator) {
      token = end + 1;
      continue;
    }
    const term: Term = { form: 'instance', token, typeArguments: hasArguments ? readTypes(code, open, depth) : [] };
    return isIterator ? { term: { form: 'member', of: term, name: code.at(end + 1) }, end: end + 2 } : { term, end };
  }
}

function readFunctionType(code: Code, parameters: number, resultStart: number, depth: number): Parsed {
  const { term: result, end } =
    resultStart < 0 ? { term: undefined, end: code.next(parameters) } : readType(code, resultStart, depth);
  return { term: { form: 'function', parameters, result }, end };
}

/** `(T)`, `(A, B)`, `[T]`, `[K: V]` and `[A, B]`. */
function readBracketed(code: Code, open: number, depth: number): MaybeTerm {
  const types = readTypes(code, open, depth);
  if (types.length !== 1) return builtin('tuple', ...types);
  return code.at(open) === '(' ? types[0] : builtin('array', types[0]);
}

/** Go writes `[]T`, `map[K]V`, `chan T`, `func() T` and `struct {…}`. */
function readGoType(code: Code, at: number, depth: number): Parsed | undefined {
  const mark = code.at(at);
  if (mark === 'func') {
    const after = code.next(at + 1);
    return readFunctionType(code, at + 1, code.startsLine(after) || code.at(after) === '{' ? -1 : after, depth);
  }
  if (mark === '(') return { term: readGoResults(code, at, depth), end: code.next(at) };
  if (mark === 'type') return { term: undefined, end: at + 1 };
  if (mark === 'interface') return { term: undefined, end: code.next(at + 1) };
  if (mark !== '[' && mark !== 'map' && mark !== 'chan') return undefined;
  const { term, end } = readWithSuffixes(code, code.next(mark === 'map' ? at + 1 : at), depth);
  if (mark === 'map') return { term: builtin('map', readType(code, at + 2, depth).term, term), end };
  return { term: builtin('array', term), end };
}

function readGoResults(code: Code, open: number, depth: number): MaybeTerm {
  const types = goParameters(code, open).map(({ typeStart }) => readType(code, typeStart, depth).term);
  return types.length === 1 ? types[0] : builtin('tuple', ...types);
}

/** In `(a, b int)` two names share a type, and in `(int, error)` there are no names. */
export function goParameters(code: Code, open: number): { name: number; typeStart: number }[] {
  const parts = code.split(code.inside(open));
  const isNamed = ({ from, to }: { from: number; to: number }): boolean =>
    to > from + 1 && code.isName(from) && !code.touchesPrevious(from + 1);
  if (!parts.some(isNamed)) return parts.map(({ from }) => ({ name: -1, typeStart: from }));
  let typeStart = -1;
  return parts
    .reverse()
    .map((part) => ({ name: part.from, typeStart: (typeStart = isNamed(part) ? part.from + 1 : typeStart) }))
    .reverse();
}
