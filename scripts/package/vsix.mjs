// Packs a built checkout into a .vsix.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT, node } from '../setup/commands.mjs';
import { readJson } from '../setup/project.mjs';
import { builtFiles } from './built-files.mjs';
import { NOTICES_FILE, thirdPartyNotices } from './notices.mjs';

const ONLY_FOR_NPM = /^dist\/(types\/|cli\.js$|aapst\.js$)/;

/** Gathers the extension in a folder of its own, so that nothing else in the checkout can slip in. */
export async function packageExtension(vsixFile) {
  const stage = mkdtempSync(join(tmpdir(), 'hot-symbols-vsix-'));
  try {
    const manifest = extensionManifest();
    const built = builtFiles().filter((path) => !ONLY_FOR_NPM.test(path));
    const plugins = Object.keys(manifest.dependencies).map((name) => `node_modules/${name}`);
    for (const path of [...built, ...plugins, manifest.icon, 'media/walkthrough', 'LICENSE']) {
      cpSync(join(ROOT, path), join(stage, path), { recursive: true });
    }
    // The extension's page is read by people who have it installed, so it shows the manual.
    cpSync(join(ROOT, 'docs/usage.md'), join(stage, 'README.md'));
    writeFileSync(join(stage, NOTICES_FILE), await thirdPartyNotices(built));
    writeFileSync(join(stage, 'package.json'), JSON.stringify(manifest, null, 2));
    packFolder(stage, vsixFile);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

/** Packs everything in a folder that holds an extension. */
export function packFolder(folder, vsixFile) {
  mkdirSync(dirname(vsixFile), { recursive: true });
  const flags = ['--allow-missing-repository', '--no-rewrite-relative-links', '--skip-license', '--no-yarn'];
  node([join(ROOT, 'node_modules/@vscode/vsce/vsce'), 'package', ...flags, '--out', vsixFile], {
    cwd: folder,
    quiet: true,
  });
}

function extensionManifest() {
  const manifest = readJson(ROOT, 'package.json');
  for (const field of ['bin', 'exports', 'files', 'scripts', 'devDependencies']) delete manifest[field];
  // TypeScript loads plugins only from node_modules, and vsce packs from there only what is a dependency.
  manifest.dependencies = Object.fromEntries(
    manifest.contributes.typescriptServerPlugins.map(({ name }) => [name, '*']),
  );
  return manifest;
}
