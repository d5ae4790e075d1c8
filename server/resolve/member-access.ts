// Whether code at a place may write a member after a receiver, going by the member's modifiers.
import { isCallable, isType, Kind } from '../extract/kind';
import { parametersOpen } from '../extract/scopes/signatures';
import type { Analysis } from './analysis';
import { enclosingTypes } from './enclosing';
import { namespaceOfFile } from './full-paths';
import { lastName, type Target } from './project';
import type { Source } from './source';
import { lineageOf } from './types';
import type { Use } from './use';

/** `unusual` is allowed but seldom meant, as a static method after an instance. */
export type Access = 'usual' | 'unusual' | 'refused';

/** In these, a type and its instances have separate members. */
const SEPARATES_STATICS = /^(csharp|dart|javascript|rust|swift)$/;
/** In these, a member that belongs to the type says so. */
const MARKS_STATICS = /^(c|csharp|dart|java|javascript|php|rust|swift)$/;

/** `isAfterType` if the receiver is the type itself, and no instance of it. */
export function accessTo(analysis: Analysis, member: Target, isAfterType: boolean, use: Use): Access {
  const { dialect, file } = use.source;
  if (dialect.id === 'go')
    return member.isPrivate && namespaceOfFile(member.file, dialect) !== namespaceOfFile(file, dialect)
      ? 'refused'
      : 'usual';
  if (/^(~|operator\b)/.test(member.name)) return 'refused';
  if (member.kind === Kind.Constructor && /^(c|csharp|java|javascript|kotlin)$/.test(dialect.id)) return 'refused';
  const source = analysis.source(member.file);
  if (!source) return 'usual';
  // Its modifiers are not known, so it is offered but never taken for certain.
  if (source.file.isExcerpt && !source.declarationOf(member)) return 'unusual';
  const modifiers = modifiersOf(source, member);
  // C++ names a member after its type to define it, too.
  const isBeingDefined = dialect.id === 'c' && isAfterType && use.source.locals.functionAround(use.token).from === 0;
  if (isBeingDefined) return isType(member.kind) ? 'usual' : 'unusual';
  if (!isVisible(analysis, member, modifiers, use)) return 'refused';
  if (!MARKS_STATICS.test(dialect.id) || isStatic(source, member, modifiers) === isAfterType) return 'usual';
  if (dialect.id === 'rust') return isAfterType && isCallable(member.kind) ? 'unusual' : 'refused';
  const isNested = isType(member.kind) || member.kind === Kind.EnumMember;
  const isJavaReference = use.source.code.at(use.token - 1) === '::';
  return SEPARATES_STATICS.test(dialect.id) || (isAfterType ? !isJavaReference : isNested) ? 'refused' : 'unusual';
}

/** The words before a member's name, and in C++ the label of the section that it is in. */
function modifiersOf(source: Source, member: Target): Set<string> {
  const { code, dialect } = source;
  const declaration = source.declarationOf(member);
  if (!declaration || declaration.token < 0) return new Set();
  const modifiers = new Set<string>();
  let first = declaration.from;
  while (!code.startsLine(first) && (code.isWord(first - 1) || code.at(first - 1) === ')'))
    first = code.previous(first);
  for (let at = first; at < declaration.token; at = code.next(at)) modifiers.add(code.at(at));
  if (member.name.startsWith('#')) modifiers.add('private');
  const body = code.parent(declaration.token);
  if (dialect.id !== 'c' || body < 0) return modifiers;
  let label = declaration.token;
  while (label > body && !/^(public|protected|private)$/.test(code.at(label))) label = code.previous(label);
  const isInClass = source.around(body).at(0)?.kind === Kind.Class;
  return modifiers.add(label > body ? code.at(label) : isInClass ? 'private' : 'public');
}

function isStatic(source: Source, member: Target, modifiers: Set<string>): boolean {
  const { code, dialect } = source;
  const { kind } = member;
  if (isType(kind) || kind === Kind.EnumMember || kind === Kind.Constructor || modifiers.has('static')) return true;
  if (dialect.id !== 'rust' || !isCallable(kind)) return kind === Kind.Constant || !member.isMember;
  const open = parametersOpen(code, source.tokenOf(member));
  return code.find('self', open + 1, code.next(open)) === code.next(open);
}

function isVisible(analysis: Analysis, member: Target, modifiers: Set<string>, { source, token }: Use): boolean {
  const { dialect, file } = source;
  const isInFile = member.file.address === file.address;
  if (dialect.id === 'rust') {
    const isBelow = file.path.startsWith(member.file.path.replace(/(^|\/)(mod|lib|main)\.rs$|\.rs$/, '$1'));
    return member.kind !== Kind.Field || modifiers.has('pub') || isInFile || isBelow;
  }
  if (dialect.id === 'dart') return !member.isPrivate || isInFile;
  const [isPrivate, isProtected] = [modifiers.has('private') && dialect.id !== 'swift', modifiers.has('protected')];
  if (!isPrivate && !isProtected) return !member.isPrivate || dialect.id !== 'swift' || isInFile;
  if (dialect.id === 'java' && (isPrivate ? isInFile : member.file.packageName === file.packageName)) return true;
  const around = analysis.cached(source, `types around ${token}`, () =>
    enclosingTypes(analysis, source, token).flatMap(({ type }) => (type?.form === 'instance' ? [type] : [])),
  );
  if (dialect.id === 'c' && around.some(({ type }) => isFriend(analysis, type, member))) return true;
  const allowed = isPrivate
    ? around
    : analysis.cached(source, `lineage around ${token}`, () =>
        around.flatMap((type) => [type, ...lineageOf(analysis, type)]),
      );
  return allowed.some((each) => each?.form === 'instance' && each.type.name === lastName(member.container));
}

function isFriend(analysis: Analysis, type: Target, member: Target): boolean {
  const source = analysis.source(member.file);
  if (!source) return false;
  const { code } = source;
  const body = code.parent(source.tokenOf(member));
  return analysis.cached(source, `friend ${body} ${type.name}`, () =>
    code.marks
      .slice(body + 1, code.next(body))
      .some((mark, i, marks) => mark === 'friend' && marks[i + 2] === type.name),
  );
}
