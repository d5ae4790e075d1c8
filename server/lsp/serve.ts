import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { makeWayForRequest } from '../workspace/pacing';
import type { WorkerPool } from '../workspace/pool';
import { startServer } from './server';

/** Serves on this process's own channel. Sockets and pipes are not offered, as the product opens none. */
export function serve(pool: WorkerPool): void {
  if (process.argv.includes('--node-ipc')) {
    startServer(createConnection(ProposedFeatures.all), pool);
    process.on('message', makeWayForRequest);
  } else {
    startServer(createConnection(ProposedFeatures.all, process.stdin, process.stdout), pool);
    process.stdin.on('data', makeWayForRequest);
  }
}
