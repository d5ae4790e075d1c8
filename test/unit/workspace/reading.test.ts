import { dirname, join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decode } from '../../../server/workspace/reading/decode';
import { languageOfShebang } from '../../../server/workspace/scope/detection';
import { addressOfUri } from '../../../server/workspace/paths';
import { readSourceText } from '../../../server/workspace/reading/source-text';
import { contentsOf, pathsOf, startEngine } from '../../support/engine';
import { defs, scratch } from '../../support/scratch';

test.each([
  ['utf8', true, 'windows1251', 'größe'],
  ['utf16le', true, 'utf8', 'größe🎉'],
  ['utf16be', true, 'utf8', 'größe🎉'],
  ['utf32le', true, 'utf8', 'größe🎉'],
  ['utf16le', false, 'utf8', 'def größe(): pass'],
  ['utf16be', false, 'utf8', 'def größe(): pass'],
  ['utf8', false, 'utf8bom', 'größe'],
  ['windows1252', false, 'utf8', 'cœur café'],
  ['windows1251', false, 'windows1251', 'привет'],
  ['shiftjis', false, 'shiftjis', '表示'],
  ['koi8r', false, 'utf8', '#!/usr/bin/python\n# -*- coding: koi8-r -*-\nпривет'],
])('%s (marked: %s) with files.encoding %s', (encoding, addBOM, configured, text) => {
  expect(decode(iconv.encode(text, encoding, { addBOM }), configured).text).toBe(text);
});

test('one stray byte does not garble a UTF-8 file', () => {
  expect(decode(Buffer.concat([Buffer.from('größe '), Buffer.of(0xe9)]), 'utf8').text).toBe('größe \ufffd');
});

test.each([
  ['gbk', '// 计算订单的总价\nint 总价(void) {}', '总价'],
  ['big5', '// 計算訂單的總價\nint 總價(void) {}', '總價'],
  ['cp1251', '// Считает сумму заказа\nint сумма(void) {}', 'сумма'],
  ['euckr', '// 주문 합계를 계산합니다\nint 합계(void) {}', '합계'],
  ['cp1252', '// Liefert die Größe zurück\nint größe(void) {}', 'größe'],
  ['cp1252', '// Renvoie le «\u00a0résumé\u00a0»\nint résumé(void) {}', 'résumé'],
  ['cp1252', '// déjà vu\nint café(void) {}', 'café'],
  ['cp1252', '//\nint año_señal(void) {}', 'año_señal'],
  ['cp1250', '// přečti\nint počet_řádků(void) {}', 'počet_řádků'],
  // The last character's second byte is a backslash, which would carry the comment on.
  ['shiftjis', '// 注文の一覧を表示する機能\nint show(void) {}', 'show'],
])('a file in %s is read without a setting, and listed as guessed', async (encoding, text, name) => {
  const root = scratch({ 'a.c': iconv.encode(text, encoding), 'b.c': '// 总价' });
  const engine = startEngine([root]);
  expect(await contentsOf(engine)).toEqual([`a.c:1:4 ${name}`]);
  expect(engine.parts.workspace.guessed.map(({ address }) => address)).toEqual([join(root, 'a.c')]);
});

test('an editor that shows a legacy file garbled does not garble the index, until the text is edited', async () => {
  const bytes = iconv.encode('# Считает сумму заказа\r\ndef сумма(): pass\r\n', 'cp1251');
  const address = join(scratch({ 'a.py': bytes }), 'a.py');
  const engine = startEngine([dirname(address)]);
  engine.parts.workspace.setDocument(address, 'python', bytes.toString());
  expect(await contentsOf(engine)).toEqual(['a.py:1:4 сумма']);
  engine.parts.workspace.setDocument(address, 'python', `def added(): pass\n${bytes}`);
  expect(await contentsOf(engine)).toContain('a.py:0:4 added');
});

