// Makes docs/images/inspector.png by using the built extension on this project's own server.
import { join } from 'node:path';
import { ROOT } from '../../../scripts/setup/commands.mjs';
import { launchEditor } from '../harness/launch.mjs';
import { InspectorPanel } from './inspector-panel.mjs';
import packageOnce from './package-once.mjs';

const EARLIER_PICKS = { findPair: 5, SymbolIndex: 3, Engine: 2, Scorer: 1 };
const LAST_PICK = 'compareNames';

let vsixFile;
const removePackages = await packageOnce({ provide: (_, { hotSymbols }) => (vsixFile = hotSymbols) });
const editor = await launchEditor({
  vsixFiles: [vsixFile],
  workspace: join(ROOT, 'server'),
  settings: { 'workbench.colorTheme': 'Default Dark Modern' },
  pageOptions: { viewport: { width: 1200, height: 780 }, deviceScaleFactor: 1.5 },
}).finally(removePackages);
try {
  for (const [name, times] of Object.entries(EARLIER_PICKS)) for (let i = 0; i < times; i++) await editor.pick(name);
  const inspector = new InspectorPanel(editor);
  await inspector.open();
  await inspector.pickBeside(LAST_PICK);
  await inspector.caption.filter({ hasText: LAST_PICK }).waitFor();
  await editor.runCommand('View: Close All Editors in Group');
  await editor.runCommand('View: Toggle Primary Side Bar Visibility');
  await inspector.page.locator('[role="treeitem"][aria-level="4"]').nth(7).waitFor();
  const path = join(ROOT, 'docs/images/inspector.png');
  await editor.page.locator('iframe.webview.ready').screenshot({ path });
  console.log(`Wrote ${path}`);
} finally {
  await editor.close();
}
