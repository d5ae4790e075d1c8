import { statSync } from 'node:fs';
import { sep } from 'node:path';
import { errorMessage } from '../../../shared/errors';
import type { Steps } from '../../../shared/pacing';
import type { IncomingIndex, SerializedIndex, SourceFile } from '../../extract/packed';
import type { FileTable, IndexSink, TrackedFile } from '../file-table';
import { canHoldCache } from '../limits';
import { pace } from '../pacing';
import { childPath } from '../paths';
import type { RootConfig } from '../scope/rules';
import { expireCachesBeside } from './expiry';
import { readCacheFile, writeCacheFile } from './format';

/** A file as it was when read. Only one that was indexed has a `languageId`. */
type CachedFile = [
  root: number,
  path: string,
  stamp: string,
  languageId: string,
  skipReason: string,
  guessedEncoding: string,
];

/** A cache is rewritten only once this share of its files has changed. Reading fewer again costs less than writing it. */
const STALE_SHARE = 0.005;
/** A smaller cache is in before a worker could start and read anything. */
const SLOW_BYTES = 200 * 2 ** 20;
/** So many declarations are weighed in about a second, and VS Code gives a server two for closing. */
const QUICK_TO_WEIGH = 1_000_000;

/** Moves a file table and its index to and from their cache file, without holding up requests. */
export class CacheStore {
  private savedChanges = 0;
  /** Whether the cache was written in a hurry, and lacks priors that each start would have to work out again. */
  private isUnfinished = false;
  private saving = Promise.resolve();

  constructor(
    private readonly table: FileTable,
    private readonly sink: IndexSink,
    private readonly pathOf: (roots: readonly RootConfig[]) => string,
    private readonly log: (message: string) => void,
    private readonly isClosed: () => boolean,
  ) {}

  isSlowToRestore(roots: readonly RootConfig[]): boolean {
    try {
      return statSync(this.pathOf(roots)).size > SLOW_BYTES;
    } catch {
      return false;
    }
  }

  /** Files that were read meanwhile stay as they are. Gives whether there was a cache to take in. */
  async restore(roots: readonly RootConfig[]): Promise<boolean> {
    const { isClosed } = this;
    try {
      const receive = (lists: SerializedIndex['lists']): ReturnType<typeof pace<Incoming>> =>
        pace(this.receive(lists, roots), isClosed);
      const incoming = await readCacheFile(this.pathOf(roots), receive, canHoldCache);
      if (incoming) await pace(incoming.prepare(), isClosed);
      if (!incoming || isClosed()) return false;
      incoming.adopt();
      this.table.restore(incoming.files);
      this.savedChanges = this.table.diskChanges;
      this.isUnfinished = incoming.isUnfinished;
      return true;
    } catch (error) {
      this.log(`The index cache was not read: ${errorMessage(error)}`);
      return false;
    }
  }

  /** Writes the cache if it is behind. Gives false if the index changed meanwhile, and nothing was written. */
  save(roots: readonly RootConfig[]): Promise<boolean> {
    const saved = this.saving
      .then(() => this.write(roots))
      .catch((error) => {
        this.log(`The index cache was not saved: ${errorMessage(error)}`);
        return true;
      });
    this.saving = saved.then(() => {});
    return saved;
  }

  private *receive(lists: SerializedIndex['lists'], roots: readonly RootConfig[]): Steps<Incoming> {
    const files: TrackedFile[] = [];
    const sources: (SourceFile | undefined)[] = [];
    for (const [rootNumber, path, stamp, language, skip, encoding] of lists.cachedFiles as CachedFile[]) {
      const root = roots[rootNumber];
      const address = childPath(root.path, sep === '/' ? path : path.replaceAll('/', sep));
      const [languageId, skipReason, guessedEncoding] = [
        language || undefined,
        skip || undefined,
        encoding || undefined,
      ];
      files.push({ address, root, path, stamp, languageId, skipReason, guessedEncoding, isCacheable: true, seenIn: 0 });
      if (sources.push(languageId ? { address, root: root.path, path, languageId } : undefined) % 256 === 0) yield;
    }
    return { ...this.sink.deserialize(lists, sources), files, isUnfinished: isUnfinished(lists) };
  }

  private async write(roots: readonly RootConfig[]): Promise<boolean> {
    if (roots.length === 0) return true;
    const { table } = this;
    await expireCachesBeside(this.pathOf(roots));
    const { version, diskChanges } = table;
    const isStale = diskChanges - this.savedChanges > table.files.size * STALE_SHARE;
    if (!isStale && (!this.isUnfinished || this.isHurried())) return true;
    const serialized = await pace(this.serializeFor(roots), () => table.version !== version);
    const isCurrent = (): boolean => table.version === version && serialized?.isCurrent() === true;
    if (!serialized || !(await writeCacheFile(this.pathOf(roots), serialized, isCurrent))) return false;
    this.savedChanges = diskChanges;
    this.isUnfinished = isUnfinished(serialized.lists);
    return true;
  }

  private *serializeFor(roots: readonly RootConfig[]): ReturnType<IndexSink['serialize']> {
    const rootNumbers = new Map(roots.map(({ path }, i) => [path, i]));
    const addresses: string[] = [];
    const cachedFiles: CachedFile[] = [];
    for (const file of this.table.files.values()) {
      const {
        address,
        root,
        path,
        stamp,
        isCacheable,
        job,
        languageId = '',
        skipReason = '',
        guessedEncoding = '',
      } = file;
      const rootNumber = rootNumbers.get(root.path);
      if (stamp === '' || !isCacheable || job || rootNumber === undefined) continue;
      cachedFiles.push([rootNumber, path, stamp, languageId, skipReason, guessedEncoding]);
      if (addresses.push(address) % 256 === 0) yield;
    }
    const serialized = yield* this.sink.serialize(addresses, () => this.isHurried());
    return { ...serialized, lists: { ...serialized.lists, cachedFiles, isUnfinished: [this.isHurried()] } };
  }

  private isHurried(): boolean {
    return this.isClosed() && this.sink.declarationCount > QUICK_TO_WEIGH;
  }
}

interface Incoming extends IncomingIndex {
  files: TrackedFile[];
  isUnfinished: boolean;
}

function isUnfinished(lists: SerializedIndex['lists']): boolean {
  return lists.isUnfinished[0] === true;
}
