// What is written around a declared name: its type or value, its parameters, and its supertypes.
import { LITERAL, type Code, type Span } from './code';
import { readExpression } from './expressions';
import { builtin, type MaybeTerm } from './terms';
import { goParameters, readType, readTypes, typeStartBefore } from './types';

export interface Parameter extends Span {
  /** The token of its name; -1 if it has none, or is a pattern. */
  name: number;
  type: MaybeTerm;
  isOptional: boolean;
  isVariadic: boolean;
}

const INFERRED = /^(var|auto|final|const|late|val|from|join|let)$/;
const SUPERTYPE_WORD = /^(:|extends|implements|with|on|<)$/;
const INHERITANCE_MODIFIER = /^(public|protected|private|virtual)$/;
const MIXIN_WORD = /^(use|include|extend|prepend)$/;

/** The type that is written for a variable, a field or a parameter. */
export function declaredType(code: Code, name: number): MaybeTerm {
  const { typePlace } = code.dialect;
  if (typePlace === 'colon') {
    const colon = /^[?!]$/.test(code.at(name + 1)) ? name + 2 : name + 1;
    return code.at(colon) === ':' && code.at(colon + 1) !== '=' ? readType(code, colon + 1).term : undefined;
  }
  if (typePlace === 'after') {
    let at = name + 1;
    while (code.at(at) === ',' && code.isWord(at + 1)) at += 2;
    return code.startsLine(at) || /^[=:]$/.test(code.at(at)) ? undefined : readType(code, at).term;
  }
  const type = typePlace === 'before' ? typeBefore(code, name) : undefined;
  return type && code.at(name + 1) === '[' ? builtin('array', type) : type;
}

/** The value that a name is first given. */
export function initialValue(code: Code, name: number): MaybeTerm {
  const hasType = code.at(name + 1) === ':' && code.dialect.typePlace === 'colon';
  const equals = hasType ? code.find('=', name, code.statementEnd(name, ',')) : name + 1;
  const isLazy = code.at(equals) === 'by' && code.at(equals + 1) === 'lazy';
  return code.at(equals) === '=' || isLazy ? readExpression(code, equals + 1) : undefined;
}

