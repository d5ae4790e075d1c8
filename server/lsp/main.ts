// dist/server.js: the language server, over --stdio (the default) or --node-ipc.
import { createParsers } from '../engine';
import { dropParentFlag } from './client-watch';

dropParentFlag();
void import('./serve').then(({ serve }) => serve(createParsers(__dirname)));
