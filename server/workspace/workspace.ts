import { basename, dirname, isAbsolute } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { errorMessage } from '../../shared/errors';
import type { Steps } from '../../shared/pacing';
import { CacheStore } from './cache/store';
import { OpenDocuments } from './changes/open-documents';
import { Update } from './changes/update';
import { Watcher, type WatchMode } from './changes/watcher';
import { Contents } from './contents';
import { FileTable, type IndexSink } from './file-table';
import { pace } from './pacing';
import { childPath, relativeInside } from './paths';
import type { WorkerPool } from './reading/pool';
import { Discovery } from './scope/discovery';
import { listSkipped, reasonOmitted } from './scope/omissions';
import { RootRules, type RootConfig } from './scope/rules';

export interface WorkspaceOptions {
  sink: IndexSink;
  pool: WorkerPool;
  watch: WatchMode;
  cachePathOf: (roots: readonly RootConfig[]) => string;
  /** Files with history, which are read first. The one with the hottest symbol leads. */
  hotAddresses(): Set<string>;
  onChange(): void;
  onCacheRestored?(): void;
  warn(message: string): void;
  log: (message: string) => void;
}

const POLL_MS = 30_000;
/** Reading more hot files ahead of a large cache would hold it up, and it brings them all. */
const FILES_AHEAD_OF_CACHE = 50;

/** Keeps an index equal to the workspace: the disk, overlaid by open documents. */
export class Workspace {
  readonly table: FileTable;
  readonly contents: Contents;
  private noteConfigured = (): void => {};
  /** A client's settings come some time after it has started, and its requests may come sooner. */
  readonly whenConfigured = new Promise<void>((resolve) => (this.noteConfigured = resolve));
  roots: readonly RootRules[] = [];
  /** Rises with every sign that something on disk has changed, indexed or not. */
  diskVersion = 0;
  private outside: RootRules | undefined;
  private discovery: Discovery | undefined;
  private watcher: Watcher | undefined;
  private poll: NodeJS.Timeout | undefined;
  private readonly documents: OpenDocuments;
  private readonly ruleFiles = new Set<string>();
  private changedPaths = new Set<string>();
  /** The paths in the update that is under way. */
  private updatedPaths: ReadonlySet<string> = new Set();
  private scanning: Promise<void> | undefined;
  private isScanWanted = false;
  private isClosed = false;
  private readonly cache: CacheStore;

  constructor(private readonly options: WorkspaceOptions) {
    this.table = new FileTable(
      options.sink,
      options.pool,
      () => options.onChange(),
      (shortage) =>
        options.warn(`Some files are not indexed, because ${shortage}. Exclude folders with hotSymbols.exclude.`),
    );
    this.documents = new OpenDocuments(this.table);
    const outsideConfig = (): Promise<RootConfig | undefined> => this.whenConfigured.then(() => this.outside?.config);
    this.contents = new Contents(this.table, this.documents, options.pool, outsideConfig);
    this.cache = new CacheStore(this.table, options.sink, options.cachePathOf, options.log, () => this.isClosed);
  }

  get isReady(): boolean {
    return this.outside !== undefined && !this.scanning && this.table.pending === 0;
  }

  /** Files and folders in scope that could not be indexed, with the reason. */
  get skipped(): { address: string; reason: string }[] {
    return listSkipped(this.table, this.discovery);
  }

  /** The latest scan's map, which may be unfinished. */
  get map(): Discovery | undefined {
    return this.discovery;
  }

  /** The files whose encoding had to be guessed. */
  get guessed(): { address: string; encoding: string }[] {
    return [...this.table.files.values()].flatMap(({ address, guessedEncoding: encoding }) =>
      encoding ? [{ address, encoding }] : [],
    );
  }

  get skippedCount(): number {
    return this.table.skipped + (this.discovery?.faults.size ?? 0);
  }

