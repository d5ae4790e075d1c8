// Writes the .vsix. Usage: npm run package [-- [FILE.vsix] [--files-url URL]]
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { packageExtension } from './package/vsix.mjs';
import { ROOT, fromCallersFolder, main } from './setup/commands.mjs';
import { installAndBuild, readJson } from './setup/project.mjs';

await main(async () => {
  const { values, positionals } = parseArgs({ options: { 'files-url': { type: 'string' } }, allowPositionals: true });
  installAndBuild();
  const { name, version } = readJson(ROOT, 'package.json');
  const file = positionals[0] ? fromCallersFolder(positionals[0]) : join(ROOT, `${name}-${version}.vsix`);
  await packageExtension(file, { filesUrl: values['files-url'] });
  console.log(`Wrote ${file} (${(statSync(file).size / 1e6).toFixed(1)} MB). Install it with:`);
  console.log(`  code --install-extension "${file}"`);
});
