import { createConnection, ProposedFeatures } from 'vscode-languageserver/node';
import { makeWayForRequest, type Parsers } from '../engine';
import { dropParentId } from './client-watch';
import { startServer } from './server';

/** Serves on this process's own channel. Sockets and pipes are not offered, as the product opens none. */
export function serve(parsers: Parsers): void {
  const options = { messageStrategy: dropParentId };
  if (process.argv.includes('--node-ipc')) {
    startServer(createConnection(ProposedFeatures.all, options), parsers);
    process.on('message', makeWayForRequest);
    // The library ends with stdin, but not with this channel.
    process.on('disconnect', () => process.exit(1));
  } else {
    startServer(createConnection(ProposedFeatures.all, process.stdin, process.stdout, options), parsers);
    process.stdin.on('data', makeWayForRequest);
  }
}
