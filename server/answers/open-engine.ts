import { basename } from 'node:path';
import { createParsers, Engine } from '../engine';
import { printableLines } from './wording';

export interface FolderOptions {
  /** The folder to index, as an address. */
  root: string;
  storagePath: string | undefined;
  /** Where the built files are. */
  assetFolder: string;
}

/** An engine that has begun to index one folder with the default settings. Its warnings go to stderr. */
export function openEngine({ root, storagePath, assetFolder }: FolderOptions, watch: 'everything' | 'nothing'): Engine {
  const engine = new Engine({ parsers: createParsers(assetFolder), storagePath, watch, warn, log: warn });
  engine.configure([{ path: root, name: basename(root) }]);
  return engine;
}

export function warn(message: string): void {
  console.error(`hot-symbols: ${printableLines(message)}`);
}
