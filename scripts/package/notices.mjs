// Works out which packages are really inside the built files, and gathers their licences.
import { readFileSync, readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ROOT } from '../setup/commands.mjs';
import { readJson } from '../setup/project.mjs';

export const NOTICES_FILE = 'dist/THIRD-PARTY-NOTICES.txt';

/** The text of the notices for these built files. Throws if the origin or the licence of any part is unknown. */
export async function thirdPartyNotices(files) {
  const packages = new Set((await bundledSources(files)).map(packageFolderOf).filter(Boolean));
  const notices = [...packages].map(packageNotice);
  const introduction = 'Hot Symbols contains the following software, each under its own licence.';
  return `${[introduction, ...[...new Set(notices)].sort()].join(`\n\n${'='.repeat(80)}\n`)}\n`;
}

/** Asks the bundler, without writing anything, which sources put code into these files. */
async function bundledSources(files) {
  const { build } = await import('esbuild');
  const dryRun = { absWorkingDir: ROOT, write: false, metafile: true, sourcemap: false, logLevel: 'error' };
  const outputs = {};
  for (const part of readdirSync(join(ROOT, 'scripts/build'))) {
    const { bundles } = await import(`../build/${basename(part, '.mjs')}.mjs`);
    for (const options of bundles) {
      const { metafile } = await build({ bundle: true, platform: 'node', ...options, ...dryRun });
      Object.assign(outputs, metafile.outputs);
    }
  }
  return files
    .filter((file) => file !== NOTICES_FILE && !file.endsWith('.d.ts'))
    .flatMap((file) => {
      if (!outputs[file]) throw new Error(`The build does not make ${file}. If it is left over, delete it.`);
      return Object.entries(outputs[file].inputs).filter(([, { bytesInOutput }]) => bytesInOutput > 0);
    })
    .map(([source]) => resolve(ROOT, source));
}

function packageFolderOf(path) {
  const inPackage = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
  return inPackage.exec(path)?.[0];
}

function packageNotice(folder) {
  const { name, version, license } = readJson(folder, 'package.json');
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|copying|notice|third-?party-?notice)/i.test(file))
    .map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim());
  if (texts.length === 0) throw new Error(`${name} is bundled, but has no licence file.`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
