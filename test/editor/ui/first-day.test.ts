// No history: only the code and the moment rank.
import { beforeEach, expect, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor({
  files: {
    'admin/page.py': 'class Page:\n    voucher = None\n\ndef vouch_for(): pass\n',
    'store/base.py': 'class Voucher:\n    def redeem(self): pass\n',
    'store/till.py': 'from store.base import Voucher\n# A Voucher is spent once.\ndef ring(): Voucher().redeem()\n',
    'store/post.py': 'from store.base import Voucher\n',
  },
});

beforeEach(() => editor.closeEverything());

test('the first pick is the declaration that the code mentions most, and the ? button says so', async () => {
  await editor.openPicker();
  await editor.search('vou');
  await expect.poll(async () => (await editor.labels()).slice(0, 3)).toEqual(['Voucher', 'vouch_for', 'voucher']);
  await editor.quickInput.getByRole('button', { name: 'Explain the Ranking' }).click();
  await expect.poll(async () => (await editor.rows())[0].detail).toContain('2 files that mention the name');
  await editor.screenshot('first-day');
  await editor.quickInputBox.press('Enter');
  await expect.poll(() => editor.cursor()).toBe('base.py:1:7');
});

test('with nothing typed, Enter goes back to the symbol before this one', async () => {
  await editor.pick('vouch_for');
  await editor.pick('ring');
  for (const place of ['page.py:4:5', 'till.py:3:5']) {
    await editor.openPicker();
    await editor.press('Enter');
    await editor.quickInput.waitFor({ state: 'hidden' });
    await expect.poll(() => editor.cursor()).toBe(place);
  }
});

test('Shift+F12 lists the references in code', async () => {
  await editor.openFile('store/base.py', '1:9');
  await editor.press('Shift+F12');
  const peek = editor.page.locator('.peekview-widget');
  await expect.poll(() => peek.locator('.peekview-title').innerText()).toContain('References (4)');
  await expect.poll(() => peek.locator('.ref-tree').innerText()).toMatch(/base\.py.*post\.py.*till\.py/s);
  await editor.screenshot('references');
});

test('a row for a mistyped name says that it is a near match', async () => {
  await editor.openPicker();
  await editor.search('vuocher');
  await expect
    .poll(async () => (await editor.rows())[0])
    .toMatchObject({ label: 'Voucher', description: expect.stringMatching(/^near match/) });
  await editor.screenshot('near-match');
});
