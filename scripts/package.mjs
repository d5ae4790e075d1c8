// Writes the .vsix. Usage: npm run package [-- FILE.vsix]
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { packageExtension } from './package/vsix.mjs';
import { ROOT, fromCallersFolder, main } from './setup/commands.mjs';
import { installAndBuild, readJson } from './setup/project.mjs';

await main(async () => {
  installAndBuild();
  const { name, version } = readJson(ROOT, 'package.json');
  const file = process.argv[2] ? fromCallersFolder(process.argv[2]) : join(ROOT, `${name}-${version}.vsix`);
  await packageExtension(file);
  console.log(`Wrote ${file} (${(statSync(file).size / 1e6).toFixed(1)} MB). Install it with:`);
  console.log(`  code --install-extension "${file}"`);
});
