import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defs } from '../../support/scratch';
import { InspectorPanel } from '../harness/inspector-panel.mjs';
import { useEditor } from './use-editor.mjs';

const MARKUP = '<img src=x onerror=document.body.remove()>';
const editor = await useEditor({
  files: {
    '.gitignore': 'made/\n',
    'made/out.py': 'def made(): pass\n',
    // The names at either end of the order are deep, and on opposite sides, whatever the order of indexing.
    'many.py': defs('aardvark', 'zebra', ...Array.from({ length: 298 }, (_, i) => `step${i}`)),
    '<img src=y>/<img src=z>.ts': `export class Odd {\n  '${MARKUP}'() {}\n}\n`,
    '<img src=binary>.py': '\0\0\0\0',
  },
});
const inspector = new InspectorPanel(editor);
const upTo = (count: number) => Array.from({ length: count }, (_, i) => i + 1);
const caption = () => inspector.caption.innerText();
const cursorNode = () => inspector.page.locator('.node.cursor');

/** The status bar has its figure straight from the server, by another message than the panel's. */
async function expectDrawnCostToBeTheServers(name: string) {
  await expect.poll(caption).toContain(`${name} was found`);
  const drawn = await inspector.comparisonsDrawn();
  expect(drawn).toEqual(upTo(drawn.length));
  await expect.poll(() => editor.status()).toMatch(new RegExp(`^${drawn.length} comparisons?$`));
  expect(await caption()).toContain(`found in ${drawn.length} comparison`);
  return drawn.length;
}

test("the status bar opens it, with the server's count of symbols", async () => {
  await editor.openFile('many.py');
  await editor.statusItem.click();
  await inspector.waitUntilLoaded();
  await expect.poll(caption).toContain('watch it rise');
  await inspector.showTab('Coverage');
  const symbols = () => inspector.page.locator('dt:text("Symbols") + dd').innerText();
  await expect.poll(async () => `${await symbols()} symbols`).toBe(await editor.status());
  await inspector.showTab('Tree');
});

test('a picked symbol rises to the root, and is then found at once, as the chart shows too', async () => {
  await inspector.pickBeside('aardvark');
  const cold = await expectDrawnCostToBeTheServers('aardvark');
  expect(cold).toBeGreaterThan(3);
  expect(await inspector.promotedAtRoot()).toBe('aardvark');
  expect(await inspector.page.locator('.link.lit').count()).toBe(cold - 1);

  await editor.pick('aardvark');
  await expect.poll(caption).toContain('stays at the root');
  expect(await expectDrawnCostToBeTheServers('aardvark')).toBe(1);
  await editor.pick('zebra');
  const other = await expectDrawnCostToBeTheServers('zebra');
  await expect
    .poll(() => inspector.rows('Hot list'))
    .toEqual([
      ['aardvark', '2', '2.0', '0'],
      ['zebra', '1', '1.0', '1'],
    ]);

  await inspector.showTab('Cost');
  const costs = async () => (await inspector.rows('Lookups, newest first')).map((row) => row.slice(0, 3).join(' '));
  await expect.poll(costs).toEqual([`zebra ${other} 0`, 'aardvark 1 0', `aardvark ${cold} 0`]);
  const figures = await inspector.texts('#Inspector-Cost dd');
  expect(figures.slice(0, 2)).toEqual([((cold + 1 + other) / 3).toFixed(1), `${Math.max(cold, other)}`]);
  expect(await inspector.page.locator('rect.find').count()).toBe(3);
  expect((await inspector.rows('Searches, newest first')).map(([query]) => query)).toContain('zebra');
  await inspector.showTab('Tree');
});

test('the last lookup can be stepped through, on the tree as it was', async () => {
  const promoted = () => inspector.texts('[data-slot="P"] .name');
  expect(await promoted()).toEqual(['aardvark', 'zebra']);
  await inspector.click('Next Step');
  await expect.poll(caption).toContain('Comparison 1, with P aardvark: no match');
  expect([await inspector.comparisonsDrawn(), await promoted()]).toEqual([[1], ['aardvark']]);
  await inspector.click('Previous Step');
  await expect.poll(promoted).toEqual(['aardvark', 'zebra']);
});

test('a moved pair is animated, unless motion is reduced', async () => {
  const frame = inspector.page.locator('body');
  await frame.evaluate((body) => {
    const { animate } = Element.prototype;
    Element.prototype.animate = function (...args) {
      if (this.dataset.name) body.dataset.animated = this.dataset.name;
      return animate.apply(this, args);
    };
  });
  const replayMoves = async () => {
    await inspector.click('Previous Step');
    await inspector.click('Next Step');
    await expect.poll(caption).toContain('It rose');
    return frame.getAttribute('data-animated');
  };
  expect(await replayMoves()).toBeNull();
  editor.sandbox.writeSettings({ 'workbench.reduceMotion': 'off' });
  await expect.poll(replayMoves).toBe('zebra');
  editor.sandbox.writeSettings({});
});

test('tracing a name, found or not, shows its path and teaches nothing', async () => {
  const before = await inspector.rows('Hot list');
  await inspector.enter('Name to trace', 'step150');
  await expect.poll(caption).toContain('step150 was found');
  expect(await inspector.page.locator('.canvas .badge.match').count()).toBe(1);
  await inspector.enter('Name to trace', 'abqqq');
  await expect.poll(caption).toContain('abqqq is not in the index');
  expect(await caption()).toContain(`took ${(await inspector.comparisonsDrawn()).length} comparisons`);
  expect(await inspector.page.locator('.canvas .badge.match').count()).toBe(0);
  expect(await inspector.page.locator('.canvas .badge.skipped').count()).toBeGreaterThan(0);
  expect(await inspector.rows('Hot list')).toEqual(before);
  await inspector.click('Dismiss Lookup');
  await expect.poll(caption).toContain('watch it rise');
});

