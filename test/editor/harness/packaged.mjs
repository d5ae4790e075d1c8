// The built extension in a real editor, for scripts that run outside the test runner.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageExtension } from '../../../scripts/package/vsix.mjs';
import { CHROMIUM, ensureSystemPackages } from '../../../scripts/setup/system-packages.mjs';
import { launchEditor } from './launch.mjs';

/** Packs and installs the extension, and gives `act` the editor. It takes the options of `launchEditor`. */
export async function withPackagedEditor(options, act) {
  ensureSystemPackages(CHROMIUM);
  const scratch = mkdtempSync(join(tmpdir(), 'hot-symbols-packaged-'));
  let editor;
  try {
    const vsixFile = join(scratch, 'hot-symbols.vsix');
    await packageExtension(vsixFile);
    editor = await launchEditor({ vsixFiles: [vsixFile], ...options });
    return await act(editor);
  } finally {
    await editor?.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}
