// Which files the `in:` and `lang:` filters of a query admit.
import { Globs } from '../../shared/globs';
import { LANGUAGES } from '../extract/catalog';
import { foldedPathOf, type IndexedFile } from '../index/indexed-file';
import { fold } from '../index/spelling';

export interface FileFilters {
  /** Folded path fragments or globs. A path must fit one of the first, if there are any, and none of the second. */
  inPaths: string[];
  notInPaths: string[];
  /** Empty for any language. */
  languageIds: string[];
}

/** The names of the workspace folders by their paths, when there are several. Rows show them before each path. */
export type FolderNames = ReadonlyMap<string, string>;

type FilteredFile = Pick<IndexedFile, 'root' | 'path' | 'foldedPath' | 'languageId'>;

/** Brackets alone do not make a glob, since web frameworks put them in folder names. */
const GLOB_SIGN = /[*?{]/;
/** A header is read as C++, and may belong to any of these. */
const SHARE_HEADERS = LANGUAGES.filter(({ family }) => family === 'c').map(({ id }) => id);

export function fileFilterFor(filters: FileFilters, folderNames?: FolderNames): (file: FilteredFile) => boolean {
  const { languageIds } = filters;
  const [included, excluded] = [filters.inPaths.map(pathTestFor), filters.notInPaths.map(pathTestFor)];
  const admitsHeaders = languageIds.some((id) => SHARE_HEADERS.includes(id));
  return (file) => {
    const isOfLanguage = languageIds.includes(file.languageId) || (admitsHeaders && file.path.endsWith('.h'));
    if (languageIds.length > 0 && !isOfLanguage) return false;
    const [path, folderName] = [foldedPathOf(file), folderNames?.get(file.root)];
    const fits = (test: (path: string, folder?: string) => boolean): boolean => test(path, folderName);
    return (included.length === 0 || included.some(fits)) && !excluded.some(fits);
  };
}

/** Throws on a malformed glob. The test takes a folded path that starts with a slash. */
export function pathTestFor(fragment: string): (path: string, folderName?: string) => boolean {
  const withFolder = (path: string, folderName?: string): string => (folderName ? `/${fold(folderName)}${path}` : path);
  if (GLOB_SIGN.test(fragment)) {
    const glob = `**/${fragment.replace(/^\/|\/(\*\*)?$/g, '')}`;
    const globs = new Globs([glob, `${glob}/**/*`]);
    return (path, folderName) => globs.match(withFolder(path, folderName).slice(1)) !== undefined;
  }
  // A folder's name counts only from its start and in full, so `-in:test` does not hide a folder called `latest`.
  const whole = `/${fragment.replace(/^\//, '')}`;
  return (path, folderName) =>
    path.includes(fragment) ||
    (folderName !== undefined &&
      `${whole}/`.startsWith(`/${fold(folderName)}/`) &&
      withFolder(path, folderName).startsWith(whole));
}

/** The ids that a language's id, alias or extension stands for, or else the start of one. JSX counts with its language. */
export function languageIdsNamed(word: string): string[] {
  const typed = word.replace('#', 'sharp');
  const named = (fits: (name: string) => boolean): string[] =>
    LANGUAGES.filter(({ id, aliases, extensions }) =>
      [id, ...aliases, ...extensions.map((extension) => extension.slice(1))].some(fits),
    ).flatMap(({ id }) => [id, `${id}react`]);
  const exact = named((name) => name === typed);
  return exact.length > 0 ? exact : named((name) => name.startsWith(typed));
}
