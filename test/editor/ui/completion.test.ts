import { beforeEach, describe, expect, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor();
await editor.waitForTypeScript();

beforeEach(async () => {
  await editor.closeEverything();
  await editor.resetHistory();
});

const offered = async (path, typed, pattern) =>
  (await editor.completionsFor(path, typed)).map(({ label }) => label).filter((label) => pattern.test(label));

/** Ends with one more completion. Once that is counted, any stray count for an earlier act would be there too. */
async function expectUses(expected) {
  await editor.complete('src/page.ts', 'buildPa', 'buildPage');
  await expect.poll(() => editor.uses()).toHaveProperty('buildPage');
  expect(await editor.uses()).toEqual({ ...expected, buildPage: 1 });
}

describe('TypeScript', () => {
  const ALPHABETICAL = ['renderBanner', 'renderFooter', 'renderHeader', 'renderSidebar'];
  const renderers = () => offered('src/page.ts', 'render', /^render/);

  test('an accepted name rises to the top of the list, which gains no duplicate', async () => {
    await expect.poll(renderers).toEqual(ALPHABETICAL);
    await editor.complete('src/page.ts', 'render', 'renderSidebar');
    await expect.poll(renderers).toEqual(['renderSidebar', 'renderBanner', 'renderFooter', 'renderHeader']);
    expect(await editor.status()).toMatch(/^\d+ comparisons?$/);
    await expectUses({ renderSidebar: 1 });
  });

  test('a lifted name still brings its import', async () => {
    const shippers = () => offered('src/page.ts', 'shipBy', /^shipBy/);
    await expect.poll(shippers).toEqual(['shipByAir', 'shipByRail', 'shipBySea']);
    await editor.pick('shipBySea');
    await expect.poll(shippers).toEqual(['shipBySea', 'shipByAir', 'shipByRail']);
    await editor.complete('src/page.ts', 'shipBy', 'shipBySea');
    await expect.poll(() => editor.editorText()).toContain("import { shipBySea } from './shipping';");
    await expectUses({ shipBySea: 2 });
  });

  test('Tab, a commit character, a member after a dot and a fully typed name each count once', async () => {
    await editor.complete('src/page.ts', 'renderF', 'renderFooter', 'Tab');
    await editor.complete('src/page.ts', 'renderH', 'renderHeader', '(');
    await editor.complete('src/page.ts', 'new Cart().', 'totalItems');
    // The next step reverts the file, and a member is resolved by its receiver.
    await expect.poll(() => editor.uses()).toHaveProperty('totalItems');
    await editor.complete('src/page.ts', 'renderBanner', 'renderBanner', 'Tab');
    await expectUses({ renderFooter: 1, renderHeader: 1, totalItems: 1, renderBanner: 1 });
  });

  test('typing, pasting, undo and redo count for nothing', async () => {
    await editor.completionsFor('src/page.ts', 'renderF');
    await editor.type('ooter');
    await editor.press('Escape', 'Control+z', 'Control+Shift+z');
    await editor.page.evaluate(() => navigator.clipboard.writeText('totalItems'));
    await editor.completionsFor('src/page.ts', 'new Cart().');
    await editor.press('Control+v');
    await expect.poll(() => editor.editorText()).toContain('new Cart().totalItems');
    await expectUses({});
  });

  test('after a dot, the member that fits the line leads, and no row is doubled', async () => {
    const members = () =>
      offered('src/page.ts', 'const count = { alpha: 1, beta: 2, width: 3 }; const widthNow = count.', /./);
    await expect.poll(async () => (await members())[0]).toBe('width');
    expect((await members()).sort()).toEqual(['alpha', 'beta', 'width']);
  });

  test('a setting leaves the list alone', async () => {
    await editor.pick('renderSidebar');
    await expect.poll(async () => (await renderers())[0]).toBe('renderSidebar');
    editor.sandbox.writeSettings({ 'hotSymbols.completion': false });
    await expect.poll(renderers).toEqual(ALPHABETICAL);
    editor.sandbox.writeSettings({});
    await expect.poll(async () => (await renderers())[0]).toBe('renderSidebar');
  });
});

describe('Python, with no other provider', () => {
  const loaders = () => offered('reports/monthly.py', 'load_', /^load_/);

  test('an accepted name rises to the top, and counts once', async () => {
    await expect.poll(loaders).toHaveLength(4);
    const before = await loaders();
    const last = before.at(-1);
    await editor.complete('reports/monthly.py', 'load_', last);
    await expect.poll(async () => (await loaders())[0]).toBe(last);
    expect((await loaders()).sort()).toEqual(before.sort());
    await expectUses({ [last]: 1 });
  });

  test("the document's own words are still offered", async () => {
    await expect.poll(() => offered('reports/monthly.py', 'print(unheard_of); unhe', /./)).toEqual(['unheard_of']);
  });

  test("a dot opens the receiver's members", async () => {
    await editor.completionsFor('reports/monthly.py', 'MonthlyReport()');
    await editor.press('Escape');
    await editor.type('.');
    await expect.poll(async () => (await editor.completions()).map(({ label }) => label)).toEqual(['summarise']);
  });

  test("with language features off, a hot name leaves the editor's word suggestions alone", async () => {
    await editor.pick('load_invoices');
    await editor.changeSettings({ 'hotSymbols.languageFeatures': 'never' });
    await expect.poll(() => offered('reports/monthly.py', 'load', /^loaders$/)).toEqual(['loaders']);
    await editor.changeSettings({});
  });
});
