// What a function gives, whatever its arguments are.
import { Kind } from '../extract/kind';
import { resultType, returnedValues } from '../extract/scopes/signatures';
import type { Analysis } from './analysis';
import { orCommented } from './commented-types';
import { ownerOf } from './enclosing';
import type { Target } from './project';
import { unionOf, type FunctionValue, type MaybeValue, type Substitution } from './values';

/** The written type of a function's result. Without one, what its `return` statements plainly give. */
export function resultOfFunction(analysis: Analysis, target: Target, substitution: Substitution): MaybeValue {
  const source = analysis.source(target.file);
  const declaration = source?.declarationOf(target);
  if (!source || !declaration || declaration.token < 0) return undefined;
  const { code, dialect } = source;
  const { token } = declaration;
  if (target.kind === Kind.Constructor) return ownerOf(analysis, target);
  const written = resultType(code, source.tokenOf(target));
  const value = orCommented(analysis, source, token, 'result', analysis.evaluate(source, written, substitution));
  if (written || value) return value;
  if (!dialect.isDynamic && dialect.typePlace !== 'colon') return undefined;
  return analysis.once(source, `result ${token}`, () => {
    const own = source.locals.functionAround(declaration.to - 1);
    const isInner = (at: number): boolean => source.locals.functionAround(at).from > own.from;
    const values = returnedValues(code, token, declaration, isInner).map((term) => analysis.evaluate(source, term));
    return unionOf(values);
  });
}

export function resultOfFunctionValue(
  analysis: Analysis,
  { declared, source, result, substitution }: FunctionValue,
): MaybeValue {
  return declared && !result
    ? resultOfFunction(analysis, declared, substitution)
    : analysis.evaluate(source, result, substitution);
}
