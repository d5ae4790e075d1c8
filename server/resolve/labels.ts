// A name that labels a value: the key of an object or struct literal, or a named argument.
import { isType } from '../extract/kind';
import { isLiteralBrace } from '../extract/scopes/expressions';
import type { Analysis } from './analysis';
import { parametersOf, typeOfLiteral, valueSwitchedOn } from './expected';
import { targetOfKey } from './objects';
import type { Source } from './source';
import { collectionOf } from './types';
import { calleeBefore, isAnnotation, type Use } from './use';
import { instance, type Meaning } from './values';

export function isLabel(source: Source, token: number): boolean {
  const { code, dialect } = source;
  const open = code.parent(token);
  if (code.at(token - 1) !== ',' && token !== open + 1) return false;
  const sign = code.at(token + 1);
  if (code.at(open) === '(' && sign === '=' && isAnnotation(source, open - 1)) return true;
  if (code.at(open) === '(')
    return sign === dialect.argumentLabel && calleeBefore(source, open) >= 0 && code.isName(calleeBefore(source, open));
  if (code.at(open) !== '{' || code.textOf(open) !== '{') return false;
  if (dialect.hasObjectInitializers) {
    // With a colon it is in a pattern, as in `is { Count: 0 }`.
    if (sign === ':') return code.isName(token);
    return (
      sign === '=' && (code.at(open - 1) === 'with' || code.find('new', code.statementStart(open, ','), open) < open)
    );
  }
  if (dialect.hasTables) return sign === '=';
  return (
    sign === ':' &&
    code.at(token + 2) !== '=' &&
    (dialect.hasObjectLiterals || dialect.hasPrefixTypes || (dialect.hasSpacedLiterals && isLiteralBrace(code, open)))
  );
}

export function lookUpLabel(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, token, name } = use;
  const open = source.code.parent(token);
  if (source.code.at(open) === '{') return lookUpKey(analysis, use);
  const callee = analysis.meaningAt(source, calleeBefore(source, open));
  if (!callee) return undefined;
  // `this(…)` and `super(…)` have a value and no target.
  if (callee.targets.length === 0) return callee.value?.form === 'instance' ? undefined : { targets: [] };
  const called = parametersOf(analysis, callee);
  const parameter = called?.parameters.find((each) =>
    [each.name, each.from].some((at) => called.source.code.at(at).replace('$', '') === name),
  );
  if (called && parameter && parameter.name >= 0) return { targets: [called.source.targetAt(parameter.name)] };
  // A data class takes its fields as arguments.
  const [type] = callee.targets;
  return isType(type.kind) ? analysis.lookUpMember(instance(type), { ...use, form: 'any' }) : undefined;
}

/** The field that an entry of a literal gives a value. */
export function lookUpKey(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, token } = use;
  const type = typeOfLiteral(analysis, source, source.code.parent(token));
  // The keys of a Go map or array are expressions.
  if (source.dialect.hasPrefixTypes && /^(map|array)$/.test(collectionOf(analysis, type)?.name ?? ''))
    return analysis.lookUpName(use);
  const field = analysis.lookUpMember(type, { ...use, form: 'value' });
  if (field || type || !source.dialect.hasObjectLiterals) return field;
  // Where no type is expected, the key declares a property itself.
  return source.code.at(source.code.parent(token) - 1) === '=' ? { targets: [targetOfKey(source, token)] } : undefined;
}

/** A `case` may name an enum's value without the enum. */
export function lookUpCaseLabel(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, token } = use;
  const { code, dialect } = source;
  if (!dialect.hasBareEnumLabels || !/^([:,]|->)$/.test(code.at(token + 1))) return undefined;
  let first = token;
  while (code.at(first - 1) === ',') first -= 2;
  if (code.at(first - 1) !== 'case') return undefined;
  const value = valueSwitchedOn(analysis, source, token);
  return value?.form === 'instance' ? analysis.lookUpMember(value, use) : undefined;
}
