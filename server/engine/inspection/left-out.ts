// What keeps source files out of the index, summed up by cause.
import type { LeftOut } from '../../../shared/protocol';
import { realPathOf, relativeInside } from '../../workspace/paths';
import { isDependencyReason } from '../../workspace/scope/dependencies';
import type { Discovery, Omission } from '../../workspace/scope/discovery';
import type { Workspace } from '../../workspace/workspace';

/** `shorten` turns a path into the form to show. Each list has its largest cause first, and dependencies last. */
export function sumUpLeftOut(
  { map }: Workspace,
  shorten: (path: string) => string,
  omissions: Iterable<[string, Omission]> = map?.omissions ?? [],
): LeftOut {
  const languages = new Map<string, LeftOut['byLanguage'][number]>();
  const rules = new Map<string, LeftOut['byRule'][number]>();
  for (const [path, omission] of omissions) {
    if ('unreadLanguage' in omission) {
      const language = omission.unreadLanguage;
      const cause = languages.get(language) ?? { language, files: 0, example: shorten(path) };
      cause.files++;
      languages.set(language, cause);
    } else {
      const { reason, isFolder } = omission;
      const cause = rules.get(reason) ?? { reason, files: 0, folders: 0, example: shorten(path) };
      cause[isFolder ? 'folders' : 'files']++;
      rules.set(reason, cause);
    }
  }
  return {
    byLanguage: [...languages.values()].sort((a, b) => b.files - a.files),
    byRule: [...rules.values()]
      .sort(
        (a, b) =>
          Number(isDependencyReason(a.reason)) - Number(isDependencyReason(b.reason)) ||
          b.files + b.folders - (a.files + a.folders),
      )
      .map((cause) => ({ ...cause, reason: shortenReason(cause.reason, shorten) })),
    links: map ? outsideLinksOf(map).map((link) => ({ ...link, path: shorten(link.path) })) : [],
  };
}

/** One sentence a cause. `skipped` counts the files that were in scope but could not be indexed. */
export function describeLeftOut({ byLanguage, byRule, links }: LeftOut, skipped = 0): string[] {
  const describeRule = ({ reason, files, folders, example }: LeftOut['byRule'][number]): string => {
    const amounts = [files > 0 && count(files, 'source file'), folders > 0 && count(folders, 'folder')];
    return `${files + folders === 1 ? example : `${amounts.filter(Boolean).join(' and ')}, such as ${example}`}: ${reason}`;
  };
  return [
    ...byLanguage.map(({ language, files }) => `${count(files, `${language} file`)}: the language is not read`),
    ...byRule.filter(({ reason }) => !isDependencyReason(reason)).map(describeRule),
    ...(skipped > 0 ? [`${count(skipped, 'file')}: skipped as too large, minified, binary or unreadable`] : []),
    ...links
      .filter(({ isFollowed }) => !isFollowed)
      .map(({ path, target }) => `${path}: a link to ${target}, outside the workspace, that is not followed`),
    ...byRule.filter(({ reason }) => isDependencyReason(reason)).map(describeRule),
  ];
}

/** Shortens the path in `ignored by "PATTERN" in PATH:LINE`. */
export function shortenReason(reason: string, shorten: (path: string) => string): string {
  return reason.replace(/(?<=^ignored by ".*" in ).*(?=:\d+$)/s, shorten);
}

function outsideLinksOf({ roots, links, spellings }: Discovery): LeftOut['links'] {
  const realRoots = roots.map(({ config }) => realPathOf(config.path) ?? config.path);
  return [...links.byPath].flatMap(([path, { real, isFollowed }]) =>
    real === undefined || realRoots.some((root) => relativeInside(root, real) !== undefined)
      ? []
      : [{ path, target: real, isFollowed: isFollowed || spellings.has(real) }],
  );
}

function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? '' : 's'}`;
}
