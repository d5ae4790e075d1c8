// dist/server.js: the language server, over --stdio (the default) or --node-ipc.
import { serve } from './serve';

serve(__dirname);
