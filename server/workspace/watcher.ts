import { watch, type FSWatcher } from 'node:fs';
import { basename, dirname } from 'node:path';
import { errorCode, errorMessage } from '../../shared/errors';
import { childPath, relativeInside } from './paths';

/** Linux watches one folder at a time. Elsewhere one watch covers a tree, and more would lock folders on Windows. */
const WATCHES_TREES = process.platform !== 'linux';
const OUT_OF_WATCHES = new Set(['ENOSPC', 'EMFILE', 'ENFILE']);

/**
 * Watches the folders of one scan. The scan names them, so ignored folders cost nothing; a general watcher library
 * would walk the workspace again by rules of its own.
 */
export class Watcher {
  private readonly watches = new Map<string, FSWatcher>();
  private readonly trees: string[] = [];

  constructor(
    private readonly onChange: (path: string) => void,
    private readonly onExhausted: (cause: string) => void,
  ) {}

  addFolder(path: string): void {
    if (this.trees.some((tree) => relativeInside(tree, path) !== undefined)) return;
    if (WATCHES_TREES) this.trees.push(path);
    this.start(path, path, WATCHES_TREES, (name) => this.onChange(name ? childPath(path, name) : path));
  }

  /** Watches through the parent, as editors save by replacing a file. */
  addFile(path: string): void {
    this.start(path, dirname(path), false, (name) => {
      if (name === basename(path)) this.onChange(path);
    });
  }

  close(): void {
    for (const watcher of this.watches.values()) watcher.close();
    this.watches.clear();
  }

  private start(key: string, folder: string, recursive: boolean, listener: (name: string | null) => void): void {
    if (this.watches.has(key)) return;
    try {
      const watcher = watch(folder, { recursive, persistent: false }, (_event, name) => listener(name));
      this.watches.set(
        key,
        watcher.on('error', () => listener(null)),
      );
    } catch (error) {
      // Any other fault means that the folder is gone or unreadable, which the scan itself finds.
      if (OUT_OF_WATCHES.has(errorCode(error))) this.onExhausted(errorMessage(error));
    }
  }
}
