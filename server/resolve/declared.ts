// The value of a declaration or a local, from what is written at it.
import { isCallable, isNamespace, Kind } from '../extract/kind';
import { readExpression } from '../extract/scopes/expressions';
import type { Local } from '../extract/scopes/local-scopes';
import {
  aliasedType,
  boundOf,
  declaredType,
  initialValue,
  parametersOpen,
  resultType,
} from '../extract/scopes/signatures';
import type { MaybeTerm } from '../extract/scopes/terms';
import type { Analysis } from './analysis';
import { orCommented } from './commented-types';
import { holdsMembers, ownerOf, selfAt } from './enclosing';
import { fullPathOf, namespaceOfFolder } from './full-paths';
import { resultOfFunction } from './function-results';
import { findInType } from './members';
import { findSubmodule } from './modules';
import { folderOf, joinPath } from './paths';
import { pathOf, type Target } from './project';
import type { Source } from './source';
import { substitutionOf } from './types';
import { plainUse } from './use';
import { instance, type MaybeValue, type Substitution } from './values';

/** `at` is the token of the use, if the target is a local. */
export function valueOfTarget(analysis: Analysis, target: Target, substitution: Substitution, at = -1): MaybeValue {
  const source = analysis.source(target.file);
  if (!source) return undefined;
  const { code, dialect } = source;
  const { kind } = target;
  const token = source.tokenOf(target);
  if (kind === Kind.TypeAlias) {
    const aliased = valueOfAlias(analysis, target, []);
    return aliased?.form === 'instance' ? { ...aliased, isType: true } : aliased;
  }
  if (holdsMembers(source, target)) return { ...instance(target), isType: true };
  if (isNamespace(kind)) return valueOfNamespace(analysis, source, target);
  if (token < 0) return undefined;
  if (kind === Kind.EnumMember) return ownerOf(analysis, target);
  if (isCallable(kind) || (kind === Kind.Property && (code.at(token + 1) === '(' || code.at(token - 1) === 'get'))) {
    const head = source.text.slice(source.declarationOf(target)?.start, code.start(token));
    // A getter, and in Ruby and Scala any method, is called without parentheses.
    const isGetter = /\bget\s+$|@[\w.]*property\b/.test(head) || dialect.callsWithoutBrackets;
    if (isGetter) return resultOfFunction(analysis, target, substitution);
    return {
      form: 'function',
      source,
      parameters: parametersOpen(code, token),
      result: resultType(code, token),
      substitution,
      declared: target,
    };
  }
  const local = target.isLocal ? source.locals.byToken.get(token) : undefined;
  if (local) return valueOfLocal(analysis, source, local, at);
  const value = analysis.step(() =>
    orCommented(analysis, source, token, 'variable', valueOfVariable(analysis, source, token, substitution)),
  );
  // A Lua table gains its members after it is made.
  return dialect.hasTables && value?.form !== 'instance' && value?.form !== 'module' ? instance(target) : value;
}

/** What a type alias or a type parameter stands for. */
export function valueOfAlias(analysis: Analysis, alias: Target, typeArguments: MaybeValue[]): MaybeValue {
  const source = analysis.source(alias.file);
  const token = source?.tokenOf(alias) ?? -1;
  if (!source || token < 0) return undefined;
  const { code, dialect } = source;
  const local = source.localsFor(token).byToken.get(token);
  if (local?.role === 'type')
    return analysis.once(source, `alias ${token}`, () => analysis.evaluate(source, local.assignments[0].term));
  if (local?.role === 'type parameter')
    return analysis.once(source, `bound ${token}`, () => analysis.evaluate(source, boundOf(code, token)));
  // A named Go type has methods of its own.
  if (dialect.hasNamedTypes && code.at(token + 1) !== '=') return instance(alias, typeArguments);
  const work = (): MaybeValue =>
    analysis.evaluate(source, aliasedType(code, token), substitutionOf(analysis, { type: alias, typeArguments }));
  return typeArguments.length > 0
    ? analysis.unlessUnderWay(source, `alias ${token}`, work)
    : analysis.once(source, `alias ${token}`, work);
}

function valueOfNamespace(analysis: Analysis, source: Source, target: Target): MaybeValue {
  const { file, container, name, isPrototype } = target;
  if (source.dialect.hasModuleBlocks) {
    const { start, end } = source.declarationOf(target) ?? {};
    const folder = /\bsource\s*=\s*"(\.[^"]*)"/.exec(source.text.slice(start, end))?.[1];
    return {
      form: 'namespace',
      paths: folder ? [`${namespaceOfFolder(file, joinPath(folderOf(file.path), folder))}.output`] : [],
    };
  }
  if (source.dialect.topLevel !== 'file') return { form: 'namespace', paths: [fullPathOf(source, target)] };
  return isPrototype
    ? findSubmodule(analysis, { form: 'module', file, container }, name)
    : { form: 'module', file, container: pathOf(target) };
}

