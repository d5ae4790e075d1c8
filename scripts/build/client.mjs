// The VS Code extension, and the plugin that it lends to the TypeScript server.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';

export const bundles = [
  {
    entryPoints: ['client/extension.ts'],
    outfile: 'dist/extension.js',
    external: ['vscode'],
    // There is less to parse at activation. Names are kept for the stack traces in the log.
    minifyWhitespace: true,
    minifySyntax: true,
  },
  { entryPoints: ['client/typescript-plugin/main.ts'], outfile: 'dist/typescript-plugin.js' },
];

/** The TypeScript server looks for a plugin only in the extension's node_modules, so a forwarding package goes there. */
export function finish() {
  const { version, contributes } = JSON.parse(readFileSync('package.json', 'utf8'));
  const [{ name }] = contributes.typescriptServerPlugins;
  mkdirSync(`node_modules/${name}`, { recursive: true });
  writeFileSync(`node_modules/${name}/package.json`, JSON.stringify({ name, version, main: 'index.js' }));
  writeFileSync(
    `node_modules/${name}/index.js`,
    "module.exports = require('../../dist/typescript-plugin.js').createPlugin;\n",
  );
}
