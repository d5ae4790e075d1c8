import { lstatSync } from 'node:fs';
import { basename, dirname, isAbsolute } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { errorMessage } from '../../shared/errors';
import type { Declaration } from '../extract/declaration';
import { CacheKeeper } from './cache-keeper';
import { languageOfDocument } from './detection';
import { Discovery, type Placement } from './discovery';
import { FileTable, jobFor, type IndexSink } from './file-table';
import { listSkipped, reasonOmitted } from './omissions';
import { OpenDocuments } from './open-documents';
import { pace } from './pacing';
import { relativeInside } from './paths';
import type { WorkerPool } from './pool';
import { RootRules, type RootConfig } from './scope';
import { readSourceText } from './source-text';
import { Watcher } from './watcher';

export interface WorkspaceOptions {
  sink: IndexSink;
  pool: WorkerPool;
  /** `rules` where the editor reports changes: it does not see ignore files above the workspace. */
  watch: 'everything' | 'rules' | 'nothing';
  cachePathOf: (roots: readonly RootConfig[]) => string;
  /** Files with history, which are read first. */
  hotKeys(): Set<string>;
  onChange(): void;
  warn(message: string): void;
  log: (message: string) => void;
}

const POLL_MS = 30_000;

/** Keeps an index equal to the workspace: the disk, overlaid by open documents. */
export class Workspace {
  readonly table: FileTable;
  private roots: RootRules[] = [];
  private outside: RootRules | undefined;
  private discovery: Discovery | undefined;
  private watcher: Watcher | undefined;
  private poll: NodeJS.Timeout | undefined;
  private readonly documents = new OpenDocuments();
  private readonly ruleFiles = new Set<string>();
  private scanning: Promise<void> | undefined;
  private isScanWanted = false;
  private isClosed = false;
  private readonly cache: CacheKeeper;

  constructor(private readonly options: WorkspaceOptions) {
    this.table = new FileTable(options.sink, options.pool, () => options.onChange());
    this.cache = new CacheKeeper(this.table, options.cachePathOf, options.log);
  }

  get isReady(): boolean {
    return this.outside !== undefined && !this.scanning && this.table.pending === 0;
  }

  /** Files and folders in scope that could not be indexed, with the reason. */
  get skipped(): { key: string; reason: string }[] {
    return listSkipped(this.table, this.discovery);
  }

  get skippedCount(): number {
    return this.table.skipped + (this.discovery?.faults.size ?? 0);
  }

