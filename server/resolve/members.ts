// Looks a name up after a receiver.
import { isCallable, Kind } from '../extract/kind';
import type { Analysis } from './analysis';
import { extensionsFor } from './extensions';
import { fullPathOf } from './full-paths';
import { lookUpInModule, meaningOfScope } from './imports';
import { contentOfWrapper, UNIVERSAL_MEMBER } from './library';
import { findInFolder, isInPackage } from './modules';
import { lookUpInNamespaces } from './namespaces';
import { keysOf, targetOfKey } from './objects';
import { applyOperator } from './operators';
import { choose, fitsArguments } from './overloads';
import { distinct, isSameTarget, joinNames, type Target } from './project';
import { lineageOf, ownMembers, substitutionOf } from './types';
import type { Use } from './use';
import {
  SELF,
  unionOf,
  type Instance,
  type LibraryValue,
  type MaybeValue,
  type Meaning,
  type Union,
  type Value,
} from './values';

export function lookUpMember(analysis: Analysis, receiver: MaybeValue, use: Use): Meaning | undefined {
  const meaning = receiver && analysis.step(() => lookUpIn(analysis, receiver, use));
  // Behind a pointer or a subclass there may be a library's collection, which is the one that matters.
  return meaning && (meaning.receiver?.form === 'library' ? meaning : { ...meaning, receiver });
}

function lookUpIn(analysis: Analysis, receiver: Value, use: Use): Meaning | undefined {
  const { name, source } = use;
  const outside: Meaning = { targets: [] };
  switch (receiver.form) {
    case 'instance':
      if (name === 'new' && receiver.isType && source.dialect.makesObjectsByMethod) {
        const initializers = findInType(analysis, receiver, { ...use, name: 'initialize' })?.targets;
        return { targets: initializers ?? [receiver.type], value: { ...receiver, isType: false } };
      }
      // Java's `Outer.this`.
      if (name === 'this' && receiver.isType) return { targets: [], value: { ...receiver, isType: false } };
      // A companion's members are listed as its class's.
      if (name === 'Companion' && receiver.isType) return { targets: [receiver.type], value: receiver };
      return (
        findInType(analysis, receiver, use) ??
        lookUpInNamesake(analysis, receiver, use) ??
        lookUpInherited(analysis, receiver, use)
      );
    case 'library':
      return lookUpInLibrary(analysis, receiver, use);
    case 'union':
      return lookUpInUnion(analysis, receiver, use);
    case 'module':
      return lookUpInModule(analysis, receiver, use);
    case 'folder':
      return meaningOfScope(findInFolder(analysis, receiver, name));
    case 'function':
      return /^(call|apply|bind|name|length|invoke|Invoke)$/.test(name) ? outside : undefined;
    case 'object': {
      const key = keysOf(receiver).find((token) => receiver.source.code.at(token) === name);
      if (key === undefined) return undefined;
      return { targets: [targetOfKey(receiver.source, key)], substitution: receiver.substitution };
    }
    case 'namespace': {
      const found = lookUpInNamespaces(analysis, receiver.paths, use);
      const value = { ...receiver, paths: receiver.paths.map((path) => joinNames(path, name)) };
      const isUnknown = receiver.isDoubtful && analysis.declarationsOf(name, source).length > 0;
      return found ?? (isUnknown ? undefined : { targets: [], value });
    }
    case 'package': {
      const declared = analysis
        .declarationsOf(name, source)
        .filter(
          ({ container, isLocal, file }) => container === '' && !isLocal && isInPackage(analysis, file, receiver.path),
        );
      if (declared.length > 0) return { targets: choose(analysis, declared, use) };
      // A package of the workspace may pass on what another declares.
      const isOwn =
        source.dialect.topLevel === 'file' &&
        analysis.declarationsOf(name, source).length > 0 &&
        hasPackage(analysis, receiver.path);
      return isOwn
        ? undefined
        : { targets: [], value: { form: 'namespace', paths: [`library:${receiver.path}.${name}`] } };
    }
  }
}

/** In PHP, a namespace may have the name of a class. */
function lookUpInNamesake(analysis: Analysis, { type, isType }: Instance, use: Use): Meaning | undefined {
  if (!isType || !use.source.dialect.accessors.has('\\')) return undefined;
  return lookUpInNamespaces(analysis, [fullPathOf(use.source, type)], use);
}

function hasPackage(analysis: Analysis, path: string): boolean {
  const folder = `${path.slice(path.lastIndexOf('/') + 1)}/`;
  return analysis.cached(analysis, `package ${path}`, () => {
    for (const file of analysis.project.filesOf('javascript'))
      if (file.path.includes(folder) && isInPackage(analysis, file, path)) return true;
    return false;
  });
}

