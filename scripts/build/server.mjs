// The language server, the command line, and the worker thread that reads and parses files for both.
import { chmodSync, existsSync } from 'node:fs';

export const bundles = [
  { entryPoints: ['server/lsp/main.ts'], outfile: 'dist/server.js' },
  { entryPoints: ['server/workspace/worker.ts'], outfile: 'dist/worker.js' },
  { entryPoints: ['server/cli/main.ts'], outfile: 'dist/cli.js', banner: { js: '#!/usr/bin/env node' } },
];

export function finish() {
  if (existsSync('dist/cli.js')) chmodSync('dist/cli.js', 0o755);
}
