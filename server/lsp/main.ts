// dist/server.js: the language server, over --stdio (the default) or --node-ipc.
import { createParsers } from '../workspace/parsers';
import { dropParentFlag } from './client-watch';

const pool = createParsers(__dirname);
// A worker takes about as long to boot as the rest of the server takes to load, so the two go on together.
pool.warmUp();
dropParentFlag();
void import('./serve').then(({ serve }) => serve(pool));
