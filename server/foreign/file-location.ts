import { isAbsolute } from 'node:path';
import { URI } from 'vscode-uri';
import { childPath, relativeInside } from '../workspace/paths';
import type { RootRules } from '../workspace/scope/rules';
import type { FileLocation } from './symbol';

/**
 * Where a file stands, or nothing if a setting excludes it. Ignore files and dependency folders do not count here, as
 * libraries are much of what other providers add. A file outside the workspace goes by its whole path, and what is
 * learned of it belongs to the first folder.
 */
export function fileLocationOf(address: string, roots: readonly RootRules[]): FileLocation | undefined {
  const innermostFirst = isAbsolute(address)
    ? roots.toSorted((a, b) => b.config.path.length - a.config.path.length)
    : [];
  for (const rules of innermostFirst) {
    const path = relativeInside(rules.config.path, address);
    if (path) return isExcluded(rules, path) ? undefined : { address, root: rules.config.path, path };
  }
  return { address, root: roots.at(0)?.config.path ?? '', path: address };
}

/** A library's URI, such as `jdt://contents/rt.jar/java.util/List.class?…`, as a path that starts at its archive if it has one. */
export function readablePathOf(uri: string): string {
  const { scheme, path } = URI.parse(uri);
  return /[^/]+\.(jar|zip|jmod|aar)!?\/.*/i.exec(path)?.[0] ?? (path.replace(/^\/+/, '') || scheme);
}

function isExcluded(rules: RootRules, path: string): boolean {
  let [folder, prefix] = [rules.config.path, ''];
  let [isIncluded, isHiddenByEditor] = [false, false];
  for (const name of path.split('/')) {
    if (rules.reasonToExclude(folder, name, prefix + name, true)) return true;
    isIncluded ||= rules.include.match(prefix + name) !== undefined;
    isHiddenByEditor ||= rules.reasonToExclude(folder, name, prefix + name, false) !== undefined;
    [folder, prefix] = [childPath(folder, name), `${prefix}${name}/`];
  }
  return isHiddenByEditor && !isIncluded;
}
