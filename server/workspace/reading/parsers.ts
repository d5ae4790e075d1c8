import { join } from 'node:path';
import { WorkerPool } from './pool';

/** The pool that reads and parses files. `assetFolder` holds worker.js. */
export function createParsers(assetFolder: string): WorkerPool {
  return new WorkerPool({ script: join(assetFolder, 'worker.js') });
}
