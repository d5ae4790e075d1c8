import { LANGUAGES } from '../extract/catalog';
import { moduleSegments, qualifierHash } from '../extract/mentions/hashes';
import type { FileMentions } from '../extract/mentions/recorder';
import { GENERATED_FLAG, INTERNAL_FLAG, TEST_FLAG, THIRD_PARTY_FLAG, type SourceFile } from '../extract/packed';
import { fold } from './spelling';

export interface IndexedFile extends SourceFile, FolderAndStem, FileMentions {
  readonly id: number;
  /** Its declarations, in source order. */
  readonly rows: Int32Array;
  readonly family: string;
  readonly reopensModules: boolean;
  /** The flags that its path gives to each of its declarations. */
  readonly traits: number;
  /** These three are worked out when a query first needs them. */
  qualifiers: readonly number[] | undefined;
  foldedPath: string | undefined;
  pathWords: readonly string[] | undefined;
}

/** What makes one file near another. */
export interface FolderAndStem {
  readonly folder: string;
  /** The name without extension or test marks: `cart` for `cart.h`, `CartTest.java` and `test_cart.py`. */
  readonly stem: string;
}

const LANGUAGE_BY_ID = new Map(LANGUAGES.map((language) => [language.id, language]));
const TEST_PATH = /(^|[/_.-])(tests?|specs?|testdata|fixtures|mocks)([/_.-])|[a-z](Tests?|Spec)\.\w+$/;
const INTERNAL_PATH = /(^|\/)_?internal\//;
/** A word such as `designer` or `bundle` counts only where a tool puts it, just before the extension. */
const GENERATED_PATH =
  /(^|[/_.-])_*generated_*[/.]|(^|\/)gen\/|\.(gen|pb|g|freezed)\.|\.designer\.(cs|vb)$|[.-]bundle\.[cm]?js$|_(pb2?(_grpc)?\.(pyi?|js|rb)|gen\.go)$/i;
const THIRD_PARTY_FOLDER =
  /(^|\/)(vendor(ed|s)?|_vendor|third[_-]?party|3rd[_-]?party|externals?|deps|node_modules)\//i;
/** A type stub, or a script with a version in its name. */
const THIRD_PARTY_FILE = /\.(d\.[cm]?ts|pyi|rbi)$|[.-]\d+\.\d+\.\d+[\w.-]*\.js$/;
/** Every folder has one of these, so sharing it means nothing. */
const COMMON_STEMS = new Set(['index', 'mod', 'init', 'main', 'lib', 'package-info']);

export function describeFile(
  file: SourceFile,
  id: number,
  rows: Int32Array,
  { mentions, packageName }: FileMentions,
  traits = traitsOf(file.path, packageName),
): IndexedFile {
  const { address, root, path, languageId } = file;
  const { folder, stem } = folderAndStemOf(address);
  const language = LANGUAGE_BY_ID.get(languageId);
  return {
    address,
    root,
    path,
    languageId,
    id,
    rows,
    mentions,
    packageName,
    folder,
    stem,
    family: language?.family ?? languageId,
    reopensModules: language?.grammar.conventions?.reopensModules ?? false,
    traits,
    qualifiers: undefined,
    foldedPath: undefined,
    pathWords: undefined,
  };
}

/** The cache stores these, so a change needs a new version of it. */
function traitsOf(path: string, packageName: string): number {
  const isThirdParty = THIRD_PARTY_FILE.test(path) || (THIRD_PARTY_FOLDER.test(path) && !packageName.includes('.'));
  return (
    (TEST_PATH.test(path) ? TEST_FLAG : 0) |
    (INTERNAL_PATH.test(path) ? INTERNAL_FLAG : 0) |
    (GENERATED_PATH.test(path) ? GENERATED_FLAG : 0) |
    (isThirdParty ? THIRD_PARTY_FLAG : 0)
  );
}

/** Its path as a query is compared with it, with a slash in front. */
export function foldedPathOf(file: Pick<IndexedFile, 'path' | 'foldedPath'>): string {
  return (file.foldedPath ??= `/${fold(file.path).replaceAll('\\', '/')}`);
}

/** The hashes of its module's path, innermost first: the file's name or its package, then the folders. */
export function qualifiersOf(file: IndexedFile): readonly number[] {
  return (file.qualifiers ??= modulePathOf(file));
}

/** A package usually repeats its folders, and then counts once. */
function modulePathOf({ root, path, packageName }: IndexedFile): number[] {
  const segments = [root.replace(/.*[/\\]/, ''), ...path.replace(/(?<=[^/])\.[^/]*$/, '').split('/')];
  if (packageName !== '') {
    const parts = packageName.split('.');
    segments.pop();
    for (let last = parts.length - 1; last >= 0 && segments.at(-1) === parts[last]; last--) segments.pop();
    segments.push(...parts);
  }
  return moduleSegments(segments)
    .map((segment) => qualifierHash(segment))
    .reverse();
}

/** With its last separator. */
export function folderOf(address: string): string {
  return address.slice(0, Math.max(address.lastIndexOf('/'), address.lastIndexOf('\\')) + 1);
}

export function folderAndStemOf(address: string): FolderAndStem {
  const folder = folderOf(address);
  const stem = address
    .slice(folder.length)
    .replace(/\..*/, '')
    .replace(/^(test)?_+|(_test|_spec|Tests?|_+)$/g, '')
    .toLowerCase();
  return { folder, stem: COMMON_STEMS.has(stem) ? '' : stem };
}
