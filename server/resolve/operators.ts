// What indexing, calling or looping over a value gives, where its type has a method for that.
import type { Operator } from '../extract/scopes/dialect';
import type { Analysis } from './analysis';
import { resultOfFunction } from './function-results';
import { isSameTarget } from './project';
import type { Source } from './source';
import { lineageOf, ownMembers, substitutionOf } from './types';
import { SELF, type MaybeValue } from './values';

export function applyOperator(analysis: Analysis, source: Source, operator: Operator, value: MaybeValue): MaybeValue {
  const names = source.dialect.operatorMethods[operator];
  if (!names || value?.form !== 'instance' || value.isType) return undefined;
  for (const owner of [value, ...lineageOf(analysis, value)]) {
    if (owner?.form !== 'instance') continue;
    const method = names.flatMap((name) => ownMembers(analysis, owner.type, name)).at(0);
    if (method) return resultOfFunction(analysis, method, new Map([...substitutionOf(analysis, owner), [SELF, value]]));
  }
  return undefined;
}

/** What `with value as name` gives the name. Most types give themselves, also those that inherit the method. */
export function valueEntered(analysis: Analysis, source: Source, value: MaybeValue): MaybeValue {
  if (value?.form === 'library' && /(Iterator|Generator|ContextManager)$/.test(value.name))
    return value.typeArguments[0];
  const result = applyOperator(analysis, source, 'enter', value);
  if (value?.form !== 'instance' || !result) return value;
  const isItself =
    result.form === 'instance' &&
    [value, ...lineageOf(analysis, value)].some(
      (each) => each?.form === 'instance' && isSameTarget(each.type, result.type),
    );
  return isItself ? value : result;
}
