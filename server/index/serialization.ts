// Turns the index into what the cache stores, and back.
//
// Each table has `arrays`, its typed arrays, which are stored byte for byte, and `lists`, which are stored as JSON and
// hold the arrays' sizes and any strings. To load a table, its constructor takes the lists and makes empty arrays of
// those sizes, and the cache file is then read straight into them. A warm start is thus little more than a read.
import type { Steps } from '../../shared/pacing';
import { scratchBytes } from '../../shared/scratch-bytes';
import type { SerializedIndex, SourceFile } from '../extract/packed';
import { Containers, type ContainerLists } from './containers';
import { describeFile, type IndexedFile } from './indexed-file';
import { MentionCounts, type MentionLists } from './mentions';
import { Names, type NameLists } from './names';
import { Priors, type PriorLists } from './priors';
import { Rows, type RowLists } from './rows';

/** All that an index consists of. */
export interface Tables {
  names: Names;
  rows: Rows;
  containers: Containers;
  mentions: MentionCounts;
  priors: Priors;
}

export interface UnfilledIndex {
  arrays: ArrayBufferView[];
  /** Builds the tree and the file list. The arrays must have been filled. */
  finish(): Steps<{ tables: Tables; files: IndexedFile[] }>;
}

interface Lists extends NameLists, RowLists, ContainerLists, MentionLists, PriorLists {
  sizes: [tree: number, ofFiles: number];
  /** One for each file. */
  packageNames: string[];
  /** Each once. */
  languageIds: string[];
}

/** Before a file's rows and mentions: its place in the caller's list or -1, its id, their two lengths, its traits and its language. */
const FILE_FIELDS = 6;
const FILES_A_STEP = 64;

/** The arrays are the live ones, so the result is good until the index changes. */
export function* serialize(tables: Tables, files: IndexedFile[], addresses: readonly string[]): Steps<SerializedIndex> {
  const { names, rows, containers, mentions, priors } = tables;
  const sources = new Map<string, number>();
  for (const address of addresses) if (sources.set(address, sources.size).size % 2048 === 0) yield;
  const order = yield* names.idsInOrder();
  const languageIds = [...new Set(files.map(({ languageId }) => languageId))];
  const ofFiles: Int32Array[] = [];
  for (const [i, { address, id, rows, mentions, traits, languageId }] of files.entries()) {
    const [source, language] = [sources.get(address) ?? -1, languageIds.indexOf(languageId)];
    ofFiles.push(Int32Array.of(source, id, rows.length, mentions.length, traits, language), rows, mentions);
    if (i % FILES_A_STEP === 0) yield;
  }
  const lists: Lists = {
    ...names.lists,
    ...rows.lists,
    ...containers.lists,
    ...mentions.lists,
    ...priors.lists,
    sizes: [order.length, ofFiles.reduce((sum, { length }) => sum + length, 0)],
    packageNames: files.map(({ packageName }) => packageName),
    languageIds,
  };
  return { lists: { ...lists }, arrays: [...arraysOf(tables), order, ...ofFiles] };
}

/** A file without a source is described as one with an empty path. */
export function unfilledIndexFor(
  stored: SerializedIndex['lists'],
  sources: readonly (SourceFile | undefined)[],
): UnfilledIndex {
  const lists = stored as unknown as Lists;
  const [treeSize, ofFilesLength] = lists.sizes;
  const tables = {
    names: new Names(lists),
    rows: new Rows(lists),
    containers: new Containers(lists),
    mentions: new MentionCounts(lists),
    priors: new Priors(lists),
  };
  const order = new Int32Array(scratchBytes(4 * treeSize), 0, treeSize);
  const ofFiles = new Int32Array(ofFilesLength);
  return {
    arrays: [...arraysOf(tables), order, ofFiles],
    *finish() {
      yield* tables.names.buildTree(order);
      order.buffer.resize(0);
      const files: IndexedFile[] = [];
      let end = 0;
      const take = (count: number): Int32Array => ofFiles.subarray(end, (end += count));
      for (const packageName of lists.packageNames) {
        const [source, id, rows, mentions, traits, language] = take(FILE_FIELDS);
        const file = sources[source] ?? {
          address: String(id),
          root: '',
          path: '',
          languageId: lists.languageIds[language],
        };
        files.push(describeFile(file, id, take(rows), { mentions: take(mentions), packageName }, traits));
        if (files.length % FILES_A_STEP === 0) yield;
      }
      return { tables, files };
    },
  };
}

function arraysOf({ names, rows, containers, mentions, priors }: Tables): ArrayBufferView[] {
  return [...names.arrays, ...rows.arrays, ...containers.arrays, ...mentions.arrays, ...priors.arrays];
}
