// Packs a built checkout into a .vsix.
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { ROOT, node } from '../setup/commands.mjs';
import { readJson } from '../setup/project.mjs';
import { builtFiles } from './built-files.mjs';
import { extensionPage } from './extension-page.mjs';
import { NOTICES_FILE, thirdPartyNotices } from './notices.mjs';

const WALKTHROUGH_PICTURE = 'docs/images/picker.png';
const ONLY_FOR_NPM = /^dist\/(types\/|cli\.js$|mcp\.js$|aapst\.js$)/;

/**
 * Gathers the extension in a folder of its own, so that nothing else in the checkout can slip in. `filesUrl` is where the
 * project's files are served, for the page's links and images. vsce works that out from a `repository` in the manifest.
 */
export async function packageExtension(vsixFile, { filesUrl } = {}) {
  const stage = mkdtempSync(join(tmpdir(), 'hot-symbols-vsix-'));
  try {
    const manifest = extensionManifest();
    const built = builtFiles().filter((path) => !ONLY_FOR_NPM.test(path));
    const plugins = Object.keys(manifest.dependencies).map((name) => `node_modules/${name}`);
    for (const path of [...built, ...plugins, manifest.icon, 'media/walkthrough', WALKTHROUGH_PICTURE, 'LICENSE']) {
      cpSync(join(ROOT, path), join(stage, path), { recursive: true });
    }
    writeFileSync(join(stage, 'README.md'), extensionPage({ published: Boolean(filesUrl ?? manifest.repository) }));
    writeFileSync(join(stage, NOTICES_FILE), await thirdPartyNotices(built));
    writeFileSync(join(stage, 'package.json'), JSON.stringify(manifest, null, 2));
    packFolder(stage, vsixFile, filesUrl ? ['--baseContentUrl', filesUrl, '--baseImagesUrl', filesUrl] : []);
  } finally {
    rmSync(stage, { recursive: true, force: true });
  }
}

/** Packs everything in a folder that holds an extension. */
export function packFolder(folder, vsixFile, moreFlags = []) {
  mkdirSync(dirname(vsixFile), { recursive: true });
  const flags = ['--allow-missing-repository', '--skip-license', '--no-yarn', ...moreFlags];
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
