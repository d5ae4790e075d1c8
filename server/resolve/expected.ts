// The type that the place of an expression expects of it.
import { isCallable, isType } from '../extract/kind';
import { chainStart, isLiteralBrace, readExpression, readReceiver } from '../extract/scopes/expressions';
import { declaredType, readParameters, resultType, type Parameter } from '../extract/scopes/signatures';
import type { Term } from '../extract/scopes/terms';
import { readType, typeStartBefore } from '../extract/scopes/types';
import type { Analysis } from './analysis';
import { elementOf, isMap, itemOf } from './library';
import { findInType } from './members';
import { signatureOf } from './overloads';
import type { Target } from './project';
import type { Source } from './source';
import { collectionOf, functionOf } from './types';
import { calleeBefore, plainUse } from './use';
import { instance, library, type MaybeValue, type Meaning, type Substitution } from './values';

/** The libraries' types for functions, whose first type arguments are those of the parameters. */
const FUNCTION_TYPE = /^(Func|Action|(Bi)?(Function|Consumer|Predicate)|UnaryOperator)$/;

/** `first` is the expression's first token. */
export function expectedAt(analysis: Analysis, source: Source, first: number): MaybeValue {
  return analysis.once(source, `expected ${first}`, () => {
    const { code } = source;
    const before = code.at(first - 1);
    const open = code.parent(first);
    if (/^(as|satisfies)$/.test(code.at(code.next(first))))
      return analysis.evaluate(source, readType(code, code.next(first) + 1).term);
    if (before === 'return' || before === '=>') return expectedResult(analysis, source, first);
    if (before === '=') return expectedByAssignment(analysis, source, first - 1);
    if (before === ':' && code.at(open) === '(' && code.at(first - 2) !== ')' && source.dialect.argumentLabel === ':')
      return analysis.valueOfMeaning(code.isWord(first - 2) ? analysis.meaningAt(source, first - 2) : undefined);
    if (before === '==' || before === '!=')
      return analysis.evaluate(source, readExpression(code, chainStart(code, first - 1), first - 1));
    if (
      before === ':' &&
      code.at(open) === '{' &&
      /^[{,]$/.test(code.at(code.statementStart(first - 1, ',') - 1)) &&
      code.find('?', code.statementStart(first - 1, ','), first) === first
    ) {
      const key = code.isWord(first - 2) ? analysis.meaningAt(source, first - 2) : undefined;
      if (key?.targets.at(0)?.isMember && code.at(first - 3) !== '.') return analysis.valueOfMeaning(key);
    } else if (before !== ',' && first !== open + 1) return undefined;
    if (code.at(open) !== '(') {
      const collection = collectionOf(
        analysis,
        code.at(open) === '{' ? typeOfLiteral(analysis, source, open) : expectedAt(analysis, source, open),
      );
      return collection && elementOf(collection);
    }
    const callee = calleeBefore(source, open);
    if (callee < 0 || !code.isName(callee)) return expectedAt(analysis, source, open);
    const meaning = analysis.meaningAt(source, callee);
    if (meaning?.targets.length === 0) {
      const collection = /^(push|unshift|add|set)$/.test(code.at(callee))
        ? collectionOf(analysis, meaning.receiver)
        : undefined;
      return collection
        ? elementOf(collection)
        : meaning.value?.form === 'namespace' && code.at(first) === '{' && !/^(assign|freeze)$/.test(code.at(callee))
          ? library()
          : undefined;
    }
    const called = parametersOf(analysis, meaning);
    const position = code.split({ from: open + 1, to: first }).length;
    const parameters = called?.parameters.filter(({ name }) => !/^(self|cls|this)$/.test(called.source.code.at(name)));
    return called && analysis.evaluate(called.source, parameters?.at(position)?.type, called.substitution);
  });
}

/** The type of the object or struct whose entries stand in the braces at `open`. */
export function typeOfLiteral(analysis: Analysis, source: Source, open: number): MaybeValue {
  const { code, dialect } = source;
  // The value before `with {…}` is copied, and the one before `is {…}` is tested.
  if (dialect.hasObjectInitializers && /^(with|is)$/.test(code.at(open - 1)))
    return analysis.evaluate(source, readExpression(code, chainStart(code, open - 1), open - 1));
  const isMade = dialect.hasObjectInitializers && (code.closes(open - 1) || code.isName(open - 1));
  if (
    !isMade &&
    !(
      dialect.hasStructLiterals &&
      (code.isName(open - 1) || code.closes(open - 1)) &&
      (dialect.hasPrefixTypes || isLiteralBrace(code, open))
    )
  )
    return expectedAt(analysis, source, open);
  // C++'s `Point origin{…}`.
  const declared = dialect.hasPointers && code.isName(open - 1) ? declaredType(code, open - 1) : undefined;
  if (declared) return analysis.evaluate(source, declared);
  let end = code.at(open - 1) === ')' ? code.previous(open) : open;
  // C#'s `new() {…}` makes whatever is expected.
  if (code.at(end - 1) === 'new') return expectedAt(analysis, source, end - 1);
  if (code.at(end - 1) === ']') end = code.previous(end);
  // In `struct {…}{…}` the type is written out.
  let start = code.at(open - 1) === '}' ? code.previous(open) - 1 : typeStartBefore(code, end);
  // Go's `[]*T{…}` and `map[K]T{…}`.
  while (dialect.hasPrefixTypes && code.touchesPrevious(start) && /^([*\]]|map)$/.test(code.at(start - 1)))
    start = code.previous(start);
  return start < 0 ? undefined : analysis.evaluate(source, readType(code, start).term);
}

