import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

export type Files = Record<string, string | Buffer>;

export const DIST = join(import.meta.dirname, '..', '..', 'dist');

/** A temporary folder with these files, removed when the test ends. */
export function scratch(files: Files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'hot-symbols-test-')));
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }));
  write(root, files);
  return root;
}

export function write(root: string, files: Files) {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  }
}

/** Python source that declares one function a line. */
export const defs = (...names: string[]) => names.map((name) => `def ${name}(): pass\n`).join('');

/** Wine cannot make links, not even the junctions that Windows allows any user. */
export const CAN_LINK = (() => {
  const folder = mkdtempSync(join(tmpdir(), 'hot-symbols-test-'));
  try {
    symlinkSync(join(folder, 'target'), join(folder, 'link'), 'junction');
    return true;
  } catch (error) {
    if (error.code === 'ENOTSUP') return false;
    throw error;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
})();
