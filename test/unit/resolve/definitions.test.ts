import fc from 'fast-check';
import { expect, test } from 'vitest';
import { describe as describeTarget } from '../../../server/resolve/navigation/description';
import { definitionAt } from '../../../server/resolve/navigation/onward';
import { sitesNamed } from '../../../server/resolve/sites';
import { checkDefinitions, filesOf, FIXTURES, markedProject } from './marked';

test.each(FIXTURES)('every marked name in %s is resolved', (fixture) => checkDefinitions(filesOf(fixture)));

test.each([
  ['imports', { 'a.py': 'from b import x\n‹-›x', 'b.py': 'from a import x' }],
  ['exports', { 'a.ts': 'export * from "./b"; import { x } from "./b"; ‹-›x', 'b.ts': 'export * from "./a"' }],
  [
    'supertypes',
    { 'A.java': 'class A extends B { void f() { ‹g›g(); this.‹?›h(); } } class B extends A { void «g»g() {} }' },
  ],
  ['aliases', { 'a.ts': 'type A = B; type B = A; let a: A; a.‹?›b' }],
  ['variables', { 'a.ts': 'const a = b.next, b = a.next; a.‹?›c' }],
  ['results', { 'a.py': 'def f(): return g()\ndef g(): return f()\nf().‹?›h' }],
  ['settings', { 'tsconfig.json': '{ "extends": "./tsconfig.json" }', 'a.ts': 'import { x } from "y"; ‹-›x' }],
])('cyclic %s get an answer', (_, files) => checkDefinitions(files));

test('unfinished code is resolved as far as it goes', () =>
  checkDefinitions({
    'a.go': 'package a\ntype T struct{ «n»n int }\nfunc f(«t»t T) {\n\tif ‹t›t.‹n›n > g(\n',
    'b.py': 'class A:\n  def «go»go(self): pass\ndef f(a: A):\n  print(a.‹go›go(',
  }));

test('a chain too long to follow ends in a guess', () =>
  checkDefinitions({ 'a.ts': `class A { «a»a: A }\nnew A()${'.a'.repeat(5000)}.‹?a›a` }));

test.each(FIXTURES)('with a piece cut out of %s, whatever is given stands in its file', (fixture) => {
  const files = Object.entries(filesOf(fixture)).map(([path, text]) => [path, text.replace(/«.*?»|‹.*?›/g, '')]);
  const property = fc.property(fc.nat(files.length - 1), fc.nat(2000), fc.nat(60), (which, at, length) => {
    const [path, text] = files[which];
    const cut = text.slice(0, at % text.length) + text.slice((at % text.length) + length);
    const { resolver, index } = markedProject({ ...Object.fromEntries(files), [path]: cut });
    resolver.inquiry().now((analysis) => {
      for (const source of [...index.files.values()].map(analysis.source))
        for (const { start } of sitesNamed(source, () => true))
          for (const target of definitionAt(analysis, { file: source.file, ...source.placeOf(start) })?.targets ?? []) {
            const home = analysis.source(target.file);
            const written =
              describeTarget(analysis, target) && home.text.substr(home.offsetOf(target), target.name.length);
            if (target.line + target.column > 0 && written !== undefined) expect(written).toBe(target.name);
          }
    });
  });
  fc.assert(property, { seed: 21, numRuns: 25 });
});
