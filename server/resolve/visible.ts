// What can be written at a place: the members of a receiver, and the locals in scope.
import { sharedPathLength } from '../../shared/members/paths';
import { Kind } from '../extract/kind';
import { accessorBefore } from '../extract/scopes/expressions';
import { EVERY_NAME } from '../extract/scopes/imports';
import type { Analysis } from './analysis';
import { extensionMethodsOf } from './extension-methods';
import { namespaceOfFile } from './full-paths';
import { followImport } from './imports';
import { contentOfWrapper } from './library';
import { accessTo } from './member-access';
import { filesOf, filesOfPackage } from './modules';
import { meaningOfLocal } from './names';
import { keysOf } from './objects';
import { folderOf } from './paths';
import { joinNames, lastName, type ProjectFile, type Target } from './project';
import type { Source } from './source';
import { belongsTo, lineageOf } from './types';
import { plainUse, type Use } from './use';
import type { Instance, MaybeValue } from './values';

/** Members that are declared apart from their type are looked for in this many of the nearest files that name it. */
const MOST_FILES_A_TYPE = 80;

export interface Members {
  /** The receiver's own first, then inherited ones. Each name comes once, as the code there would write it. */
  targets: Member[];
  /** The types that it is or extends, by name: the workspace's and libraries'. */
  types: string[];
  /** The library types and modules that it is or extends, whose members are not known. A name may be empty. */
  libraries: string[];
  /** False if the receiver, or one of its supertypes, could not be told. */
  isKnown: boolean;
  /** Whether the receiver is a module, a namespace or a type, and no value. */
  isScope: boolean;
  /** The names that the receiver has, and that the code there may not write. */
  refused: Set<string>;
}

export interface Member extends Target {
  isInherited?: boolean;
  /** It may be written, but is seldom meant, as a static method after an instance. */
  isUnusual?: boolean;
  /** Only some of the types that the receiver may have declare it. */
  isPartial?: boolean;
}

/** `token` is where the member's name would stand. */
export function membersOf(analysis: Analysis, receiver: MaybeValue, source: Source, token: number): Members {
  const isScope = /^(module|namespace|package|folder)$/.test(receiver?.form ?? '');
  const members: Members = { targets: [], types: [], libraries: [], isKnown: true, isScope, refused: new Set() };
  collect(analysis, receiver, plainUse(source, '', token), members, new Set());
  const byName = new Map<string, Member>();
  for (const target of members.targets)
    if (target.name !== '' && !byName.has(target.name)) byName.set(target.name, target);
  return { ...members, targets: [...byName.values()] };
}

/** Innermost first. */
export function localsAt(source: Source, token: number): Target[] {
  const { locals } = source;
  return [...locals.byName.keys()]
    .flatMap((name) => locals.find(name, token) ?? [])
    .filter((local) => local.token !== token)
    .sort((a, b) => b.from - a.from)
    .flatMap((local) => meaningOfLocal(source, local).targets);
}

/** What a type itself declares, in its body or apart from it. `choose` picks from the other files that name the type. */
export function declaredMembers(analysis: Analysis, type: Target, choose = (files: ProjectFile[]) => files): Target[] {
  const source = analysis.source(type.file);
  if (!source) return [];
  const naming = source.dialect.hasOpenTypes ? analysis.project.filesWith(type.name, type.file.family) : [];
  const others = choose(naming.filter(({ address }) => address !== type.file.address));
  const name = source.keyOf(type.name);
  const mayBeInType = (container: string): boolean => source.keyOf(container).includes(name);
  return [
    ...source.declarations.filter(({ container }) => mayBeInType(container)).map((each) => source.targetOf(each)),
    ...others.flatMap((file) => analysis.project.declarationsIn(file, mayBeInType)),
  ].filter((member) => belongsTo(analysis, source, member, type));
}

/** Adds what `owner` declares, which is the receiver's type or one of its supertypes. */
function addDeclared(analysis: Analysis, owner: Instance, receiver: Instance, use: Use, members: Members): void {
  const { code, dialect } = use.source;
  // `self::a` and `static::a` may be either kind of member, and so may a name without a receiver.
  const isEither =
    accessorBefore(code, use.token) < 0 || (dialect.id === 'php' && /^[a-z]+$/.test(code.at(use.token - 2)));
  members.types.push(owner.type.name);
  const home = owner.type.file;
  // A C++ definition only repeats what the class declares.
  const nearest = (files: ProjectFile[]): ProjectFile[] =>
    (dialect.id === 'c' ? [] : files)
      .filter(({ path }) => dialect.topLevel !== 'folder' || folderOf(path) === folderOf(home.path))
      .map((file) => ({ file, nearness: sharedPathLength(file.address, home.address) }))
      .sort((a, b) => b.nearness - a.nearness)
      .slice(0, MOST_FILES_A_TYPE)
      .map(({ file }) => file);
  // The index has the members that an excerpt leaves out. Without an accessor, completion finds those by their names.
  const itself = home.isExcerpt && accessorBefore(code, use.token) >= 0 ? [home] : [];
  for (const member of declaredMembers(analysis, owner.type, (files) => [...itself, ...nearest(files)])) {
    if (member.kind === Kind.Constructor && member.name === owner.type.name) continue;
    // A C++ definition in the same file lacks the declaration's modifiers.
    if (dialect.id === 'c' && members.refused.has(member.name)) continue;
    const accesses = (isEither ? [false, true] : [receiver.isType === true]).map((isAfterType) =>
      accessTo(analysis, member, isAfterType, use),
    );
    if (accesses.every((access) => access === 'refused')) members.refused.add(member.name);
    else members.targets.push({ isInherited: owner !== receiver, isUnusual: !accesses.includes('usual'), ...member });
  }
}

