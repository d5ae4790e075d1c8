// Opens VS Code with the extension. Usage: npm start [-- FOLDER]
import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { CACHE_FOLDER } from './editor/cache-folder.mjs';
import { startCodeServer } from './editor/code-server.mjs';
import { downloadDesktop, hasDisplay, leaveParentEditor } from './editor/desktop.mjs';
import { packageExtension } from './package/vsix.mjs';
import { ROOT, findProgram, fromCallersFolder, main, run, runLauncher } from './setup/commands.mjs';
import { installAndBuild } from './setup/project.mjs';

await main(async () => {
  const folder = process.argv[2] ? fromCallersFolder(process.argv[2]) : ROOT;
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw new Error(`There is no folder at ${folder}.`);
  installAndBuild();
  await (hasDisplay() ? openOnDesktop(folder) : serveToBrowser(folder));
});

async function openOnDesktop(folder) {
  // VS Code opens an empty development window when the folder is already open in another window of that profile.
  // That is usual for this repository, so the window gets a profile of its own, which also leaves yours untouched.
  const profile = join(CACHE_FOLDER, 'profile');
  const args = [`--extensionDevelopmentPath=${ROOT}`, `--user-data-dir=${profile}`, '--new-window', folder];
  leaveParentEditor();
  console.log(`Opening ${folder}. Press Ctrl+T (Cmd+T on macOS) to go to a symbol.`);
  const installed = findProgram('code');
  if (installed) runLauncher(installed, args);
  // A downloaded copy lacks the privileged helper that Chromium's sandbox needs on Linux.
  else run(await downloadDesktop(), process.platform === 'linux' ? [...args, '--no-sandbox'] : args);
}

async function serveToBrowser(folder) {
  const scratch = mkdtempSync(join(tmpdir(), 'hot-symbols-start-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const vsixFile = join(scratch, 'hot-symbols.vsix');
  await packageExtension(vsixFile);

  const profile = join(CACHE_FOLDER, 'code-server-profile');
  writeFirstSettings(join(profile, 'data', 'User', 'settings.json'));
  const password = randomBytes(12).toString('base64url');
  const { url, exited } = await startCodeServer({ profile, vsixFiles: [vsixFile], password, args: [folder] });
  const { port } = new URL(url);
  console.log(`
There is no display, so VS Code is served to your browser.

  Address:  ${url}/?folder=${encodeURIComponent(folder)}
  Password: ${password}

From another machine, forward the port first: ssh -L ${port}:127.0.0.1:${port} THIS_MACHINE
Browsers keep Ctrl+T for themselves, so press Alt+T there to go to a symbol.
Press Ctrl+C here to stop.`);
  const [code, signal] = await exited;
  throw new Error(`code-server ended unexpectedly (${signal ?? `exit code ${code}`}).`);
}

/** Clears away what a new code-server profile would put in front of the code. Later changes by the user are kept. */
function writeFirstSettings(file) {
  if (existsSync(file)) return;
  const settings = {
    'chat.disableAIFeatures': true,
    'remote.autoForwardPorts': false,
    'workbench.startupEditor': 'none',
  };
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, JSON.stringify(settings, null, 2));
}
