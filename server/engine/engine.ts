import { EventEmitter, once } from 'node:events';
import type { LookupCost, SearchCost, SearchItem, Status } from '../../shared/protocol';
import { fold } from '../index/spelling';
import type { NameLookup } from '../index/names';
import { MAX_QUERY_LENGTH, parseQuery, wordsOf } from '../match/query';
import type { Row } from '../index/rows';
import { SymbolIndex } from '../index/symbol-index';
import { addressOfStoredPath } from '../history/folder-view';
import { Usage } from '../history/usage';
import type { WorkerPool } from '../workspace/reading/pool';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace';
import { Finder } from './finder';
import { ForeignSymbols } from './foreign-symbols';
import { Histories } from './histories';
import { readRootConfig, readSwitches, type Switches, type WorkspaceFolder } from './settings';
import { defaultStoragePath, Storage } from './storage';

export interface EngineOptions {
  /** The engine closes it. */
  pool: WorkerPool;
  storagePath?: string;
  watch: WorkspaceOptions['watch'];
  /** For what the person should see. Each distinct message comes once. */
  warn: (message: string) => void;
  log: (message: string) => void;
}

export interface CountedUse {
  item: SearchItem;
  cost: LookupCost;
  lookup: NameLookup;
}

interface Events {
  /** The status may have changed. It fires for every file. */
  progress: [];
  ready: [];
  used: [CountedUse];
  searched: [query: string, cost: SearchCost];
  historyChanged: [];
}

/** Longer than the steps of a refactoring, which may put a declaration in its new file before it leaves the old. */
const PAUSE_MS = 400;
/** Of each history, so that a long one holds up no request at start. */
const TRAILS_AT_ONCE = 32;

/** The whole product short of an interface: the language server and the command line each run one. */
export class Engine extends EventEmitter<Events> {
  readonly index = new SymbolIndex();
  readonly usage: Usage = new Usage(
    this.index,
    () => this.emit('historyChanged'),
    (address) => this.workspace.addressesBeside(address),
  );
  readonly workspace: Workspace;
  readonly finder: Finder;
  readonly histories: Histories;
  readonly foreign: ForeignSymbols;
  switches: Switches;
  /** Whether `used` events carry the lookup's trace. */
  tracesLookups = false;
  /** How long the first scan or the latest rebuild took; unset while it runs. */
  indexMilliseconds: number | undefined;
  private indexStarted = performance.now();
  private trailTimer: NodeJS.Timeout | undefined;
  private isClosed = false;
  private wasReady = false;
  private isCacheDue = true;
  private readonly warned = new Set<string>();

  constructor(private readonly options: EngineOptions) {
    super();
    const storage = new Storage(options.storagePath || defaultStoragePath(), this.warn);
    this.switches = readSwitches(undefined, this.warn);
    this.histories = new Histories(storage, this.usage);
    this.workspace = new Workspace({
      sink: this.index,
      pool: options.pool,
      watch: options.watch,
      cachePathOf: (roots) => storage.cachePathOf(roots.map(({ path }) => path)),
      hotAddresses: () => this.hotAddresses(),
      onChange: () => this.noteProgress(),
      warn: this.warn,
      log: options.log,
    });
    this.finder = new Finder(this.index, this.usage, this.workspace, (query, cost) =>
      this.emit('searched', query, cost),
    );
    this.foreign = new ForeignSymbols(this);
  }

  get status(): Status {
    const { index, workspace } = this;
    return {
      state: workspace.isReady ? 'ready' : 'indexing',
      files: index.files.size - this.foreign.learned.fileCount,
      symbols: index.rows.count,
      names: index.names.tree.size,
      found: workspace.table.files.size,
      pending: workspace.table.pending,
      skipped: workspace.skippedCount,
    };
  }

