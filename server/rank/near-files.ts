// Which files have to do with the work at hand.
import { HashTable } from '../extract/mentions/hash-table';
import { Role, ROLE_MASK } from '../extract/mentions/hashes';
import { folderAndStemOf, type IndexedFile } from '../index/indexed-file';
import { NO_ROW, type Row } from '../index/rows';
import { fold, spell, wordsIn } from '../index/spelling';
import type { SymbolIndex } from '../index/symbol-index';
import type { EditorFocus } from './editor-focus';
import { LEAST_FILE_POINTS, MIN_FILE_HEAT, MOST_NEIGHBOURS, WEIGHTS } from './weights';

/** A file's points, by cause. */
export interface Nearness {
  file: IndexedFile;
  causes: Partial<Record<FileCause, number>>;
  total: number;
}

export type FileCause = keyof typeof WEIGHTS.file;

/** Words that say how a project is laid out, and not what a file is about. */
const LAYOUT_WORD = /^(tests?|specs?|src|lib|mod|index|init|main)$/;

const FILTER_SHIFT = 18;

/** By file id. */
export function findNearFiles(
  index: SymbolIndex,
  heats: ReadonlyMap<IndexedFile, number>,
  focus: EditorFocus,
): Map<number, Nearness> {
  const { activeAddress, cursor, openAddresses = [] } = focus;
  const nearFiles = new Map<number, Nearness>();
  const award = (file: IndexedFile, cause: FileCause, amount = 1): void => {
    const near = nearFiles.get(file.id) ?? { file, causes: {}, total: 0 };
    near.total += near.causes[cause] = WEIGHTS.file[cause] * amount;
    nearFiles.set(file.id, near);
  };
  const awardIfEnough = (file: IndexedFile, cause: FileCause, amount: number): void => {
    if (WEIGHTS.file[cause] * amount >= LEAST_FILE_POINTS) award(file, cause, amount);
  };

  for (const [file, heat] of heats) if (heat >= MIN_FILE_HEAT) award(file, 'heat', Math.log1p(4 * heat));
  for (const address of new Set(openAddresses)) {
    const file = index.files.get(address);
    if (file && address !== activeAddress) award(file, 'open');
  }
  if (activeAddress === undefined) return nearFiles;

  const { folder, stem } = folderAndStemOf(activeAddress);
  for (const file of index.groups.byFolder.get(folder) ?? [])
    award(file, file.address === activeAddress ? 'active' : 'sameFolder');
  for (const file of index.groups.byStem.get(stem) ?? []) if (file.address !== activeAddress) award(file, 'companion');
  const active = index.files.get(activeAddress);
  if (!active) return nearFiles;
  const dependenceOf = dependenceOn(index, active, cursor?.row);
  const similarityOf = similarityTo(active);
  for (const file of neighboursOf(index, active)) {
    if (file.family === active.family) awardIfEnough(file, 'dependent', Math.log1p(dependenceOf(file)));
    awardIfEnough(file, 'similarPath', similarityOf(file));
  }
  return nearFiles;
}

/** From 0 to 1: the words in both, out of the words in either. */
export function shareInCommon(some: readonly string[], others: readonly string[]): number {
  let shared = 0;
  for (const word of some) if (others.includes(word)) shared++;
  return shared && shared / (some.length + others.length - shared);
}

/** The other files under the outermost of the file's folders that is not too large. */
function neighboursOf(index: SymbolIndex, home: IndexedFile): IndexedFile[] {
  const ends = Array.from(home.folder.matchAll(/[/\\]/g), ({ index: at }) => at + 1);
  for (const end of [0, ...ends.filter((at) => at > home.root.length)]) {
    const files = index.groups.under(home.folder.slice(0, end), MOST_NEIGHBOURS + 1);
    if (files) return files.filter((file) => file !== home);
  }
  return [];
}

/** How much a file mentions of what `home` declares. A name counts less the more files declare or mention it. */
function dependenceOn(index: SymbolIndex, home: IndexedFile, atCursor: Row | undefined): (file: IndexedFile) => number {
  const numbers = new HashTable();
  const weights = [0];
  /** Marks the top bits of each hash in `numbers`, which spares most mentions a lookup. */
  const isListed = new Uint8Array(2 ** (32 - FILTER_SHIFT));
  for (const row of home.rows) {
    const hash = index.names.hashOf(index.rows.nameId(row));
    const mentioning = index.mentions.in(home.family).ofName(hash);
    if (mentioning === 0 || numbers.get(hash) !== 0) continue;
    const share = shareOfDeclarations(index, index.rows.nameId(row), home);
    const isAtCursor = atCursor !== undefined && index.rows.nameId(atCursor) === index.rows.nameId(row);
    numbers.set(hash, weights.length);
    isListed[hash >>> FILTER_SHIFT] = 1;
    weights.push((share / Math.sqrt(mentioning)) * (isAtCursor ? WEIGHTS.cursor.nameFactor : 1));
  }
  return ({ mentions }) => {
    let sum = 0;
    for (let i = 0; i < mentions.length; i++)
      if (isListed[mentions[i] >>> FILTER_SHIFT] && (mentions[i] & ROLE_MASK) !== Role.qualified)
        sum += weights[numbers.get(mentions[i] & ~ROLE_MASK)];
    return sum;
  };
}

function shareOfDeclarations({ rows }: SymbolIndex, nameId: number, file: IndexedFile): number {
  let [inFile, all] = [0, 0];
  for (let row = rows.first(nameId); row !== NO_ROW; row = rows.next(row), all++)
    if (rows.fileId(row) === file.id) inFile++;
  return inFile / all;
}

/** The share of words that a file's name and folder have in common with those of `home`. */
function similarityTo(home: IndexedFile): (file: IndexedFile) => number {
  const words = pathWordsOf(home);
  return (file) => {
    // Most files lack the very letters, and are spared the splitting.
    const ending = file.pathWords ? '' : fold(endingOf(file));
    return file.pathWords || words.some((word) => ending.includes(word)) ? shareInCommon(words, pathWordsOf(file)) : 0;
  };
}

function pathWordsOf(file: IndexedFile): readonly string[] {
  return (file.pathWords ??= wordsIn(
    spell(
      endingOf(file)
        .replace('/', '_')
        .replace(/\.[^_]*$/, ''),
    ),
  ).filter((word) => !LAYOUT_WORD.test(word)));
}

/** Its folder's name and its own. */
function endingOf({ path }: IndexedFile): string {
  return path.slice(path.lastIndexOf('/', path.lastIndexOf('/') - 1) + 1);
}
