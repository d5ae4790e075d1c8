// What a call gives.
import { isCallable, Kind } from '../extract/kind';
import { readExpression } from '../extract/scopes/expressions';
import { resultType, returnedValues, typeParameterNames, typeParametersOpen } from '../extract/scopes/signatures';
import type { Term } from '../extract/scopes/terms';
import { readType, readTypes } from '../extract/scopes/types';
import type { Analysis } from './analysis';
import { ownerOf } from './enclosing';
import { memberOfLibrary, resultOfLibrary } from './library';
import { signatureOf } from './overloads';
import type { Target } from './project';
import type { Source } from './source';
import { collectionOf, functionOf } from './types';
import { library, unionOf, type MaybeValue, type Substitution } from './values';

export function resultOfCall(
  analysis: Analysis,
  source: Source,
  { callee, open }: Term & { form: 'call' },
  substitution: Substitution,
): MaybeValue {
  const { code, dialect } = source;
  if (callee?.form !== 'name')
    return resultOfValue(analysis, source, analysis.evaluate(source, callee, substitution), open);
  const name = code.at(callee.token);
  const meaning = analysis.meaningAt(source, callee.token);
  if (!meaning) return undefined;
  const { targets, value, receiver } = meaning;
  if (dialect.superWords.has(name) || (name === 'new' && dialect.makesObjectsByMethod)) return value;

  if (targets.length === 0 && value?.form !== 'instance') {
    if (name === 'cast' && dialect.hasTypesAsValues) return analysis.evaluate(source, readType(code, open + 1).term);
    if (receiver?.form === 'instance' && /^(clone|default|from|copy|to_owned|valueOf)$/.test(name))
      return { ...receiver, isType: false };
    const collection = receiver?.form === 'namespace' ? undefined : collectionOf(analysis, receiver);
    const typeArguments = typeArgumentsBefore(analysis, source, open);
    if (collection && typeArguments.length === 0) return memberOfLibrary(collection, name, dialect);
    const given = (): MaybeValue[] => argumentValues(analysis, source, open);
    return resultOfLibrary(name, code.at(callee.token - 2), typeArguments, given, dialect);
  }
  const [target] = targets;
  if (value || !isCallable(target.kind))
    return resultOfValue(analysis, source, analysis.valueOfMeaning(meaning, callee.token), open);
  const known = new Map([...(meaning.substitution ?? []), ...typeArgumentsOfCall(analysis, source, open, target)]);
  return resultOfFunction(analysis, target, known);
}

/** The written type of a function's result. Without one, what its `return` statements plainly give. */
export function resultOfFunction(analysis: Analysis, target: Target, substitution: Substitution): MaybeValue {
  const source = analysis.source(target.file);
  const declaration = source?.declarationOf(target);
  if (!source || !declaration || declaration.token < 0) return undefined;
  const { code, dialect } = source;
  const { token } = declaration;
  if (target.kind === Kind.Constructor) return ownerOf(analysis, target);
  const written = resultType(code, token);
  if (written) return analysis.evaluate(source, written, substitution);
  if (!dialect.isDynamic && dialect.typePlace !== 'colon') return undefined;
  return analysis.once(source, `result ${token}`, () => {
    const own = source.locals.functionAround(declaration.to - 1);
    const isInner = (at: number): boolean => source.locals.functionAround(at).from > own.from;
    const values = returnedValues(code, token, declaration, isInner).map((term) => analysis.evaluate(source, term));
    return unionOf(values);
  });
}

function resultOfValue(analysis: Analysis, source: Source, callee: MaybeValue, open: number): MaybeValue {
  if (callee?.form === 'instance' && callee.isType)
    return { ...callee, isType: false, typeArguments: typeArgumentsBefore(analysis, source, open) };
  // Calling a Rust variant makes a value of its enum.
  if (callee?.form === 'instance' && callee.type.kind === Kind.Enum) return callee;
  const called = functionOf(analysis, callee);
  if (called) return analysis.evaluate(called.source, called.result, called.substitution);
  if (callee?.form === 'library' && callee.name === 'Callable') return callee.typeArguments[1];
  return callee?.form === 'namespace' || (callee?.form === 'library' && source.dialect.hasPlainLibraryResults)
    ? library()
    : undefined;
}

/** The function's own type parameters: as written at the call, or from an argument whose type is exactly one. */
function typeArgumentsOfCall(analysis: Analysis, source: Source, open: number, target: Target): [string, MaybeValue][] {
  const signature = signatureOf(analysis, target);
  const declaration = signature?.source.declarationOf(target);
  if (!signature || !declaration) return [];
  const { code } = signature.source;
  const list = typeParametersOpen(code, declaration.token, declaration.from);
  if (list < 0) return [];
  const written = typeArgumentsBefore(analysis, source, open);
  const given = source.code.split(source.code.inside(open));
  return typeParameterNames(code, list).flatMap((token, i): [string, MaybeValue][] => {
    const name = code.at(token);
    const position = signature.parameters.findIndex(
      ({ type }) => type?.form === 'instance' && code.at(type.token) === name,
    );
    const argument = position < 0 ? undefined : given.at(position);
    const value =
      written[i] ?? (argument && analysis.evaluate(source, readExpression(source.code, argument.from, argument.to)));
    return value ? [[name, value]] : [];
  });
}

/** The values of the type arguments between a name and the arguments of its call. */
function typeArgumentsBefore(analysis: Analysis, source: Source, open: number): MaybeValue[] {
  const { code } = source;
  const hasAny = code.at(open - 1) === '>' && code.closes(open - 1);
  return hasAny ? readTypes(code, code.previous(open)).map((term) => analysis.evaluate(source, term)) : [];
}

function argumentValues(analysis: Analysis, source: Source, open: number): MaybeValue[] {
  const { code } = source;
  return code
    .split(code.inside(open))
    .slice(0, 4)
    .map(({ from, to }) => analysis.evaluate(source, readExpression(code, from, to)));
}