  /** Starts indexing, or adjusts it. `settings` are the window's; each folder may have its own. */
  configure(folders: readonly WorkspaceFolder[], settings?: unknown): void {
    this.switches = readSwitches(settings, this.warn);
    this.histories.open(folders);
    this.finder.folderNames = new Map(folders.length > 1 ? folders.map(({ path, name }) => [path, name]) : []);
    this.workspace.configure(
      folders.map((folder) => readRootConfig({ settings, ...folder }, this.warn)),
      readRootConfig({ path: '', name: '', settings }, this.warn),
    );
    this.foreign.syncSoon();
  }

  async whenReady(): Promise<void> {
    if (!this.workspace.isReady) await once(this, 'ready');
  }

  /** Counts a use of a declaration. On return it is in the log. While learning is paused it only looks the name up. */
  use(row: Row, query?: string): LookupCost {
    const { tree } = this.index.names;
    const { learn: learned } = this.switches;
    const trace = this.tracesLookups;
    const words = query && query.length <= MAX_QUERY_LENGTH ? fold(wordsOf(parseQuery(query))) : '';
    const lookup = learned
      ? this.usage.record(row, { query: words || undefined, trace })
      : tree.peek(this.index.rows.nameId(row), { trace });
    const { find, restructure, depthBefore, depthAfter, balanced } = lookup;
    const cost = { find, restructure, depthBefore, depthAfter, balanced, bound: tree.bound, learned };
    this.emit('used', { item: this.finder.itemOf(row), cost, lookup });
    return cost;
  }

  /** Stores where used declarations stand, if the index has settled. It also runs by itself, once changes pause. */
  saveSnapshots(limit = TRAILS_AT_ONCE): void {
    clearTimeout(this.trailTimer);
    if (this.isClosed || !this.workspace.isReady || !this.usage.hasUnseenChanges) return;
    this.usage.saveSnapshots(limit);
    if (this.usage.hasUnseenChanges) this.trailTimer = setTimeout(() => this.saveSnapshots()).unref();
  }

  rebuild(): void {
    this.indexStarted = performance.now();
    this.indexMilliseconds = undefined;
    this.isCacheDue = true;
    this.workspace.rebuild();
  }

  async close(): Promise<void> {
    if (!this.isClosed) this.foreign.close();
    if (!this.isClosed) this.usage.refresh();
    this.saveSnapshots(Infinity);
    this.isClosed = true;
    this.histories.close();
    await this.workspace.close();
  }

  private readonly warn = (message: string): void => {
    if (!this.warned.has(message)) this.options.warn(message);
    this.warned.add(message);
  };

  private hotAddresses(): Set<string> {
    const files = [...this.histories.byRoot].flatMap(([root, { totals }]) =>
      Array.from(totals.all(), (record) => ({
        address: addressOfStoredPath(root, (record.trail?.at(-1) ?? record).path),
        weight: totals.weightOf(record),
      })),
    );
    return new Set(files.sort((a, b) => b.weight - a.weight).map(({ address }) => address));
  }

  /** Once after a full scan. Later edits wait for shutdown, as the cache is checked against the disk anyway. */
  private saveCache(): void {
    this.isCacheDue = false;
    void this.workspace.saveCache().then((isDone) => {
      this.isCacheDue ||= !isDone;
      if (this.isCacheDue && this.workspace.isReady) this.saveCache();
    });
  }

  private noteProgress(): void {
    const { isReady } = this.workspace;
    const hasBecomeReady = isReady && !this.wasReady;
    this.wasReady = isReady;
    if (hasBecomeReady) {
      this.foreign.start();
      this.indexMilliseconds ??= performance.now() - this.indexStarted;
      if (this.isCacheDue) this.saveCache();
      clearTimeout(this.trailTimer);
      if (this.usage.hasUnseenChanges) this.trailTimer = setTimeout(() => this.saveSnapshots(), PAUSE_MS).unref();
    }
    this.emit('progress');
    if (hasBecomeReady) this.emit('ready');
  }
}
