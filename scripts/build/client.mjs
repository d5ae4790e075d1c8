// The VS Code extension, and the plugin that it lends to the TypeScript server.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { runInNewContext } from 'node:vm';
import { build } from 'esbuild';

/** Runs client/languages.ts now and bundles only its values, which keeps the server's readers out of the extension. */
const languageLists = {
  name: 'language-lists',
  setup(bundler) {
    bundler.onLoad({ filter: /client[/\\]languages\.ts$/ }, async ({ path }) => {
      const options = { entryPoints: [path], bundle: true, globalName: 'lists', write: false, metafile: true };
      const { outputFiles, metafile } = await build(options);
      const lists = Object.entries(runInNewContext(`${outputFiles[0].text}; lists`));
      return {
        contents: lists.map(([name, value]) => `export const ${name} = ${JSON.stringify(value)};`).join('\n'),
        watchFiles: Object.keys(metafile.inputs).map((input) => resolve(input)),
      };
    });
  },
};

export const bundles = [
  {
    entryPoints: ['client/extension.ts'],
    outfile: 'dist/extension.js',
    // The language client library is most of the code, so it is a file of its own that loads after activation.
    external: ['vscode', './language-client'],
    supported: { 'dynamic-import': false },
    plugins: [languageLists],
  },
  {
    entryPoints: ['client/connection/language-client.ts'],
    outfile: 'dist/language-client.js',
    external: ['vscode'],
    plugins: [languageLists],
    // There is less to parse, and names are kept for stack traces.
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
