// What a call gives.
import { isCallable, Kind } from '../extract/kind';
import type { Code } from '../extract/scopes/code';
import { accessorBefore, readExpression, readReceiver } from '../extract/scopes/expressions';
import { resultOfLambda } from '../extract/scopes/lambda-results';
import { typeParameterNames, typeParametersOpen } from '../extract/scopes/signatures';
import type { MaybeTerm, Term } from '../extract/scopes/terms';
import { readType, readTypes } from '../extract/scopes/types';
import type { Analysis } from './analysis';
import { resultOfFunction, resultOfFunctionValue } from './function-results';
import { mapped, MAPS_CONTENT, memberOfLibrary, resultOfLibrary } from './library';
import { applyOperator } from './operators';
import { fittingSignature, signatureOf } from './overloads';
import type { Target } from './project';
import type { Source } from './source';
import { collectionOf, functionOf } from './types';
import { calleeBefore, useAt } from './use';
import { library, type MaybeValue, type Substitution } from './values';

export function resultOfCall(
  analysis: Analysis,
  source: Source,
  { callee, open }: Term & { form: 'call' },
  substitution: Substitution,
): MaybeValue {
  const { code, dialect } = source;
  // A lambda that is called on the spot, as in `(() => …)()`.
  if (!callee && code.at(open - 1) === ')') return analysis.evaluate(source, resultOfLambda(code, code.previous(open)));
  if (callee?.form !== 'name')
    return resultOfValue(analysis, source, analysis.evaluate(source, callee, substitution), open);
  const name = code.at(callee.token);
  const meaning = analysis.meaningAt(source, callee.token);
  // Kotlin's scope functions give either their lambda's result or their receiver.
  if (dialect.hasReceiverLambdas && !meaning?.targets.length) {
    if (/^(let|run|use|lazy)$/.test(name)) return resultOfCallback(analysis, source, open);
    if (/^(apply|also|takeIf)$/.test(name) && accessorBefore(code, callee.token) >= 0)
      return analysis.evaluate(source, readReceiver(code, callee.token - 1));
  }
  if (!meaning) return undefined;
  const { targets, value, receiver } = meaning;
  if (dialect.superWords.has(name) || (name === 'new' && dialect.makesObjectsByMethod)) return value;

  if (targets.length === 0 && value?.form !== 'instance')
    return resultOfUndeclared(analysis, source, callee.token, open, receiver);
  const [target] = targets;
  // A field of a Java record.
  if (dialect.callsOnlyMethods && targets.at(0)?.kind === Kind.Field) return analysis.valueOfMeaning(meaning);
  if (value || !isCallable(target.kind))
    return resultOfValue(analysis, source, analysis.valueOfMeaning(meaning, callee.token), open);
  const called = fittingSignature(analysis, target, useAt(source, callee.token));
  const known = new Map([...(meaning.substitution ?? []), ...typeArgumentsOfCall(analysis, source, open, called)]);
  return resultOfFunction(analysis, called, known);
}

/** The result of a function that the workspace does not declare. `token` is its name. */
function resultOfUndeclared(
  analysis: Analysis,
  source: Source,
  token: number,
  open: number,
  receiver: MaybeValue,
): MaybeValue {
  const { code, dialect } = source;
  const name = code.at(token);
  if (name === 'cast' && dialect.hasTypesAsValues) return analysis.evaluate(source, readType(code, open + 1).term);
  // Methods that nobody writes, and that give the same members. `project` is Rust's view of a pinned struct.
  if (receiver?.form === 'instance' && /^(clone|default|from|copy|to_owned|valueOf|project)$/.test(name))
    return { ...receiver, isType: false };
  const collection = receiver?.form === 'namespace' ? undefined : collectionOf(analysis, receiver);
  const typeArguments = typeArgumentsBefore(analysis, source, open);
  if (collection && MAPS_CONTENT.test(name)) return mapped(collection, name, resultOfCallback(analysis, source, open));
  if (collection && typeArguments.length === 0) return memberOfLibrary(collection, name, dialect);
  // A method that a macro derives may give anything.
  if (receiver?.form === 'instance' && dialect.extendsByTrait && name !== 'to_string') return undefined;
  // A function that takes a block, as `withContext(io) { … }`, often gives what the block does.
  const takesBlock = dialect.hasTrailingLambdas && [open, code.next(open)].some((at) => code.at(at) === '{');
  if (takesBlock && !/^\p{Lu}/u.test(name)) return undefined;
  const given = (): MaybeValue[] => argumentValues(analysis, source, open);
  return resultOfLibrary(name, code.at(token - 2), typeArguments, given, dialect);
}