/** The bracket that opens the parameters of the function declared at `name`, also in `name = (…) =>`; or -1. */
export function parametersOpen(code: Code, name: number): number {
  let at = /^[?!]$/.test(code.at(name + 1)) ? name + 2 : name + 1;
  if (code.at(at) === ':' && code.at(at + 1) === '=') at++;
  if (/^[=:]$/.test(code.at(at))) {
    for (at++; /^(async|function|func|\*)$/.test(code.at(at));) at++;
    if (code.at(at - 1) === 'function' && code.isWord(at)) at++;
    else if (code.textOf(at) === 'function') at++;
  }
  if (/^[<[]$/.test(code.at(at))) at = code.next(at);
  return code.at(at) === '(' ? at : -1;
}

/** The type that is written for a function's result. */
export function resultType(code: Code, name: number): MaybeTerm {
  const open = parametersOpen(code, name);
  let at = open < 0 ? name + 1 : code.next(open);
  while (/^(const|async|throws|rethrows|noexcept)$/.test(code.at(at))) at++;
  if (code.dialect.typePlace === 'after')
    return code.at(at) === '{' || code.startsLine(at) ? undefined : readType(code, at).term;
  if (code.at(at) === '->' || (code.at(at) === ':' && code.dialect.hasResultAfterColon && open >= 0))
    return code.at(at + 2) === 'is' ? builtin('boolean') : readType(code, at + 1).term;
  if (code.dialect.typePlace !== 'before') return declaredType(code, name);
  // Objective-C's `- (Order *)name`.
  if (code.at(name - 1) === ')') return readType(code, code.previous(name) + 1).term;
  let first = name;
  while (code.at(first - 1) === '::') first = code.at(first - 2) === '>' ? code.previous(first - 1) - 1 : first - 2;
  return typeBefore(code, code.at(first - 1) === 'get' ? first - 1 : first);
}

/** The expressions that a function returns, outside any function within it that `isInner` knows. */
export function returnedValues(code: Code, name: number, body: Span, isInner: (at: number) => boolean): MaybeTerm[] {
  const open = parametersOpen(code, name);
  const after = open < 0 ? -1 : code.next(open);
  if (/^(=>|=)$/.test(code.at(after)) && code.at(after + 1) !== '{') return [readExpression(code, after + 1)];
  const values: MaybeTerm[] = [];
  for (let at = body.from; at < body.to && values.length < 4; at++)
    if (code.at(at) === 'return' && !code.startsLine(at + 1) && !isInner(at)) values.push(readExpression(code, at + 1));
  return values;
}

export function readParameters(code: Code, open: number): Parameter[] {
  // Dart groups its optional parameters in brackets.
  const isGroup = ({ from }: Span): boolean => code.dialect.groupsParameters && /^[[{]$/.test(code.at(from));
  const parts = code.split(code.inside(open));
  const go = code.dialect.typePlace === 'after' ? goParameters(code, open) : undefined;
  return parts
    .flatMap((part, i) =>
      isGroup(part)
        ? code.split(code.inside(part.from)).map((inner) => ({ ...readParameter(code, inner), isOptional: true }))
        : [readParameter(code, part, go?.[i])],
    )
    .filter(({ from, to }) => to > from + 1 || !/^(void|[*/])$/.test(code.at(from)));
}

export function readParameter(code: Code, { from, to }: Span, go?: { name: number; typeStart: number }): Parameter {
  const equals = code.find('=', from, to);
  const colon = code.dialect.typePlace === 'colon' ? code.find(':', from, equals) : equals;
  let last = colon - 1;
  while (last > from && /^[?\]]$/.test(code.at(last))) last = code.previous(last + 1) - 1;
  const isLoneType = code.dialect.needsParameterTypes && typeStartBefore(code, last) < from;
  const name = go ? go.name : code.isWord(last) && !isLoneType ? last : -1;
  let type: MaybeTerm;
  if (go) type = readType(code, go.typeStart).term;
  else if (code.dialect.typePlace === 'colon') type = colon < equals ? readType(code, colon + 1).term : undefined;
  else
    type =
      name < 0 ? readType(code, from).term : typeStartBefore(code, name) < from ? undefined : declaredType(code, name);
  const dot = code.find('.', from, equals);
  const hasDots =
    code.find('.', dot + 1, equals) < equals && /\.\.\./.test(code.text.slice(code.start(from), code.start(equals)));
  const isStarred = /^(\*|params|vararg)$/.test(code.at(from));
  if (isStarred && code.at(from) !== 'params') type = builtin(code.at(from + 1) === '*' ? 'map' : 'array', type);
  return {
    from,
    to,
    name,
    type,
    isOptional: equals < to || code.at(colon - 1) === '?',
    isVariadic: hasDots || isStarred,
  };
}

/** The bracket that opens the type parameters of the declaration at `name`; or -1. */
export function typeParametersOpen(code: Code, name: number, first: number): number {
  if (code.at(name + 1) === (code.dialect.hasAngles ? '<' : '[') && code.opens(name + 1)) return name + 1;
  if (code.at(name + 1) === '=' && code.at(name + 2) === '<') return name + 2;
  const before = code.find('<', first, name);
  return before < name && (!code.touchesPrevious(before) || code.at(before - 1) === 'template') ? before : -1;
}

/** The tokens that name the type parameters between two brackets. */
export function typeParameterNames(code: Code, open: number): number[] {
  return code.split(code.inside(open)).flatMap(({ from, to }) => {
    let at = from;
    while (at + 1 < to && /^(typename|class|const|in|out|reified|int|bool|size_t|[.+-])$/.test(code.at(at))) at++;
    return code.isName(at) ? [at] : [];
  });
}

/** What a type parameter must extend, as written after it or in a `where` clause. */
export function boundOf(code: Code, name: number): MaybeTerm {
  if (/^(extends|:)$/.test(code.at(name + 1))) return readType(code, name + 2).term;
  const afterList = code.next(code.parent(name));
  const end = code.find('{', afterList, code.statementEnd(afterList));
  let at = code.find('where', afterList, end);
  while (at < end && !(code.at(at) === code.at(name) && code.at(at + 1) === ':')) at = code.next(at);
  // C# may say first what sort of type it is.
  const hasSort = /^(class|struct|notnull)$/.test(code.at(at + 2)) && code.at(at + 3) === ',';
  return at < end ? readType(code, at + (hasSort ? 4 : 2)).term : undefined;
}

/** What the type that is declared at `name` extends, implements, embeds or mixes in. It runs up to `to`. */
export function readSupertypes(code: Code, name: number, to: number): MaybeTerm[] {
  let at =
    code.at(name + 1) === '[' || (code.at(name + 1) === '<' && code.opens(name + 1)) ? code.next(name + 1) : name + 1;
  if (code.dialect.hasTypesAsValues)
    return code.at(at) === '(' ? readTypes(code, at).filter((term) => !isKeywordArgument(code, term)) : [];
  const supertypes: MaybeTerm[] = [];
  const isHead = (): boolean => at < to && !/^([{;=]|where|permits)$/.test(code.at(at));
  for (let isInList = false; isHead() && !(code.dialect.hasBlockArguments && code.startsLine(at));) {
    const mark = code.at(at);
    if (mark === ':' && code.startsLine(at + 1) && code.dialect.hasOptionalBraces) break;
    if (SUPERTYPE_WORD.test(mark) || (isInList && /^[,+]$/.test(mark)) || (code.dialect.hasMessages && mark === '<')) {
      for (at++; INHERITANCE_MODIFIER.test(code.at(at));) at++;
      const { term, end } = readType(code, at);
      supertypes.push(term);
      [at, isInList] = [end, true];
    } else at = code.next(at);
  }
  const body = code.dialect.hasBlockArguments
    ? { from: at, to }
    : code.at(at) === '{'
      ? code.inside(at)
      : { from: to, to };
  for (at = body.from; at < body.to && (code.dialect.hasMixins || code.dialect.hasEmbeddedFields); at = code.next(at)) {
    if (code.dialect.hasMixins && MIXIN_WORD.test(code.at(at)) && code.startsLine(at))
      for (const { from } of code.split({ from: at + 1, to: code.statementEnd(at) }))
        supertypes.push(readType(code, from).term);
    if (
      code.dialect.hasEmbeddedFields &&
      (code.startsLine(at) || at === body.from || code.at(at - 1) === ';') &&
      isEmbedded(code, at)
    )
      supertypes.push(readType(code, at).term);
  }
  return supertypes;
}

/** Whether a line of a Go struct or interface holds a type alone. */
export function isEmbedded(code: Code, first: number): boolean {
  let at = code.at(first) === '*' ? first + 2 : first + 1;
  if (code.at(at) === '.') at += 2;
  if (code.at(at) === '[' && code.touchesPrevious(at)) at = code.next(at);
  return (
    code.isWord(code.at(first) === '*' ? first + 1 : first) &&
    (code.startsLine(at) || /^[;}]$/.test(code.at(at)) || code.at(at) === LITERAL)
  );
}

/** The type that an alias at `name` stands for. */
export function aliasedType(code: Code, name: number): MaybeTerm {
  const after = /^[<[]$/.test(code.at(name + 1)) && code.touchesPrevious(name + 1) ? code.next(name + 1) : name + 1;
  const equals = code.at(after) === ':' ? code.find('=', after, code.statementEnd(name)) : after;
  if (code.at(equals) !== '=')
    return code.dialect.typePlace === 'after' ? readType(code, after).term : declaredType(code, name);
  const { term, end } = readType(code, equals + 1);
  // In Python, a call such as `TypeVar("T")` needs a type checker.
  return code.at(end) === '(' && !code.startsLine(end) ? undefined : term;
}

function isKeywordArgument(code: Code, term: MaybeTerm): boolean {
  return term?.form === 'instance' && code.at(code.statementStart(term.token, ',') + 1) === '=';
}

/** In `Order a, *b` the second name has the first one's type. */
function typeBefore(code: Code, name: number): MaybeTerm {
  let start = typeStartBefore(code, name);
  if (start < 0 && (code.at(name - 1) === ',' || code.at(name - 2) === ',')) {
    const first = code.statementStart(name);
    const end = code.find('=', first, code.find(',', first, name));
    start = typeStartBefore(code, code.at(end - 1) === ']' ? code.previous(end) - 1 : end - 1);
  }
  return start < 0 || INFERRED.test(code.at(start)) ? undefined : readType(code, start).term;
}
