import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { start } from '../support/server';

const LANGUAGE_IDS = { py: 'python', ts: 'typescript', rs: 'rust', cc: 'cpp', cs: 'csharp', rb: 'ruby' };

/** Asks at the `|` in one of the files. */
async function ask(files: Record<string, string>, { isBeside = false, context = undefined, use = [] } = {}) {
  const path = Object.keys(files).find((each) => files[each].includes('|'));
  const extension = path.split('.').at(-1);
  const languageId = LANGUAGE_IDS[extension] ?? extension;
  const roles = { servedElsewhere: isBeside ? [languageId] : [], completedElsewhere: [] };
  const capabilities = { textDocument: { completion: { completionItem: { labelDetailsSupport: true } } } };
  const onDisk = { ...files, [path]: files[path].replace('|', '') };
  const server = await start(onDisk, { initializationOptions: { roles }, capabilities });
  for (const name of use) await server.use(name);
  const at = await server.at(path, languageId, files[path]);
  const { items } = await server.request('textDocument/completion', { ...at, context });
  items.sort((a, b) => (a.sortText < b.sortText ? -1 : 1));
  const detailOf = async (item) => (await server.request('completionItem/resolve', item)).detail;
  return { items, labels: items.map(({ label }) => label), detailOf };
}
const labels = async (...args: Parameters<typeof ask>) => (await ask(...args)).labels;

const ORDER =
  'class Order:\n  def bill(self): pass\n  def pack(self): pass\n  def ship(self): pass\n  def track(self): pass\n';
const withOrder = (line: string) => ({ 'o.py': ORDER, 'a.py': `from o import Order\norder = Order()\n${line}` });
const RUST = 'struct A { size: u8 }\nimpl A {\n  fn new() -> A {}\n  fn grow(&self) {}\n}\n';
const CPP = 'class A {\n  int hidden;\n public:\n  ~A();\n  static A make();\n  void run();\n};\n';

describe('after an accessor', () => {
  test.each([
    [
      'inherited members, and no stranger',
      { 'a.py': 'class A:\n  x = 1\nclass B(A):\n  y = 1\nclass C:\n  z = 1\nB().|' },
      'x y',
    ],
    ['a dot before another statement', withOrder('order.|\nprint(order)\n'), 'bill pack ship track'],
    [
      'no private member from outside',
      { 'A.java': 'class A { private int a; int b; }', 'B.java': 'class B { void f(A x) { x.| } }' },
      'b',
    ],
    ['only static members after a type', { 'A.java': 'class A { static int a; int b; void f() { A.| } }' }, 'a'],
    ['no static member of an instance', { 'a.ts': 'class A { static a = 1; b = 2; private c = 3 }\nnew A().|' }, 'b'],
    ['methods and fields after a dot in Rust', { 'a.rs': `${RUST}fn f(a: A) { a.| }` }, 'grow size'],
    ['functions after a path in Rust', { 'a.rs': `${RUST}fn f() { A::| }` }, 'grow new'],
    ['the public section after an arrow', { 'a.cc': `${CPP}void f(A* a) { a->| }` }, 'make run'],
    [
      "nothing of a Go package's tests",
      {
        'go.mod': 'module shop\n',
        'cart/cart.go': 'package cart\nfunc Add() {}\n',
        'cart/cart_test.go': 'package cart\nfunc TestAdd() {}\n',
        'main.go': 'package main\nimport "shop/cart"\nfunc main() { cart.| }',
      },
      'Add',
    ],
    [
      "C#'s extension methods for the type and its supertypes, and for no other",
      {
        'A.cs': 'interface I {} class A : I { public int Size; } class B {}',
        'E.cs':
          'static class AExtensions { public static void Grow(this A a) {} public static void Run(this I i) {} public static void Stop(this B b) {} public static void Make(A a) {} }',
        'C.cs': 'class C { void F(A a) { a.| } }',
      },
      'Grow Run Size',
    ],
    ['an arrow in PHP', { 'a.php': '<?php class A { public $size; function f() { $this->| } }' }, 'f size'],
    [
      "what other files write after a library's module",
      { 'a.py': 'import os, re\nos.getcwd()\nre.compile()\n# os.unsaid\n', 'b.py': 'import os\nos.|' },
      'getcwd',
    ],
    [
      "what they write after other variables of a library's type",
      {
        'A.java': 'class A { void f(Path p, File q) { p.getRoot(); q.delete(); } }',
        'B.java': 'class B { void f(Path q) { q.| } }',
      },
      'getRoot',
    ],
  ])('%s', async (_, files, expected) => {
    expect((await labels(files)).sort().join(' ')).toBe(expected);
  });

  test.each([
    ['what other files write', { ...withOrder('order.|'), 'b.py': 'order.track()\n' }, [], 'track'],
    ['the words of the line', withOrder('pack_size = order.|'), [], 'pack'],
    ["the person's uses", withOrder('order.|'), ['ship'], 'ship'],
  ])('ranks by %s', async (_, files, use, first) => {
    expect((await labels(files, { use }))[0]).toBe(first);
  });

  test('a typed sign opens the list only if it ends an accessor', async () => {
    const context = { triggerKind: 2 };
    expect(await labels(withOrder('order.|'), { context })).toHaveLength(4);
    for (const line of ['if order:|', 'order >|', 'x = 1.|'])
      expect(await labels(withOrder(line), { context })).toEqual([]);
  });
});

