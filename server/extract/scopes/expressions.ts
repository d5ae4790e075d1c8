// Reads an expression as far as its type can be told: a chain of names, calls and indexes, a literal or a cast.
import { LITERAL, type Code, type Span } from './code';
import { builtin, DEEPEST_TERM, type MaybeTerm, type Parsed } from './terms';
import { readType } from './types';

const PREFIX = /^([&*^]|await|try|mut|ref|const|unsafe|move|async)$/;
const LONGEST_CHAIN = 200;

/** The value of the expression that starts at `from`. It reads no further than `to`. */
export function readExpression(code: Code, from: number, to = code.statementEnd(from, ','), depth = 0): MaybeTerm {
  if (from >= to || depth > DEEPEST_TERM) return undefined;
  const { term, end } = readOperand(code, from, to, depth + 1);
  if (end >= to) return term;
  const question = code.find('?', end, to);
  const operator = code.at(end) + (code.at(end + 1) === code.at(end) ? code.at(end) : '');
  if (operator === 'as') {
    const cast = code.at(end + 1) === 'const' ? undefined : readCasts(code, end);
    return cast ? cast.term : term;
  }
  if (
    /^(\|\||\?\?|or|if|for|satisfies|with|else|\{|;)$/.test(operator) ||
    (operator === '?' && code.at(end + 1) === ':')
  )
    return isEmpty(term) ? readExpression(code, end + (code.isWord(end) ? 1 : 2), to, depth + 1) : term;
  if (question < to && !code.dialect.hasTryOperator) {
    const whenTrue = readExpression(code, question + 1, code.find(':', question, to), depth + 1);
    return isEmpty(whenTrue) ? readExpression(code, code.find(':', question, to) + 1, to, depth + 1) : whenTrue;
  }
  if (/^(&&|and|=)$/.test(operator)) return readExpression(code, end + (operator === '&&' ? 2 : 1), to, depth + 1);
  if (/^(==|[<>!]|instanceof|is|in)$/.test(operator)) return builtin('boolean');
  return /^[-+*/%]$/.test(operator) ? term : undefined;
}

/** The token of the `.`, `->` or `::` before a name; -1 if the name stands alone. */
export function accessorBefore(code: Code, token: number): number {
  const at = code.at(token - 1) === 'template' ? token - 2 : token - 1;
  if (!code.dialect.accessors.has(code.at(at))) return -1;
  // Two dots are a range or a spread, except in Dart's cascades.
  if (code.at(at) === '.' && code.at(at - 1) === '.')
    return code.dialect.hasCascades && code.at(at - 2) !== '.' ? at - 1 : -1;
  return code.at(at) !== ':' || (code.touchesPrevious(at) && code.touchesPrevious(token)) ? at : -1;
}

/** The value of what stands before an accessor. */
export function readReceiver(code: Code, accessor: number): MaybeTerm {
  const end = code.at(accessor - 1) === '&' ? accessor - 1 : accessor;
  if (code.isWord(end - 1)) return readWord(code, end - 1);
  const from = chainStart(code, end);
  const chain = from < end ? readOperand(code, from, end, 0) : undefined;
  // The start of a chain says nothing of its end, but every link of a cascade has the same receiver.
  const isWhole = chain && chain.end >= end - Number(/^[?!]$/.test(code.at(end - 1)));
  return isWhole || code.at(accessor + 1) === '.' ? chain?.term : undefined;
}

/** The first token of the chain of names, calls and indexes that stops before `end`. */
export function chainStart(code: Code, end: number): number {
  let at = end;
  for (let steps = 0; steps < LONGEST_CHAIN; steps++) {
    const last = at - 1;
    if (/^[?!]$/.test(code.at(last)) && code.touchesPrevious(last)) at--;
    else if (code.closes(last)) {
      at = code.previous(at);
      if (code.dialect.accessors.has(code.at(at - 1))) at--;
      else if (code.startsLine(at) || !followsOperand(code, at)) return at;
    } else if (code.isWord(last) || code.at(last) === LITERAL) {
      const accessor = accessorBefore(code, last);
      if (accessor < 0) return code.at(last - 1) === 'new' ? last - 1 : last;
      at = accessor;
    } else break;
  }
  return at;
}

function followsOperand(code: Code, open: number): boolean {
  const before = code.at(open - 1);
  if (before === '!') return code.touchesPrevious(open - 1) && code.isName(open - 2);
  return code.isName(open - 1) || before === LITERAL || (code.closes(open - 1) && code.touchesPrevious(open));
}

function isEmpty(term: MaybeTerm): boolean {
  return term === undefined || (term.form === 'builtin' && term.name === 'null');
}

/** In `a as unknown as T` the last cast counts. */
function readCasts(code: Code, keyword: number): Parsed {
  let cast = readType(code, keyword + (/^[?!]$/.test(code.at(keyword + 1)) ? 2 : 1));
  while (code.at(cast.end) === 'as') cast = readType(code, cast.end + 1);
  return cast;
}

function readOperand(code: Code, from: number, to: number, depth: number): Parsed {
  let at = from;
  let isUnwrapped = false;
  for (; at + 1 < to && isPrefix(code, at); at++)
    isUnwrapped ||= code.at(at) === 'await' || (code.at(at) === '*' && code.dialect.hasPointers);
  let parsed = readPrimary(code, at, to, depth);
  for (let further; parsed.end < to && (further = readSuffix(code, parsed));) parsed = further;
  return isUnwrapped ? { term: { form: 'unwrapped', of: parsed.term }, end: parsed.end } : parsed;
}

/** Where such a word is no keyword it may name a function, as Vue's `ref` does. */
function isPrefix(code: Code, at: number): boolean {
  const isCalled = code.isName(at) && code.opens(at + 1) && code.touchesPrevious(at + 1);
  return PREFIX.test(code.at(at)) && !/^[.,)]$/.test(code.at(at + 1)) && !isCalled;
}

