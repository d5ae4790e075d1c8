// Packs the extension under test, and the mock that a test installs by hand, into a folder of this run's own.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packFolder, packageExtension } from '../../../scripts/package/vsix.mjs';
import { ROOT } from '../../../scripts/setup/commands.mjs';

export default async function packageOnce({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'hot-symbols-ui-'));
  const vsix = {
    hotSymbols: join(folder, 'hot-symbols.vsix'),
    richPython: join(folder, 'rich-python.vsix'),
  };
  await packageExtension(vsix.hotSymbols);
  packFolder(join(ROOT, 'test/fixtures/workspace-extensions/rich-python'), vsix.richPython);
  provide('vsix', vsix);
  return () => rmSync(folder, { recursive: true, force: true });
}