test('a language may have its own files.encoding', async () => {
  const root = scratch({
    'a.py': iconv.encode(defs('я'), 'koi8r'),
    'a.rb': iconv.encode('def ю; end', 'cp866'),
    'a.js': 'function é() {}',
    tool: iconv.encode(`#!/bin/python\n${defs('э')}`, 'koi8r'),
  });
  const engine = startEngine([root], {
    '[python]': { 'files.encoding': 'koi8r' },
    '[python][ruby]': { 'files.encoding': 'cp866' },
  });
  expect(await contentsOf(engine)).toEqual(['a.js:0:9 é', 'a.py:0:4 я', 'a.rb:0:4 ю', 'tool:1:4 э']);
  expect(engine.parts.workspace.guessed).toEqual([]);
});

test.each([
  ['#!/bin/sh', 'shellscript'],
  ['#! /usr/bin/python3.12 -u\r\n', 'python'],
  ['#!/usr/bin/env -S LANG=C node --no-warnings', 'javascript'],
  ['#!/usr/bin/perl', undefined],
  ['python', undefined],
])('the shebang %j', (line, id) => expect(languageOfShebang(line)?.id).toBe(id));

test('every spelling of a Windows URI is one address', () => {
  const addresses = ['file:///C:/My%20Code/a.ts', 'file:///c%3A/My%20Code/a.ts', 'file:///C%3a/My Code/a.ts'].map(
    addressOfUri,
  );
  expect(new Set(addresses.map((address) => address.replaceAll('\\', '/')))).toEqual(new Set(['c:/My Code/a.ts']));
});

test('scripts, associations and the configured encoding reach the index', async () => {
  const root = scratch({
    'bin/tool': `#!/usr/bin/env python3\n${defs('run')}`,
    LICENSE: defs('prose'),
    'a.star': iconv.encode(defs('привет'), 'cp1251'),
  });
  const engine = startEngine([root], { files: { encoding: 'windows1251', associations: { '*.star': 'python' } } });
  expect(await contentsOf(engine)).toEqual(['a.star:0:4 привет', 'bin/tool:1:4 run']);
  expect(engine.status().skipped).toBe(0);
});

test('what is skipped says why, and look-alikes are not skipped', async () => {
  const root = scratch({
    'big.py': '# padding\n'.repeat(30_000),
    'video.ts': 'G\0\x10\0'.repeat(500),
    'bundle.js': 'function f(a){return a+1}var b=f(2);'.repeat(100),
    'x.min.js': 'function f(){}',
    'image.js': `export const logo = '${'iVBORw0K'.repeat(5000)}';\n`,
    'deep.js': `${'if(a){'.repeat(5000)}${'}'.repeat(5000)}\nfunction after() {}\n`,
    'zero.py': `SEPARATOR = '\0'\n`,
  });
  const engine = startEngine([root], { hotSymbols: { maxFileSizeMB: 0.25 } });
  expect(await pathsOf(engine)).toEqual(['deep.js', 'image.js', 'zero.py']);
  expect(
    ['big.py', 'video.ts', 'bundle.js', 'x.min.js', 'a.txt', 'none.py', 'zero.py'].map((path) =>
      engine.parts.workspace.reasonOmitted(join(root, path)),
    ),
  ).toEqual([
    'too large: 0.286 MB, over hotSymbols.maxFileSizeMB (0.25 MB)',
    expect.stringMatching(/^binary/),
    'minified',
    'minified',
    'not in a supported language',
    'no such file',
    undefined,
  ]);
  expect(engine.status().skipped).toBe(4);
});

test('an unreadable file is skipped with the cause', () => {
  const address = join(scratch({ 'a.py': '' }), 'a.py', 'b.py');
  expect(readSourceText({ address, languageId: 'python', encoding: 'utf8', maxBytes: 100 })).toMatchObject({
    type: 'skipped',
    reason: expect.stringMatching(/^unreadable: ENOTDIR/),
  });
});