  /** `outside` holds the settings for open documents that are in none of the folders. */
  configure(roots: readonly RootConfig[], outside: RootConfig): void {
    if (isDeepStrictEqual([this.outside?.config, this.configs], [outside, roots])) return;
    this.roots = roots.map((config) => new RootRules(config));
    this.outside = new RootRules(outside);
    this.noteConfigured();
    this.rescan();
  }

  /** For when the editor turns out not to report changes. */
  watchEverything(): void {
    this.options.watch = 'everything';
    if (this.outside) this.rescan();
  }

  rebuild(): void {
    for (const file of this.table.files.values()) file.stamp = '';
    this.rescan();
  }

  /** The address under which the file at `address` is indexed. */
  resolve(address: string): string {
    return this.table.files.has(address) ? address : (this.discovery?.respell(address) ?? address);
  }

  /** The source files in the same folder as `address`, which need not exist. */
  *addressesBeside(address: string): Iterable<string> {
    const folder = dirname(address);
    for (const [name, entry] of this.discovery?.visits.get(folder)?.entries ?? [])
      if (entry === 'file') yield childPath(folder, name);
  }

  /** Why a file is not in the index, or nothing if it is. */
  reasonOmitted(address: string): string | undefined {
    return reasonOmitted(this.resolve(address), this.table, this.scanning ? undefined : this.discovery);
  }

  /** Takes any sign that a file or folder was created, changed or deleted; the disk says which. */
  pathChanged(address: string): void {
    if (this.isClosed) return;
    this.diskVersion++;
    if (this.ruleFiles.has(address)) return this.rescan();
    this.changedPaths.add(address);
    if (this.outside) this.catchUp();
  }

  /** On return, the workspace is not ready until it has every change that was made on disk before the call. */
  async takeInChanges(): Promise<void> {
    await this.watcher?.drain();
    if (this.poll) this.rescan();
  }

  setDocument(address: string, languageId: string, text: string): void {
    const spelling = this.documents.byAddress.get(address)?.spelling ?? this.resolve(address);
    this.documents.byAddress.set(address, { text, languageId, spelling });
    this.readDocument(spelling);
  }

  closeDocument(address: string): void {
    const document = this.documents.byAddress.get(address);
    this.documents.byAddress.delete(address);
    if (!document) return;
    const { spelling } = document;
    if (this.documents.indexedAs(spelling)) return this.readDocument(spelling);
    if (!this.discovery?.visits.has(dirname(spelling))) this.table.remove(spelling);
    if (isAbsolute(spelling)) this.pathChanged(spelling);
  }

  /** Gives false if the index changed meanwhile, and nothing was written. */
  saveCache(): Promise<boolean> {
    return this.cache.save(this.configs);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    clearInterval(this.poll);
    this.watcher?.close();
    this.options.pool.close();
    await this.scanning;
    this.documents.removeAllFromTable();
    await this.saveCache();
  }

  private get configs(): RootConfig[] {
    return this.roots.map(({ config }) => config);
  }

  private rescan(): void {
    this.diskVersion++;
    this.isScanWanted = true;
    this.catchUp();
  }

  /** Scans and updates take turns, so each starts from a finished map. */
  private catchUp(): void {
    if (this.scanning) return;
    this.scanning = this.scanOrUpdate()
      .catch((error) => this.options.warn(`The workspace could not be scanned: ${errorMessage(error)}`))
      .finally(() => {
        this.scanning = undefined;
        if ((this.isScanWanted || this.changedPaths.size > 0) && !this.isClosed) this.catchUp();
        this.options.onChange();
      });
    this.options.onChange();
  }

  private async scanOrUpdate(): Promise<void> {
    // Changes come in bursts, and one pass serves them all.
    await Promise.resolve();
    const { discovery, outside, changedPaths, isScanWanted } = this;
    [this.changedPaths, this.updatedPaths, this.isScanWanted] = [new Set(), changedPaths, false];
    if (!outside || this.isClosed) return;
    await (discovery && !isScanWanted ? this.update(discovery, changedPaths) : this.scan(outside));
    this.updatedPaths = new Set();
  }

