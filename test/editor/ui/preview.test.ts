import { beforeEach, expect, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const longFile = Array.from({ length: 300 }, (_, line) => `STEP_${line + 1} = ${line}\n`).join('');
const editor = await useEditor({ files: { 'steps.py': longFile } });
const view = async () => (await editor.editorText()).split('\n').sort();
const activeTab = async () => editor.page.locator('.tab.active').last().innerText();

beforeEach(async () => {
  await editor.closeEverything();
  await editor.resetHistory();
  await editor.execute('workbench.action.clearEditorHistoryWithoutConfirm');
});

async function preview(query, text) {
  if (!(await editor.quickInput.isVisible())) await editor.openPicker();
  await editor.search(query);
  await expect.poll(() => editor.editorText()).toContain(text);
}

async function escapeTo(tabs) {
  await editor.closePicker();
  await expect.poll(() => editor.tabs()).toEqual(tabs);
}

test('it previews the focused row, and Escape restores tabs, cursor, scroll and focus', async () => {
  await editor.openFile('steps.py', '150:3');
  await expect.poll(view).toContain('STEP_150 = 149');
  const before = await view();

  await preview('STEP_290', 'STEP_290 = 289');
  await preview('shipByRail', 'function shipByRail');
  await preview('load_products', 'def load_products');
  await expect.poll(() => editor.tabs()).toEqual(['steps.py', 'loaders.py']);
  await escapeTo(['steps.py']);

  await expect.poll(view).toEqual(before);
  expect(await editor.cursor()).toBe('steps.py:150:3');
  await editor.page.locator('.monaco-editor.focused').waitFor();
  await editor.press('ArrowRight');
  await expect.poll(() => editor.cursor()).toBe('steps.py:150:4');
  expect(await editor.uses()).toEqual({});
});

test('a tab that was open already is previewed with its edits, and keeps its cursor and scroll', async () => {
  await editor.openFile('steps.py', '150:15');
  await editor.type('7');
  await editor.press('Escape');
  await expect.poll(view).toContain('STEP_150 = 1497');
  const before = await view();
  await editor.openFile('src/page.ts', '7:5');
  await preview('STEP_151', 'STEP_150 = 1497');
  await preview('STEP_290', 'STEP_290 = 289');
  await escapeTo(['steps.py', 'page.ts']);
  await expect.poll(() => editor.cursor()).toBe('page.ts:7:5');
  await editor.page.getByRole('tab', { name: 'steps.py' }).click();
  await expect.poll(view).toEqual(before);
  expect(await editor.cursor()).toBe('steps.py:150:16');
});

test('after Escape, Go Back, Reopen Closed Editor and the recent files know nothing of a preview', async () => {
  await editor.openFile('src/cart.ts');
  await editor.execute('workbench.action.closeActiveEditor');
  await editor.openFile('steps.py', '150:3');
  await editor.openFile('src/page.ts', '7:5');
  await preview('shipByRail', 'function shipByRail');
  await preview('load_products', 'def load_products');
  await escapeTo(['steps.py', 'page.ts']);

  await editor.execute('workbench.action.navigateBack');
  await expect.poll(() => editor.cursor()).toBe('steps.py:150:3');
  await editor.execute('workbench.action.reopenClosedEditor');
  await expect.poll(async () => (await editor.tabs()).sort()).toEqual(['cart.ts', 'page.ts', 'steps.py']);
  await editor.press('Control+p');
  await expect
    .poll(async () => (await editor.labels()).filter((label) => label.includes('.')).sort())
    .toEqual(['cart.ts', 'page.ts', 'steps.py']);
});

test('after a pick, Go Back returns to where the picker was opened', async () => {
  await editor.openFile('src/page.ts', '7:5');
  await preview('shipByRail', 'function shipByRail');
  await preview('load_products', 'def load_products');
  await editor.press('Enter');
  await expect.poll(() => editor.tabs()).toEqual(['page.ts', 'loaders.py']);
  await expect.poll(() => editor.uses()).toEqual({ load_products: 1 });
  expect(await editor.cursor()).toBe('loaders.py:12:5');
  await editor.execute('workbench.action.navigateBack');
  await expect.poll(() => editor.cursor()).toBe('page.ts:7:5');
});

test.each(['off', 'some'])('with Settings open (modal: %s), no previewed file stays behind', async (useModal) => {
  await editor.changeSettings({ 'workbench.editor.useModal': useModal });
  await editor.openFile('src/page.ts', '7:5');
  await editor.execute('workbench.action.openSettings');
  await editor.page.locator('.settings-editor').waitFor();
  const [tabs, active] = [await editor.tabs(), await activeTab()];
  await editor.openPicker();
  await editor.search('load_products');
  await expect.poll(() => editor.tabs()).toContain('loaders.py');
  await escapeTo(tabs);
  await expect.poll(activeTab).toBe(active);
});
