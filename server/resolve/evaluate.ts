// Works out the value of a term, as far as written types show it.
import { isCallable, isType, Kind } from '../extract/kind';
import type { MaybeTerm, Term } from '../extract/scopes/terms';
import { readType } from '../extract/scopes/types';
import type { Analysis } from './analysis';
import { resultOfCall } from './calls';
import { valueOfAlias, valueOfTarget } from './declared';
import { holdsMembers, selfAt } from './enclosing';
import { valueOfParameter } from './expected';
import { resultOfFunctionValue } from './function-results';
import { elementOf, itemOf, iteratorOver, libraryType, memberOfLibrary, unwrapped } from './library';
import { applyOperator, valueEntered } from './operators';
import { lastName } from './project';
import type { Source } from './source';
import { collectionOf, functionOf } from './types';
import { plainUse } from './use';
import {
  instance,
  library,
  NO_SUBSTITUTION,
  SELF,
  unionOf,
  type MaybeValue,
  type Meaning,
  type Substitution,
} from './values';

export function evaluate(
  analysis: Analysis,
  source: Source,
  term: MaybeTerm,
  substitution = NO_SUBSTITUTION,
): MaybeValue {
  return term && analysis.step(() => evaluateTerm(analysis, source, term, substitution));
}

/** `at` is the token of the use, where a variable may have been assigned again. */
export function valueOfMeaning(analysis: Analysis, meaning: Meaning | undefined, at = -1): MaybeValue {
  if (!meaning || meaning.value) return meaning?.value;
  const { targets, substitution } = meaning;
  if (targets.length === 0) return library();
  // Of a type and a value that share a name, an expression means the value.
  const target = targets.find(({ kind }) => kind !== Kind.Interface && kind !== Kind.TypeAlias) ?? targets[0];
  return valueOfTarget(analysis, target, substitution ?? NO_SUBSTITUTION, at);
}

function evaluateTerm(analysis: Analysis, source: Source, term: Term, substitution: Substitution): MaybeValue {
  const valueOf = (inner: MaybeTerm): MaybeValue => analysis.evaluate(source, inner, substitution);

  switch (term.form) {
    case 'name':
      return valueOfName(analysis, source, term.token, substitution);
    case 'instance':
      return valueOfType(analysis, source, term.token, term.typeArguments.map(valueOf), substitution);
    case 'quoted': {
      const [first, ...rest] = /^[\w.]*/.exec(source.code.unquoted(term.token))?.[0].split('.') ?? [];
      let meaning = analysis.lookUpName(plainUse(source, first, term.token));
      for (const name of rest)
        meaning = analysis.lookUpMember(analysis.valueOfMeaning(meaning), plainUse(source, name, term.token));
      return instanceOf(analysis, source, meaning, rest.at(-1) ?? first, []);
    }
    case 'builtin':
      return library(term.name, ...term.typeArguments.map(valueOf));
    case 'union':
      return unionOf(term.options.map(valueOf));
    case 'object':
    case 'function':
      return { ...term, source, substitution };
    case 'call':
      return resultOfCall(analysis, source, term, substitution);
    case 'parameter':
      return valueOfParameter(analysis, source, term);
    case 'member': {
      const meaning = analysis.lookUpMember(valueOf(term.of), plainUse(source, term.name, -1));
      return valueOfNamed(analysis, source, term.name, meaning);
    }
    case 'indexed': {
      const value = valueOf(term.of);
      // `Box[int]` is still the type, and in C a pointer may be indexed.
      if (value?.form === 'instance' && (value.isType || source.dialect.hasPointers)) return value;
      const own = applyOperator(analysis, source, 'index', value);
      if (own) return own;
      const collection = collectionOf(analysis, value);
      return (
        collection &&
        (collection.name === 'tuple' && collection.typeArguments.length > 1
          ? unionOf(collection.typeArguments)
          : elementOf(collection))
      );
    }
    case 'iterated': {
      const value = valueOf(term.of);
      const iterator = applyOperator(analysis, source, 'iterate', value);
      const collection = collectionOf(analysis, iterator?.form === 'library' ? iterator : value);
      return collection && itemOf(collection, source.dialect);
    }
    case 'unwrapped':
      return unwrapped(valueOf(term.of));
    case 'entered':
      return valueEntered(analysis, source, valueOf(term.of));
    case 'part':
      return partOf(analysis, source, term, valueOf(term.of));
  }
}

