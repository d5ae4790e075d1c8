// Beside the real Pyright.
import { beforeEach, expect, test } from 'vitest';
import { ROOT } from '../../../scripts/setup/commands.mjs';
import { useOwnEditor } from './use-editor.mjs';

const method = (name) => `    def ${name}(self):\n        """Does the ${name} step."""\n`;
const editor = await useOwnEditor({
  mocks: ['pyright'],
  settings: { 'pyrightFixture.project': ROOT },
  files: {
    'orders.py': `class Order:\n${['archive', 'bill', 'cancel', 'share', 'shelve', 'ship', 'track'].map(method).join('')}`,
    'invoices.py': 'def issue_invoice(): pass\n',
    'daily.py': 'from orders import Order\norder = Order()\norder.ship()\norder.track()\norder.ship()\n',
    'desk.py': 'from orders import Order\n\norder = Order()\n',
  },
});

const rows = async () => (await editor.completions()).map(({ label, description }) => `${label} ${description}`.trim());
const isOurs = (row) => / (likely|hot)/.test(row);

/** Types on a new line, and leaves the list as the typing alone opened it. */
async function type(text) {
  await editor.completionsFor('desk.py', '');
  await editor.press('Escape');
  await editor.type(text);
}

beforeEach(async () => {
  await editor.closeEverything();
  await editor.resetHistory();
  // Pyright is recognised by its first outline.
  const afterDot = async () => (await editor.completionsFor('desk.py', 'order.')).map(({ description }) => description);
  await expect.poll(afterDot, { timeout: 90_000 }).toEqual(expect.arrayContaining(['likely', '']));
}, 120_000);

test('three marked rows lead at the dot, and ours stay on top as letters are typed', async () => {
  await type('order.');
  await expect
    .poll(async () => (await rows()).slice(0, 4))
    .toEqual(['ship likely', 'track likely', expect.stringMatching(/ likely$/), 'archive']);
  expect((await editor.completions())[0].focused).toBe(true);
  await editor.screenshot('beside-pyright');
  await editor.type('sh');
  await expect.poll(async () => (await rows()).slice(3, 6)).toEqual(['share', 'shelve', 'ship']);
  expect((await editor.completions())[0]).toEqual({ label: 'ship', description: 'likely', focused: true });
  await editor.type('e');
  await expect.poll(async () => (await rows()).slice(0, 2)).toEqual(['shelve likely', 'shelve']);
});

test('our row and its twin insert the same text, and each counts once', async () => {
  await type('order.shi');
  await expect.poll(async () => (await rows()).slice(0, 2)).toEqual(['ship likely', 'ship']);
  await editor.press('Enter');
  await editor.type('()\norder.tra');
  await expect.poll(async () => (await rows()).slice(0, 2)).toEqual(['track likely', 'track']);
  await editor.press('ArrowDown', 'Enter');
  await expect.poll(() => editor.uses()).toHaveProperty('track');
  expect(await editor.uses()).toEqual({ ship: 1, track: 1 });
  expect(await editor.editorText()).toMatch(/order\.ship\(\)\s*order\.track/);
});

test("Pyright's documentation and auto-import still work", async () => {
  await type('order.tra');
  await expect.poll(async () => (await rows()).slice(0, 2)).toEqual(['track likely', 'track']);
  await editor.press('ArrowDown');
  // The details open only once Pyright has sent them.
  const details = editor.page.locator('.suggest-details');
  const openDetails = async () => {
    if ((await details.count()) === 0) await editor.execute('toggleSuggestionDetails');
    return (await details.allInnerTexts()).join();
  };
  await expect.poll(openDetails, { interval: 1000 }).toContain('Does the track step.');
  await editor.execute('toggleSuggestionDetails');

  await editor.pick('issue_invoice');
  await type('issue_inv');
  await expect.poll(rows).toEqual(['issue_invoice hot · 1 use', expect.stringMatching(/^issue_invoice/)]);
  await editor.press('ArrowDown', 'Enter');
  await expect.poll(() => editor.editorText()).toContain('from invoices import issue_invoice');
});

test('a setting turns the rows off', async () => {
  await editor.changeSettings({ 'hotSymbols.hotCompletions': false });
  await expect.poll(async () => (await editor.completionsFor('desk.py', 'order.'))[0].label).toBe('archive');
  expect((await rows()).filter(isOurs)).toEqual([]);
});
