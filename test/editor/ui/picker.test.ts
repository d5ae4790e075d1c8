import { beforeEach, expect, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const BUILT_IN = 'Use the built-in symbol search';
const editor = await useEditor({
  files: {
    'Till.java': 'class Till {\n  void charge(int yen) {}\n  void charge(Card card,\n      int yen) {}\n}\n',
    '$(zap) [a](command:b)/odd.py': 'def oddly_placed(): pass\n',
  },
});
const comparisons = async () => Number(/(\d+) comparison/.exec(await editor.status())?.[1]);

beforeEach(async () => {
  await editor.closeEverything();
  await editor.resetHistory();
});

/** Types key by key, and waits until the rows no longer answer an earlier key. The last row repeats its query. */
async function search(query) {
  await editor.openPicker();
  await editor.type(query);
  await expect.poll(async () => (await editor.rows()).at(-1)?.description).toBe(query);
}

async function pickAndReadCost(name, query, expectedUses) {
  await editor.pick(name, query);
  await expect.poll(() => editor.uses()).toMatchObject({ [name]: expectedUses });
  return comparisons();
}

test('a picked symbol comes to lead the list and to cost less, and still does after a reload', async () => {
  await search('render');
  await expect.poll(() => editor.labels()).toHaveLength(5);
  const before = await editor.labels();
  expect(before.indexOf('renderSidebar')).toBeGreaterThan(0);
  await editor.closePicker();

  const firstCost = await pickAndReadCost('renderSidebar', 'render', 1);
  await expect.poll(() => editor.cursor()).toBe('render.ts:15:17');
  await pickAndReadCost('renderSidebar', 'render', 2);
  expect(await pickAndReadCost('renderSidebar', 'render', 3)).toBeLessThan(firstCost);

  // VS Code's own sorting would put the shorter names first, so this also shows that it is off.
  const learned = ['renderSidebar', ...before.filter((label) => label !== 'renderSidebar')];
  await search('render');
  await expect.poll(() => editor.labels()).toEqual(learned);
  await editor.closePicker();

  await editor.reload();
  await search('render');
  await expect.poll(() => editor.labels()).toEqual(learned);
  await editor.closePicker();
  expect(await pickAndReadCost('renderSidebar', 'render', 4)).toBeLessThan(firstCost);
});

test("the status bar's tooltip breaks the cost down", async () => {
  const total = await pickAndReadCost('shipBySea', 'ship', 1);
  await editor.statusItem.hover();
  const tooltip = await editor.page.locator('.workbench-hover', { hasText: 'Last lookup' }).innerText();
  const figure = (label) => Number(new RegExp(`${label}\\s+(\\d+)`).exec(tooltip)[1]);
  expect(tooltip).toContain('shipBySea');
  expect(figure('To find it') + figure('To restructure')).toBe(total);
  expect(figure('same balanced tree')).toBe(figure('Depth') + 1);
  expect(figure('any lookup')).toBeGreaterThan(total);
  expect(tooltip).toContain('0 after');
  await editor.page.mouse.move(0, 0);
});

test('with nothing typed it lists the hottest first, with kind, mark, container and place', async () => {
  for (const name of ['load_products', 'totalItems', 'totalItems']) await editor.pick(name);
  // The symbol at the cursor would rank low.
  await editor.closeEverything();
  await editor.openPicker();
  await expect
    .poll(async () => (await editor.rows()).slice(0, 2))
    .toMatchObject([
      { label: 'totalItems', description: '2 uses · Cart · src/cart.ts:18' },
      { label: 'load_products', description: '1 use · reports/loaders.py:12' },
    ]);
  const first = editor.quickInput.locator('.monaco-list-row[data-index="0"]');
  expect(await first.locator('.codicon-symbol-method').count()).toBe(1);
  expect(await first.locator('.codicon-flame').count()).toBe(1);
});

test('overloads show their parameters', async () => {
  await search('charge');
  await expect
    .poll(async () =>
      (await editor.rows())
        .slice(0, 2)
        .map(({ description }) => description)
        .sort(),
    )
    .toEqual(['(Card card, int yen) · Till · Till.java:3', '(int yen) · Till · Till.java:2']);
});

test("a file's name opens the file, and is no use", async () => {
  await editor.openPicker();
  await editor.search('loaders.py');
  await expect
    .poll(async () => (await editor.rows())[0])
    .toMatchObject({ label: 'loaders.py', description: 'reports/loaders.py' });
  await editor.press('Enter');
  await editor.page.locator('.monaco-editor.focused').waitFor();
  await expect.poll(() => editor.tabs()).toEqual(['loaders.py']);
  expect([await editor.uses(), await editor.notifications()]).toEqual([{}, []]);
});

test('it starts from the selected text', async () => {
  await editor.openFile('src/page.ts', '7:5');
  await editor.press('Control+d');
  await editor.openPicker();
  expect(await editor.quickInputBox.inputValue()).toBe('renderHeader');
  expect((await editor.labels())[0]).toBe('renderHeader');
});

test.each([
  ['Ctrl+Enter', () => editor.press('Control+Enter')],
  ['the row button', () => editor.quickInput.locator('.focused .codicon-split-horizontal').click()],
])('%s opens to the side', async (_, act) => {
  await editor.openFile('src/page.ts');
  await search('load_products');
  await editor.focusRow('load_products');
  await act();
  await expect.poll(() => editor.cursor()).toBe('loaders.py:12:5');
  // The preview's tab closes only after the file has opened.
  const layout = async () => [await editor.page.locator('.editor-group-container').count(), await editor.tabs()];
  await expect.poll(layout).toEqual([2, ['page.ts', 'loaders.py']]);
});

test('Enter straight after typing opens the best match for what was typed', async () => {
  await editor.pick('shipByAir');
  await editor.openPicker();
  await editor.whileServerIsFrozen(async () => {
    await editor.type('load_suppliers');
    await editor.press('Enter');
  });
  await expect.poll(() => editor.cursor()).toBe('loaders.py:16:5');
});

test('the last row hands the query to the built-in search', async () => {
  await editor.openPicker();
  await editor.search('load_customers');
  await expect.poll(() => editor.labels()).toEqual(['load_customers', BUILT_IN]);
  await editor.focusRow(BUILT_IN);
  await editor.press('Enter');
  await expect.poll(() => editor.quickInputBox.inputValue()).toBe('#load_customers');
  await expect.poll(() => editor.labels()).toEqual(['load_customers']);
});

test('it explains a query that gives nothing', async () => {
  await search('kind:klass');
  await expect.poll(async () => (await editor.labels())[0]).toMatch(/klass.*class/);
  await editor.quickInputBox.fill('x'.repeat(300));
  await expect.poll(async () => (await editor.labels())[0]).toContain('256');
  await editor.quickInputBox.fill('qqqq');
  await expect.poll(() => editor.labels()).toEqual(['No matching symbols', 'Find in Files', BUILT_IN]);
});

test('when little matches, a row gives the text, without filters, to Find in Files', async () => {
  await search('outstanding = kind:class');
  await expect.poll(async () => (await editor.labels())[0]).toBe('No matching symbols');
  await editor.focusRow('Find in Files');
  await editor.press('Enter');
  const view = editor.page.locator('.search-view');
  await expect.poll(() => view.innerText()).toContain('monthly.py');
  expect(await view.locator('.search-container textarea').inputValue()).toBe('outstanding =');
  await editor.execute('workbench.view.explorer');
});

test('the title button shows why each row ranks where it does', async () => {
  await search('ship');
  await editor.quickInput.getByRole('button', { name: 'Explain the Ranking' }).click();
  await expect.poll(async () => (await editor.rows())[0].detail).toMatch(/^Score -?[\d.]+: \w.* [+-]\d/);
});

test('a path or a query that looks like markup stays text', async () => {
  await search('oddly_placed');
  await expect.poll(async () => (await editor.rows())[0].description).toBe('$(zap) [a](command:b)/odd.py:1');
  await editor.quickInputBox.fill('kind:$(zap)');
  await expect.poll(async () => (await editor.labels())[0]).toContain('$(zap)');
  expect(await editor.quickInput.locator('.codicon-zap').count()).toBe(0);
});

test('a setting gives Ctrl+T back', async () => {
  editor.sandbox.writeSettings({ 'hotSymbols.takeShortcut': false });
  await expect
    .poll(async () => {
      await editor.press('Escape', 'Control+t');
      await editor.quickInput.waitFor();
      return editor.quickInputBox.inputValue();
    })
    .toBe('#');
});