/** A field, a property, a key of an object, or a variable outside any function. */
function valueOfVariable(analysis: Analysis, source: Source, token: number, substitution: Substitution): MaybeValue {
  const { code, dialect } = source;
  const valueOf = (term: MaybeTerm): MaybeValue => analysis.evaluate(source, term, substitution);
  if (dialect.hasObjectLiterals && isInObjectLiteral(source, token))
    return /^[:=]$/.test(code.at(token + 1))
      ? valueOf(readExpression(code, token + 2))
      : analysis.valueOfMeaning(analysis.lookUpName(plainUse(source, code.at(token), token)));
  if (code.at(token + 1) === '(' && dialect.hasObjectLiterals)
    return { form: 'function', source, parameters: token + 1, result: resultType(code, token), substitution };
  if (isEmbeddedField(source, token)) return valueOf({ form: 'instance', token, typeArguments: [] });
  const declared = declaredType(code, token);
  if (declared) return valueOf(declared);
  const value = valueOf(initialValue(code, token));
  const isEmpty = !value || (value.form === 'library' && value.name === 'null');
  if (!isEmpty) return value;
  // An assignment in a subclass may leave the type to the class that first declared the field.
  const self = dialect.declaresFieldsByAssigning ? selfAt(analysis, source, token) : undefined;
  return self?.form === 'instance'
    ? analysis.valueOfMeaning(findInType(analysis, { ...self, isSuper: true }, plainUse(source, code.at(token), token)))
    : undefined;
}

/** Braces hold a type after `interface`, `class` or a colon that does not itself follow a key. */
export function isInObjectLiteral(source: Source, key: number): boolean {
  const { code } = source;
  const open = code.parent(key);
  if (code.at(open) !== '{' || code.at(key - 1) === '.') return false;
  if (source.dialect.hasTables) return true;
  const before = code.at(open - 1);
  if (before === ':') return code.at(open - 2) !== ')' && isInObjectLiteral(source, code.previous(open - 1));
  if (before === '=') return !source.around(open).some(({ kind }) => kind === Kind.TypeAlias);
  return /^([(,[?]|return|default)$/.test(before) && code.at(code.parent(open)) !== '<';
}

function valueOfLocal(analysis: Analysis, source: Source, local: Local, at: number): MaybeValue {
  const { code, dialect } = source;
  const { token, role, assignments } = local;
  const valueAt = ({ token: name, term }: Local['assignments'][number]): MaybeValue =>
    analysis.once(source, `local ${name}`, () => {
      const declared = role === 'parameter' && name === token ? undefined : declaredType(code, name);
      const isAnnotated =
        declared &&
        (dialect.typePlace !== 'colon' ||
          !/^(async|for|with|except|case|if|elif)$/.test(code.at(code.statementStart(name))) ||
          code.at(name - 1) === 'let');
      const isBound = term && dialect.typePlace === 'after';
      const written = analysis.evaluate(
        source,
        isAnnotated && !isBound ? declared : (term ?? initialValue(code, name)),
      );
      return orCommented(analysis, source, name, role === 'parameter' && name === token ? role : 'variable', written);
    });
  if (dialect.selfWords.has(code.at(token))) return selfAt(analysis, source, token);
  if (
    dialect.hasSelfParameter &&
    role === 'parameter' &&
    code.at(token - 1) === '(' &&
    /^(self|cls|mcs)$/.test(code.at(token))
  ) {
    const self = selfAt(analysis, source, token);
    return self?.form === 'instance' ? { ...self, isType: code.at(token) !== 'self' } : self;
  }
  // The last assignment before the use says most, unless the variable keeps the type that it is declared with.
  const earlier = dialect.isDynamic
    ? assignments
        .filter((each) => code.statementEnd(each.token) <= at)
        .slice(-3)
        .reverse()
    : [];
  for (const assignment of [...earlier, assignments[0]]) {
    const value = valueAt(assignment);
    if (
      value &&
      !(
        value.form === 'library' &&
        (value.name === 'null' ||
          (value.name === '' && assignment !== assignments[0] && valueAt(assignments[0])?.form === 'instance'))
      )
    )
      return value;
  }
  return undefined;
}

/** An embedded field of a Go struct is declared by naming its type. */
export function isEmbeddedField({ code, dialect, declarationsByToken }: Source, token: number): boolean {
  const isLast = code.startsLine(token + 1) || /^["};]$/.test(code.at(token + 1));
  return dialect.hasEmbeddedFields && isLast && declarationsByToken.get(token)?.kind === Kind.Field;
}
