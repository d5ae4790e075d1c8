// Kotlin's extensions: `fun Order.total()`. One is called as if its type had it, but is imported like any other function.
import { EVERY_NAME } from '../extract/scopes/imports';
import { typeStartBefore } from '../extract/scopes/types';
import type { Analysis } from './analysis';
import type { Target } from './project';
import type { Use } from './use';

/** The extensions of that name which a file declares, imports, or has in its package. */
export function extensionsInReach(analysis: Analysis, { source, name }: Use): Target[] {
  const isImported = ({ file }: Target): boolean =>
    source.imports.all.some(
      ({ alias, names }) =>
        (alias === EVERY_NAME && names.join('.') === file.packageName) ||
        (alias === name && names.join('.').startsWith(`${file.packageName}.`)),
    );
  const isInReach = (target: Target): boolean =>
    target.file.address === source.file.address ||
    (!target.isPrivate && (target.file.packageName === source.file.packageName || isImported(target)));
  return analysis
    .declarationsOf(name, source)
    .filter((target) => isInReach(target) && typeExtendedBy(analysis, target));
}

/** Those at the top level of a package. The index lists them under the type that they extend. */
export function extensionsOfPackage(analysis: Analysis, path: string, { source, name }: Use): Target[] {
  return analysis
    .declarationsOf(name, source)
    .filter((target) => target.file.packageName === path && typeExtendedBy(analysis, target) === target.container);
}

/** The last name of the type before the dot. Nothing if the target is no extension. */
export function typeExtendedBy(analysis: Analysis, target: Target): string | undefined {
  const source = analysis.source(target.file);
  const token = source?.tokenOf(target) ?? -1;
  if (!source || source.code.at(token - 1) !== '.') return undefined;
  const { code } = source;
  let last = typeStartBefore(code, token - 1);
  while (last >= 0 && last + 2 < token && code.at(last + 1) === '.' && code.at(last + 2) !== 'Companion') last += 2;
  return code.at(last) || undefined;
}
