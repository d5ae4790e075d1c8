// The ways in which statements declare variables. A language picks its own in `Dialect.locals`.
import type { Code, Span } from './code';
import { readExpression, readReceiver } from './expressions';
import type { LocalReader, LocalScopes } from './local-scopes';
import { bindPattern } from './patterns';
import { builtin, type MaybeTerm } from './terms';
import { readType, typeStartBefore } from './types';

const QUERY_CLAUSE = /^(from|join|on|let|where|orderby|group|select)$/;

/** `let a = …, { b } = …`, `val (a, b) = …`, `local a, b = …` and `for (const a of …)`. */
export const afterDeclarer: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  if (code.at(keyword - 1) === '.' || code.at(keyword - 1) === 'as' || code.at(keyword + 1) === 'enum') return;
  if (code.textOf(keyword + 1) === 'function' || (code.at(keyword) === 'using' && !code.isWord(keyword + 1))) return;
  const block =
    code.dialect.hoistsVariables && code.at(keyword) === 'var'
      ? scopes.functionAround(keyword)
      : scopes.blockAround(keyword);
  const isCondition = code.dialect.hasBareConditions && /^(if|while|guard|[&,])$/.test(code.at(keyword - 1));
  const end = code.statementEnd(keyword);
  const declarators = code.dialect.hasDeclaratorLists
    ? code.split({ from: keyword + 1, to: end })
    : [{ from: keyword + 1, to: end }];
  for (const { from, to } of isCondition ? declarators.slice(0, 1) : declarators) {
    const equals = Math.min(...['=', 'of', 'in'].map((mark) => code.find(mark, code.next(from), to)));
    const valueEnd = isCondition ? code.find('{', equals, to) : to;
    const value = readValues(scopes, { from: equals + 1, to: valueEnd });
    const visible = { from: code.dialect.hoistsVariables ? block.from : valueEnd, to: block.to };
    const isRefutable = code.dialect.hasRefutablePatterns;
    const term: MaybeTerm =
      code.at(equals) === 'of' ? { form: 'iterated', of: value } : code.at(equals) === 'in' ? builtin('string') : value;
    bindPattern(scopes, { from, to: equals }, term, { visible, isRefutable: isRefutable && equals > from + 1 });
  }
};

/** Go's `var a, b T = …` and `type T …`, alone or in a group. */
export const goDeclaration: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  if (code.parent(keyword) < 0 || code.at(keyword - 1) === '(') return;
  const { to } = scopes.blockAround(keyword);
  const group = code.at(keyword + 1) === '(' ? code.inside(keyword + 1) : { from: keyword + 1, to: keyword + 2 };
  for (let first = group.from, end; first < group.to; first = Math.max(end, first + 1)) {
    end = code.statementEnd(first);
    let last = first;
    while (code.at(last + 1) === ',' && last + 2 < end) last += 2;
    const hasValue = code.at(last + 1) === '=';
    const value = hasValue ? readValues(scopes, { from: last + 2, to: end }) : readType(code, last + 1).term;
    const visible = { from: code.at(keyword) === 'type' ? first : end, to };
    if (hasValue) bindPattern(scopes, { from: first, to: last + 1 }, value, { visible });
    else
      for (let name = first; name <= last; name += 2)
        scopes.add(name, visible, value, code.at(keyword) === 'type' ? 'type' : 'variable');
  }
};

/** Go's `a, b := …`, also with `range`. */
export const goShortDeclaration: LocalReader = (scopes, colon) => {
  const { code } = scopes;
  if (code.at(colon + 1) !== '=') return;
  let first = colon - 1;
  while (code.at(first - 1) === ',' && code.isWord(first - 2)) first -= 2;
  const block = scopes.blockAround(colon);
  // In `case a := <-b:` it ends at the colon.
  let end = code.find(':', colon + 1, code.statementEnd(colon));
  if (scopes.controlWordBefore(colon) >= 0) end = Math.min(end, code.previous(scopes.bodyEnd(colon)));
  const visible = { from: end, to: block.to };
  if (code.at(colon + 2) !== 'range')
    return bindPattern(scopes, { from: first, to: colon }, readValues(scopes, { from: colon + 2, to: end }), {
      visible,
    });
  const collection = readExpression(code, colon + 3, end);
  scopes.add(first, visible, { form: 'part', of: { form: 'iterated', of: collection }, position: 0 });
  if (first < colon - 1) scopes.add(colon - 1, visible, { form: 'indexed', of: collection });
};