  private async scan(outside: RootRules): Promise<void> {
    const { table, options } = this;
    // A start from the cache may read no file at all.
    let hot: ReadonlySet<string> | undefined;
    const hotAddresses = (): ReadonlySet<string> => (hot ??= options.hotAddresses());
    const previousWatcher = this.watcher;
    const watcher = new Watcher(options.watch, {
      onChange: (path) => this.pathChanged(path),
      onOverflow: () => this.rescan(),
      onUnwatchable: (cause) => this.pollInstead(cause),
    });
    const discovery: Discovery = new Discovery(this.roots, outside, {
      onFile: (placement) => {
        const { address } = placement;
        watcher.noteFile(address, discovery);
        if (this.documents.indexedAs(address)) return;
        const force = this.updatedPaths.has(address);
        table.readFromDisk(placement, { isUrgent: () => force || hotAddresses().has(address), force });
      },
      onFolder: (...folder) => watcher.noteFolder(...folder),
      onLinkTarget: (path) => watcher.addEntry(path, { awaitsFolders: true }),
      onRuleFile: (path) => {
        if (basename(path) === '.gitignore' && this.configs.some((root) => relativeInside(root.path, path))) return;
        this.ruleFiles.add(path);
        watcher.addEntry(path);
      },
    });
    const isFirst = !this.discovery;
    [this.discovery, this.watcher] = [discovery, watcher];
    if (isFirst) await this.restoreCache(discovery, hotAddresses);
    table.scan++;
    if (!this.isClosed) this.documents.readAll(discovery);
    await pace(discovery.walk(), () => this.isClosed);
    previousWatcher?.close();
    if (this.isClosed) return;
    this.documents.placeAll(discovery);
    for (const { address, seenIn } of table.files.values()) if (seenIn !== table.scan) table.remove(address);
  }

  /** The hottest symbols and open files need not wait for a large cache. */
  private async restoreCache(discovery: Discovery, hotAddresses: () => ReadonlySet<string>): Promise<void> {
    this.documents.readAll(discovery);
    if (this.cache.isSlowToRestore(this.configs))
      await pace(this.readAhead(discovery, [...hotAddresses()].slice(0, FILES_AHEAD_OF_CACHE)), () => this.isClosed);
    if (await this.cache.restore(this.configs)) this.options.onCacheRestored?.();
  }

  private *readAhead(discovery: Discovery, addresses: readonly string[]): Steps {
    for (const address of addresses) {
      const placement = this.documents.indexedAs(address) ? 'open' : discovery.place(address);
      if (typeof placement !== 'string' && placement.languageId && placement.root.path !== '')
        this.table.readFromDisk({ ...placement, languageId: placement.languageId }, { isUrgent: () => true });
      yield;
    }
  }

  private async update(discovery: Discovery, paths: ReadonlySet<string>): Promise<void> {
    const update = new Update(discovery, {
      onFileGone: (address) => void (this.documents.indexedAs(address) ?? this.table.remove(address)),
      onFolderDropped: (path) => this.watcher?.removeFolder(path),
    });
    const isDone = await pace(update.apply(paths), () => this.isClosed);
    if (!isDone) this.isScanWanted = true;
    else if (!this.isClosed) this.documents.placeAll(discovery);
  }

  private readDocument(spelling: string): void {
    if (this.discovery && !this.isClosed) this.documents.read(spelling, this.discovery);
  }

  private pollInstead(cause: string): void {
    if (this.poll) return;
    this.options.warn(`Some folders cannot be watched (${cause}), so the disk is checked every ${POLL_MS / 1000} s.`);
    this.poll = setInterval(() => this.rescan(), POLL_MS);
  }
}
