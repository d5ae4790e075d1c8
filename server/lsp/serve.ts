import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import type { WorkerPool } from '../workspace/pool';
import { startServer } from './server';

/** Serves on this process's own channel. Sockets and pipes are not offered, as the product opens none. */
export function serve(pool: WorkerPool): void {
  const connection = process.argv.includes('--node-ipc')
    ? createConnection(ProposedFeatures.all)
    : createConnection(ProposedFeatures.all, process.stdin, process.stdout);
  startServer(connection, pool);
}
