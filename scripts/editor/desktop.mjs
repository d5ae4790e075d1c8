// Desktop VS Code, for machines with a display.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { CACHE_FOLDER } from './cache-folder.mjs';

/** HOT_SYMBOLS_HEADLESS=1 takes the code-server route on a Linux desktop too. */
export function hasDisplay() {
  if (process.platform !== 'linux') return true;
  const { DISPLAY, WAYLAND_DISPLAY, WSL_DISTRO_NAME, HOT_SYMBOLS_HEADLESS } = process.env;
  // Under WSL, `code` is the Windows editor, which cannot load an extension from a Linux folder.
  return Boolean(DISPLAY || WAYLAND_DISPLAY) && !WSL_DISTRO_NAME && !HOT_SYMBOLS_HEADLESS;
}

/** Downloads the current VS Code unless it is cached, and returns the path of its executable. */
export async function downloadDesktop() {
  const { downloadAndUnzipVSCode } = await import('@vscode/test-electron');
  return executableFor(await downloadAndUnzipVSCode({ cachePath: join(CACHE_FOLDER, 'desktop') }));
}

/** On macOS the downloader gives `Contents/MacOS/Electron`, which VS Code has renamed. The bundle states the name. */
export function executableFor(given) {
  const manifest = join(dirname(given), '..', 'Info.plist');
  if (existsSync(given) || !existsSync(manifest)) return given;
  const name = /<key>CFBundleExecutable<\/key>\s*<string>([^<]+)</.exec(readFileSync(manifest, 'utf8'))?.[1];
  if (!name) throw new Error(`${manifest} names no executable.`);
  return join(dirname(given), name);
}

/** A terminal inside VS Code may set this variable, which would make the executable run as plain Node.js. */
export function leaveParentEditor() {
  delete process.env.ELECTRON_RUN_AS_NODE;
}
