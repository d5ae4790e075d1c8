// What the editor says of files that are not indexed, and settings and changes that only the real editor can show.
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { InspectorPanel } from '../harness/inspector-panel.mjs';
import { useEditor } from './use-editor.mjs';

const editor = await useEditor({
  files: {
    '.gitignore': '/generated\n',
    'generated/out.py': 'qqqzzz = 1',
    'Main.hs': 'qqqzzz = 2',
    'lib/Util.hs': 'qqqzzz = 3',
    'legacy.py': iconv.encode('# Считает сумму заказа\ndef сумма(): pass\n', 'cp1251'),
    'legacy.rb': iconv.encode('def ёж; end\n', 'cp866'),
  },
  settings: { '[ruby][php]': { 'files.encoding': 'cp866' } },
});
const inspector = new InspectorPanel(editor);
const outside = join(editor.sandbox.root, 'outside');

test('an edit behind a link is seen', async () => {
  mkdirSync(outside);
  symlinkSync(outside, join(editor.sandbox.folder, 'linked'));
  for (const name of ['behind_first', 'behind_second']) {
    writeFileSync(join(outside, 'a.py'), `def ${name}(): pass\n`);
    await editor.openPicker();
    await editor.search(name);
    await expect.poll(() => editor.labels()).toContain(name);
    await editor.closePicker();
  }
});

test("a pick lands on its line in a guessed encoding, and in a language's own", async () => {
  await editor.pick('сумма');
  await expect.poll(() => editor.cursor()).toBe('legacy.py:2:5');
  await editor.pick('ёж');
  await expect.poll(() => editor.cursor()).toBe('legacy.rb:1:5');
  expect(await editor.uses()).toEqual({ сумма: 1, ёж: 1 });
});

test('an empty answer names its causes, and Coverage lists them', async () => {
  await editor.openPicker();
  await editor.search('qqqzzz');
  await expect
    .poll(() => editor.quickInput.innerText())
    .toMatch(/2 Haskell files: the language is not read[^]*generated: ignored by "\/generated" in .gitignore:1/);
  await editor.quickInput.getByText('2 Haskell files').click();
  await inspector.waitUntilLoaded();
  await expect.poll(() => inspector.rows('Languages that are not read')).toEqual([['Haskell', 'Main.hs', '2']]);
  expect(await inspector.rows('Kept out by a rule')).toContainEqual([
    'ignored by "/generated" in .gitignore:1',
    'generated',
    '0',
    '1',
  ]);
  expect(await inspector.rows('Links that lead outside the workspace')).toEqual([['linked', outside]]);
  expect(await inspector.rows('Guessed encodings')).toEqual([['legacy.py', 'windows-1251']]);
});
