import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { makeWayForRequest, type Parsers } from '../engine';
import { dropParentId } from './client-watch';
import { startServer } from './server';

/** Serves on this process's own channel. Sockets and pipes are not offered, as the product opens none. */
export function serve(parsers: Parsers): void {
  const options = { messageStrategy: dropParentId };
  if (process.argv.includes('--node-ipc')) {
    const server = startServer(createConnection(ProposedFeatures.all, options), parsers);
    process.on('message', makeWayForRequest);
    // The library ends with stdin, but not with this channel. VS Code waits only two seconds for a shutdown, and
    // writing the cache of a huge index takes longer.
    process.on('disconnect', () => void server.whenShutDown().finally(() => process.exit(1)));
  } else {
    startServer(createConnection(ProposedFeatures.all, process.stdin, process.stdout, options), parsers);
    process.stdin.on('data', makeWayForRequest);
  }
}
