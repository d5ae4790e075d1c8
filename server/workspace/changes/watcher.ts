import { existsSync, opendirSync, watch, type FSWatcher } from 'node:fs';
import { basename, dirname } from 'node:path';
import { setImmediate as nextTurn, setTimeout as pause } from 'node:timers/promises';
import { errorCode, errorMessage } from '../../../shared/errors';
import { ancestorsOf, childPath, kindAt, relativeInside } from '../paths';
import type { Discovery } from '../scope/discovery';
import type { RootRules } from '../scope/rules';

/**
 * `gaps` is for a client that is known to report the workspace folders as VS Code does. That leaves what is behind a
 * link or under `files.watcherExclude`, and git's rule files.
 */
export type WatchMode = 'everything' | 'gaps' | 'nothing';

export interface WatcherListener {
  onChange(path: string): void;
  /** Events may have been lost. */
  onOverflow(): void;
  /** A folder that can be read cannot be watched. */
  onUnwatchable(cause: string): void;
}

/** Linux watches one folder at a time. Elsewhere one watch covers a tree, and more would lock folders on Windows. */
const WATCHES_TREES = process.platform !== 'linux';
const OUT_OF_WATCHES = new Set(['ENOSPC', 'EMFILE', 'ENFILE']);
/** Long enough for a file that is emptied and then written, or moved, to be seen as one change. */
const GATHERING_MS = 15;
/** Other systems deliver events some time after the change: macOS gathers them for 50 ms. */
const EVENT_DELAY_MS = 100;
/** Linux queues 16,384 events by default, and Node does not say when more were dropped. */
const MOST_EVENTS_QUEUED = 16_000;

/**
 * Watches the folders of one scan. The scan names them, so ignored folders cost nothing; a general watcher library
 * would walk the workspace again by rules of its own.
 */
export class Watcher {
  private readonly folders = new Map<string, { real: string; watch: FSWatcher | undefined }>();
  private readonly entries = new Map<string, FSWatcher | undefined>();
  private gathered: string[] = [];
  private timer: NodeJS.Timeout | undefined;
  private isClosed = false;

  constructor(
    private readonly mode: WatchMode,
    private readonly listener: WatcherListener,
  ) {}

  noteFolder(path: string, real: string, rules: RootRules, isBehindLink: boolean): void {
    if (this.mode === 'everything' || isBehindLink || rules.isUnwatched(path)) this.addFolder(path, real);
    // A watch ends with its folder, which may be made again.
    if (this.mode === 'everything' && path === rules.config.path && !WATCHES_TREES) this.addEntry(path);
  }

  noteFile(address: string, discovery: Discovery): void {
    const visit = this.mode === 'gaps' ? discovery.visits.get(dirname(address)) : undefined;
    if (visit?.folder.rules.isUnwatched(address)) this.addFolder(visit.folder.path, visit.real);
  }

  removeFolder(path: string): void {
    this.folders.get(path)?.watch?.close();
    this.folders.delete(path);
  }

  /** Watches through the parent, as editors save by replacing a file; with `awaitsFolders`, the nearest that exists. */
  addEntry(path: string, { awaitsFolders = false } = {}): void {
    if (this.mode === 'nothing' || this.entries.has(path)) return;
    const chain = [path, ...ancestorsOf(path)];
    const entry = (awaitsFolders && chain.find((one) => existsSync(dirname(one)))) || path;
    const onEvent = (_event: string, name: string | null): void => {
      if (name === basename(entry)) this.gather(path);
    };
    this.entries.set(path, this.start(dirname(entry), false, onEvent));
  }

  /** Reports the changes that were made before this call, without waiting to gather more. */
  async drain(): Promise<void> {
    if (WATCHES_TREES) await pause(EVENT_DELAY_MS);
    // Linux has queued the event by the time that a write returns. Node reads that queue between two immediates.
    await nextTurn();
    await nextTurn();
    this.report();
  }

  close(): void {
    this.isClosed = true;
    for (const path of this.folders.keys()) this.removeFolder(path);
    for (const watcher of this.entries.values()) watcher?.close();
    this.entries.clear();
  }

  private addFolder(path: string, real: string): void {
    if (this.mode === 'nothing' || this.folders.has(path)) return;
    if (WATCHES_TREES && [...this.folders.values()].some((tree) => relativeInside(tree.real, real) !== undefined))
      return;
    const onEvent = (event: string, name: string | null): void => {
      const changed = name ? childPath(path, name) : path;
      // Windows also reports a folder as changed whenever an entry in it is.
      if (!(WATCHES_TREES && name && event === 'change' && kindAt(changed) === 'folder')) this.gather(changed);
    };
    this.folders.set(path, { real, watch: this.start(real, WATCHES_TREES, onEvent) });
  }

  private start(
    folder: string,
    recursive: boolean,
    onEvent: (event: string, name: string | null) => void,
  ): FSWatcher | undefined {
    if (this.isClosed) return undefined;
    try {
      return watch(folder, { recursive, persistent: false }, onEvent).on('error', () => onEvent('error', null));
    } catch (error) {
      // A folder that is gone or unreadable has nothing to watch, and the scan itself reports it.
      if (OUT_OF_WATCHES.has(errorCode(error)) || (errorCode(error) !== 'ENOENT' && canList(folder)))
        this.listener.onUnwatchable(errorMessage(error));
      return undefined;
    }
  }

  private gather(path: string): void {
    this.gathered.push(path);
    this.timer ??= setTimeout(() => this.report(), GATHERING_MS).unref();
  }

  private report(): void {
    const paths = this.gathered;
    clearTimeout(this.timer);
    [this.gathered, this.timer] = [[], undefined];
    if (paths.length >= MOST_EVENTS_QUEUED) this.listener.onOverflow();
    else for (const changed of paths) this.listener.onChange(changed);
  }
}

function canList(folder: string): boolean {
  try {
    opendirSync(folder).closeSync();
    return true;
  } catch {
    return false;
  }
}