/** The parameters of what a name means: a function, a class's constructor, or a variable that holds a function. */
export function parametersOf(
  analysis: Analysis,
  meaning: Meaning | undefined,
): { source: Source; parameters: Parameter[]; substitution?: Substitution } | undefined {
  let target: Target | undefined = meaning?.targets[0];
  if (!meaning || !target) return undefined;
  const source = analysis.source(target.file);
  if (source && isType(target.kind)) {
    const type = instance(target);
    const constructors = ['__init__', 'constructor', '__construct', 'init', 'initialize', '__new__'];
    target = constructors
      .map((name) => findInType(analysis, type, plainUse(source, name, -1))?.targets[0])
      .find(Boolean);
  }
  if (!target) return undefined;
  const signature = signatureOf(analysis, target);
  if (signature) return { ...signature, substitution: meaning.substitution };
  const held = functionOf(analysis, analysis.valueOfMeaning(meaning));
  return held && { ...held, parameters: readParameters(held.source.code, held.parameters) };
}

function expectedResult(analysis: Analysis, source: Source, token: number): MaybeValue {
  const { code } = source;
  const { from } = source.locals.functionAround(token);
  const afterParameters = code.next(from);
  if (code.at(from) === '(' && code.at(afterParameters) === ':')
    return analysis.evaluate(source, readType(code, afterParameters + 1).term);
  const declaration = source.around(token).find(({ kind }) => isCallable(kind));
  const isOwn = declaration && declaration.token >= 0 && code.find('(', declaration.token, declaration.to) >= from;
  const written = isOwn ? resultType(code, declaration.token) : undefined;
  if (written && written.form !== 'function') return analysis.evaluate(source, written);
  const expected = from > 0 ? functionOf(analysis, expectedAt(analysis, source, from)) : undefined;
  return expected && analysis.evaluate(expected.source, expected.result, expected.substitution);
}

function expectedByAssignment(analysis: Analysis, source: Source, equals: number): MaybeValue {
  const { code } = source;
  const colon = code.find(':', code.statementStart(equals, ','), equals);
  if (colon < equals) return analysis.evaluate(source, readType(code, colon + 1).term);
  const name = equals - 1;
  if (!code.isWord(name)) return undefined;
  const isDeclared = source.locals.byToken.has(name) || source.declarationsByToken.has(name);
  return analysis.evaluate(source, isDeclared ? declaredType(code, name) : { form: 'name', token: name });
}

/** A lambda's parameter, by the type that is expected where the lambda stands. */
export function valueOfParameter(
  analysis: Analysis,
  source: Source,
  { lambda, position }: Term & { form: 'parameter' },
): MaybeValue {
  const { code, dialect } = source;
  const first = /^(async|move)$/.test(code.at(lambda - 1)) ? lambda - 1 : lambda;
  const isTrailing = code.at(first) === '{';
  const before = isTrailing ? (code.at(first - 1) === ')' ? code.previous(first) : first) : code.parent(first);
  const meaning = code.isWord(before - 1) ? analysis.meaningAt(source, before - 1) : undefined;
  // A lambda after the parentheses is the last argument.
  const called = isTrailing ? parametersOf(analysis, meaning) : undefined;
  const last = called && analysis.evaluate(called.source, called.parameters.at(-1)?.type, called.substitution);
  const expected = functionOf(analysis, last ?? expectedAt(analysis, source, first));
  if (expected) {
    const parameter = readParameters(expected.source.code, expected.parameters)
      .filter(({ from }) => expected.source.code.at(from) !== 'this')
      .at(position);
    const type = parameter && (parameter.type ?? readType(expected.source.code, parameter.from).term);
    return analysis.evaluate(expected.source, type, expected.substitution);
  }
  const wanted = last ?? expectedAt(analysis, source, first);
  if (wanted?.form === 'library' && FUNCTION_TYPE.test(wanted.name)) return wanted.typeArguments.at(position);
  // A library's method hands the elements of its receiver to a lambda.
  if (/^(let|also|takeIf)$/.test(code.at(before - 1)) && code.at(before - 2) === '.')
    return analysis.evaluate(source, readReceiver(code, before - 2));
  if (!meaning?.receiver || meaning.targets.length > 0) return undefined;
  const collection = collectionOf(analysis, meaning.receiver);
  if (!collection || collection.typeArguments.length === 0 || /^(reduce|fold|map_err)/.test(code.at(before - 1)))
    return undefined;
  const item = itemOf(collection, dialect);
  if (/sort|cmp/i.test(code.at(before - 1))) return item;
  // A map's `forEach` gives its key and its value as two arguments.
  if (isMap(collection) && dialect.passesMapValues) return collection.typeArguments.toReversed()[position];
  if (isMap(collection) && code.at(lambda + 2) === ',' && code.at(before - 1) === 'forEach')
    return collection.typeArguments[position];
  return position === 0 ? item : undefined;
}

/** The value that the `switch` around a label tests. */
export function valueSwitchedOn(analysis: Analysis, source: Source, label: number): MaybeValue {
  const { code } = source;
  const body = code.parent(label);
  const keyword = code.find('switch', code.statementStart(body), body);
  return keyword < body ? analysis.evaluate(source, readExpression(code, keyword + 1, body)) : undefined;
}
