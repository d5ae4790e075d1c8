// The inspector beside the code on a laptop's screen, with the Explorer open.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { defs } from '../../support/scratch';
import { InspectorPanel } from '../harness/inspector-panel.mjs';
import { useOwnEditor } from './use-editor.mjs';

const editor = await useOwnEditor({
  pageOptions: { viewport: { width: 1366, height: 680 } },
  files: {
    '.gitignore': 'made/\n',
    'made/out.py': defs('made'),
    'many.py': defs('aardvark', ...Array.from({ length: 20_000 }, (_, i) => `generated_name_${i}`)),
    'brew/kinds.py': defs('brew_ale', 'brew_tea', 'brew_rum'),
    'brew/more.py': defs('brew_gin'),
    'pub.py': `def first():\n    brew_tea()\n${'\n'.repeat(5)}def second():\n    brew_rum()\n`,
  },
});
const inspector = new InspectorPanel(editor);
const caption = () => inspector.caption.innerText();

/** The height of the names on screen, and whether the match is inside the canvas. */
const legibility = () =>
  inspector.page.locator('.canvas').evaluate((canvas) => {
    const frame = canvas.getBoundingClientRect();
    const pair = canvas.querySelector('.badge.match').closest('.node');
    const { left, right, top, bottom, width } = pair.getBoundingClientRect();
    const pixels = (parseFloat(getComputedStyle(pair.querySelector('.name')).fontSize) * width) / pair.offsetWidth;
    const isInView = left >= frame.left && right <= frame.right && top >= frame.top && bottom <= frame.bottom;
    return { isReadable: pixels >= 9.9, isInView };
  });

async function pickerOrder(query: string) {
  await editor.openPicker();
  await editor.search(query);
  const labels = await editor.labels();
  await editor.closePicker();
  return labels.filter((label) => label.startsWith('brew_'));
}

test('Ranking lists what the picker lists, wherever the cursor is, and Selection gives the same rank', async () => {
  await editor.openFile('brew/more.py');
  await inspector.open();
  await inspector.showTab('Ranking');
  await inspector.enter('Query to explain', 'brew_');
  const orders = [];
  for (const place of ['2:5', '9:5']) {
    await editor.runCommand('View: Focus First Editor Group');
    await editor.openFile('pub.py', place);
    const order = await pickerOrder('brew_');
    await inspector.showTab('Ranking');
    await expect.poll(() => inspector.texts('#Inspector-Ranking .title code')).toEqual(order);
    orders.push(order);
  }
  expect(orders[0]).not.toEqual(orders[1]);
  expect((await inspector.texts('#Inspector-Ranking .term')).join()).toContain('in an open file');

  await inspector.showTab('Tree');
  await inspector.enter('Name to trace', 'brew_rum');
  await inspector.page.locator('.pair[data-name="brew_rum"]').click();
  const query = inspector.page.getByRole('textbox', { name: 'Rank for a query' });
  expect(await query.inputValue()).toBe('');
  await query.fill('brew_');
  const standing = expect.stringContaining(`Rank ${orders[1].indexOf('brew_rum') + 1},`);
  await expect.poll(() => inspector.texts('#Details-Selection .standing')).toEqual([standing]);
  await inspector.click('Lower Pane');
});

test('a deep lookup can be read and ends in view, also in a narrow panel', async () => {
  await inspector.pickBeside('aardvark');
  await expect.poll(caption).toContain('aardvark was found');
  expect((await inspector.comparisonsDrawn()).length).toBeGreaterThan(10);
  await expect.poll(legibility).toEqual({ isReadable: true, isInView: true });
  await editor.page.setViewportSize({ width: 950, height: 680 });
  await expect.poll(legibility).toEqual({ isReadable: true, isInView: true });
  await editor.page.setViewportSize({ width: 1366, height: 680 });
});

test('the legend and the lower pane open and close', async () => {
  for (const [button, part] of [
    ['Legend', '.legend'],
    ['Lower Pane', '#Details-Selection'],
  ]) {
    for (const isOpen of [true, false]) {
      await inspector.click(button);
      await expect.poll(() => inspector.page.locator(part).isVisible()).toBe(isOpen);
    }
  }
});

test('Left walks up the drawn path, and leaves the lookup there', async () => {
  const level = async () => Number(await inspector.page.locator('.node.cursor').getAttribute('aria-level'));
  await inspector.tree.focus();
  await editor.press('Home', 'ArrowRight', 'ArrowRight');
  expect(await level()).toBe(3);
  await editor.press('ArrowLeft');
  await expect.poll(level).toBe(2);
  expect(await caption()).toContain('aardvark was found');
});

test.each(['kinds.brew_ale', 'BREW_ALE', 'brew_ale()', 'brwale'])('Trace takes the query %s', async (query) => {
  await inspector.enter('Name to trace', query);
  await expect.poll(caption).toContain(`It is the best match for ${query}.`);
  expect(await caption()).toMatch(/^brew_ale was found/);
});

test("Coverage's button brings a folder in, and writes nothing into the workspace", async () => {
  await inspector.showTab('Coverage');
  await inspector.page.getByRole('button', { name: 'made', exact: true }).click();
  await expect.poll(() => inspector.texts('.remedy p')).toEqual(['Add "made" to hotSymbols.include.']);
  const headings = await inspector.texts('#Inspector-Coverage h2');
  expect(headings.slice(headings.indexOf('Kept out by a rule'))).toContain('By language');
  await inspector.click('Change User Setting');
  await expect.poll(() => inspector.texts('.verdict')).toEqual([expect.stringContaining('is not left out')]);
  await inspector.enter('Path of a file', 'made/out.py:1');
  await expect.poll(() => inspector.texts('.verdict')).toEqual(['made/out.py is indexed as python, with 1 symbol.']);
  expect(existsSync(join(editor.sandbox.folder, '.vscode'))).toBe(false);
});
