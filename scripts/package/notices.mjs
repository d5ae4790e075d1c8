// Works out which packages are really inside the built files, and gathers their licences.
import { readFileSync, readdirSync, statSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { ROOT } from '../setup/commands.mjs';
import { readJson } from '../setup/project.mjs';

export const NOTICES_FILE = 'dist/THIRD-PARTY-NOTICES.txt';

/** This package ships compiled grammars without their notices. All are MIT; the lines are from each one's LICENSE. */
const GRAMMAR_COLLECTION = '@vscode/tree-sitter-wasm';
const GRAMMAR_COPYRIGHTS = {
  'tree-sitter-bash': ['2017 Max Brunsfeld'],
  'tree-sitter-c-sharp': ['2014-2023 Max Brunsfeld, Damien Guard, Amaan Qureshi, and contributors.'],
  'tree-sitter-cpp': ['2014 Max Brunsfeld'],
  'tree-sitter-go': ['2014 Max Brunsfeld'],
  'tree-sitter-java': ['2017 Ayman Nadeem'],
  'tree-sitter-php': ['2017 Josh Vera, GitHub', '2019 Max Brunsfeld, Amaan Qureshi, Christian Frøystad, Caleb White'],
  'tree-sitter-python': ['2016 Max Brunsfeld'],
  'tree-sitter-ruby': ['2016 Rob Rix'],
  'tree-sitter-rust': ['2017 Maxim Sokolov'],
};

/** The text of the notices for these built files. Throws if the origin or the licence of any part is unknown. */
export async function thirdPartyNotices(files) {
  const bundled = await bundledSources(files);
  const copied = files.filter((file) => file.endsWith('.wasm')).map(originalOf);
  const packages = new Set([...bundled, ...copied].map(packageFolderOf).filter(Boolean));
  const grammars = copied.filter((path) => packageFolderOf(path) === join(ROOT, 'node_modules', GRAMMAR_COLLECTION));
  const notices = [...[...packages].map(packageNotice), ...grammars.map(grammarNotice)];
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
    .filter((file) => /\.(js|css)$/.test(file))
    .flatMap((file) => {
      if (!outputs[file]) throw new Error(`The build does not make ${file}. If it is left over, delete it.`);
      return Object.entries(outputs[file].inputs).filter(([, { bytesInOutput }]) => bytesInOutput > 0);
    })
    .map(([source]) => resolve(ROOT, source));
}

/** Finds a copied file by its content, since the build may rename it. */
function originalOf(file) {
  const content = readFileSync(join(ROOT, file));
  const original = Object.keys(readJson(ROOT, 'package.json').devDependencies)
    .filter((name) => name.includes('tree-sitter'))
    .map((name) => join(ROOT, 'node_modules', name))
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
    .find((path) => statSync(path).size === content.length && readFileSync(path).equals(content));
  if (!original) throw new Error(`${file} is in none of the tree-sitter packages, so its licence is unknown.`);
  return original;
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

function grammarNotice(path) {
  const name = basename(path, '.wasm');
  const copyrights = GRAMMAR_COPYRIGHTS[name];
  if (!copyrights) throw new Error(`Add the copyright lines of ${name} to scripts/package/notices.mjs.`);
  const ourLicence = readFileSync(join(ROOT, 'LICENSE'), 'utf8');
  const mitTerms = ourLicence.slice(ourLicence.indexOf('Permission is hereby granted')).trim();
  return [`${name} (MIT)`, copyrights.map((line) => `Copyright (c) ${line}`).join('\n'), mitTerms].join('\n\n');
}