function valueOfName(analysis: Analysis, source: Source, token: number, substitution: Substitution): MaybeValue {
  const name = source.code.at(token);
  if (source.dialect.selfWords.has(name) && substitution.has(SELF)) return substitution.get(SELF);
  return valueOfNamed(analysis, source, name, analysis.meaningAt(source, token), token);
}

function valueOfNamed(
  analysis: Analysis,
  source: Source,
  name: string,
  meaning: Meaning | undefined,
  at = -1,
): MaybeValue {
  if (!meaning || meaning.targets.length > 0 || meaning.value) return analysis.valueOfMeaning(meaning, at);
  // A namespace or a self word has a value, so this is a member of a library's type.
  const collection = collectionOf(analysis, meaning.receiver);
  return collection ? memberOfLibrary(collection, name, source.dialect) : undefined;
}

function valueOfType(
  analysis: Analysis,
  source: Source,
  token: number,
  typeArguments: MaybeValue[],
  substitution: Substitution,
): MaybeValue {
  const name = source.code.at(token);
  if (substitution.has(name) && (substitution.get(name) || name !== SELF)) return substitution.get(name);
  if (/^(Self|this|static|self|instancetype)$/.test(name))
    return substitution.get(SELF) ?? selfAt(analysis, source, token);
  let meaning = analysis.meaningAt(source, token);
  // A variable or a method may have the name of a type, as in `Color Color`.
  const isHidden =
    meaning?.targets.length && !meaning.value && !meaning.receiver && !meaning.targets.some(({ kind }) => isType(kind));
  if (isHidden && !source.dialect.hasTypesAsValues)
    meaning = analysis.lookUpName(plainUse(source, name, token, 'type'));
  const inherited = meaning?.receiver?.form === 'library' ? meaning.receiver : undefined;
  if (inherited && name.endsWith('iterator')) return iteratorOver(inherited, source.dialect);
  return instanceOf(analysis, source, meaning, name, typeArguments);
}

/** A value of the type that a name means. */
function instanceOf(
  analysis: Analysis,
  source: Source,
  meaning: Meaning | undefined,
  name: string,
  typeArguments: MaybeValue[],
): MaybeValue {
  if (!meaning) return undefined;
  const { targets, value } = meaning;
  if (value?.form === 'instance') return instance(value.type, typeArguments);
  if (targets.length === 0 && name === 'ReturnType') {
    const called = functionOf(analysis, typeArguments[0]);
    return called && resultOfFunctionValue(analysis, called);
  }
  if (targets.length === 0)
    return libraryType(
      value?.form === 'namespace' ? lastName(value.paths[0] ?? '').replace(/.*:/, '') || name : name,
      typeArguments,
      source.dialect,
    );
  const type =
    targets.find(({ kind }) => isType(kind) && kind !== Kind.TypeAlias) ??
    targets.find(({ kind }) => isType(kind)) ??
    targets[0];
  if (type.kind === Kind.EnumMember) return source.dialect.hasVariantValues ? instance(type) : library();
  if (isCallable(type.kind)) return source.dialect.hasFunctionConstructors ? instance(type) : undefined;
  return holdsMembers(source, type) && type.kind !== Kind.TypeAlias
    ? instance(type, typeArguments)
    : valueOfAlias(analysis, type, typeArguments);
}

function partOf(
  analysis: Analysis,
  source: Source,
  { of, position }: Term & { form: 'part' },
  whole: MaybeValue,
): MaybeValue {
  // The values of a Rust variant or tuple struct are written after its name.
  const named =
    of?.form === 'name'
      ? analysis.meaningAt(source, of.token)?.targets.find(({ kind }) => kind === Kind.EnumMember)
      : undefined;
  const declared = named ?? (whole?.form === 'instance' && source.dialect.hasVariantValues ? whole.type : undefined);
  const file = declared && analysis.source(declared.file);
  if (file) {
    const open = file.code.find('(', file.tokenOf(declared), file.declarationOf(declared)?.to ?? 0);
    const part = file.code.at(open) === '(' ? file.code.split(file.code.inside(open)).at(position) : undefined;
    return (
      part && analysis.evaluate(file, readType(file.code, part.from + Number(file.code.at(part.from) === 'pub')).term)
    );
  }
  if (whole?.form === 'library' && /^(tuple|pair)$/i.test(whole.name)) return whole.typeArguments[position];
  // Go's `value, ok := …`.
  if (source.dialect.hasSecondResult) return position === 0 ? whole : library();
  const collection = collectionOf(analysis, whole);
  return collection && elementOf(collection);
}
