// Installs code-server, a real VS Code that is served to a browser, from npm alone.
import { createHash } from 'node:crypto';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { ROOT, npm } from '../setup/commands.mjs';
import { BUILD_TOOLS, ensureSystemPackages } from '../setup/system-packages.mjs';
import { CACHE_FOLDER } from './cache-folder.mjs';

const PINS = join(ROOT, 'test', 'editor', 'code-server');

/** Returns the paths of code-server's entry script and of the Node.js that it needs. */
export function ensureCodeServer() {
  if (process.platform !== 'linux' || !['x64', 'arm64'].includes(process.arch)) {
    throw new Error(`code-server is set up only for Linux on x64 or arm64, not ${process.platform} ${process.arch}.`);
  }
  const lockHash = createHash('sha256').update(readFileSync(join(PINS, 'package-lock.json')));
  const folder = join(CACHE_FOLDER, `code-server-${process.arch}-${lockHash.digest('hex').slice(0, 12)}`);
  if (!existsSync(folder)) installAtomically(folder);
  return { node: nodeIn(folder), entry: join(folder, 'node_modules/code-server/out/node/entry.js') };
}

/** The folder appears whole or not at all, so an interrupted or a concurrent install does no harm. */
function installAtomically(folder) {
  ensureSystemPackages(BUILD_TOOLS);
  console.log(`Installing code-server in ${folder} (once; about 800 MB)…`);
  mkdirSync(CACHE_FOLDER, { recursive: true });
  const unfinished = mkdtempSync(`${folder}-unfinished-`);
  try {
    install(unfinished);
    if (!existsSync(folder)) renameSync(unfinished, folder);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
}

function install(folder) {
  for (const file of ['package.json', 'package-lock.json']) copyFileSync(join(PINS, file), join(folder, file));
  const vscode = join(folder, 'node_modules/code-server/lib/vscode');
  // code-server's own install script downloads from outside npm, so its steps are done here instead.
  const cleanInstall = ['ci', '--omit=dev', '--ignore-scripts'];
  npm(cleanInstall, { cwd: folder, quiet: true });
  npm([...cleanInstall, '--legacy-peer-deps'], { cwd: vscode, quiet: true });
  npm(cleanInstall, { cwd: join(vscode, 'extensions'), quiet: true });
  const bin = dirname(nodeIn(folder));
  const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, npm_config_nodedir: dirname(bin) };
  npm(['rebuild', '@vscode/spdlog', '@vscode/native-watchdog'], { cwd: vscode, env, quiet: true });
}

function nodeIn(folder) {
  return join(folder, 'node_modules', `node-linux-${process.arch}`, 'bin', 'node');
}