/** The result of a call's first argument: a lambda, or the name of a function. */
function resultOfCallback(analysis: Analysis, source: Source, open: number): MaybeValue {
  const term = resultOfLambda(source.code, open);
  if (term) return analysis.evaluate(source, term);
  const named = functionOf(analysis, argumentValues(analysis, source, open)[0]);
  return named && resultOfFunctionValue(analysis, named);
}

function resultOfValue(analysis: Analysis, source: Source, callee: MaybeValue, open: number): MaybeValue {
  if (callee?.form === 'instance' && callee.isType)
    return { ...callee, isType: false, typeArguments: typeArgumentsBefore(analysis, source, open) };
  // Calling a Rust variant makes a value of its enum.
  if (callee?.form === 'instance' && callee.type.kind === Kind.Enum) return callee;
  const called = functionOf(analysis, callee);
  if (called) return resultOfFunctionValue(analysis, called);
  if (callee?.form === 'instance') return applyOperator(analysis, source, 'call', callee);
  if (callee?.form === 'library' && callee.name === 'Callable') return callee.typeArguments[1];
  return callee?.form === 'namespace' || (callee?.form === 'library' && source.dialect.hasPlainLibraryResults)
    ? library()
    : undefined;
}

/** The function's own type parameters: as written at the call, or from the arguments. */
function typeArgumentsOfCall(analysis: Analysis, source: Source, open: number, target: Target): [string, MaybeValue][] {
  const signature = signatureOf(analysis, target);
  const declaration = signature?.source.declarationOf(target);
  if (!signature || !declaration) return [];
  const { code } = signature.source;
  const list = typeParametersOpen(code, signature.source.tokenOf(target), declaration.from);
  if (list < 0) return [];
  const written = typeArgumentsBefore(analysis, source, open);
  const given = source.code
    .split(source.code.inside(open))
    .map(({ from, to }) => readExpression(source.code, from, to));
  // The receiver of a C# extension method is its first argument.
  const accessor = accessorBefore(source.code, calleeBefore(source, open));
  if (source.dialect.extendsByParameter && accessor >= 0 && code.at(signature.parameters[0]?.from) === 'this')
    given.unshift(readReceiver(source.code, accessor));
  return typeParameterNames(code, list).flatMap((token, i): [string, MaybeValue][] => {
    const name = code.at(token);
    const paths = signature.parameters.map(({ type }) => pathTo(code, name, type));
    const position = paths.findIndex((path) => path !== undefined);
    const value =
      written[i] ??
      paths[position]?.reduce(
        (whole, step) => (whole && 'typeArguments' in whole ? whole.typeArguments[step] : undefined),
        analysis.evaluate(source, given[position]),
      );
    return value ? [[name, value]] : [];
  });
}

/** Which type arguments lead from a type to a name in it: none for `T` itself, and [1, 0] in `Map<K, List<T>>`. */
function pathTo(code: Code, name: string, type: MaybeTerm): number[] | undefined {
  if (type?.form === 'instance' && code.at(type.token) === name) return [];
  for (const [i, inner] of type && 'typeArguments' in type ? type.typeArguments.entries() : []) {
    const path = pathTo(code, name, inner);
    if (path) return [i, ...path];
  }
  return undefined;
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
