import fc from 'fast-check';
import { expect, test } from 'vitest';
import { extractFile, findOccurrences } from '../../../server/extract/extractor';
import { HashTable } from '../../../server/extract/mentions/hash-table';
import { nameHash, qualifiedHash, qualifierHash } from '../../../server/extract/mentions/hashes';
import { hasMention, hasName } from '../../../server/index/mentions';
import { languageWithId } from '../../../server/workspace/scope/detection';

const mentionsIn = (languageId: string, text: string) =>
  extractFile(text, languageWithId(languageId), '/w/app/main').mentions;

test.each([
  ['python', 'yes1(f"no {yes2} no") # no\n"no"'],
  ['typescript', 'yes1(`no ${yes2} no`, "no", /no/) // no'],
  ['typescriptreact', 'yes1(<p title="no">no {yes2}</p>) /* no */'],
  ['ruby', 'yes1 "no #{yes2}" # no'],
  ['php', '<?php yes1("no {$yes2}", \'$no\'); # no'],
  ['csharp', 'class A { void B() { yes1($"no {yes2}"); } } // no'],
  ['c', '#define A yes1("no")\nint b() { return yes2; } /* no */'],
  ['go', 'package a\nvar b = yes1(`no`, c.yes2) // no'],
  ['java', 'class A { yes1 b = c.yes2("no"); } // no'],
  ['rust', 'fn a() { yes1!(b::yes2, r"no") } // no'],
  ['shellscript', 'yes1 "$(yes2)" \'no\' # no'],
])('%s mentions names in code, interpolations too, and none in comments or strings', (languageId, text) => {
  const mentions = mentionsIn(languageId, text);
  for (const name of ['yes1', 'yes2', 'no']) {
    expect(hasName(mentions, nameHash(name)), name).toBe(name !== 'no');
    const columns = findOccurrences(text, languageWithId(languageId), name).length;
    expect(columns, name).toBe(name === 'no' ? 0 : 1);
  }
});

test('a declaration is no mention of itself', () => {
  expect(hasName(mentionsIn('python', 'def levy(): pass'), nameHash('levy'))).toBe(false);
});

test.each([
  ['python', 'from shop.tax import other, levy as l'],
  ['python', 'import shop.tax as t\nt.levy()'],
  ['typescript', "import { levy as l } from '../shop/tax';"],
  ['typescript', "import * as t from 'shop/tax'; t.levy();"],
  ['javascript', "const { levy } = require('../shop/tax.js');"],
  ['go', 'package a\nimport t "example.com/shop/tax"\nvar b = t.levy'],
  ['java', 'import static shop.Tax.levy;'],
  ['rust', 'use shop::{tax::{levy, other}, more};'],
  ['php', '<?php use function Shop\\Tax\\levy;'],
  ['cpp', 'int a = shop::tax::levy();'],
])('%s records the qualifiers in %j', (languageId, text) => {
  const has = (inner: string, outer: string) =>
    hasMention(
      mentionsIn(languageId, text),
      qualifiedHash(nameHash('levy'), qualifierHash(inner), qualifierHash(outer)),
    );
  expect([has('tax', 'shop'), has('tax', 'mall')]).toEqual([true, false]);
});

test('the hash table behaves as a map', () => {
  // Few low bits, so that hashes collide and removals must close the gaps.
  const hash = fc.integer({ min: 1, max: 60 }).map((number) => (number << 8) | ((number % 3) << 2));
  fc.assert(
    fc.property(fc.array(fc.tuple(hash, fc.integer({ min: 0, max: 2 })), { size: 'max', maxLength: 200 }), (steps) => {
      const [table, model] = [new HashTable(), new Map()];
      for (const [at, value] of steps) {
        table.set(at, value);
        model.set(at, value);
      }
      expect([...model.keys()].map((at) => table.get(at))).toEqual([...model.values()]);
      expect(table.size).toBe([...model.values()].filter(Boolean).length);
    }),
    { seed: 12 },
  );
});
