// Makes the screenshots in docs/images by really using the packaged extension on this project's own server.
import { join } from 'node:path';
import { ROOT, main } from './setup/commands.mjs';
import { installAndBuild } from './setup/project.mjs';

const EDITOR = {
  workspace: join(ROOT, 'server'),
  // The copy lacks the rest of the project, which TypeScript would report as errors.
  files: { 'tsconfig.json': '{}' },
  settings: {
    'workbench.colorTheme': 'Default Dark Modern',
    'typescript.validate.enable': false,
    'explorer.autoReveal': false,
    'files.exclude': { '*.tsbuildinfo': true },
  },
};

await main(async () => {
  installAndBuild();
  await shoot('picker', { width: 1100, height: 660 }, showPicker);
  await shoot('inspector', { width: 1200, height: 780 }, showInspector);
});

/** `arrange` sets the scene, and gives the page or the part of it to photograph. */
async function shoot(name, viewport, arrange) {
  // The harness needs packages that a fresh clone has only by now.
  const { withPackagedEditor } = await import('../test/editor/harness/packaged.mjs');
  const path = join(ROOT, `docs/images/${name}.png`);
  const pageOptions = { viewport, deviceScaleFactor: 1.5 };
  await withPackagedEditor({ ...EDITOR, pageOptions }, async (editor) => (await arrange(editor)).screenshot({ path }));
  console.log(`Wrote ${path}`);
}

async function showPicker(editor) {
  await pickEach(editor, { comparePositions: 1, completionKindFor: 1, Completer: 4 });
  await editor.openPicker();
  await editor.search('comp');
  await editor.page.locator('.view-overlays [class*="TextEditorDecorationType"]').waitFor();
  return editor.page;
}

async function showInspector(editor) {
  const { InspectorPanel } = await import('../test/editor/harness/inspector-panel.mjs');
  await pickEach(editor, { parseQuery: 5, SymbolIndex: 3, Engine: 2, Scorer: 1 });
  const inspector = new InspectorPanel(editor);
  await inspector.open();
  await inspector.pickBeside('compareNames');
  await inspector.caption.filter({ hasText: 'compareNames' }).waitFor();
  await editor.runCommand('View: Close All Editors in Group');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await inspector.page.locator('[role="treeitem"][aria-level="4"]').nth(7).waitFor();
  return editor.page.locator('iframe.webview.ready');
}

async function pickEach(editor, timesByName) {
  for (const [name, times] of Object.entries(timesByName)) for (let i = 0; i < times; i++) await editor.pick(name);
}
