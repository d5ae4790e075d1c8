import { LANGUAGES } from '../extract/catalog';
import type { SourceFile } from '../extract/packed';

export interface IndexedFile extends SourceFile, Whereabouts {
  readonly id: number;
  /** Its declarations, in source order. */
  readonly rows: Int32Array;
  readonly family: string;
  readonly isTest: boolean;
  /** Worked out when a query first needs it. */
  foldedPath: string | undefined;
}

/** What makes one file near another. */
export interface Whereabouts {
  readonly folder: string;
  /** The name without extension or test marks: `cart` for `cart.h`, `CartTest.java` and `test_cart.py`. */
  readonly stem: string;
}

const FAMILIES = new Map(LANGUAGES.map(({ id, family }) => [id, family]));
const TEST_PATH = /(^|[/_.-])(tests?|specs?|testdata|fixtures|mocks)([/_.-])|[a-z](Tests?|Spec)\.\w+$/;
/** Every folder has one of these, so sharing it means nothing. */
const COMMON_STEMS = new Set(['index', 'mod', 'init', 'main', 'lib', 'package-info']);

export function describeFile(file: SourceFile, id: number, rows: Int32Array): IndexedFile {
  const { key, root, path, languageId } = file;
  const { folder, stem } = whereaboutsOf(key);
  return {
    key,
    root,
    path,
    languageId,
    id,
    rows,
    folder,
    stem,
    family: FAMILIES.get(languageId) ?? languageId,
    isTest: TEST_PATH.test(path),
    foldedPath: undefined,
  };
}

export function whereaboutsOf(key: string): Whereabouts {
  const cut = Math.max(key.lastIndexOf('/'), key.lastIndexOf('\\')) + 1;
  const stem = key
    .slice(cut)
    .replace(/\..*/, '')
    .replace(/^(test)?_+|(_test|_spec|Tests?|_+)$/g, '')
    .toLowerCase();
  return { folder: key.slice(0, cut), stem: COMMON_STEMS.has(stem) ? '' : stem };
}
