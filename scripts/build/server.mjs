// The language server, the command line, the MCP server, and the worker thread that reads and parses files for them.
import { chmodSync, existsSync } from 'node:fs';

/** iconv-lite's tables and the detector are asked for only when needed. In files of their own, they cost nothing at start. */
const sharedEncodings = {
  name: 'shared-encodings',
  setup(build) {
    build.onResolve({ filter: /^\.\.\/encodings$/ }, ({ importer }) =>
      importer.includes('iconv-lite') ? { path: './encodings.js', external: true } : undefined,
    );
    build.onResolve({ filter: /^jschardet$/ }, ({ kind }) =>
      kind === 'entry-point' ? undefined : { path: './detector.js', external: true },
    );
  },
};

/** Only `hot-symbols mcp` loads the MCP server. */
const separateMcp = {
  name: 'separate-mcp',
  setup: (build) => build.onResolve({ filter: /^\.\.\/mcp\/serve$/ }, () => ({ path: './mcp.js', external: true })),
};

const alias = {
  // The package's main file loads its parts in a way that a bundler cannot follow.
  'jsonc-parser': 'jsonc-parser/lib/esm/main.js',
  '@modelcontextprotocol/server/_shims': './server/mcp/sdk-platform.ts',
};

export const bundles = [
  { entryPoints: ['server/lsp/main.ts'], outfile: 'dist/server.js' },
  { entryPoints: ['server/workspace/reading/worker.ts'], outfile: 'dist/worker.js' },
  { entryPoints: ['server/cli/main.ts'], outfile: 'dist/cli.js', banner: { js: '#!/usr/bin/env node' } },
  { entryPoints: ['server/mcp/serve.ts'], outfile: 'dist/mcp.js' },
  { entryPoints: ['iconv-lite/encodings/index.js'], outfile: 'dist/encodings.js' },
  { entryPoints: ['jschardet'], outfile: 'dist/detector.js' },
  // With no comments a bundle is plain ASCII, which Node reads faster. Names are kept for stack traces.
].map((bundle) => ({ ...bundle, alias, plugins: [sharedEncodings, separateMcp], minifyWhitespace: true }));

export function finish() {
  if (existsSync('dist/cli.js')) chmodSync('dist/cli.js', 0o755);
}
