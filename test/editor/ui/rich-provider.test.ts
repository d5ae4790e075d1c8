// Beside a Python extension that Hot Symbols has never heard of.
import { beforeEach, expect, inject, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor({ isReusable: false });
const RICH = ['customers', 'invoices', 'products', 'suppliers'].map((what) => `load_${what} rich`);

const offered = async () =>
  (await editor.completionsFor('reports/monthly.py', 'load_')).map(
    ({ label, description }) => `${label} ${description.split(/\W/)[0]}`,
  );

beforeEach(async () => {
  await editor.closeEverything();
  await editor.resetHistory();
});

test('once the other extension is installed, the list and the outline are its alone, with no reload', async () => {
  await expect.poll(offered).toContain('load_invoices reports');
  await editor.runCommand('Extensions: Install from VSIX...');
  await editor.chooseFile(inject('vsix').richPython);
  await expect.poll(async () => (await editor.notifications()).join()).toContain('Completed installing');
  await editor.openFile('reports/loaders.py');
  await expect.poll(offered).toEqual(RICH);
  await editor.openFile('reports/loaders.py');
  await editor.press('Control+Shift+o');
  await expect.poll(async () => (await editor.labels()).map((label) => `${label} rich`)).toEqual(RICH);
});

test("accepting the other extension's item counts once, and puts a marked name on top", async () => {
  await editor.complete('reports/monthly.py', 'load_', 'load_suppliers');
  await expect.poll(offered).toEqual(['load_suppliers hot', ...RICH]);
  expect(await editor.uses()).toEqual({ load_suppliers: 1 });
});

test('accepting the marked name counts once too', async () => {
  await editor.pick('load_products');
  await expect.poll(offered).toEqual(['load_products hot', ...RICH]);
  await editor.press('Enter');
  await editor.complete('reports/monthly.py', 'load_c', 'load_customers');
  await expect.poll(() => editor.uses()).toHaveProperty('load_customers');
  expect(await editor.uses()).toEqual({ load_products: 2, load_customers: 1 });
});

test("a jump by the other extension's go-to-definition counts once", async () => {
  await editor.openFile('reports/monthly.py', '6:25');
  await editor.press('F12');
  await expect.poll(() => editor.cursor()).toBe('loaders.py:8:5');
  await expect.poll(() => editor.uses()).toEqual({ load_invoices: 1 });
});

test('at most three names go on top, and a setting turns them off', async () => {
  for (const row of RICH) await editor.pick(row.split(' ')[0]);
  const hot = expect.stringMatching(/ hot$/);
  await expect.poll(offered).toEqual([hot, hot, hot, ...RICH]);
  editor.sandbox.writeSettings({ 'hotSymbols.hotCompletions': false });
  await expect.poll(offered).toEqual(RICH);
});
