// Beside VS Code's own Markdown and TypeScript providers, and an extension that is slow or fails on request.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, expect, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const SETTINGS = { 'search.exclude': { drafts: true } };
const editor = await useEditor({
  settings: SETTINGS,
  files: {
    'guide.md': '# Getting started\n\nText.\n\n## Render\n\n## Troubleshooting\n\n## Upgrading\n\nText.\n',
    'drafts/old.md': '# Troubleshooting draft\n',
    'book.recipe': 'recipe renderLard\nrecipe bakeBread\nrecipe stewPlums\n',
    'tools.py': 'def update_grading(): pass\ndef pick_plums(): pass\n',
    'menu.recipe': 'recipe supper\nstewPlums\n',
  },
});
const inWorkspace = (name: string) => join(editor.sandbox.folder, name);
const BUILT_IN = 'Use the built-in symbol search';
const focused = async () => (await editor.rows()).find((row) => row.focused)?.label;

await editor.waitForTypeScript();

beforeEach(async () => {
  for (const name of ['HOLD', 'FAIL', 'QUERIES']) rmSync(inWorkspace(name), { force: true });
  await editor.closeEverything();
  await editor.resetHistory();
  // The Markdown provider lists the workspace's files once, which may have been for an earlier test file.
  await editor.openFile('guide.md');
});

test('a Markdown heading is found, but not in an excluded folder', async () => {
  await editor.openFile('drafts/old.md');
  await editor.openPicker();
  await editor.search('troublesh');
  await expect.poll(() => editor.labels()).toEqual(['Troubleshooting', BUILT_IN]);
  expect((await editor.rows())[0]).toMatchObject({ description: 'guide.md:7', focused: true });
  await editor.search('getting sta');
  await expect.poll(() => editor.labels()).toEqual(['Getting started', BUILT_IN]);
  await editor.search('troublesh');
  await expect.poll(() => editor.labels()).toEqual(['Troubleshooting', BUILT_IN]);
  await editor.focusRow(BUILT_IN);
  await editor.press('Enter');
  await expect.poll(() => editor.labels()).toContain('# Troubleshooting draft');
});

test("our rows do not wait for a slow provider, and the focused row stays when that provider's come", async () => {
  await editor.openFile('src/page.ts');
  writeFileSync(inWorkspace('HOLD'), '');
  await editor.openPicker();
  await editor.search('render');
  await expect.poll(() => editor.labels()).toHaveLength(5);
  const ours = (await editor.labels()).slice(0, -1);
  expect(ours).toContain('renderHeader');
  await editor.press('ArrowDown');
  await expect.poll(focused).toBe(ours[1]);
  rmSync(inWorkspace('HOLD'));
  // TypeScript knows all of our rows too, and none of them shows twice.
  await expect
    .poll(() => editor.labels())
    .toEqual([...ours.slice(0, 2), 'Render', ...ours.slice(2), 'renderLard', BUILT_IN]);
  expect(await focused()).toBe(ours[1]);
  await editor.focusRow('Render');
  await expect.poll(() => editor.editorText()).toContain('Getting started');
  await editor.closePicker();
  expect(await editor.uses()).toEqual({});
});

test('a provider that never answers does not keep the picker waiting, and one that fails hides nothing', async () => {
  writeFileSync(inWorkspace('HOLD'), '');
  await editor.openPicker();
  await editor.search('troublesh');
  await expect.poll(() => editor.labels()).toEqual(['Asking other extensions…', 'Find in Files', BUILT_IN]);
  await expect.poll(() => editor.labels()).toContain('No matching symbols');
  writeFileSync(inWorkspace('FAIL'), '');
  rmSync(inWorkspace('HOLD'));
  await expect.poll(() => editor.labels()).toEqual(['Troubleshooting', BUILT_IN]);
  expect(await editor.notifications()).toEqual([]);
});

test('an exact heading comes above a loose match, and from inside its section Enter goes back', async () => {
  await editor.pick('load_products');
  await editor.openPicker();
  await editor.search('upgrading');
  await expect.poll(() => editor.labels()).toEqual(['Upgrading', 'update_grading', BUILT_IN]);
  expect(await focused()).toBe('Upgrading');
  await editor.press('Enter');
  await expect.poll(() => editor.uses()).toHaveProperty('Upgrading');
  await editor.openFile('guide.md', '11:2');
  await editor.openPicker();
  await editor.press('Enter');
  await expect.poll(() => editor.cursor()).toBe('loaders.py:12:5');
});

