// What can be written at a place: the members of a receiver, and the locals in scope.
import { Kind } from '../extract/kind';
import { EVERY_NAME } from '../extract/scopes/imports';
import type { Analysis } from './analysis';
import { namespaceOfFile } from './full-paths';
import { followImport } from './imports';
import { contentOfWrapper } from './library';
import { isInPackage } from './modules';
import { meaningOfLocal } from './names';
import { keysOf } from './objects';
import { joinNames, lastName, type Target } from './project';
import type { Source } from './source';
import { belongsTo, lineageOf } from './types';
import { plainUse, type Use } from './use';
import type { Instance, MaybeValue } from './values';

export interface Members {
  /** The receiver's own first, then inherited ones. Each name comes once, as the code there would write it. */
  targets: Target[];
  /** The library types and modules that it is or extends, whose members are not known. A name may be empty. */
  libraries: string[];
  /** False if the receiver, or one of its supertypes, could not be told. */
  isKnown: boolean;
}

/** `token` is where the member's name would stand. */
export function membersOf(analysis: Analysis, receiver: MaybeValue, source: Source, token: number): Members {
  const members: Members = { targets: [], libraries: [], isKnown: true };
  collect(analysis, receiver, plainUse(source, '', token), members, new Set());
  const byName = new Map<string, Target>();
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

/** What a type itself declares, in its body or apart from it. */
export function declaredMembers(analysis: Analysis, type: Target): Target[] {
  const source = analysis.source(type.file);
  if (!source) return [];
  const others = source.dialect.hasOpenTypes
    ? analysis.project
        .filesWith(type.name)
        .filter(({ address, family }) => address !== type.file.address && family === type.file.family)
    : [];
  return [
    ...source.declarations.map((each) => source.targetOf(each)),
    ...others.flatMap((file) => analysis.project.declarationsIn(file)),
  ].filter((member) => belongsTo(analysis, source, member, type));
}

function collect(analysis: Analysis, value: MaybeValue, use: Use, members: Members, seen: Set<string>): void {
  const { project } = analysis;
  const { targets, libraries } = members;
  const filesOfFamily = (): ReturnType<typeof project.filesWith> =>
    [...project.files()].filter(({ family }) => family === use.source.file.family);
  const addOwn = ({ type }: Instance): number =>
    targets.push(
      ...declaredMembers(analysis, type).filter(({ kind, name }) => kind !== Kind.Constructor || name !== type.name),
    );
  switch (value?.form) {
    case 'instance':
      if (!value.isSuper) addOwn(value);
      for (const ancestor of lineageOf(analysis, value))
        if (ancestor?.form === 'instance') addOwn(ancestor);
        else collect(analysis, ancestor, use, members, seen);
      return;
    case 'library': {
      const wrapped = contentOfWrapper(value, use);
      return wrapped ? collect(analysis, wrapped.content, use, members, seen) : void libraries.push(value.name);
    }
    case 'union':
      return value.options.forEach((option) => collect(analysis, option, use, members, seen));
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
      const isExported = ({ container, isLocal }: Target): boolean =>
        !isLocal && (container === value.container || source.dialect.id === 'lua');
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
      const files = filesOfFamily().filter((file) => isInPackage(analysis, file, value.path));
      if (files.length === 0) libraries.push(value.path);
      return void targets.push(
        ...files
          .flatMap((file) => project.declarationsIn(file))
          .filter(({ container, isPrivate }) => container === '' && !isPrivate),
      );
    }
    case 'namespace': {
      const { dialect } = use.source;
      const name = lastName(value.paths[0] ?? '');
      const files =
        dialect.topLevel === 'file'
          ? []
          : dialect.topLevel === 'folder' || use.source.file.packageName
            ? filesOfFamily().filter((file) =>
                value.paths.some((path) => path.startsWith(namespaceOfFile(file, dialect))),
              )
            : project.filesWith(name);
      const declared = files
        .flatMap((file) => project.declarationsIn(file))
        .filter(({ file, container }) => value.paths.includes(joinNames(namespaceOfFile(file, dialect), container)));
      if (declared.length === 0 && value.isDoubtful) members.isKnown = false;
      else if (declared.length === 0) libraries.push(name.replace(/.*:/, ''));
      return void targets.push(...declared);
    }
    default:
      members.isKnown = false;
  }
}
