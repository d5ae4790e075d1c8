import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import type { LookupCost, SearchCost, SearchItem, Status } from '../../shared/protocol';
import { fold } from '../search/letters';
import type { NameLookup } from '../search/names';
import { MAX_QUERY_LENGTH, parseQuery, wordsOf } from '../search/query';
import type { Row } from '../search/rows';
import { SymbolIndex } from '../search/symbol-index';
import { Usage } from '../search/usage';
import type { WorkerPool } from '../workspace/pool';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace';
import { Finder } from './finder';
import { Histories } from './histories';
import { Rehearsal } from './rehearsal';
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

/** The whole product short of an interface: the language server and the command line each run one. */
export class Engine extends EventEmitter<Events> {
  readonly index = new SymbolIndex();
  readonly usage = new Usage(this.index, () => this.emit('historyChanged'));
  readonly workspace: Workspace;
  readonly finder: Finder;
  readonly histories: Histories;
  switches: Switches;
  /** Whether `used` events carry the lookup's trace. */
  tracesLookups = false;
  /** How long the first scan or the latest rebuild took; unset while it runs. */
  indexMilliseconds: number | undefined;
  private readonly rehearsal: Rehearsal;
  private indexStarted = performance.now();
  private wasReady = false;
  private isCacheDue = true;
  private readonly warned = new Set<string>();

  constructor(private readonly options: EngineOptions) {
    super();
    const storage = new Storage(options.storagePath || defaultStoragePath(), this.warn);
    this.switches = readSwitches(undefined, this.warn);
    this.histories = new Histories(storage);
    this.workspace = new Workspace({
      sink: this.index,
      pool: options.pool,
      watch: options.watch,
      cachePathOf: (roots) => storage.cachePathOf(roots.map(({ path }) => path)),
      hotKeys: () => this.hotKeys(),
      onChange: () => this.noteProgress(),
      warn: this.warn,
      log: options.log,
    });
    this.finder = new Finder(this.index, this.usage, this.workspace, (query, cost) =>
      this.emit('searched', query, cost),
    );
    this.rehearsal = new Rehearsal(this.index, this.finder);
  }

  get status(): Status {
    const { index, workspace } = this;
    return {
      state: workspace.isReady ? 'ready' : 'indexing',
      files: index.files.size,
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
    this.usage.setHistories(this.histories.byRoot);
    this.finder.folderNames = new Map(folders.length > 1 ? folders.map(({ path, name }) => [path, name]) : []);
    this.workspace.configure(
      folders.map((folder) => readRootConfig({ settings, ...folder }, this.warn)),
      readRootConfig({ path: '', name: '', settings }, this.warn),
    );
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
      : tree.peek(this.index.nameOf(row), { trace });
    const { find, restructure, depthBefore, depthAfter, balanced } = lookup;
    const cost = { find, restructure, depthBefore, depthAfter, balanced, bound: tree.bound, learned };
    this.emit('used', { item: this.finder.itemOf(row), cost, lookup });
    return cost;
  }

  rebuild(): void {
    this.indexStarted = performance.now();
    this.indexMilliseconds = undefined;
    this.isCacheDue = true;
    this.workspace.rebuild();
  }

  async close(): Promise<void> {
    this.histories.close();
    await this.workspace.close();
  }

  private readonly warn = (message: string): void => {
    if (!this.warned.has(message)) this.options.warn(message);
    this.warned.add(message);
  };

  private hotKeys(): Set<string> {
    return new Set(
      [...this.histories.byRoot].flatMap(([root, { ledger }]) => [...ledger.all()].map(({ path }) => join(root, path))),
    );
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
      this.indexMilliseconds ??= performance.now() - this.indexStarted;
      if (this.isCacheDue) this.saveCache();
    }
    if (!isReady) this.rehearsal.keepUp();
    this.emit('progress');
    if (hasBecomeReady) this.emit('ready');
  }
}
