import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decode } from '../../../server/workspace/decode';
import { languageOfShebang } from '../../../server/workspace/detection';
import { keyOfUri } from '../../../server/workspace/paths';
import { readSourceText } from '../../../server/workspace/source-text';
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
  expect(decode(iconv.encode(text, encoding, { addBOM }), configured)).toBe(text);
});

test('one stray byte does not garble a UTF-8 file', () => {
  expect(decode(Buffer.concat([Buffer.from('größe '), Buffer.of(0xe9)]), 'utf8')).toBe('größe \ufffd');
});

test.each([
  ['#!/bin/sh', 'shellscript'],
  ['#! /usr/bin/python3.12 -u\r\n', 'python'],
  ['#!/usr/bin/env -S LANG=C node --no-warnings', 'javascript'],
  ['#!/usr/bin/perl', undefined],
  ['python', undefined],
])('the shebang %j', (line, id) => expect(languageOfShebang(line)?.id).toBe(id));

test('every spelling of a Windows URI is one key', () => {
  const keys = ['file:///C:/My%20Code/a.ts', 'file:///c%3A/My%20Code/a.ts', 'file:///C%3a/My Code/a.ts'].map(keyOfUri);
  expect(new Set(keys.map((key) => key.replaceAll('\\', '/')))).toEqual(new Set(['c:/My Code/a.ts']));
});

test('scripts, associations and the configured encoding reach the index', async () => {
  const root = scratch({
    'bin/tool': `#!/usr/bin/env python3\n${defs('run')}`,
    LICENSE: defs('prose'),
    'a.star': iconv.encode(defs('привет'), 'cp1251'),
  });
  const engine = startEngine([root], { files: { encoding: 'windows1251', associations: { '*.star': 'python' } } });
  expect(await contentsOf(engine)).toEqual(['a.star:0:4 привет', 'bin/tool:1:4 run']);
  expect(engine.status.skipped).toBe(0);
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
      engine.workspace.reasonOmitted(join(root, path)),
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
  expect(engine.status.skipped).toBe(4);
});

test('an unreadable file is skipped with the cause', () => {
  const key = join(scratch({ 'a.py': '' }), 'a.py', 'b.py');
  expect(readSourceText({ key, languageId: 'python', encoding: 'utf8', maxBytes: 100 })).toMatchObject({
    type: 'skipped',
    reason: expect.stringMatching(/^unreadable: ENOTDIR/),
  });
});
