import { beforeEach, expect, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor({
  files: {
    'src/alias.ts': "import { shipBySea as float } from './shipping';\n\nfloat(1);\n",
    'a.py': 'def twin(): pass\n',
    'b.py': '\ndef twin(): pass\n',
    'c.py': 'twin()\n',
  },
});
await editor.waitForTypeScript();

beforeEach(async () => {
  await editor.closeEverything();
  await editor.resetHistory();
});

async function jump(path, place, destination) {
  await editor.openFile(path, place);
  await editor.press('F12');
  await expect.poll(() => editor.cursor()).toBe(destination);
}

/** Ends with one more jump. Once that is counted, any stray count for an earlier act would be there too. */
async function expectUses(expected) {
  await editor.press('Escape');
  await jump('src/page.ts', '6:7', 'render.ts:3:17');
  await expect.poll(() => editor.uses()).toHaveProperty('renderBanner');
  expect(await editor.uses()).toEqual({ ...expected, renderBanner: 1 });
}

test("each jump by TypeScript's go-to-definition counts once", async () => {
  await jump('src/page.ts', '7:7', 'render.ts:11:17');
  // This time the cursor of the other tab is on the declaration already, so it does not move.
  await jump('src/page.ts', '7:7', 'render.ts:11:17');
  await jump('src/render.ts', '8:26', 'cart.ts:14:3');
  await expectUses({ renderHeader: 2, total: 1 });
});

test('a jump within one file, and one through an alias, count for the declaration', async () => {
  await jump('src/cart.ts', '8:20', 'cart.ts:1:18');
  await jump('src/alias.ts', '3:2', 'shipping.ts:9:17');
  await expectUses({ CartLine: 1, shipBySea: 1 });
});

test("a jump by Hot Symbols' own go-to-definition counts once", async () => {
  await jump('reports/monthly.py', '6:25', 'loaders.py:8:5');
  await expectUses({ load_invoices: 1 });
});

test('with several definitions, only the one that is chosen counts', async () => {
  await editor.openFile('c.py', '1:2');
  await editor.press('F12');
  await editor.page.locator('.peekview-widget .monaco-list-row', { hasText: 'def twin' }).first().dblclick();
  // The tab shows before its file has loaded, while the status bar still has the old cursor.
  await expect.poll(() => editor.cursor()).toMatch(/^(a.py:1|b.py:2):9$/);
  await expectUses({ twin: 1 });
});

test('Ctrl+click counts once', async () => {
  await editor.openFile('src/page.ts');
  await editor.wordInEditor('renderFooter').click({ modifiers: ['Control'] });
  await expect.poll(() => editor.cursor()).toBe('render.ts:7:17');
  await expectUses({ renderFooter: 1 });
});

test.each([
  ["TypeScript's", 'shipByRail', 'shipByRail()', 'shipping.ts:5:1'],
  ["Hot Symbols'", 'load_products', 'load_products', 'loaders.py:12:5'],
])('picking %s row in the built-in symbol search counts once', async (_, name, label, destination) => {
  await editor.openFile('src/page.ts');
  await editor.press('Control+p');
  await editor.type(`#${name}`);
  await editor.focusRow(label);
  await editor.press('Enter');
  await expect.poll(() => editor.cursor()).toBe(destination);
  await expectUses({ [name]: 1 });
});

test('a pick counts once, even straight after a Ctrl+hover on the same name', async () => {
  await editor.openFile('src/page.ts');
  await editor.hoverWithControl('renderFooter');
  await editor.pick('renderFooter');
  await expect.poll(() => editor.cursor()).toBe('render.ts:7:17');
  await expectUses({ renderFooter: 1 });
});

test('a peek counts for nothing', async () => {
  await editor.openFile('src/page.ts', '7:7');
  await editor.runCommand('Peek Definition');
  await editor.page.locator('.peekview-widget .view-line', { hasText: 'totalItems' }).waitFor();
  await expectUses({});
});

test('cursor keys, clicks, go-to-line, find and switching tabs count for nothing', async () => {
  await editor.openFile('src/render.ts', '7:16');
  await editor.press('ArrowRight');
  await expect.poll(() => editor.cursor()).toBe('render.ts:7:17');
  await editor.wordInEditor('renderHeader').click();
  await editor.press('Control+f');
  await editor.type('renderSidebar');
  await editor.press('Enter', 'Escape', 'ArrowLeft');
  await expect.poll(() => editor.cursor()).toBe('render.ts:15:17');
  await editor.press('Control+p');
  await editor.quickInputBox.fill(`${editor.sandbox.folder}/src/shipping.ts:5:17`);
  await editor.focusRow('shipping.ts');
  await editor.press('Enter');
  await expect.poll(() => editor.cursor()).toBe('shipping.ts:5:17');
  await editor.page.getByRole('tab', { name: 'render.ts' }).click();
  await expect.poll(() => editor.cursor()).toBe('render.ts:15:17');
  await expectUses({});
});

test('nothing is learned while learning is paused', async () => {
  editor.sandbox.writeSettings({ 'hotSymbols.learn': false });
  await expect
    .poll(async () => {
      await editor.resetHistory();
      await jump('src/page.ts', '7:7', 'render.ts:11:17');
      await editor.statusItem.hover();
      const tooltip = await editor.page.locator('.workbench-hover').innerText();
      await editor.page.mouse.move(0, 0);
      return tooltip;
    })
    .toContain('learning was paused then');
  expect(await editor.uses()).toEqual({});
});