/** `Order a = …, b;`, wherever a type stands before a name. */
export const afterType: LocalReader = (scopes, name) => {
  const { code } = scopes;
  const follower = code.at(name + 1);
  if (!/^([=;,:()[{&?]|in|when|=>|->)$/.test(follower) || scopes.declared.has(name)) return;
  const type = typeStartBefore(code, name);
  if (type < 0 || code.at(type - 1) === '@' || /^(\.|->)$/.test(code.at(type - 1))) return;
  const open = code.parent(name);
  // In `static Order[] all` the name is itself a type. Square brackets hold a message, and no declaration.
  if (code.at(open) === '[' || (/^[[&?]$/.test(follower) && startsDeclaration(code, name))) return;
  const isInHead = code.at(open) === '(' && /^(for|if|while|catch|switch)$/.test(code.at(open - 1));
  // `a * b` is a product, unless it starts a statement.
  if (/^[*&?]$/.test(code.at(name - 1))) {
    const startsStatement = /^([;{}:]|const|static|struct|unsigned|volatile|final|enum|union)$/.test(code.at(type - 1));
    const startsHead = isInHead && type === open + 1 && (/^[=:]$/.test(follower) || code.at(open - 1) === 'catch');
    if (!startsHead && !(startsStatement && (code.at(open) === '{' || code.isWord(type - 1)))) return;
  }
  if (open < 0 && !code.dialect.hasTopLevelStatements) return;
  if (follower === '(' && (code.dialect.callsOnlyMethods || code.at(code.next(name + 1)) === '{')) return;
  // Among a type's members, this announces a method.
  if (follower === '(' && !scopes.isInFunction(name)) return;
  const visible = { from: name, to: scopes.blockAround(name).to };
  const isLoop = /^(:|in)$/.test(follower) && (/^for/.test(code.at(open - 1)) || /^(from|join)$/.test(code.at(type)));
  scopes.add(name, visible, isLoop ? { form: 'iterated', of: readLooped(code, name + 2) } : takenOut(code, name));
  if (code.at(open) === '(' && code.at(open - 1) !== 'for') return;
  for (const { from } of code.split({ from: name, to: code.statementEnd(name) }).slice(1)) {
    const further = code.at(from) === '*' ? from + 1 : from;
    if (/^[=;,[]$/.test(code.at(further + 1))) scopes.add(further, visible);
  }
};

/** A C or C++ type that is defined within a function, where the index does not list it. */
export const localRecord: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  if (!/^[{:]$/.test(code.at(keyword + 2)) || !scopes.isInFunction(keyword)) return;
  const open = code.find('{', keyword, code.statementEnd(keyword));
  const visible = { from: keyword, to: scopes.blockAround(keyword).to };
  if (code.at(open) === '{') scopes.add(keyword + 1, visible, { form: 'object', open, isType: true }, 'type');
};

/** `var (a, b) = …` and `auto [a, b] = …`. */
export const destructuring: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  let open = keyword + 1;
  while (code.at(open) === '&') open++;
  const sign = code.next(open);
  if (!/^[([]$/.test(code.at(open)) || !/^([=:]|in)$/.test(code.at(sign))) return;
  const value = readExpression(code, sign + 1);
  const visible = { from: sign, to: scopes.blockAround(keyword).to };
  bindPattern(scopes, { from: open, to: sign }, code.at(sign) === '=' ? value : { form: 'iterated', of: value }, {
    visible,
  });
};

/** `a, b = …` where assigning is declaring. */
export const assignment: LocalReader = (scopes, equals) => {
  const { code } = scopes;
  const isWalrus = code.at(equals - 1) === ':' && code.touchesPrevious(equals);
  if (!isWalrus && !code.isWord(equals - 1) && !code.closes(equals - 1) && code.at(equals - 1) !== '"') return;
  // In Python's brackets, `a=1` names an argument.
  if (code.dialect.argumentLabel === '=' && code.parent(equals) >= 0 && !isWalrus) return;
  let from = isWalrus ? equals - 2 : code.statementStart(equals, '=');
  if (code.dialect.keywords.has(code.at(from)) || /^(if|unless|while)$/.test(code.textOf(from - 1))) from = equals - 1;
  if (isOuterName(scopes, from)) return;
  const value = readValues(scopes, { from: equals + 1, to: code.statementEnd(equals, isWalrus ? ',' : ';') });
  const visible = !code.dialect.hasFunctionScope
    ? { from: code.statementEnd(equals), to: scopes.blockAround(equals).to }
    : functionScope(scopes, equals);
  bindPattern(scopes, { from, to: isWalrus ? equals - 1 : equals }, value, {
    visible,
    isRefutable: code.dialect.hasRefutablePatterns,
  });
};

/** Python's `a: T` without a value. */
export const annotation: LocalReader = (scopes, colon) => {
  const { code } = scopes;
  if (code.parent(colon) < 0 && code.startsLine(colon - 1) && !code.startsLine(colon + 1))
    scopes.add(colon - 1, functionScope(scopes, colon));
};

/** `for a, b in …`, also with the head in parentheses, and in a comprehension. */
export const forIn: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  const isWrapped =
    code.at(keyword + 1) === '(' && code.at(code.next(keyword + 1)) !== 'in' && code.at(code.next(keyword + 1)) !== ',';
  const head = isWrapped ? code.inside(keyword + 1) : { from: keyword + 1, to: code.statementEnd(keyword) };
  const sign = Math.min(...['in', '=', '<'].map((mark) => code.find(mark, head.from, head.to)));
  // Scala's `<-` is two marks. Rust's `impl Trait for Type<T>` is no loop.
  if (sign === head.to || (code.at(sign) === '<' && code.at(sign + 1) !== '-')) return;
  const first = code.at(sign) === '<' ? sign + 2 : sign + 1;
  const end = Math.min(...['{', ':', 'for', 'if'].map((mark) => code.find(mark, first + 1, head.to)));
  const value: MaybeTerm = { form: 'iterated', of: readExpression(code, first, end) };
  let visible: Span = { from: end, to: scopes.bodyEnd(isWrapped ? code.next(keyword + 1) : end) };
  if (code.dialect.hasFunctionScope)
    visible = code.parent(keyword) < 0 ? functionScope(scopes, keyword) : code.inside(code.parent(keyword));
  bindPattern(scopes, { from: head.from, to: sign }, value, { visible });
};

/** Python's `with … as a` and `except … as a`. */
export const afterAs: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  const outer = code.parent(keyword) < 0 ? keyword : code.parent(keyword);
  const statement = code.statementStart(outer);
  if (/^(import|from)$/.test(code.at(statement))) return;
  let first = code.statementStart(keyword, ',');
  while (/^(async|with|except)$/.test(code.at(first))) first++;
  const value: MaybeTerm =
    code.at(statement) === 'except'
      ? readType(code, first).term
      : { form: 'entered', of: readExpression(code, first, keyword) };
  const visible = functionScope(scopes, keyword);
  bindPattern(scopes, { from: keyword + 1, to: code.next(keyword + 1) }, value, { visible });
};

/** `pattern => …` in Rust's `match`, and `pattern -> …` in Elixir. */
export const matchArm: LocalReader = (scopes, arrow) => {
  const { code } = scopes;
  const open = code.parent(arrow);
  let from = code.dialect.needsSemicolons ? code.statementStart(arrow, ',') : code.statementStart(arrow);
  if (code.at(from) === '#') from = code.next(from + 1);
  const guard = Math.min(code.find('if', from, arrow), code.find('when', from, arrow));
  const keyword = code.find('match', code.statementStart(open), open);
  const value = keyword < open ? readExpression(code, keyword + 1, open) : undefined;
  let to = code.at(arrow + 1) === '{' ? code.next(arrow + 1) : code.statementEnd(arrow, ',');
  if (!code.dialect.needsSemicolons)
    to = code.outdent(arrow, code.indent(arrow) + Number(from > open + 1 || code.startsLine(from)));
  const [pattern] = code.split({ from, to: guard }, '|');
  if (pattern) bindPattern(scopes, pattern, value, { visible: { from, to }, isRefutable: true });
};

/** Scala's `case pattern => …`. */
export const caseClause: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  const arrow = code.find('=>', keyword, code.statementEnd(keyword));
  if (code.at(arrow) !== '=>') return;
  const visible = { from: keyword, to: code.find('case', arrow, code.outdent(keyword, code.indent(keyword))) };
  bindPattern(scopes, { from: keyword + 1, to: code.find('if', keyword, arrow) }, undefined, {
    visible,
    isRefutable: true,
  });
};

/** Elixir's `def name(pattern) do`. */
export const functionClause: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  if (code.at(keyword + 2) !== '(') return;
  const visible = { from: keyword + 2, to: code.statementEnd(keyword) };
  for (const parameter of code.split(code.inside(keyword + 2)))
    for (const side of code.split(parameter, '='))
      bindPattern(scopes, side, undefined, { visible, role: 'parameter', isRefutable: true });
};

/** In PHP, a variable is declared where its function first names it. */
export const phpVariable: LocalReader = (scopes, name) => {
  const { code } = scopes;
  if (!code.at(name).startsWith('$') || code.at(name) === '$this' || code.at(name - 1) === '::') return;
  const scope = scopes.functionAround(name);
  const outer = scopes.find(code.at(name), name);
  // An arrow function, and a closure with `use`, see the variables around them.
  const isCaptured = outer && outer.to > scope.to && /^(fn|function)$/.test(code.at(scope.from - 1));
  if (isCaptured || (outer?.to === scope.to && code.at(name + 1) !== '=')) return;
  const open = code.parent(name);
  const isElement = code.at(open - 1) === 'foreach' && code.at(name + 1) === ')';
  const keyword = isElement ? code.find('as', open + 1, name) : -1;
  scopes.add(name, scope, isElement ? { form: 'indexed', of: readExpression(code, open + 1, keyword) } : undefined);
};

/** TypeScript's `infer T` and `[K in …]`. */
export const typeVariable: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  const isMapped = code.at(keyword) === 'in';
  if (isMapped && code.at(keyword - 2) !== '[') return;
  let outer = isMapped ? keyword - 2 : keyword;
  while (
    !isMapped &&
    code.parent(outer) >= 0 &&
    code.find('?', outer, code.statementEnd(outer)) === code.statementEnd(outer)
  )
    outer = code.parent(outer);
  const name = isMapped ? keyword - 1 : keyword + 1;
  scopes.add(name, { from: name, to: code.statementEnd(outer) }, undefined, 'type parameter');
};

