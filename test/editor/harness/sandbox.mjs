// A throw-away home, editor profile and workspace for one run of the editor.
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { ROOT } from '../../../scripts/setup/commands.mjs';

export const FIXTURE_WORKSPACE = join(ROOT, 'test/fixtures/workspace');
const MOCKS = join(ROOT, 'test/fixtures/workspace-extensions');

/** Nothing that pops up by itself, uses the network or moves on a timer. */
const QUIET_SETTINGS = {
  'chat.disableAIFeatures': true,
  'editor.cursorBlinking': 'solid',
  'editor.minimap.enabled': false,
  'extensions.ignoreRecommendations': true,
  'files.autoSave': 'off',
  'files.enableTrash': false,
  'git.enabled': false,
  'js/ts.tsserver.automaticTypeAcquisition.enabled': false,
  'remote.autoForwardPorts': false,
  'telemetry.telemetryLevel': 'off',
  'typescript.disableAutomaticTypeAcquisition': true,
  'workbench.editor.restoreViewState': false,
  'workbench.reduceMotion': 'on',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'workbench.startupEditor': 'none',
  'workbench.tips.enabled': false,
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
};

/**
 * Copies `workspace`, so tests may change it. `files` adds to the copy, as text by relative path. `mocks` names the
 * extensions in test/fixtures/workspace-extensions that the profile starts with.
 */
export function createSandbox({ workspace = FIXTURE_WORKSPACE, files = {}, settings = {}, mocks = [] } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'hot-symbols-')));
  const [home, profile, folder] = ['home', 'profile', basename(workspace)].map((name) => join(root, name));
  mkdirSync(home);
  mkdirSync(folder);
  const fillWorkspace = (added = {}) => {
    for (const name of readdirSync(folder)) rmSync(join(folder, name), { recursive: true, force: true });
    cpSync(workspace, folder, { recursive: true });
    for (const [path, text] of Object.entries(added)) write(join(folder, path), text);
  };
  fillWorkspace(files);
  for (const name of mocks) cpSync(join(MOCKS, name), join(profile, 'extensions', name), { recursive: true });

  write(join(profile, 'data/User/settings.json'), JSON.stringify({ ...QUIET_SETTINGS, ...settings }));
  // code-server watches the machine's settings but not the user's, so changes during a run go there.
  const writeSettings = (changes) => write(join(profile, 'data/Machine/settings.json'), JSON.stringify(changes));
  writeSettings({});

  const xdg = { CACHE: '.cache', CONFIG: '.config', DATA: '.local/share', STATE: '.local/state' };
  const env = Object.fromEntries(Object.entries(xdg).map(([kind, path]) => [`XDG_${kind}_HOME`, join(home, path)]));
  const driverSocket = join(root, 'driver.sock');
  return {
    root,
    home,
    profile,
    folder,
    env: { ...process.env, ...env, HOME: home, HOT_SYMBOLS_DRIVER_SOCKET: driverSocket },
    driverSocket,
    fillWorkspace,
    writeSettings,
    remove: () => rmSync(root, { recursive: true, force: true, maxRetries: 10 }),
  };
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