  /** `outside` holds the settings for open documents that are in none of the folders. */
  configure(roots: readonly RootConfig[], outside: RootConfig): void {
    if (isDeepStrictEqual([this.outside?.config, this.configs], [outside, roots])) return;
    this.roots = roots.map((config) => new RootRules(config));
    this.outside = new RootRules(outside);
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

  /** The key under which the file at `key` is indexed. */
  resolve(key: string): string {
    return this.table.files.has(key) ? key : (this.discovery?.respell(key) ?? key);
  }

  /** Why a file is not in the index, or nothing if it is. */
  reasonOmitted(key: string): string | undefined {
    return reasonOmitted(this.resolve(key), this.table, this.scanning ? undefined : this.discovery);
  }

  /** Takes any sign that a file or folder was created, changed or deleted; the disk says which. */
  pathChanged(key: string): void {
    const { discovery } = this;
    if (!discovery || this.isClosed) return void (this.isScanWanted = true);
    const isTracked = this.table.files.has(key);
    if (this.ruleFiles.has(key) || discovery.hasFolder(key) || discovery.affectsLink(key)) return this.rescan();
    if (!discovery.hasFolder(dirname(key))) {
      if (isTracked || discovery.wouldEnter(dirname(key))) this.rescan();
      return;
    }
    const kind = kindOf(key);
    const isRuleFile = /^(\.gitignore|\.git|pyvenv\.cfg|conda-meta|CACHEDIR\.TAG)$/.test(basename(key));
    if (kind === 'file' || isTracked) this.refresh(key, true);
    if (isRuleFile || kind === 'link' || (kind === 'folder' && discovery.wouldEnter(key))) return this.rescan();
    // A file's coming or going can decide whether a sibling is excluded.
    const mattersToSiblings = this.configs.some(({ exclude }) => exclude.some(({ when }) => when));
    if (mattersToSiblings && (!isTracked || kind === 'none')) this.rescan();
  }

  setDocument(key: string, languageId: string, text: string): void {
    const spelling = this.documents.get(key)?.spelling ?? this.resolve(key);
    this.documents.set(key, { text, languageId, spelling });
    this.refresh(spelling, false);
  }

  closeDocument(key: string): void {
    const document = this.documents.get(key);
    this.documents.delete(key);
    if (document) this.refresh(document.spelling, false);
  }

  /** One line of an indexed file as it is now, or nothing if it cannot be read. */
  lineOf(key: string, line: number): string | undefined {
    const { root, languageId } = this.table.files.get(key) ?? {};
    if (!root || !languageId) return undefined;
    const source = readSourceText({
      ...jobFor({ key, root, path: key, languageId }),
      text: this.documents.indexedAs(key)?.text,
    });
    return source.type === 'text' ? source.text.split(/\r\n|\r|\n/, line + 1)[line] : undefined;
  }

  /** The declarations in a text, with their extents. */
  outline(key: string, languageId: string, text: string): Promise<Declaration[]> {
    const root = this.table.files.get(key)?.root ?? this.outside?.config;
    if (!root) return Promise.resolve([]);
    const job = { ...jobFor({ key, root, path: key, languageId }), text, outline: true };
    return new Promise((resolve) =>
      this.options.pool.run(job, true, (outcome) => resolve(outcome.type === 'outline' ? outcome.declarations : [])),
    );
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
    await this.saveCache();
  }

  private get configs(): RootConfig[] {
    return this.roots.map(({ config }) => config);
  }

  private rescan(): void {
    this.isScanWanted = true;
    this.scanning ??= this.scanSoon()
      .catch((error) => this.options.warn(`The workspace could not be scanned: ${errorMessage(error)}`))
      .finally(() => {
        this.scanning = undefined;
        if (this.isScanWanted && !this.isClosed) this.rescan();
        this.options.onChange();
      });
    this.options.onChange();
  }

  private async scanSoon(): Promise<void> {
    // Changes come in bursts, and one scan serves them all.
    await (this.discovery ? Promise.resolve() : this.cache.restore(this.configs));
    this.isScanWanted = false;
    if (this.outside && !this.isClosed) await this.scan(this.outside);
  }

  private async scan(outside: RootRules): Promise<void> {
    const { table, options } = this;
    const hotKeys = options.hotKeys();
    const previousWatcher = this.watcher;
    const watcher = new Watcher(
      (path) => this.pathChanged(path),
      (cause) => this.pollInstead(cause),
    );
    const discovery = new Discovery(this.roots, outside, {
      onFile: ({ languageId, ...placement }) => {
        if (languageId && !this.documents.indexedAs(placement.key)) {
          table.readFromDisk({ ...placement, languageId }, { isUrgent: hotKeys.has(placement.key) });
        }
      },
      onFolder: (path) => options.watch === 'everything' && watcher.addFolder(path),
      onRuleFile: (path) => {
        this.ruleFiles.add(path);
        const isAmongSources =
          basename(path) === '.gitignore' && this.configs.some((root) => relativeInside(root.path, path));
        if (options.watch !== 'nothing' && !isAmongSources) watcher.addFile(path);
      },
    });
    [this.discovery, this.watcher] = [discovery, watcher];
    table.scan++;
    for (const { spelling } of this.documents.values()) this.refresh(spelling, false);
    await pace(discovery.walk(), () => this.isClosed);
    previousWatcher?.close();
    if (this.isClosed) return;
    this.respellDocuments(discovery);
    for (const { key, seenIn } of table.files.values()) if (seenIn !== table.scan) table.remove(key);
  }

  /** Only a finished scan knows which of a file's paths is the indexed one. */
  private respellDocuments(discovery: Discovery): void {
    for (const [key, document] of this.documents) {
      const [before, after] = [document.spelling, discovery.respell(key)];
      if (before === after) continue;
      document.spelling = after;
      this.table.remove(before);
      this.refresh(after, false);
    }
  }

  private refresh(key: string, isDiskChange: boolean): void {
    if (!this.discovery || this.isClosed) return;
    const document = this.documents.indexedAs(key);
    if (document && isDiskChange) return;
    const placement: Placement | string = this.discovery.place(key);
    if (typeof placement === 'string') return this.table.remove(key);
    const languageId = document ? languageOfDocument(document.languageId, placement.languageId) : placement.languageId;
    if (languageId && document) return this.table.readFromEditor({ ...placement, languageId }, document.text);
    if (!languageId || !isAbsolute(key) || !this.discovery.hasFolder(dirname(key))) return this.forget(key);
    this.table.readFromDisk({ ...placement, languageId }, { isUrgent: true, force: true });
  }

  /** A scan under way may yet reach the file's folder, or may have passed it over while it was open. */
  private forget(key: string): void {
    this.table.remove(key);
    if (isAbsolute(key) && !this.discovery?.hasFolder(dirname(key)) && this.discovery?.wouldEnter(dirname(key)))
      this.rescan();
  }

  private pollInstead(cause: string): void {
    if (this.poll) return;
    this.options.warn(`Some folders cannot be watched (${cause}), so the disk is checked every ${POLL_MS / 1000} s.`);
    this.poll = setInterval(() => this.rescan(), POLL_MS);
  }
}

function kindOf(path: string): 'file' | 'folder' | 'link' | 'none' {
  try {
    const stats = lstatSync(path);
    return stats.isSymbolicLink() ? 'link' : stats.isDirectory() ? 'folder' : 'file';
  } catch {
    return 'none';
  }
}