function addExtensionMethods(analysis: Analysis, receiver: Instance, { source, token }: Use, members: Members): void {
  if (!source.dialect.extendsByParameter || receiver.isType || accessorBefore(source.code, token) < 0) return;
  for (const owner of [receiver, ...lineageOf(analysis, receiver)])
    for (const method of owner?.form === 'instance' ? extensionMethodsOf(analysis, owner.type) : [])
      members.targets.push({ ...method, isInherited: true });
}

function collect(analysis: Analysis, value: MaybeValue, use: Use, members: Members, seen: Set<string>): void {
  const { project } = analysis;
  const { targets, libraries } = members;
  switch (value?.form) {
    case 'instance':
      members.isScope ||= value.isType === true;
      if (!value.isSuper) addDeclared(analysis, value, value, use, members);
      for (const ancestor of lineageOf(analysis, value))
        if (ancestor?.form === 'instance') addDeclared(analysis, ancestor, value, use, members);
        else collect(analysis, ancestor, use, members, seen);
      return addExtensionMethods(analysis, value, use, members);
    case 'library': {
      const wrapped = contentOfWrapper(value, use);
      if (wrapped) return collect(analysis, wrapped.content, use, members, seen);
      if (value.name !== '') members.types.push(value.name);
      return void libraries.push(value.name);
    }
    case 'union': {
      const parts = value.options.map((option) => membersOf(analysis, option, use.source, use.token));
      const names = parts.map((part) => new Set(part.targets.map(({ name }) => name)));
      const isPartial = (name: string): boolean => names.some((each) => each.size > 0 && !each.has(name));
      for (const part of parts) {
        targets.push(...part.targets.map((target) => ({ ...target, isPartial: isPartial(target.name) })));
        members.types.push(...part.types);
        libraries.push(...part.libraries);
        members.isKnown &&= part.isKnown;
      }
      return;
    }
    case 'object':
      return void targets.push(
        ...keysOf(value).map((key) =>
          value.source.targetAt(key, { kind: Kind.Property, isMember: true, isLocal: false }),
        ),
      );
    case 'module': {
      const source = analysis.source(value.file);
      if (!source || seen.has(value.file.address)) return;
      seen.add(value.file.address);
      const hidesPrivate = /^(javascript|lua|dart)$/.test(source.dialect.id);
      const isExported = ({ container, isLocal, isPrivate }: Target): boolean =>
        !isLocal && !(isPrivate && hidesPrivate) && (container === value.container || source.dialect.id === 'lua');
      targets.push(...source.declarations.map((each) => source.targetOf(each)).filter(isExported));
      // Python's packages pass on what they import, and other modules only what they say that they export.
      for (const item of source.imports.all) {
        if (!item.isExportOnly && source.code.at(item.token - 1) !== 'pub' && !value.file.path.endsWith('__init__.py'))
          continue;
        const meaning = followImport(analysis, source, item);
        if (item.alias === EVERY_NAME) collect(analysis, analysis.valueOfMeaning(meaning), use, members, seen);
        else if (meaning?.targets.length) targets.push({ ...meaning.targets[0], name: item.alias });
      }
      return;
    }
    case 'package': {
      const files = filesOfPackage(analysis, use.source.file, value.path);
      if (files.length === 0) libraries.push(value.path);
      return void targets.push(
        ...files
          .flatMap((file) => project.declarationsIn(file, (container) => container === ''))
          .filter(({ isPrivate }) => !isPrivate),
      );
    }
    case 'namespace': {
      const { dialect } = use.source;
      const name = lastName(value.paths[0] ?? '');
      const files =
        dialect.topLevel === 'file'
          ? []
          : dialect.topLevel === 'folder' || use.source.file.packageName
            ? filesOf(analysis, use.source.file)
            : project.filesWith(name, use.source.file.family);
      const declared = files.flatMap((file) => {
        const outer = namespaceOfFile(file, dialect);
        if (!value.paths.some((path) => path.startsWith(outer))) return [];
        return project.declarationsIn(file, (container) => value.paths.includes(joinNames(outer, container)));
      });
      if (declared.length === 0 && value.isDoubtful) members.isKnown = false;
      else if (declared.length === 0) libraries.push(name.replace(/.*:/, ''));
      return void targets.push(...declared);
    }
    default:
      members.isKnown = false;
  }
}
