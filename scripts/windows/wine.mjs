// Node for Windows, run under Wine.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, mkdirSync, mkdtempSync, openSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { CACHE_FOLDER } from '../editor/cache-folder.mjs';
import { findProgram, run } from '../setup/commands.mjs';

const NODE_VERSION = '20.20.0';
/** Each test has a limit of its own. This one only ends a Wine that has hung. */
const HUNG_AFTER_MS = 30 * 60_000;

/** Runs a script in a Windows of its own, prints its output, and throws if it fails. */
export function runUnderWine(script) {
  if (process.platform !== 'linux' || process.arch !== 'x64') throw new Error('Wine is set up only for Linux on x64.');
  const node = process.env.WINDOWS_NODE || ensureWindowsNode();
  const folder = mkdtempSync(join(tmpdir(), 'hot-symbols-wine-'));
  // Without the overrides, Wine offers to download .NET and a browser.
  const env = {
    ...process.env,
    WINEPREFIX: join(folder, 'prefix'),
    WINEDEBUG: '-all',
    WINEDLLOVERRIDES: 'mscoree,mshtml=',
  };
  for (const name of ['DISPLAY', 'WAYLAND_DISPLAY', 'TMPDIR']) delete env[name];
  // Node for Windows cannot write to a Unix pipe.
  const log = join(folder, 'output.txt');
  const output = openSync(log, 'a');
  const wine = (...words) => run('wine', words, { env, stdio: ['ignore', output, output], timeout: HUNG_AFTER_MS });
  try {
    wine('wineboot', '--init');
    wine('winecfg', '-v', 'win10');
    wine(node, `Z:${script}`);
  } finally {
    // This ends the processes of this prefix, and no others.
    spawnSync('wineserver', ['--kill'], { env });
    spawnSync('wineserver', ['--wait'], { env });
    closeSync(output);
    console.log(readFileSync(log, 'utf8'));
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

function ensureWindowsNode() {
  const node = join(CACHE_FOLDER, `node-${NODE_VERSION}.exe`);
  if (existsSync(node)) return node;
  if (!findProgram('micromamba')) {
    throw new Error(
      'Missing: Node for Windows. Install micromamba, which fetches it, or set WINDOWS_NODE to a node.exe.',
    );
  }
  console.log(`Installing Node ${NODE_VERSION} for Windows from conda-forge…`);
  mkdirSync(CACHE_FOLDER, { recursive: true });
  const unfinished = mkdtempSync(`${node}-unfinished-`);
  try {
    const source = ['--override-channels', '--channel', 'conda-forge', '--platform', 'win-64', '--no-deps'];
    run('micromamba', ['create', '--yes', '--prefix', join(unfinished, 'node'), ...source, `nodejs=${NODE_VERSION}`], {
      quiet: true,
    });
    renameSync(join(unfinished, 'node', 'node.exe'), node);
  } finally {
    rmSync(unfinished, { recursive: true, force: true });
  }
  return node;
}
