// The members and the supertypes of the workspace's types.
import { isCallable, isType, Kind } from '../extract/kind';
import { aliasedType, readSupertypes, typeParameterNames, typeParametersOpen } from '../extract/scopes/signatures';
import type { MaybeTerm } from '../extract/scopes/terms';
import type { Analysis } from './analysis';
import { holdsMembers, ownerOf } from './enclosing';
import { namespaceOfFile } from './full-paths';
import { identityOf, isSameTarget, lastName, pathOf, type Target } from './project';
import type { Source } from './source';
import {
  library,
  optionsOf,
  type FunctionValue,
  type Instance,
  type LibraryValue,
  type MaybeValue,
  type Substitution,
} from './values';

const LONGEST_LINEAGE = 64;

/** The members of that name which the type itself declares, in its body or apart from it. */
export function ownMembers(analysis: Analysis, type: Target, name: string): Target[] {
  const source = analysis.source(type.file);
  if (!source) return [];
  return analysis.cached(source, `members ${type.line}:${type.column} ${name}`, () => {
    const candidates = source.dialect.hasOpenTypes ? analysis.declarationsOf(name, source) : source.targetsNamed(name);
    const listed = candidates.filter((member) => belongsTo(analysis, source, member, type));
    return listed.length > 0 ? listed : unlistedField(source, type, name);
  });
}

/** The index lists the methods of a class within a function, but not its fields. */
function unlistedField(source: Source, type: Target, name: string): Target[] {
  const { code, dialect } = source;
  const declaration = source.declarationOf(type);
  if (!declaration?.isIndirect || !isType(type.kind)) return [];
  for (let at = declaration.token + 1; at < declaration.to; at++) {
    if (code.at(at) !== name || !/^[=:;,]$/.test(code.at(at + 1))) continue;
    const isDeclared =
      code.at(at - 1) === '.'
        ? dialect.declaresFieldsByAssigning && code.at(at - 2) === 'self' && code.at(at + 1) !== ','
        : source.around(at).at(0) === declaration && code.at(code.parent(at)) !== '(' && code.at(at - 1) !== '=';
    if (isDeclared)
      return [source.targetAt(at, { kind: Kind.Field, container: pathOf(type), isMember: true, isLocal: false })];
  }
  return [];
}

/** `source` is the type's file. */
export function belongsTo(analysis: Analysis, source: Source, member: Target, type: Target): boolean {
  const { dialect } = source;
  const fold = (text: string): string => (dialect.ignoresCase ? text.toLowerCase() : text);
  if (member.isLocal) return false;
  const isInFile = member.file.address === type.file.address;
  // The values of a C++ enum within a class are the class's too.
  const containers =
    member.kind === Kind.EnumMember && dialect.hasUnscopedEnums
      ? [member.container, member.container.replace(/\.\w+$/, '')]
      : [member.container];
  if (!containers.some((container) => fold(lastName(container)) === fold(type.name))) return false;
  if (isInFile && containers.includes(pathOf(type))) return !isInAnonymousClass(source, member, type);
  if (!dialect.hasOpenTypes) return false;
  if (dialect.topLevel === 'folder')
    return namespaceOfFile(member.file, dialect) === namespaceOfFile(type.file, dialect);
  const namesakes = analysis.declarationsOf(type.name, source).filter((other) => holdsMembers(source, other));
  if (namesakes.length === 1) return true;
  // These languages declare one class in several files.
  const isCodeBehind = member.file.path === `${type.file.path}.cs` || type.file.path === `${member.file.path}.cs`;
  if (dialect.hasPartialTypes) return member.container === pathOf(type) || isCodeBehind;
  if (namesakes.some((other) => other.file.address === member.file.address && pathOf(other) === member.container))
    return false;
  const owner = ownerOf(analysis, member);
  return owner?.form === 'instance' && isSameTarget(owner.type, type);
}

function isInAnonymousClass(source: Source, member: Target, type: Target): boolean {
  const [token, start] = [source.tokenOf(member), source.tokenOf(type)];
  return source.extensions.some(
    ({ from, to, isAnonymous }) =>
      isAnonymous &&
      start < from &&
      from < token &&
      token < to &&
      source.code.at(from - 1) === ')' &&
      source.around(from).some((each) => each.token !== start && isCallable(each.kind)),
  );
}

