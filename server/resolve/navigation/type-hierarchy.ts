// Supertypes, subtypes and implementations.
import type { Steps } from '../../../shared/pacing';
import { isCallable, isType, Kind } from '../../extract/kind';
import type { Analysis } from '../analysis';
import { holdsMembers, ownerOf } from '../enclosing';
import { comparePlaces, distinct, identityOf, isSameTarget, type ProjectFile, type Target } from '../project';
import type { Resolver } from '../resolver';
import { supertypesOf } from '../types';
import { instance, type MaybeValue } from '../values';
import { declaredMembers } from '../visible';
import { hasMethodsOf, isSameEntity, methodsOfInterface, overrides } from './relations';

/** The types of the workspace that a type directly extends or implements. */
export function* supertypesOfType(resolver: Resolver, type: Target): Steps<Target[]> {
  const inquiry = resolver.inquiry();
  const found = yield* inquiry.ask((analysis) => typesAmong(supertypesOf(analysis, instance(type))));
  const source = yield* inquiry.ask((analysis) => analysis.source(type.file));
  // A block in another file may add some.
  for (const [subtype, supertype] of source?.dialect.extensionWord ? yield* linksNaming(resolver, type, new Map()) : [])
    if (isSameTarget(subtype, type)) found.push(supertype);
  if (source?.dialect.hasStructuralInterfaces) {
    const methods = yield* inquiry.ask((analysis) =>
      declaredMembers(analysis, type).filter(({ kind }) => isCallable(kind)),
    );
    const isInterface = (analysis: Analysis, other: Target): boolean => hasMethodsOf(analysis, type, other);
    found.push(...(yield* ownersOfNamesakes(resolver, methods, isInterface)));
  }
  return distinct(found);
}

/** The types that directly extend or implement a type. */
export function* subtypesOfType(resolver: Resolver, type: Target, read: LinksByFile = new Map()): Steps<Target[]> {
  const inquiry = resolver.inquiry();
  const found: Target[] = [];
  for (const [subtype, supertype] of yield* linksNaming(resolver, type, read))
    if (yield* inquiry.ask((analysis) => isSameEntity(analysis, type, supertype))) found.push(subtype);
  const source = yield* inquiry.ask((analysis) => analysis.source(type.file));
  if (source?.dialect.hasStructuralInterfaces && type.kind === Kind.Interface) {
    const methods = yield* inquiry.ask((analysis) => methodsOfInterface(analysis, type));
    const countOf = ({ name }: Target): number => resolver.project.declarationsOf(name, false).length;
    const rarest = methods.sort((a, b) => countOf(a) - countOf(b)).slice(0, 1);
    const implementsIt = (analysis: Analysis, other: Target): boolean =>
      other.kind !== Kind.Interface && hasMethodsOf(analysis, other, type);
    found.push(...(yield* ownersOfNamesakes(resolver, rarest, implementsIt)));
  }
  return distinct(found).sort(comparePlaces);
}

/** Every type below a type, or every member that overrides a member. */
export function* implementationsOf(resolver: Resolver, target: Target): Steps<Target[]> {
  if (!isType(target.kind) && target.kind !== Kind.Module) return yield* overridersOf(resolver, target);
  const found = new Map([[identityOf(target), target]]);
  const read: LinksByFile = new Map();
  // A map's iterator also visits what is added meanwhile. An anonymous class has no subtypes.
  for (const type of found.values())
    for (const subtype of type.name === '' ? [] : yield* subtypesOfType(resolver, type, read))
      found.set(identityOf(subtype), subtype);
  return [...found.values()].slice(1).sort(comparePlaces);
}

function* overridersOf(resolver: Resolver, base: Target): Steps<Target[]> {
  const found: Target[] = [];
  for (const member of namesakesInFamily(resolver, base)) {
    const isImplementation = (analysis: Analysis): boolean =>
      !member.isPrototype &&
      (overrides(analysis, member, base) || (base.isPrototype && isSameEntity(analysis, member, base)));
    if (yield* resolver.inquiry().ask(isImplementation)) found.push(member);
  }
  return found;
}

/** The types that pass a test, of those that have a member named like one of these. */
function* ownersOfNamesakes(
  resolver: Resolver,
  members: readonly Target[],
  accepts: (analysis: Analysis, type: Target) => boolean,
): Steps<Target[]> {
  const found: Target[] = [];
  for (const namesake of members
    .flatMap((member) => namesakesInFamily(resolver, member))
    .filter(({ isMember }) => isMember))
    found.push(
      ...(yield* resolver
        .inquiry()
        .ask((analysis) => typesAmong([ownerOf(analysis, namesake)]).filter((type) => accepts(analysis, type)))),
    );
  return found;
}

type Link = [subtype: Target, supertype: Target];
/** The files that one question has read, by address. A file often mentions many types of one hierarchy. */
type LinksByFile = Map<string, Link[]>;

/** What the files that mention a type say of which type extends which. */
function* linksNaming(resolver: Resolver, { name, file: { family } }: Target, read: LinksByFile): Steps<Link[]> {
  const links: Link[] = [];
  for (const file of resolver.project.filesWith(name, family)) {
    const inFile = read.get(file.address) ?? (yield* resolver.inquiry().ask((analysis) => linksIn(analysis, file)));
    read.set(file.address, inFile);
    links.push(...inFile);
  }
  return links;
}

function linksIn(analysis: Analysis, file: ProjectFile): Link[] {
  const source = analysis.source(file);
  if (!source) return [];
  const link = (subtypes: Target[], supertypes: MaybeValue[]): Link[] =>
    subtypes.flatMap((subtype) => typesAmong(supertypes).map((supertype): Link => [subtype, supertype]));
  const declared = source.declarations
    .filter((each) => holdsMembers(source, each) && each.kind !== Kind.TypeAlias)
    .map((each) => source.targetOf(each))
    .flatMap((type) => link([type], supertypesOf(analysis, instance(type))));
  const added = source.extensions.flatMap(({ type, supertypes, isAnonymous, from }) => {
    const extended = analysis.evaluate(source, type);
    if (isAnonymous) return link([source.targetAt(from, { name: '', kind: Kind.Class })], [extended]);
    // A library's type has no declaration here, so the block stands for it.
    const [subtype] =
      extended?.form === 'instance'
        ? [extended.type]
        : type?.form === 'instance'
          ? [source.targetAt(type.token, { kind: Kind.Class })]
          : [];
    return subtype
      ? link(
          [subtype],
          supertypes.map((term) => analysis.evaluate(source, term)),
        )
      : [];
  });
  return [...declared, ...added];
}

function typesAmong(values: readonly MaybeValue[]): Target[] {
  return values.flatMap((value) => (value?.form === 'instance' ? [value.type] : []));
}

function namesakesInFamily({ project }: Resolver, { name, file: { family } }: Target): Target[] {
  return project.declarationsOf(name, false).filter(({ file }) => file.family === family);
}
