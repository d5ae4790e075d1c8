// Desktop VS Code, for machines with a display.
import { join } from 'node:path';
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
  return downloadAndUnzipVSCode({ cachePath: join(CACHE_FOLDER, 'desktop') });
}

/** A terminal inside VS Code may set this variable, which would make the executable run as plain Node.js. */
export function leaveParentEditor() {
  delete process.env.ELECTRON_RUN_AS_NODE;
}
