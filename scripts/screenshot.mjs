// Makes the README's screenshot by really using the packaged extension on this project's own server.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { packageExtension } from './package/vsix.mjs';
import { ROOT, main } from './setup/commands.mjs';
import { installAndBuild } from './setup/project.mjs';
import { CHROMIUM, ensureSystemPackages } from './setup/system-packages.mjs';

const QUERY = 'comp';
const PICKS = ['comparePositions', 'Completer', 'completionKindFor', 'Completer', 'Completer', 'Completer'];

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
    // The copy lacks the rest of the project, which TypeScript would report as errors.
    files: { 'tsconfig.json': '{}' },
    settings: {
      'workbench.colorTheme': 'Default Dark Modern',
      'typescript.validate.enable': false,
      'explorer.autoReveal': false,
      'files.exclude': { '*.tsbuildinfo': true },
    },
    pageOptions: { viewport: { width: 1100, height: 660 }, deviceScaleFactor: 1.5 },
  });
  try {
    for (const name of PICKS) await editor.pick(name);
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
