// Acts that ask the editor's providers, or change text, just as a use does. Each must leave the log empty.
import { setTimeout as pause } from 'node:timers/promises';
import { beforeEach, describe, expect, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor({
  files: {
    'src/store.ts': 'export class Store {\n  delete() {}\n}\nexport const LIMIT = 1;\n',
    'src/outer.ts': 'export function outer() {\n  function parseFloat() {}\n}\n',
  },
});
await editor.waitForTypeScript();

beforeEach(async () => {
  await editor.closeEverything();
  await editor.resetHistory();
});

/** Ends with a use. Once that is counted, any stray count for an earlier act would be there too. */
async function expectEmptyLog() {
  await editor.complete('src/page.ts', 'buildPa', 'buildPage');
  await expect.poll(() => editor.uses()).toHaveProperty('buildPage');
  expect(await editor.uses()).toEqual({ buildPage: 1 });
  expect(await editor.request('hotSymbols/exportHistory')).toMatchObject({ symbols: 1 });
}

/** A person does not begin the next act at once. */
const hesitate = () => pause(1000);

const hover = (word) => editor.hoverWithControl(word);

async function hoverAtCursor(word) {
  await editor.pointAt(word);
  await editor.page.mouse.down();
  await editor.page.mouse.up();
  await hover(word);
  await hesitate();
}

async function peek() {
  await editor.execute('editor.action.peekDefinition');
  await editor.page.locator('.peekview-widget .view-line').first().waitFor();
  await editor.press('Escape');
  await editor.page.locator('.peekview-widget').waitFor({ state: 'detached' });
}

async function cancelSearch(word) {
  await editor.execute('workbench.action.quickOpen', `#${word}`);
  await expect.poll(async () => (await editor.labels()).join()).toContain(word);
  await editor.closePicker();
}

async function clickTab(name, cursor) {
  await editor.page.getByRole('tab', { name }).click();
  await expect.poll(() => editor.cursor()).toBe(`${name}:${cursor}`);
}

async function goToSymbolInEditor(name, cursor) {
  await editor.press('Control+Shift+o');
  await hesitate();
  await editor.focusRow(name);
  await editor.press('Enter');
  await expect.poll(() => editor.cursor()).toBe(cursor);
}

describe.each([
  ['a Ctrl+hover', hover],
  ['a Ctrl+hover at the cursor', hoverAtCursor],
  ['a peek', peek],
  ['a cancelled symbol search', cancelSearch],
])('%s', (_, ask) => {
  test('and then a click on a tab whose cursor is at that declaration', async () => {
    // The symbol search leads to the start of a declaration, and the others to its name.
    const declaration = ask === cancelSearch ? '11:1' : '11:17';
    await editor.openFile('src/render.ts', declaration);
    await editor.openFile('src/page.ts', '7:5');
    await ask('renderHeader');
    await clickTab('render.ts', declaration);
    await expectEmptyLog();
  });

  test('and then Ctrl+Shift+O onto that declaration', async () => {
    await editor.openFile('src/cart.ts', '8:20');
    await ask('CartLine');
    await goToSymbolInEditor('CartLine', 'cart.ts:1:18');
    await expectEmptyLog();
  });
});

test('a cancelled symbol search, a tab click and then Ctrl+Shift+O', async () => {
  await editor.openFile('reports/loaders.py');
  await editor.openFile('reports/monthly.py');
  await cancelSearch('load_invoices');
  await clickTab('loaders.py', '1:1');
  await hesitate();
  await goToSymbolInEditor('load_invoices', 'loaders.py:8:5');
  await cancelSearch('load_products');
  await goToSymbolInEditor('load_products', 'loaders.py:12:5');
  await expectEmptyLog();
});

test.each([
  ['limit', 'Uppercase', 'LIMIT'],
  ['store', 'Title Case', 'Store'],
])('typing %s and Transform to %s', async (typed, form, transformed) => {
  await editor.completionsFor('src/page.ts', typed);
  await editor.runCommand(`Transform to ${form}`);
  await expect.poll(() => editor.editorText()).toContain(transformed);
  await expectEmptyLog();
});

test.each([
  ['the keyword `delete`, which is also a method', 'dele', 'delete'],
  ["a built-in function, which is also nested in another file's function", 'parseFl', 'parseFloat'],
])('accepting %s', async (_, typed, label) => {
  await editor.complete('src/page.ts', typed, label);
  await hesitate();
  await expectEmptyLog();
});

test('any completion while the setting for completion is off', async () => {
  await editor.changeSettings({ 'hotSymbols.completion': false });
  await editor.complete('src/page.ts', 'renderF', 'renderFooter');
  await editor.complete('reports/monthly.py', 'load_inv', 'load_invoices');
  await hesitate();
  await editor.changeSettings({});
  await expectEmptyLog();
});

test('the deliberate act still counts after each of the others', async () => {
  for (const ask of [hover, hoverAtCursor, peek, cancelSearch]) {
    await editor.openFile('src/page.ts', '7:5');
    await ask('renderHeader');
    await editor.press('F12');
    await expect.poll(() => editor.cursor()).toBe('render.ts:11:17');
  }
  await editor.complete('src/page.ts', 'LIM', 'LIMIT');
  await editor.complete('src/store.ts', 'new Store().dele', 'delete');
  await expect.poll(() => editor.uses()).toEqual({ renderHeader: 4, LIMIT: 1, delete: 1 });
});