function readPrimary(code: Code, at: number, to: number, depth: number): Parsed {
  const { typePlace } = code.dialect;
  const mark = code.at(at);
  const end = code.next(at);
  if (mark === LITERAL || (code.isWord(at) && code.at(end) === LITERAL && code.touchesPrevious(end))) {
    let after = at + 1;
    while (code.at(after) === LITERAL || code.isEmbedding(after)) after = code.next(after);
    const isNumber = /\d/.test(code.text[code.start(at)]);
    // A tagged template is a call.
    return {
      term: mark !== LITERAL && !code.dialect.hasStringPrefixes ? undefined : builtin(isNumber ? 'number' : 'string'),
      end: after,
    };
  }
  if (mark === '!' || mark === 'not') return { term: builtin('boolean'), end: readOperand(code, end, to, depth).end };
  if (mark === '<' && code.at(end) === '-' && code.dialect.hasPrefixTypes && depth <= DEEPEST_TERM) {
    const channel = readOperand(code, end + 1, to, depth + 1);
    return { term: { form: 'indexed', of: channel.term }, end: channel.end };
  }
  if (mark === 'new' && code.isWord(end)) {
    const made = readType(code, end);
    return { term: made.term, end: code.at(made.end) === '(' ? code.next(made.end) : made.end };
  }
  // C#'s `new { … }` and `new()` name no type.
  if (mark === 'new' && code.dialect.hasObjectInitializers) return { term: undefined, end: code.next(end) };
  if (code.dialect.hasPrefixTypes && /^(make|new)$/.test(mark))
    return { term: readType(code, end + 1).term, end: code.next(end) };
  if (code.dialect.hasPrefixTypes && /^(\[|map|struct|func)$/.test(mark)) {
    const type = readType(code, at);
    return { term: type.term, end: /^[{(]$/.test(code.at(type.end)) ? code.next(type.end) : type.end };
  }
  if (/^\w+_cast$/.test(mark) && code.at(end) === '<')
    return { term: readType(code, end + 1).term, end: code.next(code.next(end)) };
  if (mark === '::' || mark === '\\') return readPrimary(code, end, to, depth);
  if (code.isWord(at)) return { term: readWord(code, at), end };
  if (mark === '{') return { term: readBraces(code, at, depth), end };
  const [first] = code.opens(at) ? code.split(code.inside(at)) : [];
  if (mark === '[') {
    if (code.dialect.hasMessages && first) return { term: readMessage(code, at, depth), end };
    return { term: builtin('array', first && readElement(code, first, depth)), end };
  }
  if (mark !== '(' || !first) return { term: undefined, end };
  const isCast = typePlace === 'before' && end < to && (code.isWord(end) || code.at(end) === '(');
  if (isCast) return { term: readType(code, at + 1).term, end: readOperand(code, end, to, depth + 1).end };
  const parts = code.split(code.inside(at)).map((part) => readExpression(code, part.from, part.to, depth));
  return { term: parts.length > 1 ? builtin('tuple', ...parts) : parts[0], end };
}

/** An element of a list, or with `...` or `..` the elements of another. */
function readElement(code: Code, { from, to }: Span, depth: number): MaybeTerm {
  if (code.at(from) !== '.' || code.at(from + 1) !== '.') return readExpression(code, from, to, depth);
  return { form: 'iterated', of: readExpression(code, from + (code.at(from + 2) === '.' ? 3 : 2), to, depth) };
}

function readWord(code: Code, token: number): MaybeTerm {
  if (/^(null|nil|None|nullptr|NULL|undefined)$/.test(code.at(token))) return builtin('null');
  if (code.at(token) === 'await' && code.at(token - 1) === '.')
    return { form: 'unwrapped', of: readReceiver(code, token - 1) };
  return /^([Tt]rue|[Ff]alse)$/.test(code.at(token)) ? builtin('boolean') : { form: 'name', token };
}

/** The value of the last statement in a block. */
export function readLastValue(code: Code, { from, to }: Span, depth = 0): MaybeTerm {
  const first = Math.max(from, code.statementStart(code.previous(to)));
  return readExpression(code, code.at(first) === 'return' ? first + 1 : first, to, depth);
}

function readBraces(code: Code, open: number, depth: number): MaybeTerm {
  if (code.dialect.givesLastValue) return readLastValue(code, code.inside(open), depth);
  if (code.dialect.hasMapLiterals) return builtin('map');
  return code.dialect.hasObjectLiterals ? { form: 'object', open, isType: false } : undefined;
}

/** Objective-C's `[receiver selector:…]`. */
function readMessage(code: Code, open: number, depth: number): MaybeTerm {
  const selector = selectorOf(code, open);
  if (selector < 0) return undefined;
  if (/^(alloc|new|init\w*)$/.test(code.at(selector))) return readExpression(code, open + 1, selector, depth);
  return { form: 'call', callee: { form: 'name', token: selector }, open };
}

/** The first word of the selector in a message, or -1 if the brackets hold none. */
export function selectorOf(code: Code, open: number): number {
  if (!code.dialect.hasMessages || code.at(open) !== '[') return -1;
  let at = code.next(open + 1);
  while (code.at(at) === '.' || code.at(at) === '(') at = code.at(at) === '.' ? at + 2 : code.next(at);
  return code.isWord(at) && /^[:\]]$/.test(code.at(at + 1)) ? at : -1;
}

/** The chain with one more link, if one follows. */
function readSuffix(code: Code, { term, end: at }: Parsed): Parsed | undefined {
  const { accessors, hasStructLiterals } = code.dialect;
  const mark = code.at(at);
  const end = code.next(at);
  if (accessors.has(mark) && mark !== code.at(end) && (mark !== ':' || code.touchesPrevious(end))) {
    if (code.isWord(end)) return { term: readWord(code, end), end: end + 1 };
    if (code.at(end) === LITERAL)
      return { term: { form: 'part', of: term, position: Number(code.textOf(end)) }, end: end + 1 };
    // Go's `a.(T)`. Otherwise this is `a?.(`, `a?.[` or `a::<T>`.
    if (code.dialect.hasPrefixTypes && code.at(end) === '(')
      return { term: readType(code, end + 1).term, end: code.next(end) };
    return code.opens(end) ? { term, end } : undefined;
  }
  if (mark === '(') return { term: { form: 'call', callee: term, open: at }, end };
  if (mark === '<' && code.opens(at)) return { term, end };
  if (mark === '[') {
    const { from, to } = code.inside(at);
    const isSlice = code.find(':', from, to) < to || /\.\./.test(code.text.slice(code.start(from), code.start(to)));
    return { term: isSlice ? term : { form: 'indexed', of: term }, end };
  }
  if (mark === '{' && code.dialect.hasTrailingLambdas && !code.startsLine(at))
    return { term: term?.form === 'name' ? { form: 'call', callee: term, open: at } : term, end };
  if (mark === '{' && term?.form === 'name' && hasStructLiterals && isLiteralBrace(code, at))
    return { term: { form: 'instance', token: term.token, typeArguments: [] }, end };
  if ((mark !== '!' && mark !== '?') || !code.touchesPrevious(at) || code.at(end) === '=') return undefined;
  if (!code.dialect.hasTryOperator) return mark === '!' || accessors.has(code.at(end)) ? { term, end } : undefined;
  if (mark === '?') return { term: { form: 'unwrapped', of: term }, end };
  const macro = code.at(at - 1);
  const made = macro === 'vec' ? builtin('array', readExpression(code, end + 1)) : undefined;
  return { term: macro === 'format' ? builtin('string') : made, end: code.next(end) };
}

/** Whether a brace after a name starts a literal such as `Point{…}`, and not the block of an `if` or a loop. */
export function isLiteralBrace(code: Code, open: number): boolean {
  if (!code.dialect.hasSpacedLiterals) return code.touchesPrevious(open);
  return /^\p{Lu}.*\p{Ll}/u.test(code.at(open - 1)) && !/^(->|for|impl|struct|enum|trait|:)$/.test(code.at(open - 2));
}