/** The shell's `local a b=1`. */
export const shellLocal: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  const visible = { from: keyword, to: scopes.blockAround(keyword).to };
  for (let at = keyword + 1; !code.startsLine(at) && code.at(at) !== ';'; at = code.next(at))
    if (!code.touchesPrevious(at) && /^\w+$/.test(code.at(at))) scopes.add(at, visible);
};

/** GraphQL's `query Name($a: T)`. */
export const operationVariable: LocalReader = (scopes, dollar) => {
  const { code } = scopes;
  if (code.at(dollar + 2) === ':' && code.parent(code.parent(dollar)) < 0)
    scopes.add(dollar + 1, { from: dollar, to: scopes.bodyEnd(code.parent(dollar)) }, undefined, 'parameter');
};

/** SQL's `FROM orders o` and `JOIN orders AS o`. */
export const tableAlias: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  if (!/^(from|join|update)$/i.test(code.at(keyword))) return;
  const { term, end } = readType(code, keyword + 1);
  const alias = /^as$/i.test(code.at(end)) ? end + 1 : end;
  const visible = { from: code.statementStart(keyword), to: code.statementEnd(keyword) };
  if (!code.dialect.keywords.has(code.at(alias).toLowerCase())) scopes.add(alias, visible, term);
};

/** Several values, as in `a, b = 1, 2`, are a tuple. */
function readValues({ code }: LocalScopes, span: Span): MaybeTerm {
  const values = code.split(span).map(({ from, to }) => readExpression(code, from, to));
  return values.length > 1 ? builtin('tuple', ...values) : values[0];
}