describe('beside another provider', () => {
  test('three marked rows replace the dot too', async () => {
    const { items } = await ask(withOrder('order.|'), { isBeside: true, use: ['ship'] });
    expect(items.map(({ labelDetails }) => labelDetails.description)).toEqual(['hot · 1 use', 'likely', 'likely']);
    expect(items[0]).toMatchObject({
      filterText: '.',
      textEdit: { newText: '.ship', range: { start: { character: 5 } } },
    });
  });

  test('an unknown receiver gets no row, however hot a member is', async () => {
    expect(await labels(withOrder('def f(x):\n  x.sh|'), { isBeside: true, use: ['ship'] })).toEqual([]);
  });
});

describe('without an accessor', () => {
  test('a parameter leads, and shows its own line', async () => {
    const files = { 'test_a.py': 'doc = 1\nclass A:\n  document = 2\n', 'a.py': 'def f(document):\n  doc|' };
    const { items, detailOf } = await ask(files, { use: ['doc'] });
    expect(items.map(({ label }) => label).slice(0, 2)).toEqual(['document', 'doc']);
    expect(await detailOf(items[0])).toBe('def f(document):');
    expect(items[0].command).toBeUndefined();
  });

  test('a keyword that is typed in full leads even a parameter', async () => {
    expect((await labels({ 'a.py': 'def f(password):\n  pass|' })).slice(0, 2)).toEqual(['pass', 'password']);
  });

  test.each([
    ["another class's field", { 'a.py': 'class A:\n  total = 1\nA().total\ndef f(top):\n  to|' }, 'top'],
    ["another function's local", { 'a.py': 'def g(total): return total\ndef f(top):\n  to|' }, 'top'],
    [
      "another class's field in Java",
      { 'A.java': 'class A { int total; int g() { return total; } }\nclass B { int top; void f() { to| } }' },
      'top',
    ],
    ["another cursor's letters", { 'a.py': 'top = 1\nto\nto|' }, 'top'],
    ["another cursor's letters after a dot", { 'a.py': 'x.top\nx.to\nx.to|' }, 'top'],
  ])('leaves out %s', async (_, files, expected) => {
    expect((await labels(files)).filter((label) => label.startsWith('to')).join(' ')).toBe(expected);
  });

  test('offers the fields of a literal and the parameters of a call', async () => {
    expect(
      await labels({ 'a.go': 'package a\ntype T struct{ Size int }', 'b.go': 'package a\nvar t = T{Si|}' }),
    ).toEqual(['Size']);
    expect(await labels({ 'a.py': 'def f(size): pass', 'b.py': 'from a import f\nf(siz|)' })).toContain('size');
  });

  test("an imported name is its import's, and no namesake's", async () => {
    const files = { 'x.py': 'def join(a): pass', 'y.py': 'def join(b): pass' };
    const ours = await ask({ ...files, 'a.py': 'from y import join\njo|' });
    expect(await ours.detailOf(ours.items[0])).toBe('def join(b): pass');
    const { items } = await ask({ ...files, 'a.py': 'from os.path import join\njo|' });
    expect([items[0].label, items[0].data]).toEqual(['join', undefined]);
  });
});

describe('letter by letter', () => {
  /** Gives a function that puts letters at the end of a file, and asks there. */
  async function typing(files: Record<string, string>, path: string, languageId: string) {
    const server = await start(files);
    const [uri, lines] = [await server.open(path, languageId, files[path]), files[path].split('\n')];
    let version = 1;
    const type = async (letters: string) => {
      const contentChanges = [{ text: files[path] + letters }];
      await server.notify('textDocument/didChange', { textDocument: { uri, version: ++version }, contentChanges });
      const position = { line: lines.length - 1, character: lines.at(-1).length + letters.length };
      const { items } = await server.request('textDocument/completion', { textDocument: { uri }, position });
      return items.sort((a, b) => (a.sortText < b.sortText ? -1 : 1)).map(({ label }) => label);
    };
    const write = (other: string, text: string) => (
      writeFileSync(join(server.root, other), text),
      server.changed(other)
    );
    return { type, write };
  }

  test.each(['order.', 'def f(pace, tally):\n  total = 1\n  return '])(
    'gives what asking afresh gives, after %j',
    async (line) => {
      const { type } = await typing(withOrder(line), 'a.py', 'python');
      for (const letters of ['', 'p', 'pa', 'p', 't', 'ta'])
        expect(await type(letters), letters).toEqual(await labels(withOrder(`${line}${letters}|`)));
    },
  );

  test('sees a member that another file has gained meanwhile', async () => {
    const { type, write } = await typing(withOrder('order.'), 'a.py', 'python');
    expect(await type('p')).not.toContain('pay');
    await write('o.py', `${ORDER}  def pay(self): pass\n`);
    expect(await type('pa')).toContain('pay');
  });

  test('follows a module that go.mod has renamed', async () => {
    const files = {
      'go.mod': 'module old\n',
      'cart/cart.go': 'package cart\nfunc Add() {}\n',
      'main.go': 'package main\nimport "shop/cart"\nvar add = cart.',
    };
    const { type, write } = await typing(files, 'main.go', 'go');
    expect(await type('')).toEqual([]);
    await write('go.mod', 'module shop\n');
    expect(await type('')).toEqual(['Add']);
  });
});