test("a library's symbol that has no position yet shows a short path, and opens at its declaration", async () => {
  await editor.openPicker();
  await editor.search('Sourdough*');
  await expect
    .poll(async () => (await editor.rows())[0])
    .toMatchObject({ label: 'Sourdough', description: 'pantry.jar/Bread.recipe' });
  await editor.press('Enter');
  await expect.poll(() => editor.cursor()).toBe('Bread.recipe:3:8');
  await expect.poll(() => editor.uses()).toEqual({ Sourdough: 1 });
});

test('a file that is not indexed is found by its name, unless it is excluded', async () => {
  await editor.openPicker();
  await editor.search('old.md');
  await editor.quickInput.locator('.monaco-progress-container.active').waitFor({ state: 'detached' });
  expect(await editor.labels()).not.toContain('old.md');
  await editor.search('tsconfig.json');
  await expect.poll(focused).toBe('tsconfig.json');
  await editor.press('Enter');
  await expect.poll(() => editor.editorText()).toContain('compilerOptions');
  expect(await editor.uses()).toEqual({});
});

test.each([
  ['no row', 'bakeB', 'bakeBread', 2],
  ['only a near match', 'stewPlums', 'stewPlums', 3],
])('Enter on %s waits for the match that is still to come', async (_, query, name, line) => {
  writeFileSync(inWorkspace('HOLD'), '');
  await editor.openPicker();
  await editor.search(query);
  await editor.press('Enter');
  rmSync(inWorkspace('HOLD'));
  await expect.poll(() => editor.cursor()).toBe(`book.recipe:${line}:8`);
  await expect.poll(() => editor.uses()).toEqual({ [name]: 1 });
});

test('Enter that comes before our near match waits for the other provider too', async () => {
  await editor.openPicker();
  await editor.search('render');
  await editor.whileServerIsFrozen(async () => {
    await editor.quickInputBox.fill('stewPlums');
    await editor.press('Enter');
    // A round trip to the extension host, after which the key has reached it.
    await editor.driver.run(() => true);
  });
  await expect.poll(() => editor.cursor()).toBe('book.recipe:3:8');
  await expect.poll(() => editor.uses()).toEqual({ stewPlums: 1 });
});

test("go-to-definition in another extension's language, and a pick in the built-in search, count once each", async () => {
  await editor.openFile('menu.recipe', '2:3');
  await editor.press('F12');
  await expect.poll(() => editor.cursor()).toBe('book.recipe:3:8');
  await expect.poll(() => editor.uses()).toEqual({ stewPlums: 1 });
  await editor.press('F1');
  await editor.quickInputBox.fill('#Upgrading');
  await editor.focusRow('## Upgrading');
  await editor.press('Enter');
  await expect.poll(() => editor.uses()).toEqual({ stewPlums: 1, Upgrading: 1 });
});

test('a setting turns it off', async () => {
  await editor.pick('Upgrading');
  await expect.poll(() => editor.uses()).toEqual({ Upgrading: 1 });
  editor.sandbox.writeSettings({ ...SETTINGS, 'hotSymbols.otherProviders': false });
  await expect.poll(() => editor.uses()).toEqual({});
  await editor.openPicker();
  await editor.search('bakeB');
  await expect.poll(() => editor.labels()).toContain('No matching symbols');
  await editor.closePicker();
  editor.sandbox.writeSettings(SETTINGS);
  await expect.poll(() => editor.uses()).toEqual({ Upgrading: 1 });
  expect(readFileSync(inWorkspace('QUERIES'), 'utf8')).not.toContain('bakeB');
});

test('a pick shows its comparisons, leads next time, and is there after a reload without its provider', async () => {
  await editor.pick('Render', 'ren');
  await expect.poll(() => editor.status()).toMatch(/[1-9]\d* comparison/);
  await editor.press('Control+Home');
  writeFileSync(inWorkspace('HOLD'), '');
  await editor.reload();
  await editor.openPicker();
  await editor.search('ren');
  await expect.poll(async () => (await editor.rows())[0].description).toMatch(/^1 use · +guide\.md:5$/);
  rmSync(inWorkspace('HOLD'));
  await expect.poll(() => editor.labels()).toContain('renderLard');
  expect((await editor.labels()).filter((label) => label === 'Render')).toHaveLength(1);
  await editor.press('Enter');
  await expect.poll(() => editor.cursor()).toBe('guide.md:5:1');
  await expect.poll(() => editor.uses()).toEqual({ Render: 2 });
});
