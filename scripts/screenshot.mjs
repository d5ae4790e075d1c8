// Makes the README's screenshot by really using the packaged extension on this project's own server.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageExtension } from './package/vsix.mjs';
import { ROOT, main } from './setup/commands.mjs';
import { installAndBuild } from './setup/project.mjs';
import { CHROMIUM, ensureSystemPackages } from './setup/system-packages.mjs';

const PICKS = ['find', 'find', 'find'];
const QUERY = 'find';

await main(async () => {
  installAndBuild();
  ensureSystemPackages(CHROMIUM);
  const scratch = mkdtempSync(join(tmpdir(), 'hot-symbols-screenshot-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const vsixFile = join(scratch, 'hot-symbols.vsix');
  await packageExtension(vsixFile);

  // The harness needs packages that a fresh clone has only by now.
  const { launchEditor } = await import('../test/editor/harness/launch.mjs');
  const editor = await launchEditor({
    vsixFiles: [vsixFile],
    workspace: join(ROOT, 'server'),
    settings: { 'workbench.colorTheme': 'Default Dark Modern', 'problems.visibility': false },
    pageOptions: { viewport: { width: 1100, height: 620 }, deviceScaleFactor: 1.5 },
  });
  try {
    for (const name of PICKS) await editor.pick(name);
    await editor.openPicker();
    await editor.type(QUERY);
    await editor.focusRow(PICKS.at(-1));
    await editor.page.locator('.view-overlays [class*="TextEditorDecorationType"]').waitFor();
    const path = join(ROOT, 'docs/images/picker.png');
    await editor.page.screenshot({ path });
    console.log(`Wrote ${path}`);
  } finally {
    await editor.close();
  }
});