describe('in a long document', () => {
  const many = (make: (i: number) => string) => Array.from({ length: 1500 }, (_, i) => make(i)).join('');
  const functions = many((i) => `function step${i}(input) {\n  return input + ${i};\n}\n`);
  const vue = (template: string, script: string) => ({
    'cart.ts': 'export class Cart { add() {} clear() {} }',
    'A.vue': `<template>\n  <div>\n${many((i) => `    <p>{{ step${i}(1) }}</p>\n`)}    ${template}\n  </div>\n</template>\n<script setup>\nimport { Cart } from './cart';\nconst cart = new Cart();\n${functions}${script}\n</script>\n`,
  });

  test('a receiver that is declared far away is still known', async () => {
    expect((await labels(vue('', 'cart.|'))).sort()).toEqual(['add', 'clear']);
    expect((await labels(vue('<p>{{ cart.| }}</p>', ''))).sort()).toEqual(['add', 'clear']);
  });

  test('a burst of edits is indexed as its last, and closing during one leaves the text on disk', async () => {
    const text = functions.repeat(3);
    const server = await start({ 'a.js': text });
    const textDocument = { uri: await server.open('a.js', 'javascript', text), version: 1 };
    const append = (name: string) => {
      textDocument.version++;
      return server.notify('textDocument/didChange', {
        textDocument,
        contentChanges: [{ text: `${text}class ${name} {}` }],
      });
    };
    for (const name of ['Zebra', 'Zebras', 'Zeppelin']) await append(name);
    await server.ready();
    expect(await server.names('ze')).toEqual(['Zeppelin']);
    await append('Zero');
    await server.notify('textDocument/didClose', { textDocument });
    await server.ready();
    expect(await server.names('ze')).toEqual([]);
    expect(await server.named('step7')).toHaveLength(1);
  });

  test('markup, comments and strings are still no code', async () => {
    for (const files of [vue('<p>car|</p>', ''), vue('', '// car|'), vue('', 'x = "car|"')])
      expect(await labels(files)).toEqual([]);
  });

  test.each([
    [
      'a.go',
      `package a\nimport (\n\t"fmt"\n)\n/*\nAbout T.\n*/\ntype T struct {\n${many((i) => `\tfield${i} int\n`)}}\nfunc (t *T) zap() {}\n${many((i) => `func (t *T) step${i}() { t.field${i % 50}++ }\n`)}func (t *T) f() {\n\t${many((i) => (i < 200 ? `t.field${i}++; ` : ''))}\n\tt.za|\n}\n`,
    ],
    [
      'A.java',
      `class A {\n  void zap() {}\n${many((i) => `  int step${i}(int input) {\n    return input;\n  }\n`)}  void f() {\n    this.za|\n  }\n}\n`,
    ],
  ])('a type that is declared far away in %s has all its members', async (path, text) => {
    const strangers = { 'b.go': 'package a\nfunc (u *U) zag() {}\n', 'B.java': 'class B { void zag() {} }' };
    const { items, labels } = await ask({ ...strangers, [path]: text });
    expect(items[0]).toMatchObject({ label: 'zap', command: expect.anything() });
    expect(labels).not.toContain('zag');
  });

  test('a member that an edit has just moved can still be counted', async () => {
    const text = `class A {\n  f() {\n    this.\n  }\n  zap() {}\n}\n${functions.repeat(3)}`;
    const server = await start({ 'a.js': text });
    const textDocument = { uri: await server.open('a.js', 'javascript', text), version: 2 };
    await server.notify('textDocument/didChange', { textDocument, contentChanges: [{ text: `\n${text}` }] });
    const { items } = await server.request('textDocument/completion', {
      textDocument,
      position: { line: 3, character: 9 },
    });
    expect(items.find(({ label }) => label === 'zap').command.arguments[0].name).toBe('zap');
  });

  test("a member at the other end of a class leads to its type's members", async () => {
    const methods = many((i) => `    int step${i}(int input) {\n        return input;\n    }\n`);
    const files = {
      'B.java': 'class B { int size; }',
      'A.java': `class A {\n    B first;\n${methods}    void f() {\n        this.first.|\n    }\n}\n`,
    };
    expect(await labels(files)).toEqual(['size']);
  });
});
