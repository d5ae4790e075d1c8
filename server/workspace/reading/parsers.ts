import { join } from 'node:path';
import { WorkerPool } from './pool';

export type Parsers = WorkerPool;

/** The pool that reads and parses files. `assetFolder` holds worker.js. */
export function createParsers(assetFolder: string): Parsers {
  return new WorkerPool({ script: join(assetFolder, 'worker.js') });
}
