// The ways in which functions and lambdas declare their parameters. A language picks its own in `Dialect.locals`.
import type { Span } from './code';
import type { LocalReader, LocalScopes } from './local-scopes';
import { bindPattern } from './patterns';
import { readParameter, readParameters, typeParameterNames, type Parameter } from './signatures';
import type { MaybeTerm } from './terms';
import { readType } from './types';

/** `function name(a) {…}`, `def name(a):` and `catch (a) {…}`, with or without the name. */
export const afterKeyword: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  let open = keyword + 1;
  while (!/^[({=:;]?$/.test(code.at(open)) && !code.startsLine(open) && open < keyword + 8) open = code.next(open);
  if (code.at(open) !== '(') return;
  const to = code.opens(keyword) ? code.next(keyword) : functionEnd(scopes, keyword, open);
  if (/^[<[]$/.test(code.at(code.previous(open))))
    declareTypeParameters(scopes, code.previous(open), { from: keyword, to });
  declareParameters(scopes, open, to, keyword);
  // A function expression knows its own name.
  if (open === keyword + 2 && /^[=(,:]|return/.test(code.at(keyword - 1)) && !scopes.declared.has(keyword + 1))
    scopes.add(keyword + 1, { from: keyword, to });
};

/** Go's `func (receiver) name[T any](a) (result) {…}`, in which every part may be missing. */
export const goFunction: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  const end = code.statementEnd(keyword, ',');
  let body = code.find('{', keyword, end);
  while (/^(struct|interface)$/.test(code.at(body - 1)) && body < end) body = code.find('{', code.next(body), end);
  const to = body < end ? code.next(body) : end;
  for (let at = keyword + 1; at < body; at = code.next(at)) {
    if (code.at(at) === '[' && scopes.declared.has(at - 1)) declareTypeParameters(scopes, at, { from: keyword, to });
    if (code.at(at) !== '(') continue;
    for (const { name, type } of readParameters(code, at)) scopes.add(name, { from: body, to }, type, 'parameter');
    if (code.at(code.next(at) - 2) === ']' && at === keyword + 1 && code.startsLine(keyword))
      declareTypeParameters(scopes, code.parent(code.next(at) - 2), { from: keyword, to });
  }
  scopes.functions.push({ from: keyword, to });
};

/** `name(a) {…}`: a method that has no keyword, or a C++ lambda. */
export const beforeBody: LocalReader = (scopes, open) => {
  const { code } = scopes;
  const name = code.at(open - 1) === '>' ? code.previous(open) - 1 : open - 1;
  const typeParameters = code.at(open - 1) === '>' ? code.previous(open) : -1;
  // TypeScript's call signature, `<T>(a: T): T`, has no name.
  if (
    typeParameters >= 0 &&
    code.dialect.hasResultAfterColon &&
    code.at(code.next(open)) === ':' &&
    (code.startsLine(typeParameters) || /^[{;]$/.test(code.at(name)))
  ) {
    const to = readType(code, code.next(open) + 1).end;
    declareTypeParameters(scopes, typeParameters, { from: typeParameters, to });
    return declareParameters(scopes, open, to, -1);
  }
  const isLambda = code.at(name) === ']' || (code.dialect.hasBareLambdas && !code.isWord(name));
  if (!(code.isName(name) || isLambda || followsOperator(scopes, open)) || /^(new|\.)$/.test(code.at(name - 1))) return;
  let body = code.next(open);
  if (/^(:|->)$/.test(code.at(body))) body = readType(code, body + 1).end;
  while (/^(const|mutable|noexcept|override|async)$/.test(code.at(body))) body++;
  // A macro such as `list_for_each(a, b) {` has no types among its arguments, so it declares nothing.
  if (code.at(body) === '{')
    declareParameters(
      scopes,
      open,
      code.next(body),
      !isLambda ? -1 : code.at(name) === ']' ? code.previous(open) : open,
    );
  // The signature of a method in a type that is written out.
  else if (
    body > code.next(open) &&
    code.at(code.next(open)) === ':' &&
    /^[{;]$|^$/.test(code.at(code.statementStart(name) - 1)) &&
    code.statementStart(name) === name
  )
    declareParameters(scopes, open, body, -1);
};

/** `(a, b) => …` and `a -> …`. */
export const beforeArrow: LocalReader = (scopes, arrow) => {
  const { code } = scopes;
  const to = code.at(arrow + 1) === '{' ? code.next(arrow + 1) : code.statementEnd(arrow + 1, ',');
  const open = openBeforeResult(scopes, arrow);
  if (open >= 0) {
    const hasTypeParameters = code.at(open - 1) === '>' && code.closes(open - 1);
    if (hasTypeParameters) declareTypeParameters(scopes, code.previous(open), { from: code.previous(open), to });
    if (!code.isName(open - 1) || code.startsLine(open) || /^(async|fn)$/.test(code.at(open - 1)))
      declareParameters(scopes, open, to, open);
  } else if (/^([(,=:?{[&|]|=>|->|return|async|\))$/.test(code.at(arrow - 2)) && !isCaseLabel(scopes, arrow)) {
    declareList(scopes, { from: arrow - 1, to: arrow }, to, arrow - 1);
  }
};

/** `|a, b| …` in Rust and Ruby. */
export const betweenBars: LocalReader = (scopes, bar) => {
  const { code } = scopes;
  if (!/^([(,={]|=>|move|return)$/.test(code.at(bar - 1))) return;
  const { to: limit } = code.inside(code.parent(bar));
  const close = code.find('|', bar + 1, limit);
  const isBlock = code.dialect.hasBlockArguments;
  if (close < limit)
    declareList(
      scopes,
      { from: bar + 1, to: close },
      isBlock ? limit + 1 : code.statementEnd(close, ','),
      isBlock ? bar - 1 : bar,
    );
};

/** `{ a, b -> … }` in Kotlin, and the same with `in` in Swift. */
export function atBlockStart(arrow: string): LocalReader {
  return (scopes, open) => {
    const { code } = scopes;
    const from = code.at(open + 1) === '[' ? code.next(open + 1) : open + 1;
    let at = from;
    while (code.isName(at) || /^[(<,:.?]$/.test(code.at(at))) at = code.next(at);
    const isWhen = code.at(open - 1) === 'when' || code.at(code.previous(open) - 1) === 'when';
    if (code.at(at) !== arrow || isWhen) return;
    const isWrapped = arrow === 'in' && code.at(from) === '(';
    declareList(scopes, isWrapped ? code.inside(from) : { from, to: at }, code.next(open), open);
  };
}

/** Python's `lambda a, b: …`. */
export const pythonLambda: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  const colon = code.find(':', keyword, code.statementEnd(keyword));
  declareList(scopes, { from: keyword + 1, to: colon }, code.statementEnd(colon, ','), keyword);
};

/** Ruby's `def name a, b`, with or without parentheses, and Lua's `function`. Each is a bracket to the lexer. */
export const keywordBlock: LocalReader = (scopes, open) => {
  const { code } = scopes;
  const keyword = code.textOf(open);
  if (keyword === 'def' || keyword === 'class' || keyword === 'module')
    scopes.functions.push({ from: open, to: code.next(open) });
  if (keyword !== 'def' && keyword !== 'function') return;
  let at = open + 1;
  if (code.isWord(at)) for (at++; /^[.:]$/.test(code.at(at));) at += 2;
  if (code.at(at) === '=' && code.touchesPrevious(at)) at++;
  if (code.at(at) === '(') declareParameters(scopes, at, code.next(open), open);
  else if (!code.startsLine(at)) declareList(scopes, { from: at, to: code.statementEnd(at) }, code.next(open), -1);
};

export function declareTypeParameters(scopes: LocalScopes, open: number, visible: Span): void {
  for (const name of typeParameterNames(scopes.code, open)) scopes.add(name, visible, undefined, 'type parameter');
}

/** `lambda` is the function's first token if the place where it stands may say what its parameters are, and else -1. */
export function declareParameters(scopes: LocalScopes, open: number, to: number, lambda: number): void {
  declare(scopes, readParameters(scopes.code, open), { from: open, to }, lambda);
}

function declareList(scopes: LocalScopes, list: Span, to: number, lambda: number): void {
  const { code } = scopes;
  const parameters = code.split(list).map((part) => readParameter(code, part));
  declare(scopes, parameters, { from: list.from, to }, lambda);
}

function declare(scopes: LocalScopes, parameters: Parameter[], whole: Span, lambda: number): void {
  const { code } = scopes;
  if (code.at(lambda) !== 'catch' && !code.dialect.hasBlockArguments) scopes.functions.push(whole);
  parameters.forEach(({ from, to, name, type }, position) => {
    const term: MaybeTerm = type ?? (lambda < 0 ? undefined : { form: 'parameter', lambda, position });
    // In Python, a default or an annotation never means a parameter.
    const start = code.dialect.evaluatesHeadOutside ? afterHead(scopes, whole.from, to) : to;
    const visible = { from: start, to: whole.to };
    const isPattern = /^[&([{]$/.test(code.at(from)) && code.dialect.typePlace !== 'before';
    if (isPattern)
      bindPattern(scopes, { from, to }, term, {
        visible,
        role: 'parameter',
        isRefutable: code.dialect.hasRefutablePatterns,
      });
    else scopes.add(code.dialect.hasBlockArguments ? rubyName(scopes, from) : name, visible, term, 'parameter');
  });
}

function afterHead({ code }: LocalScopes, open: number, parameterEnd: number): number {
  return code.at(open) === '(' ? code.find(':', open, code.statementEnd(open)) : parameterEnd;
}

/** The name in `*rest` and `key: default`. */
function rubyName({ code }: LocalScopes, from: number): number {
  return code.at(from) !== '*' ? from : code.at(from + 1) === '*' ? from + 2 : from + 1;
}

function functionEnd(scopes: LocalScopes, keyword: number, open: number): number {
  const { code } = scopes;
  if (code.dialect.hasIndentedBlocks) return code.outdent(keyword, code.indent(keyword) + 1);
  const declared = scopes.declared.get(keyword + 1) ?? scopes.declared.get(open - 1);
  if (declared) return declared.to;
  const after = code.next(open);
  const body = /^(:|->)$/.test(code.at(after)) ? readType(code, after + 1).end : after;
  return code.at(body) === '{' ? code.next(body) : scopes.bodyEnd(open);
}

function followsOperator({ code }: LocalScopes, open: number): boolean {
  return [2, 3].some((distance) => code.at(open - distance) === 'operator');
}

/** The parameters before an arrow, with any type of the result between the two; or -1. */
function openBeforeResult({ code }: LocalScopes, arrow: number): number {
  for (let at = arrow, steps = 0; steps < 12 && code.dialect.hasResultAfterColon; steps++) {
    at = code.previous(at);
    if (at <= code.parent(arrow) || /^([,;=?]|=>)$/.test(code.at(at))) break;
    if (code.at(at) === ':' && code.at(at - 1) === ')' && code.touchesPrevious(at)) return code.previous(at);
  }
  return code.at(arrow - 1) === ')' ? code.previous(arrow) : -1;
}

function isCaseLabel({ code }: LocalScopes, arrow: number): boolean {
  const open = code.parent(arrow);
  return code.at(open) === '{' && (code.at(open - 1) === 'switch' || code.at(open + 1) === 'case');
}
