import { appendFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { InspectorPanel } from '../harness/inspector-panel.mjs';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor();
const inspector = new InspectorPanel(editor);
const serverFile = editor.installedFile('dist/server.js');
const caption = () => inspector.caption.innerText();
const hotUses = async () => (await inspector.rows('Hot list')).map(([name, uses]) => `${name} ${uses}`);

test('a lookup made before the panel opened is in the chart', async () => {
  await editor.pick('shipBySea');
  await expect.poll(() => editor.status()).toMatch(/comparison/);
  await inspector.open();
  await inspector.showTab('Cost');
  await expect
    .poll(async () => (await inspector.rows('Lookups, newest first')).map((row) => row.slice(0, 2)))
    .toEqual([['shipBySea', `${parseInt(await editor.status())}`]]);
  await inspector.showTab('Tree');
});

test('it comes back after a reload as it was left, and is live', async () => {
  await inspector.enter('Name to trace', 'shipByAir');
  await expect.poll(caption).toContain('shipByAir was found');
  await editor.reload();
  await expect.poll(caption).toContain('shipByAir was found');
  await inspector.pickBeside('shipBySea');
  await expect.poll(hotUses).toEqual(['shipBySea 2']);
});

test('it recovers by itself from a killed server, and shows the next lookup', async () => {
  process.kill(editor.serverPid(), 'SIGKILL');
  // The new server has made no lookup.
  await expect.poll(caption).toContain('watch it rise');
  await expect.poll(() => inspector.promotedAtRoot()).toBe('shipBySea');
  await inspector.click('Go to a symbol');
  await editor.focusRow('shipBySea');
  await editor.press('Enter');
  await expect.poll(() => inspector.comparisonsDrawn()).toEqual([1]);
  await expect.poll(hotUses).toEqual(['shipBySea 3']);
  expect(await inspector.texts('.failure')).toEqual(['']);
});

test('a server that cannot stay up is shown as off, and can be restarted from the panel', async () => {
  const intact = readFileSync(serverFile);
  writeFileSync(serverFile, 'process.exit(1);');
  process.kill(editor.serverPid(), 'SIGKILL');
  await inspector.page.getByText('The server is off').waitFor();
  expect(await inspector.tree.isVisible()).toBe(false);
  writeFileSync(serverFile, intact);
  await editor.runCommand('Notifications: Clear All Notifications');
  await inspector.click('Restart Server');
  await inspector.tree.waitFor();
  await expect.poll(hotUses).toEqual(['shipBySea 3']);
});

test('while hidden it has no page and causes no message, and it catches up when shown', async () => {
  const tap = join(editor.sandbox.root, 'messages');
  writeFileSync(tap, '');
  appendFileSync(
    serverFile,
    `\n{
      const note = (message) => require('node:fs').appendFileSync(${JSON.stringify(tap)}, JSON.stringify(message) + '\\n');
      const send = process.send.bind(process);
      process.on('message', note);
      process.send = (message, ...rest) => (note(message), send(message, ...rest));
    }`,
  );
  const traffic = () => readFileSync(tap, 'utf8');
  await editor.runCommand('Hot Symbols: Restart Server');
  await expect.poll(traffic).toContain('hotSymbols/inspector/tree');

  // The panel's own group is locked against files, so the panel moves to the other.
  await editor.runCommand('View: Move Editor into First Group');
  await editor.openFile('src/cart.ts');
  await expect.poll(traffic).toContain('"watching":false');
  await editor.page.locator('iframe.webview').waitFor({ state: 'detached' });
  await editor.uses();
  writeFileSync(tap, '');
  await editor.pick('shipByRail');
  await expect.poll(() => editor.uses()).toEqual({ shipBySea: 3, shipByRail: 1 });
  expect(traffic()).toContain('hotSymbols/used');
  expect(traffic()).not.toContain('hotSymbols/inspector');

  await inspector.open();
  await expect.poll(hotUses).toEqual(['shipBySea 3', 'shipByRail 1']);
});

test('closed as the last tab, it leaves no locked column behind', async () => {
  const groups = editor.page.locator('.editor-group-container');
  const locked = editor.page.locator('.editor-group-container.locked');
  await editor.closeEverything();
  await editor.openFile('src/cart.ts');
  await inspector.open();
  await editor.execute('workbench.action.closeEditorsInOtherGroups');
  await expect.poll(async () => [await groups.count(), await locked.count()]).toEqual([1, 1]);
  await editor.execute('workbench.action.closeActiveEditor');
  await expect.poll(() => locked.count()).toBe(0);
  await editor.openFile('src/cart.ts');
  expect(await groups.count()).toBe(1);
});

test('a workspace without symbols says so', async () => {
  await editor.runCommand('View: Close All Editors');
  await inspector.open();
  for (const folder of ['src', 'reports']) rmSync(join(editor.sandbox.folder, folder), { recursive: true });
  await expect.poll(() => inspector.texts('.tree-page .placeholder h2')).toEqual(['No symbols are indexed']);
  expect(await inspector.tree.isVisible()).toBe(false);
});
