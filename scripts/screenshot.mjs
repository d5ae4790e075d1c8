// Makes the README's screenshot by really using the packaged extension on this project's own server.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageExtension } from './package/vsix.mjs';
import { ROOT, main } from './setup/commands.mjs';
import { installAndBuild } from './setup/project.mjs';
import { CHROMIUM, ensureSystemPackages } from './setup/system-packages.mjs';

const QUERY = 'rea';
/** The rows to pick, by their place before any learning, so that the script outlives a rename. */
const PICKED_ROWS = [11, 8, 11, 8, 11];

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
    await editor.openPicker();
    await editor.search(QUERY);
    const names = await editor.labels();
    await editor.closePicker();
    for (const row of PICKED_ROWS) await editor.pick(names[row], QUERY);
    await editor.openPicker();
    await editor.search(QUERY);
    await editor.page.locator('.view-overlays [class*="TextEditorDecorationType"]').waitFor();
    const path = join(ROOT, 'docs/images/picker.png');
    await editor.page.screenshot({ path });
    console.log(`Wrote ${path}`);
  } finally {
    await editor.close();
  }
});