/** A member that none of the workspace's types in the lineage declares. */
function lookUpInherited(analysis: Analysis, receiver: Instance, use: Use): Meaning | undefined {
  const pointee = analysis.lookUpMember(applyOperator(analysis, use.source, 'dereference', receiver), use);
  if (pointee?.targets.length) return pointee;
  const lineage = lineageOf(analysis, receiver);
  const names = [receiver, ...lineage].flatMap((each) => (each?.form === 'instance' ? each.type.name : []));
  const extensions = extensionsFor(analysis, names, use);
  if (extensions?.length && !use.source.dialect.extendsByTrait) return { targets: extensions };
  if (lineage.includes(undefined)) return undefined;
  for (const ancestor of lineage) {
    if (
      ancestor?.form === 'instance' ||
      (ancestor?.form === 'library' && /^(Generic|Protocol|ABC|object)$/.test(ancestor.name))
    )
      continue;
    const meaning = analysis.lookUpMember(ancestor, use);
    if (meaning) return meaning;
  }
  if (extensions) return extensions.length > 0 ? { targets: extensions } : undefined;
  // Rust derives methods, and enums have some that nobody writes.
  const isImplied =
    UNIVERSAL_MEMBER.test(use.name) || use.source.dialect.extendsByTrait || receiver.type.kind === Kind.Enum;
  return isImplied ? { targets: [] } : undefined;
}

function lookUpInLibrary(analysis: Analysis, receiver: LibraryValue, use: Use): Meaning | undefined {
  const wrapped = contentOfWrapper(receiver, use);
  if (wrapped) {
    const inner = analysis.lookUpMember(wrapped.content, use);
    return inner?.targets.length || wrapped.content?.form !== 'instance' ? inner : { targets: [] };
  }
  const extensions = extensionsFor(analysis, [receiver.name], use);
  return extensions?.length === 0 ? undefined : { targets: extensions ?? [] };
}

function lookUpInUnion(analysis: Analysis, { options }: Union, use: Use): Meaning | undefined {
  const meanings = options.map((option) => analysis.lookUpMember(option, use));
  const found = meanings.filter((meaning): meaning is Meaning => meaning !== undefined && meaning.targets.length > 0);
  if (found.length === 0) {
    const isUnknown = options.includes(undefined) || meanings.every((meaning) => !meaning);
    return isUnknown ? undefined : { targets: [] };
  }
  if (found.every(({ targets }) => isSameTarget(targets[0], found[0].targets[0]))) return found[0];
  const value = unionOf(found.map((meaning) => analysis.valueOfMeaning(meaning)));
  return { targets: distinct(found.flatMap(({ targets }) => targets)), value: use.form === 'call' ? undefined : value };
}

/** A member of a type or of one of its supertypes in the workspace. */
export function findInType(analysis: Analysis, receiver: Instance, use: Use): Meaning | undefined {
  const { dialect } = use.source;
  const found: { target: Target; owner: Instance }[] = [];
  const visit = (owner: Instance): void => {
    const members = ownMembers(analysis, owner.type, use.name).filter(
      ({ kind }) => kind !== Kind.Constructor || use.name !== owner.type.name,
    );
    const chosen = choose(analysis, members, use);
    const targets = chosen.length === 0 && isJavaRecord(analysis, owner.type) ? members : chosen;
    found.push(...targets.map((target) => ({ target, owner })));
  };
  if (!receiver.isSuper) visit(receiver);
  // An overload that takes these arguments may be inherited.
  const isSettled = (): boolean =>
    found.some(
      ({ target }) =>
        !dialect.hasOverloads ||
        dialect.hidesInheritedOverloads ||
        !isCallable(target.kind) ||
        fitsArguments(analysis, target, use),
    );
  for (const ancestor of isSettled() ? [] : lineageOf(analysis, receiver)) {
    if (ancestor?.form === 'instance') visit(ancestor);
    if (isSettled()) break;
  }
  if (found.length === 0) return undefined;
  const { owner } = isSettled() ? found[found.length - 1] : found[0];
  const targets = found.filter((each) => each.owner === owner).map(({ target }) => target);
  const self = { ...receiver, isSuper: false, isType: false };
  return { targets, substitution: new Map([...substitutionOf(analysis, owner), [SELF, self]]) };
}

/** Its fields are also called, as methods. */
function isJavaRecord(analysis: Analysis, type: Target): boolean {
  const source = analysis.source(type.file);
  return source?.dialect.callsOnlyMethods === true && source.code.at(source.tokenOf(type) - 1) === 'record';
}