/** All that a type extends or implements, nearest first along each line. One that cannot be told is `undefined`. */
export function lineageOf(analysis: Analysis, value: Instance): MaybeValue[] {
  const lineage: MaybeValue[] = [];
  const seen = new Set([identityOf(value.type)]);
  const visit = (subtype: Instance): void => {
    for (const supertype of supertypesOf(analysis, subtype)) {
      if (lineage.length >= LONGEST_LINEAGE || (supertype?.form === 'instance' && seen.has(identityOf(supertype.type))))
        continue;
      lineage.push(supertype);
      if (supertype?.form !== 'instance') continue;
      seen.add(identityOf(supertype.type));
      visit(supertype);
    }
  };
  visit(value);
  return lineage;
}

/** The direct ones. Those that Rust or Swift add in another file are not seen. */
export function supertypesOf(analysis: Analysis, value: Instance): MaybeValue[] {
  const source = analysis.source(value.type.file);
  if (!source) return [];
  const substitution = substitutionOf(analysis, value);
  const parts = source.dialect.hasPartialTypes
    ? analysis
        .declarationsOf(value.type.name, source)
        .filter((part) => holdsMembers(source, part) && pathOf(part) === pathOf(value.type))
        .slice(0, 8)
    : [value.type];
  return parts.flatMap((part) => {
    const file = analysis.source(part.file);
    return file
      ? supertypeTerms(analysis, file, part).flatMap((term) => optionsOf(analysis.evaluate(file, term, substitution)))
      : [];
  });
}

function supertypeTerms(analysis: Analysis, source: Source, type: Target): MaybeTerm[] {
  return analysis.cached(source, `supertypes ${type.line}:${type.column}`, () => {
    const declaration = source.declarationOf(type);
    if (!declaration || declaration.token < 0 || !holdsMembers(source, declaration)) return [];
    const { token, to, kind } = declaration;
    if (kind === Kind.TypeAlias) return [aliasedType(source.code, token)];
    const added = source.extensions.filter(
      ({ type: extended }) => extended?.form === 'instance' && source.code.at(extended.token) === type.name,
    );
    return [...readSupertypes(source.code, token, to), ...added.flatMap(({ supertypes }) => supertypes)];
  });
}

/** Pairs a value's type arguments with its type's parameters. */
export function substitutionOf(
  analysis: Analysis,
  { type, typeArguments }: Pick<Instance, 'type' | 'typeArguments'>,
): Substitution {
  const source = typeArguments.length > 0 ? analysis.source(type.file) : undefined;
  const declaration = source?.declarationOf(type);
  if (!source || !declaration) return new Map();
  const { code } = source;
  const open = typeParametersOpen(code, declaration.token, declaration.from);
  let names = open < 0 ? [] : typeParameterNames(code, open).map((token) => code.at(token));
  // Python's `class Box(Generic[T])` names its parameters among its supertypes.
  if (open < 0 && source.dialect.hasTypesAsValues && isType(type.kind)) {
    const bases = readSupertypes(code, declaration.token, declaration.to).flatMap((base) =>
      base?.form === 'instance' ? base.typeArguments : [],
    );
    names = [
      ...new Set(
        bases.flatMap((term) =>
          term?.form === 'instance' && isTypeVariable(source, code.at(term.token)) ? [code.at(term.token)] : [],
        ),
      ),
    ];
  }
  return new Map(names.slice(0, typeArguments.length).map((name, i) => [name, typeArguments[i]]));
}

function isTypeVariable(source: Source, name: string): boolean {
  return source.named(name).some(({ start, end }) => source.text.slice(start, end).includes('TypeVar('));
}

/** The library's type that a value is or extends, as the collection that it may be. */
export function collectionOf(analysis: Analysis, value: MaybeValue): LibraryValue | undefined {
  const candidates = optionsOf(value).flatMap((option) =>
    option?.form === 'instance' ? lineageOf(analysis, option) : [option],
  );
  const libraries = candidates.filter((candidate) => candidate?.form === 'library');
  return (
    libraries.find(({ typeArguments }) => typeArguments.length > 0) ??
    (value?.form === 'library' ? value : value?.form === 'namespace' ? library() : undefined)
  );
}

/** The function that a value is, also through a named type. */
export function functionOf(analysis: Analysis, value: MaybeValue): FunctionValue | undefined {
  return optionsOf(value)
    .flatMap((option) =>
      option?.form === 'instance' && option.type.kind === Kind.TypeAlias ? lineageOf(analysis, option) : [option],
    )
    .find((option): option is FunctionValue => option?.form === 'function' && option.parameters >= 0);
}
