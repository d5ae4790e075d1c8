import type { Status } from '../../shared/protocol';
import { Usage } from '../history/usage';
import { SymbolIndex } from '../index/symbol-index';
import { PRIOR_CALCULATOR } from '../rank/importance';
import { Resolver } from '../resolve/resolver';
import type { Parsers } from '../workspace/reading/parsers';
import { Workspace, type WorkspaceOptions } from '../workspace/workspace';
import { Finder } from './finder';
import { FocusTracker } from './focus-tracker';
import { ForeignSymbols } from './foreign-symbols';
import { Histories } from './histories';
import { IndexedProject } from './indexed-project';
import { readSwitches, type Switches } from './settings';
import { defaultStoragePath, Storage } from './storage';

export interface EngineOptions {
  /** The engine closes them. */
  parsers: Parsers;
  storagePath?: string;
  watch: WorkspaceOptions['watch'];
  /** For what the person should see. Each distinct message comes once. */
  warn: (message: string) => void;
  log: (message: string) => void;
}

/** What the parts tell the engine. */
export interface PartsListener {
  /** A file was read, or indexing began or ended. */
  onProgress: () => void;
  /** The cache is in, and has yet to be checked against the disk. */
  onCacheRestored: () => void;
  /** A learned symbol of another provider came, moved or went. */
  onForeignChange: () => void;
}

/** What an engine is made of. This is the one place where the parts are connected to each other. */
export class Parts {
  readonly index = new SymbolIndex(PRIOR_CALCULATOR);
  readonly workspace: Workspace;
  readonly usage: Usage;
  readonly histories: Histories;
  readonly focusTracker: FocusTracker;
  readonly finder: Finder;
  readonly project: IndexedProject;
  readonly resolver: Resolver;
  readonly foreign: ForeignSymbols;
  switches: Switches;
  /** How long the first scan or the latest rebuild took; unset while it runs. */
  indexMilliseconds: number | undefined;

  constructor({ parsers, storagePath, watch, warn, log }: EngineOptions, listener: PartsListener) {
    const { index } = this;
    const storage = new Storage(storagePath || defaultStoragePath(), warn);
    const workspace = new Workspace({
      sink: index,
      pool: parsers,
      watch,
      cachePathOf: (roots) => storage.cachePathOf(roots.map(({ path }) => path)),
      hotAddresses: () => this.histories.hotAddresses(),
      onChange: listener.onProgress,
      onCacheRestored: listener.onCacheRestored,
      warn,
      log,
    });
    const usage = new Usage(index, (address) => workspace.addressesBeside(address));
    index.addListener(usage);
    this.workspace = workspace;
    this.usage = usage;
    this.switches = readSwitches(undefined, warn);
    this.histories = new Histories(storage, usage);
    this.focusTracker = new FocusTracker(index, (address) => workspace.contents.textOf(address));
    this.finder = new Finder(index, usage, workspace, this.focusTracker);
    this.project = new IndexedProject(index, workspace);
    this.resolver = new Resolver(this.project);
    this.foreign = new ForeignSymbols(this, listener.onForeignChange);
  }

  get status(): Status {
    const { index, workspace } = this;
    return {
      state: workspace.isReady ? 'ready' : 'indexing',
      files: index.files.size - this.foreign.fileCount,
      symbols: index.rows.count,
      names: index.names.count,
      found: workspace.table.files.size,
      pending: workspace.table.pending,
      skipped: workspace.skippedCount,
    };
  }
}
