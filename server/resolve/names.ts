// Looks up a name that has no qualifier: in the scopes around it, then in its file, its imports and its package.
import { isType, Kind } from '../extract/kind';
import type { Local } from '../extract/scopes/local-scopes';
import type { Analysis } from './analysis';
import { enclosingTypes, namespacesAround, selfAt } from './enclosing';
import { lookUpImported, lookUpOpened } from './imports';
import { lookUpImplicitParameter, lookUpInLambdaReceivers } from './lambdas';
import { findInType } from './members';
import { lookUpInNamespaces, lookUpOwn } from './namespaces';
import { joinNames, type Target } from './project';
import { sharedUsings } from './shared-usings';
import type { Source } from './source';
import { lineageOf, ownMembers, supertypesOf } from './types';
import { HOST_OBJECT } from './library';
import type { Use } from './use';
import { library, type Meaning } from './values';

const COMPONENT_LANGUAGE = /^(vue|svelte|astro)$/;

export function lookUpName(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, name, token, form } = use;
  const { dialect } = source;
  const local = source.localsFor(token).find(name, token);
  // Java's methods and Rust's macros have names of their own, which no variable hides.
  const skipsVariables = /^(type|macro|qualifier)$/.test(form) || (form === 'call' && dialect.callsOnlyMethods);
  const isVariable = local && !isLocalType(local) && !source.declarationsByToken.has(local.token);
  if (local && !(isVariable && skipsVariables && !dialect.isDynamic)) return meaningOfLocal(source, local);
  if (form !== 'qualifier' || name !== 'self' || !dialect.hasModuleTree) {
    if (dialect.selfWords.has(name) || dialect.superWords.has(name)) return lookUpSelf(analysis, use);
  }
  if (name === dialect.implicitParameter) return lookUpImplicitParameter(analysis, use);
  return (
    lookUpInLambdaReceivers(analysis, use) ??
    lookUpInEnclosingTypes(analysis, use) ??
    (dialect.topLevel === 'file' ? lookUpOwn(analysis, use) : undefined) ??
    lookUpImported(analysis, use) ??
    (dialect.topLevel === 'file' ? undefined : lookUpInNamespaces(analysis, namespacesAround(source, token), use)) ??
    lookUpOpened(analysis, use) ??
    (dialect.hasSharedImports ? lookUpInNamespaces(analysis, sharedUsings(analysis, source), use) : undefined) ??
    lookUpUndeclared(analysis, use)
  );
}

export function meaningOfLocal(source: Source, local: Local): Meaning {
  return { targets: [source.targetAt(local.token, isLocalType(local) ? { kind: Kind.TypeAlias } : {})] };
}

function isLocalType({ role }: Local): boolean {
  return role === 'type' || role === 'type parameter';
}

function lookUpSelf(analysis: Analysis, { source, name, token }: Use): Meaning | undefined {
  const self = selfAt(analysis, source, token);
  if (self?.form !== 'instance') return self && { targets: [], value: self };
  if (source.dialect.selfWords.has(name))
    return { targets: name === 'Self' ? [self.type] : [], value: { ...self, isType: name === 'Self' } };
  const supertypes = supertypesOf(analysis, self);

  return {
    targets: [],
    value: supertypes.length === 0 ? library() : supertypes.length > 1 ? { ...self, isSuper: true } : supertypes[0],
  };
}

function lookUpInEnclosingTypes(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, name, token } = use;
  const { hasImplicitSelf, hasClassBodyScope } = source.dialect;
  if (!hasImplicitSelf && !hasClassBodyScope && !source.component) return undefined;
  // In Python, only the class's own body sees its members.
  if (hasClassBodyScope && source.locals.functionAround(token).from > 0 && !isInSignature(source, token))
    return undefined;
  for (const { type, isInHead } of enclosingTypes(analysis, source, token)) {
    if (type?.form !== 'instance') continue;
    if (hasClassBodyScope || isInHead) {
      const isVisible = ({ line, kind }: Target): boolean =>
        hasClassBodyScope ? line < source.placeOf(source.code.start(token)).line : isType(kind) || use.form !== 'type';
      const targets = ownMembers(analysis, type.type, name).filter(
        (member) => member.kind !== Kind.Constructor && isVisible(member),
      );
      if (targets.length > 0) return { targets };
    } else {
      const found = findInType(analysis, type, use);
      if (found) return found;
    }
  }
  return undefined;
}

function isInSignature({ code, locals }: Source, token: number): boolean {
  const { from } = locals.functionAround(token);
  return token < code.find(':', from, code.count);
}

/** A name that nothing in reach declares is a library's, a namespace, or else unknown. */
function lookUpUndeclared(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, name, token } = use;
  const { dialect } = source;
  // A component's template sees all that its script declares.
  const inComponent = COMPONENT_LANGUAGE.test(source.language.id)
    ? source.named(name).filter(({ isLocal }) => !isLocal)
    : [];
  if (inComponent.length > 0) return { targets: inComponent.map((declaration) => source.targetOf(declaration)) };
  if (dialect.id === 'javascript' && HOST_OBJECT.test(name) && use.form !== 'type')
    return { targets: [], value: library() };
  const paths = namespacesAround(source, token).map((path) => joinNames(path, name));
  if (dialect.builtins.has(name) || dialect.needsImports) {
    const isDoubtful =
      !dialect.builtins.has(name) &&
      dialect.hasImplicitSelf &&
      use.form !== 'type' &&
      hasUnknownAncestor(analysis, use);
    return isDoubtful ? undefined : { targets: [], value: { form: 'namespace', paths } };
  }
  const isDeclared = analysis
    .declarationsOf(name, source)
    .some(({ isLocal, isMember }) => !isLocal && (!isMember || dialect.hasImplicitSelf || dialect.ignoresCase));
  if (isDeclared) return undefined;
  const isDoubtful = use.form !== 'qualifier' && use.form !== 'call' && !/^\p{Lu}/u.test(name);
  return { targets: [], value: { form: 'namespace', paths, isDoubtful } };
}

function hasUnknownAncestor(analysis: Analysis, { source, token }: Use): boolean {
  return enclosingTypes(analysis, source, token).some(
    ({ type, isInHead }) => !isInHead && type?.form === 'instance' && lineageOf(analysis, type).includes(undefined),
  );
}
