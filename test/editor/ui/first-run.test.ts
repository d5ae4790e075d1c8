// A clean profile, and a folder that has not been trusted.
import { expect, test } from 'vitest';
import { useOwnEditor } from './use-editor.mjs';

const editor = await useOwnEditor({
  trusted: false,
  files: { 'guide.md': '# Troubleshooting\n' },
  settings: { 'security.workspace.trust.startupPrompt': 'never' },
});

test('it works in Restricted Mode', async () => {
  await expect.poll(() => editor.page.locator('.statusbar').innerText()).toContain('Restricted Mode');
  await editor.pick('load_products');
  await expect.poll(() => editor.cursor()).toBe('loaders.py:12:5');
});

test('the Command Palette opens the picker', async () => {
  await editor.runCommand('Hot Symbols: Go to Symbol');
  await expect.poll(() => editor.quickInput.locator('.quick-input-title').innerText()).toContain('scanned');
  await expect.poll(() => editor.labels()).toContain('load_products');
  await editor.closePicker();
});

test("the walkthrough's first step opens the picker", async () => {
  await editor.runCommand('Welcome: Open Walkthrough...');
  await editor.quickInput.getByPlaceholder('walkthrough').fill('Hot Symbols');
  await editor.focusRow('Get Started with Hot Symbols');
  await editor.press('Enter');
  await editor.page.locator('.getting-started-step').getByRole('button', { name: 'Go to Symbol', exact: true }).click();
  await expect.poll(() => editor.labels()).toContain('load_products');
});

test('Escape returns to a tab that is not a text editor', async () => {
  await editor.search('load_suppliers');
  await expect.poll(() => editor.editorText()).toContain('def load_suppliers');
  await editor.closePicker();
  await expect.poll(() => editor.page.locator('.tab.active').innerText()).toMatch(/Welcome|Walkthrough/);
});

test('Alt+T opens the picker in a browser, which keeps Ctrl+T for itself', async () => {
  await editor.press('Alt+t');
  await expect.poll(() => editor.quickInput.locator('.quick-input-title').innerText()).toContain('Hot Symbols');
  await expect.poll(() => editor.labels()).toContain('load_products');
});

test('a heading is found before any Markdown file has been opened', async () => {
  await editor.closeEverything();
  await editor.openPicker();
  await editor.search('troubleshooting');
  await expect.poll(() => editor.labels()).toContain('Troubleshooting');
});
