// The index as it is stored: its own typed arrays, byte for byte, and lists that say how large they are.
// Reading it back is then little more than reading the file.
import type { Steps } from '../../shared/pacing';
import type { IndexImage, SourceFile } from '../extract/packed';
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

export interface BlankImage {
  arrays: ArrayBufferView[];
  /** Once the arrays are filled. */
  finish(): Steps<{ tables: Tables; files: IndexedFile[] }>;
}

interface Lists extends NameLists, RowLists, ContainerLists, MentionLists, PriorLists {
  treeSize: [number];
  files: StoredFile[];
}

/** `source` is its place in the caller's list of files, or -1. */
type StoredFile = [source: number, id: number, rows: number, mentions: number, packageName: string, traits: number];

/** The arrays are the live ones, so the image is good until the index changes. */
export function* imageOf(tables: Tables, files: IndexedFile[], keys: readonly string[]): Steps<IndexImage> {
  const { names, rows, containers, mentions, priors } = tables;
  const sources = new Map<string, number>();
  for (const key of keys) if (sources.set(key, sources.size).size % 2048 === 0) yield;
  const order = yield* names.idsInOrder();
  const lists: Lists = {
    ...names.lists,
    ...rows.lists,
    ...containers.lists,
    ...mentions.lists,
    ...priors.lists,
    treeSize: [order.length],
    files: files.map((file) => [
      sources.get(file.key) ?? -1,
      file.id,
      file.rows.length,
      file.mentions.length,
      file.packageName,
      file.traits,
    ]),
  };
  const ofFiles = files.flatMap((file) => [file.rows, file.mentions]);
  return { lists: { ...lists }, arrays: [...arraysOf(tables), order, ...ofFiles] };
}

/** A file without a source is described as one with an empty path. */
export function blankImageFor(stored: IndexImage['lists'], sources: readonly (SourceFile | undefined)[]): BlankImage {
  const lists = stored as unknown as Lists;
  const tables = {
    names: new Names(lists),
    rows: new Rows(lists),
    containers: new Containers(lists),
    mentions: new MentionCounts(lists),
    priors: new Priors(lists),
  };
  const order = new Int32Array(lists.treeSize[0]);
  const ofFiles = new Int32Array(lists.files.reduce((sum, [, , rows, mentions]) => sum + rows + mentions, 0));
  return {
    arrays: [...arraysOf(tables), order, ofFiles],
    *finish() {
      yield* tables.names.buildTree(order);
      const files: IndexedFile[] = [];
      let end = 0;
      const take = (count: number): Int32Array => ofFiles.subarray(end, (end += count));
      for (const [source, id, rows, mentions, packageName, traits] of lists.files) {
        const file = sources[source] ?? { key: String(id), root: '', path: '', languageId: '' };
        if (
          files.push(describeFile(file, id, take(rows), { mentions: take(mentions), packageName }, traits)) % 64 ===
          0
        )
          yield;
      }
      return { tables, files };
    },
  };
}

function arraysOf({ names, rows, containers, mentions, priors }: Tables): ArrayBufferView[] {
  return [...names.arrays, ...rows.arrays, ...containers.arrays, ...mentions.arrays, ...priors.arrays];
}
