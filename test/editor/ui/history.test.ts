import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { FIXTURE_WORKSPACE } from '../harness/sandbox.mjs';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor();
const LEARNED = { shipBySea: 2, load_products: 1 };

beforeEach(async () => {
  await editor.closeEverything();
  await editor.resetHistory();
  for (const name of ['shipBySea', 'load_products', 'shipBySea']) await editor.pick(name);
  await expect.poll(() => editor.uses()).toEqual(LEARNED);
});

async function runWithFile(command, file) {
  await editor.runCommand(command);
  await editor.chooseFile(file);
}

test("a row's button forgets that symbol, and the list follows", async () => {
  await editor.openPicker();
  await editor.focusRow('load_products');
  await editor.quickInput.locator('.focused').getByRole('button', { name: 'Forget This Symbol' }).click();
  await expect.poll(() => editor.quickInput.locator('.codicon-flame').count()).toBe(1);
  await editor.closePicker();
  expect(await editor.uses()).toEqual({ shipBySea: 2 });
});

test('the command forgets a chosen symbol', async () => {
  await editor.runCommand('Hot Symbols: Forget a Symbol…');
  await editor.focusRow('shipBySea');
  await editor.press('Enter');
  await expect.poll(() => editor.notifications()).toContain('Hot Symbols forgot shipBySea.');
  expect(await editor.uses()).toEqual({ load_products: 1 });
});

test('a reset that is not confirmed changes nothing', async () => {
  await editor.runCommand('Hot Symbols: Reset History…');
  await editor.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Cancel' }).click();
  await editor.pick('shipByAir');
  await expect.poll(() => editor.uses()).toEqual({ ...LEARNED, shipByAir: 1 });
});

test('an export brings the history back after a reset', async () => {
  const file = join(editor.sandbox.home, 'saved.json');
  await runWithFile('Hot Symbols: Export History…', file);
  await expect.poll(() => editor.notifications()).toContain(`Exported the history of 2 symbols to ${file}.`);
  expect(readFileSync(file, 'utf8')).toContain('load_products');

  await editor.runCommand('Hot Symbols: Reset History…');
  await editor.page.locator('.monaco-dialog-box').getByRole('button', { name: 'Reset History' }).click();
  await expect.poll(async () => (await editor.notifications()).join()).toContain('has reset');
  expect(await editor.uses()).toEqual({});
  await runWithFile('Hot Symbols: Import History…', file);
  await expect.poll(() => editor.notifications()).toContain('Imported the history of 2 symbols.');
  expect(await editor.uses()).toEqual(LEARNED);
});

test('importing some other file says what is wrong, and changes nothing', async () => {
  const file = join(editor.sandbox.home, 'notes.txt');
  writeFileSync(file, 'milk, eggs');
  await runWithFile('Hot Symbols: Import History…', file);
  await expect.poll(async () => (await editor.notifications()).join()).toMatch(/could not import.*not a Hot Symbols/);
  expect(await editor.uses()).toEqual(LEARNED);
});

test('history goes to the state folder and not the workspace, until a setting moves it', async () => {
  const list = (folder) => readdirSync(folder, { recursive: true }).sort();
  expect(list(editor.sandbox.folder)).toEqual(list(FIXTURE_WORKSPACE));
  expect(list(editor.sandbox.env.XDG_STATE_HOME)).toContain('hot-symbols');

  editor.sandbox.writeSettings({ 'hotSymbols.storagePath': '~/elsewhere' });
  await expect.poll(() => editor.uses()).toEqual({});
  await editor.pick('shipByAir');
  await expect.poll(() => list(join(editor.sandbox.home, 'elsewhere'))).not.toEqual([]);

  editor.sandbox.writeSettings({ 'hotSymbols.storagePath': 'relative' });
  await expect.poll(async () => (await editor.notifications()).join()).toContain('must be an absolute path');
  await expect.poll(() => editor.uses()).toEqual(LEARNED);
});