/** Where a variable that belongs to its whole function is visible. */
function functionScope(scopes: LocalScopes, at: number): Span {
  const { from, to } = scopes.functionAround(at);
  return { from: scopes.code.dialect.evaluatesHeadOutside && from > 0 ? scopes.code.next(from) : from, to };
}

/** Whether a Python function has said `global` or `nonlocal` of the name. */
function isOuterName(scopes: LocalScopes, name: number): boolean {
  const { code } = scopes;
  return scopes.outerNames.some(
    (at) => code.at(at) === code.at(name) && scopes.functionAround(at) === scopes.functionAround(name),
  );
}

/** Python's `global a, b` and `nonlocal a`. */
export const outerNames: LocalReader = (scopes, keyword) => {
  const { code } = scopes;
  for (const { from } of code.split({ from: keyword + 1, to: code.statementEnd(keyword) }))
    scopes.outerNames.push(from);
};

function startsDeclaration(code: Code, type: number): boolean {
  const { end } = readType(code, type);
  return code.isName(end) && /^([=;,(){]|=>)$/.test(code.at(end + 1));
}

/** What a loop goes over. In a C# query, the next clause follows it. */
function readLooped(code: Code, from: number): MaybeTerm {
  const end = code.statementEnd(from, ',');
  let to = from;
  while (to < end && !QUERY_CLAUSE.test(code.at(to))) to = code.next(to);
  return readExpression(code, from, to > from && code.at(to - 1) !== '.' ? to : end);
}

/** C#'s `map.TryGetValue(key, out var name)`. */
function takenOut(code: Code, name: number): MaybeTerm {
  const callee = code.parent(name) - 1;
  const isTaken = code.at(name - 2) === 'out' && /^Try(GetValue|Dequeue|Peek|Pop|Remove)$/.test(code.at(callee));
  return isTaken ? { form: 'indexed', of: readReceiver(code, callee - 1) } : undefined;
}
