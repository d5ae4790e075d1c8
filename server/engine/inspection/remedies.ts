// How to bring a file or a folder into the index, for each reason that keeps one out.
import { statSync } from 'node:fs';
import type { Remedy, SettingChange } from '../../../shared/inspector';
import { relativeInside, uriOfAddress } from '../../workspace/paths';
import { globOfPath } from '../../../shared/globs';
import { MOST_FILE_MEGABYTES } from '../settings';

/** The reasons that `hotSymbols.include` overrides. */
const DEFAULT_RULE =
  /^(ignored by|excluded by ".*" in (files|search)\.exclude$|in the dependency folder|in an environment)/s;

/** By the start of the reason: what to do, and the setting to do it in. */
const ADVICE: [reason: string, text: string, setting?: SettingChange['setting']][] = [
  ['excluded by', 'Remove that pattern from hotSymbols.exclude, or narrow it.', 'hotSymbols.exclude'],
  [
    'not in a supported language',
    'If it is written in a language that is read, name that language in files.associations. ' +
      "Otherwise install an extension for its language: the picker lists that extension's symbols too.",
    'files.associations',
  ],
  ['outside the workspace', 'Open the file, or add its folder to the workspace.'],
  ['in the version control folder', 'No setting brings in such a folder. Copy the file out of it.'],
  ['minified', 'Index the source that it was made from, or format it and drop ".min" from its name.'],
  ['binary', 'If it is text, save it as UTF-8.'],
  ['its name is not UTF-8', 'Rename the part of the path that has a % code.'],
  ['unreadable', 'Make it readable, and then press Rebuild Index.'],
  ['the parser', 'Press Rebuild Index to try again.'],
  ['the index has reached', 'Exclude folders that you do not search.', 'hotSymbols.exclude'],
  ['the server is short of memory', 'Exclude folders that you do not search.', 'hotSymbols.exclude'],
];

/** `roots` are the workspace folders, innermost first. Nothing where there is nothing to do, as for a missing file. */
export function remedyFor(reason: string, address: string, roots: readonly string[]): Remedy | undefined {
  const root = roots.find((one) => relativeInside(one, address) !== undefined);
  const folderUri = root && uriOfAddress(root);
  if (DEFAULT_RULE.test(reason)) {
    if (root === undefined) return { text: 'Add its folder to the workspace.' };
    const add = globOfPath(relativeInside(root, address) ?? '');
    return { text: `Add "${add}" to hotSymbols.include.`, change: { setting: 'hotSymbols.include', add, folderUri } };
  }
  if (reason.startsWith('too large')) return remedyForSize(address, folderUri);
  const [, text, setting] = ADVICE.find(([start]) => reason.startsWith(start)) ?? [];
  return text === undefined ? undefined : { text, change: setting && { setting, folderUri } };
}

function remedyForSize(address: string, folderUri: string | undefined): Remedy {
  const value = Math.ceil((statSync(address, { throwIfNoEntry: false })?.size ?? 0) / 2 ** 20);
  if (value > MOST_FILE_MEGABYTES) return { text: `Split it: no file over ${MOST_FILE_MEGABYTES} MB can be indexed.` };
  const setting = 'hotSymbols.maxFileSizeMB';
  // An unsaved document has no size on disk.
  if (value === 0) return { text: `Raise ${setting}.`, change: { setting, folderUri } };
  return { text: `Raise ${setting} to ${value}.`, change: { setting, value, folderUri } };
}
