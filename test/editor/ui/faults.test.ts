import { readFileSync, writeFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor();

test('a killed server comes back with its history, and the open picker recovers unaided', async () => {
  await editor.pick('shipBySea');
  await expect.poll(() => editor.uses()).toEqual({ shipBySea: 1 });
  // The symbol at the cursor would rank low.
  await editor.closeEverything();
  await editor.openPicker();
  const killed = editor.serverPid();
  process.kill(killed, 'SIGKILL');
  await editor.type('ship');

  await expect.poll(() => editor.labels()).toContain('shipByRail');
  await expect.poll(async () => (await editor.rows())[0].description).toMatch(/^1 use /);
  expect(editor.serverPid()).not.toBe(killed);
  expect(await editor.notifications()).toEqual([]);
  await editor.closePicker();
});

test('a server that cannot stay up gives one message, with the log a click away', async () => {
  const serverFile = editor.installedFile('dist/server.js');
  const intact = readFileSync(serverFile);
  writeFileSync(serverFile, 'throw new Error("The server file is damaged.");');
  process.kill(editor.serverPid(), 'SIGKILL');

  await expect.poll(() => editor.status()).toBe('Hot Symbols is off');
  await expect.poll(() => editor.notifications()).toEqual([expect.stringContaining('crashed 5 times')]);
  await editor.page.locator('.notifications-toasts').getByRole('link', { name: 'Show Log' }).click();
  await expect.poll(() => editor.page.locator('.output-view').innerText()).toMatch(/server\sended\sunexpectedly/);

  writeFileSync(serverFile, intact);
  await editor.press('Control+t');
  await editor.focusRow('The server kept crashing. Restart it');
  await editor.press('Enter');
  await expect.poll(async () => (await editor.labels())[0]).toBe('shipBySea');
  await editor.closePicker();
  await expect.poll(() => editor.notifications()).toEqual([]);
});

test('an invalid setting gets a message that stays text, and search goes on', async () => {
  editor.sandbox.writeSettings({ 'hotSymbols.maxFileSizeMB': '[click](command:workbench.action.quit)' });
  await expect.poll(async () => (await editor.notifications()).join()).toContain('maxFileSizeMB');
  expect(await editor.page.locator('.notification-list-item-message a').count()).toBe(0);
  expect(await editor.uses()).toEqual({ shipBySea: 1 });
});
