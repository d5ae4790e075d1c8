// Looks a name up among what a file, a namespace or a package declares.
import { Kind } from '../extract/kind';
import type { Analysis } from './analysis';
import { extensionsOfPackage } from './extension-functions';
import { namespaceOfFile } from './full-paths';
import { choose } from './overloads';
import { joinNames, pathOf, pathsOutward, type Target } from './project';
import type { Use } from './use';
import type { Meaning } from './values';

/** The first of these namespaces that declares the name. */
export function lookUpInNamespaces(analysis: Analysis, paths: readonly string[], use: Use): Meaning | undefined {
  const { source, name } = use;
  const { dialect } = source;
  const fold = (path: string): string => (dialect.ignoresCase ? path.toLowerCase() : path);
  const byNamespace = analysis.cached(source, `namespaces ${name}`, () => {
    const groups = new Map<string, Target[]>();
    for (const target of analysis.declarationsOf(name, source)) {
      if (target.isLocal || target.kind === Kind.Constructor) continue;
      const path = fold(joinNames(namespaceOfFile(target.file, dialect), target.container));
      // The values of a plain C enum are also known outside it.
      const isUnscoped = target.kind === Kind.EnumMember && !target.isMember;
      for (const key of isUnscoped ? pathsOutward(path).slice(0, 2) : [path])
        if (groups.get(key)?.push(target) === undefined) groups.set(key, [target]);
    }
    return groups;
  });
  const mayBeExtension = dialect.extendsByReceiver && use.form !== 'qualifier';
  for (const path of paths) {
    const declared = byNamespace.get(fold(path)) ?? (mayBeExtension ? extensionsOfPackage(analysis, path, use) : []);
    const targets = choose(analysis, declared, use);
    if (targets.length > 0) return { targets };
  }
  return undefined;
}

/** What the use's own file declares, in the modules around the use. */
export function lookUpOwn(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, name, token } = use;
  const declared = source
    .named(name)
    .filter(({ isMember, isLocal, token }) => !isMember && !isLocal && !source.imports.byToken.has(token));
  if (declared.length === 0) return undefined;
  const inner = source.around(token).at(0);
  for (const path of pathsOutward(inner ? pathOf(inner) : '')) {
    const here = declared
      .filter(({ container }) => container === path)
      .map((declaration) => source.targetOf(declaration));
    const targets = choose(analysis, here, use);
    if (targets.length > 0) return { targets };
  }
  return undefined;
}
