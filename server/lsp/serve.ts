import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { makeWayForRequest } from '../workspace/pacing';
import type { WorkerPool } from '../workspace/reading/pool';
import { dropParentId } from './client-watch';
import { startServer } from './server';

/** Serves on this process's own channel. Sockets and pipes are not offered, as the product opens none. */
export function serve(pool: WorkerPool): void {
  const options = { messageStrategy: dropParentId };
  if (process.argv.includes('--node-ipc')) {
    startServer(createConnection(ProposedFeatures.all, options), pool);
    process.on('message', makeWayForRequest);
    // The library ends with stdin, but not with this channel.
    process.on('disconnect', () => process.exit(1));
  } else {
    startServer(createConnection(ProposedFeatures.all, process.stdin, process.stdout, options), pool);
    process.stdin.on('data', makeWayForRequest);
  }
}