test('the keyboard alone unfolds, folds, zooms, selects and opens', async () => {
  await inspector.tree.focus();
  await editor.press('End');
  expect(await cursorNode().getAttribute('aria-label')).toMatch(/^Right: \d+ names, folded$/);
  expect(await inspector.tree.getAttribute('aria-activedescendant')).toBe(await cursorNode().getAttribute('id'));
  await editor.press('ArrowRight');
  await expect.poll(() => cursorNode().getAttribute('aria-expanded')).toBe('true');
  await editor.press('ArrowLeft');
  await expect.poll(() => cursorNode().getAttribute('aria-expanded')).toBe('false');

  const width = async () => (await cursorNode().boundingBox()).width;
  const before = await width();
  await editor.press('+');
  await expect.poll(width).toBeCloseTo(before * 1.25, 0);

  await editor.press('0', 'Home', 'Enter');
  await expect
    .poll(() => inspector.texts('#Details-Selection .place'))
    .toEqual(['many.py:1 · 2 uses · name mentioned in 0 files']);
  const focused = () => inspector.page.locator(':focus').getAttribute('aria-label');
  await expect.poll(async () => (await editor.press('Tab'), focused())).toBe('Open aardvark in many.py:1');
  await editor.press('Enter');
  await expect.poll(() => editor.cursor()).toBe('many.py:1:5');
  expect(await inspector.tree.isVisible()).toBe(true);
});

test('a hot name is revealed by a click, explained for a query, and forgotten', async () => {
  await inspector.showTab('Hot list');
  await inspector.click('zebra');
  await expect.poll(() => inspector.texts('.node.cursor .pair.selected .name')).toEqual(['zebra']);
  await inspector.showTab('Selection');
  await inspector.enter('Rank for a query', 'ze');
  await expect.poll(() => inspector.texts('#Details-Selection .standing')).toEqual([expect.stringMatching(/^Rank 1,/)]);
  expect((await inspector.texts('#Details-Selection .term')).join()).toContain('decayed uses');
  await inspector.click('Forget zebra');
  await inspector.showTab('Hot list');
  await expect.poll(async () => (await inspector.rows('Hot list')).map(([name]) => name)).toEqual(['aardvark']);
});

test('coverage names the rule that keeps a file out, follows the disk, and rebuilds', async () => {
  await inspector.showTab('Coverage');
  const verdict = () => inspector.page.locator('.verdict').innerText();
  await expect.poll(verdict).toBe('Your latest file many.py is indexed as python, with 300 symbols.');
  await inspector.enter('Path of a file', 'made/out.py');
  await expect.poll(verdict).toMatch(/^made\/out.py is not indexed: .*\.gitignore/);
  writeFileSync(join(editor.sandbox.folder, '.gitignore'), '');
  await expect.poll(verdict).toBe('made/out.py is indexed as python, with 1 symbol.');

  const time = () => inspector.page.locator('dt:text("Index time") + dd').innerText();
  const first = await time();
  await expect.poll(async () => (await inspector.click('Rebuild Index'), time())).not.toBe(first);
  await expect.poll(time).toMatch(/^[\d.]+ s$/);
});

test('markup in file and symbol names stays text on every page', async () => {
  await expect.poll(async () => (await inspector.rows('Skipped files'))[0]?.[0]).toBe('<img src=binary>.py');
  await inspector.click('<img src=y>/');
  await expect.poll(async () => (await inspector.rows('Folder or file'))[0][0]).toBe('<img src=z>.ts');
  await inspector.showTab('Ranking');
  await inspector.enter('Query to explain', 'onerror');
  await expect.poll(() => inspector.texts('#Inspector-Ranking .title code')).toEqual([MARKUP]);
  expect(await inspector.texts('#Inspector-Ranking .place')).toEqual([
    '<img src=y>/<img src=z>.ts:2 · 0 uses · name mentioned in 0 files',
  ]);
  await inspector.showTab('Tree');
  await inspector.enter('Name to trace', MARKUP);
  await expect.poll(caption).toContain(`${MARKUP} was found`);
  expect(await inspector.texts('.canvas .name')).toContain(MARKUP);
  expect(await inspector.page.locator('img').count()).toBe(0);
});

test('a preview from the inspector leaves it in view', async () => {
  await inspector.tree.click({ position: { x: 5, y: 5 } });
  // Not by the Command Palette: 50 ms after that closes, VS Code refocuses the webview, which can dismiss a picker.
  await editor.openPicker();
  await editor.search('load_suppliers');
  await editor.page.locator('.view-line', { hasText: /def\sload_suppliers/ }).waitFor();
  expect(await editor.page.locator('.tab.active').allTextContents()).toEqual([
    expect.stringContaining('loaders.py'),
    expect.stringContaining('Inspector'),
  ]);
  await editor.closePicker();
  await expect.poll(() => editor.tabs()).not.toContain('loaders.py');
});

test('the page runs no script but its own', async () => {
  const hasRun = await inspector.page.locator('body').evaluate((body) => {
    body.append(Object.assign(document.createElement('script'), { text: 'document.body.dataset.ran = "yes"' }));
    return 'ran' in body.dataset;
  });
  expect(hasRun).toBe(false);
});
