// The types and namespaces that a place is in.
import { isCallable, isNamespace, isType, Kind } from '../extract/kind';
import { accessorBefore, readReceiver } from '../extract/scopes/expressions';
import type { Extension } from '../extract/scopes/extensions';
import type { PlacedDeclaration } from '../extract/scopes/parsed-file';
import type { Analysis } from './analysis';
import { namespaceOfFile } from './full-paths';
import { joinNames, lastName, pathOf, pathsOutward, type Target } from './project';
import type { Source } from './source';
import { plainUse } from './use';
import { instance, type MaybeValue } from './values';

export interface EnclosingType {
  type: MaybeValue;
  /** Whether the place is before the type's body, where nothing is inherited yet. */
  isInHead: boolean;
}

/** Innermost first. A method that is declared apart from its type is in that type. */
export function enclosingTypes(analysis: Analysis, source: Source, token: number): EnclosingType[] {
  const { code, dialect, component } = source;
  if (component) return [{ type: instance(component), isInHead: false }];
  const found: (EnclosingType & { from: number })[] = [];
  const around = source.around(token);
  const extensions = source.extensions.filter(({ from, to }) => from <= token && token < to);
  for (const { from, type } of extensions)
    if (token > code.find('{', from, token))
      found.push({ from, type: analysis.evaluate(source, type), isInHead: false });
  around.forEach((declaration, i) => {
    const { from, to, kind, isMember } = declaration;
    if (holdsMembers(source, declaration)) {
      const body = code.find(dialect.hasIndentedBlocks ? ':' : '{', declaration.token, to);
      const isInHead =
        declaration.token >= 0 &&
        (body < to
          ? token < body
          : code.statementEnd(declaration.token) > token && !hasLineBreak(source, declaration.token, token));
      found.push({ from, type: instance(source.targetOf(declaration)), isInHead });
    }
    const outer = around[i + 1] as PlacedDeclaration | undefined;
    const isApart = isMember && extensions.length === 0 && !(outer && holdsMembers(source, outer));
    if (isApart && token > declaration.token && (isCallable(kind) || accessorBefore(code, declaration.token) >= 0))
      found.push({ from: from - 0.5, type: ownerByName(analysis, source, declaration), isInHead: false });
  });
  return found.sort((a, b) => b.from - a.from);
}

/** What `this` or `self` is at a token. */
export function selfAt(analysis: Analysis, source: Source, token: number): MaybeValue {
  if (source.dialect.hasOnlyModules) return { form: 'namespace', paths: namespacesAround(source, token).slice(0, 1) };
  return enclosingTypes(analysis, source, token).at(0)?.type;
}

/** The type that a member belongs to. */
export function ownerOf(analysis: Analysis, member: Target): MaybeValue {
  const source = analysis.source(member.file);
  const declaration = source?.declarationOf(member);
  if (!source || !declaration) return undefined;
  const { from, token } = declaration;
  const block = extensionAround(source, from);
  const outer = source.around(from).find((other) => other !== declaration && holdsMembers(source, other));
  if (block && block.from > (outer?.from ?? -1)) return analysis.evaluate(source, block.type);
  if (outer && outer.name === lastName(member.container)) return instance(source.targetOf(outer));
  return token < 0 ? undefined : ownerByName(analysis, source, declaration);
}

/** The full paths of the namespaces whose names need no qualifier at a token, innermost first. */
export function namespacesAround(source: Source, token: number): string[] {
  const { dialect, file } = source;
  const base = namespaceOfFile(file, dialect);
  if (dialect.topLevel === 'folder') return [base];
  const inner = source.around(token).at(0);
  const path = joinNames(
    base,
    !inner ? '' : isNamespace(inner.kind) || isType(inner.kind) ? pathOf(inner) : inner.container,
  );
  // A package does not see the names of the package around it.
  const isFlat = dialect.hasFlatPackages;
  return pathsOutward(path).filter((outer) => !isFlat || outer.length >= base.length || outer === '');
}

/** A Ruby module is mixed into classes, so it counts as a type. */
export function holdsMembers({ dialect }: Pick<Source, 'dialect'>, { kind }: Pick<Target, 'kind'>): boolean {
  return isType(kind) || (kind === Kind.Module && dialect.mixesInModules);
}

function hasLineBreak({ code, lines }: Source, from: number, to: number): boolean {
  return lines.lineOf(code.start(from)) !== lines.lineOf(code.start(to));
}

function ownerByName(analysis: Analysis, source: Source, { token, from, container }: PlacedDeclaration): MaybeValue {
  return analysis.once(source, `owner ${token}`, () => {
    const { code } = source;
    const isQualified = accessorBefore(code, token) >= 0 && !/^(prototype|this|self)$/.test(code.at(token - 2));
    const name = lastName(container);
    const owner = isQualified
      ? analysis.evaluate(source, readReceiver(code, accessorBefore(code, token)))
      : analysis.valueOfMeaning(analysis.lookUpName(plainUse(source, name, from, 'type')));
    return owner?.form === 'instance' ? { ...owner, isType: false } : owner;
  });
}

/** The innermost block around a token that adds members to a type. */
export function extensionAround(source: Source, token: number): Extension | undefined {
  return source.extensions.findLast(({ from, to }) => from < token && token < to);
}
