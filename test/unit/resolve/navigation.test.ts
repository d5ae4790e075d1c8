// Here the question is asked at the declaration «it», and ‹marks› stand before just the names that must be given.
import { describe, expect, test } from 'vitest';
import { calleesOf, callersOf } from '../../../server/resolve/navigation/call-hierarchy';
import { describe as describeTarget } from '../../../server/resolve/navigation/description';
import { referencesOf } from '../../../server/resolve/navigation/references';
import { Subject } from '../../../server/resolve/navigation/subject';
import { implementationsOf, subtypesOfType, supertypesOfType } from '../../../server/resolve/navigation/type-hierarchy';
import { markedProject, run, show } from './marked';

function ask(files: Record<string, string>) {
  const { resolver, marks } = markedProject(files);
  const { place } = marks.find(({ isDeclaration }) => isDeclaration);
  const expected = marks.filter(({ isDeclaration }) => !isDeclaration).map((mark) => show(mark.place));
  return { resolver, place, target: resolver.resolveNow(place).targets[0], expected: expected.sort() };
}

function check(find, files: Record<string, string>) {
  const question = ask(files);
  expect(find(question).map(show).sort()).toEqual(question.expected);
}

describe('references', () => {
  const references = ({ resolver, place }) => {
    const subject = resolver.inquiry().now((analysis) => Subject.at(analysis, place));
    return run(referencesOf(resolver, subject)).filter(({ role }) => role !== 'declaration');
  };
  test.each(
    Object.entries({
      'of a local stay in its scope': { 'a.go': 'package a\nfunc f() { «it»n := 1; g(‹›n) }\nfunc g(n int) { g(n) }' },
      'of a parameter include named arguments': {
        'a.py': 'def f(«it»n): return ‹›n',
        'b.py': 'from a import f\nn = f(‹›n=1)',
      },
      'keep what cannot be told, and leave out a namesake and a library': {
        'a.py':
          'import os\nclass A:\n  def «it»walk(s): pass\nclass B:\n  def walk(s): pass\ndef f(x): A().‹›walk(), B().walk(), x.‹›walk(), os.walk(), walk()',
      },
      'of a library’s function leave out another library’s': {
        'a.go': 'package a\nimport ("errors"; "list")\nvar a, b = errors.«it»‹›New(), list.New()\nfunc New() { New() }',
      },
      'of a label stay in its function': {
        'a.c': 'void f() {\n  goto ‹›out;\n«it»out:\n  return;\n}\nvoid g() {\n  goto out;\nout:\n  return;\n}',
      },
      'of a C# attribute include its short name': {
        'A.cs': 'class «it»RouteAttribute {}',
        'B.cs': 'class B { [‹›Route("a")] void F(int[] all, int Route) { all[Route] = 1; } }',
      },
      'of a field of a local class leave out a namesake': {
        'a.py': 'def f():\n  class A:\n    «it»size = 1\n  A().‹›size\nclass B:\n  size = 2\nB().size',
      },
      'of a field of a Go table test start at its declaration too': {
        'a.go': 'package a\nfunc f() { for _, c := range []struct{ «it»want int }{{‹›want: 1}} { g(c.‹›want) } }',
      },
      'follow an alias through a barrel': {
        'a.ts': 'export function «it»pay() {}',
        'b.ts': 'export { ‹›pay as ‹›settle } from "./a"',
        'c.ts': 'import { ‹›settle as ‹›go } from "./b"; ‹›go(); x.settle()',
      },
      'follow a default export under any name': {
        'a-b.ts': 'export default function «it»pay() {}',
        'c.ts': 'import ‹›go from "./a-b"; ‹›go()',
      },
      'follow a component under any name': {
        'My-Knob.vue': '«it»<template/>',
        'P.vue': '<script setup>import ‹›Dial from "./My-Knob.vue"</script><template><‹›Dial/></template>',
      },
      'include calls through what a method overrides and what overrides it, but not through a sibling or an overload': {
        'A.java': `interface I { void run(); } class A implements I { public void «it»run() {} void run(int n) {} }
          class B extends A { public void run() {} } class C implements I { public void run() {} }
          class U { void f(I i, A a, B b, C c) { i.‹›run(); a.‹›run(); b.‹›run(); c.run(); a.run(1); } }`,
      },
      'of a Go method include calls through an interface that its type satisfies': {
        'a.go':
          'package a\ntype I interface{ Put() }\ntype J interface{ Put(); Get() }\ntype T struct{}\nfunc (T) «it»Put() {}\nfunc f(i I, j J) { i.‹›Put(); j.Put() }',
      },
      'of a class include its constructors’ calls': {
        'A.java': 'class «it»A { A(int n) {} ‹›A f() { return new ‹›A(1); } }',
      },
      'of a prototype are those of its body': {
        'a.h': 'int «it»f(int);',
        'a.c': 'int f(int n) { return ‹›f(n); }',
        'b.c': 'static int f(int n) { return f(n); }',
        'c.c': 'int g() { return ‹›f(1); }',
      },
      'of a property include shorthand entries': {
        'a.ts':
          'interface P { «it»x: number }\nfunction f(p: P): P { const { ‹›x } = p; return x ? p : p; }\nconst x = 1, q: P = { ‹›x };',
      },
      'of an event are in the parent’s template': {
        'G.vue': '<script setup lang="ts">defineEmits<{ «it»valueSet: [] }>()</script>',
        'H.vue': '<script setup lang="ts">defineEmits<{ valueSet: [] }>()</script>',
        'P.vue': '<template><G @‹›value-set="a"/><H @value-set="a"/></template>',
      },
      'of an event that a string declares': {
        'G.vue': `<script setup>const emit = defineEmits(['«it»saved'])</script>`,
        'P.vue': '<template><G @‹›saved="a"/></template>',
      },
      'of a prop that the options list by name': {
        'G.vue': `<script>export default { props: ['«it»maxValue'] }</script><template>{{ ‹›maxValue }}</template>`,
        'P.vue': '<template><G :‹›max-value="a"/></template>',
      },
      'of a prop in the options API': {
        'G.vue': `<script>export default { props: { «it»maxValue: Number } }</script><template>{{ ‹›maxValue }}</template>`,
        'P.vue': '<template><G :‹›max-value="a"/></template>',
      },
      'are in Angular’s templates, in a file or in a string': {
        'user.ts': 'export class User { «it»name = "" } export class Pet { name = "" }',
        'a.ts':
          'import { User, Pet } from "./user"; @Component({ templateUrl: "./a.html" }) class A { users: User[]; pet: Pet; name = "" }',
        'a.html':
          '<p name="name" *ngFor="let u of users" title="{{ u.‹›name }}">name {{ pet.name + name }}</p> @for (v of users; track v) { {{ v.‹›name }} } <!-- {{ u.name }} -->',
        'b.ts':
          'import { User } from "./user"; @Component({ template: `<b [id]="user?.‹›name"></b>` }) class B { user: User }',
      },
      'of an Angular input are its tag’s attributes': {
        'a.ts': '@Component({ selector: "app-a", template: "" }) class A { @Input() «it»size = 1 }',
        'b.ts': '@Component({ template: `<app-a [‹›size]="1"></app-a><app-b [size]="1"></app-b>` }) class B {}',
      },
      'in SQL are in any case, quoted or not': {
        'a.sql': 'CREATE TABLE «it»Boats (id int);',
        'b.sql': 'select * from ‹›BOATS; select * from "‹›Boats"; select * from ‹›boats;',
      },
      'of an Objective-C property include its variable': {
        'a.m':
          '@interface A : NSObject\n@property int «it»level;\n@end\n@implementation A\n- (void)f { ‹›_level = self.‹›level; }\n@end',
      },
      'of a PHP property are written without the dollar': {
        'a.php': '<?php class A { public $«it»n; static $m; function f($n) { return $this->‹›n + $n; } }',
      },
    }),
  )('%s', (_, files) => check(references, files));
});

describe('implementations', () => {
  test.each(
    Object.entries({
      'through a base class': {
        'A.cs': 'interface «it»I {} abstract class ‹›A : I {} class ‹›B : A {} class C { I i; }',
      },
      'of a method, also in an anonymous class': {
        'A.java':
          'interface I { void «it»f(); } class A implements I { public void ‹›f() {} void f(int n) {} } class B { void f() { new I() { public void ‹›f() {} }; } }',
      },
      'by method set, and by embedding': {
        'a.go':
          'package a\ntype «it»I interface{ A(); B(n int) }\ntype ‹›T struct{}\nfunc (T) A() {}\nfunc (T) B(n int) {}\ntype ‹›U struct{ T }\ntype V struct{}\nfunc (V) A() {}\nfunc (V) B() {}',
      },
      'of a trait, in another file': {
        'src/lib.rs': 'mod b;\npub trait «it»T {}\npub struct ‹›S;',
        'src/b.rs': 'use crate::{S, T};\nimpl T for S {}',
      },
      'of a trait’s method': {
        'src/lib.rs':
          'trait T { fn «it»f(&self); }\nstruct S;\nstruct R;\nimpl T for S { fn ‹›f(&self) {} }\nimpl R { fn f(&self) {} }',
      },
      'of a protocol, by an extension': {
        'a.swift': 'protocol «it»P {}\nstruct ‹›S {}',
        'b.swift': 'extension S: P {}',
      },
      'of a virtual method, apart from its class': {
        'a.h': 'struct A { virtual void «it»f() = 0; };\nstruct B : A { void f() override; };',
        'b.cc': 'void B::‹›f() {}',
      },
      'in a cycle': { 'a.py': 'class «it»A(B): pass\nclass ‹›B(A): pass' },
    }),
  )('%s', (_, files) => check(({ resolver, target }) => run(implementationsOf(resolver, target)), files));
});

test('a type hierarchy goes one level at a time', () => {
  check(({ resolver, target }) => run(subtypesOfType(resolver, target)), {
    'a.py': 'class «it»A: pass\nclass ‹›B(A): pass\nclass C(B): pass',
  });
  const supertypes = ({ resolver, target }) => run(supertypesOfType(resolver, target));
  check(supertypes, { 'a.kt': 'interface I\ninterface ‹›J\nopen class ‹›A : I\nclass «it»B : A(), J, Comparable<B>' });
  check(supertypes, {
    'a.go': 'package a\ntype ‹›I interface{ A() }\ntype J interface{ A(); B() }\ntype «it»T struct{}\nfunc (T) A() {}',
  });
});

test('callers are the functions around the calls, or the file', () =>
  check(({ resolver, target }) => run(callersOf(resolver, target)).map((calls) => calls.target), {
    'a.py': 'def «it»f(): pass\nclass A:\n  def ‹›g(self): f(), f()\ndef h(f): f()',
    'b.py': '‹›from a import f\nf()',
    'c.py': 'from a import f',
  }));

test('callees are the workspace’s functions and types that are certainly called', () =>
  check(({ resolver, target }) => run(calleesOf(resolver, target)).map((calls) => calls.target), {
    'a.py':
      'class ‹›A:\n  def ‹›m(s): pass\n  def n(s): pass\nclass B: pass\ndef «it»f(x: B, y): print(A().m(), y.n())',
  }));

test.each([
  [
    'a.go',
    'package a\n// Not this.\n\n// Pay pays.\n// Twice.\nfunc (c *Cart) «it»Pay(n int) error { return nil }',
    'func (c *Cart) Pay(n int) error',
    'Pay pays.\nTwice.',
  ],
  [
    'a.py',
    'class A:\n    @cache\n    def «it»f(self,\n          n: int) -> str:\n        """Does it.\n\n        More.\n        """\n        pass',
    'def f(self,\n      n: int) -> str',
    'Does it.\n\nMore.',
  ],
  [
    'A.java',
    'class A {\n  /**\n   * Runs.\n   * @param n how far\n   */\n  @Override\n  public void «it»run(int n) {}\n}',
    'public void run(int n)',
    'Runs.\n@param n how far',
  ],
  [
    'A.cs',
    'class A {\n  int b; // Of b.\n  /// Size.\n  [Key]\n  public int «it»N { get; set; }\n}',
    'public int N { get; set; }',
    'Size.',
  ],
  [
    'B.cs',
    'class B {\n  /// <summary>\n  /// Adds.\n  /// </summary>\n  /// <returns>The sum.</returns>\n  int «it»Add() => 1;\n}',
    'int Add() => 1',
    'Adds.\nReturns: The sum.',
  ],
  [
    'C.cs',
    [
      'class C {',
      '  /// <summary>Finds <paramref name="id"/> in a <c>List&lt;T&gt;</c>, or gives <see langword="null" />.</summary>',
      '  /// <param name="id">See <see cref="T:Shop.Key">the key</see>.</param>',
      '  /// <exception cref="T:Shop.Gone">If it left.</exception>',
      '  int «it»Find(int id) => 1;',
      '}',
    ].join('\n'),
    'int Find(int id) => 1',
    'Finds id in a List<T>, or gives null.\nid: See the key.\nThrows Shop.Gone: If it left.',
  ],
  ['D.cs', '/// <summary>Holds a List<int>.</summary>\nclass «it»Bag {}', 'class Bag', 'Holds a List<int>.'],
  ['b.rs', '/// Holds a Vec<u8>.\nstruct «it»Bag { n: u8 }', 'struct Bag', 'Holds a Vec<u8>.'],
  ['a.rs', '/// A cart.\n#[derive(Debug)]\npub struct «it»Cart { n: u8 }', 'pub struct Cart', 'A cart.'],
  ['a.c', '#include "b.h"\n/* Counts. */\nint f(void);\nint «it»f(void)\n{\n}', 'int f(void)', 'Counts.'],
  ['a.rb', '# Pays.\ndef «it»pay(n)\n  n\nend', 'def pay(n)', 'Pays.'],
  ['a.ex', 'defmodule A do\n  @doc """\n  Pays.\n  """\n  def «it»pay(n) do\n    n\n  end\nend', 'def pay(n)', 'Pays.'],
  ['a.ts', '/** Of f. */\nfunction f(a: number, «it»b?: Map<A, B>) {}', 'b?: Map<A, B>', ''],
])('the signature and the comment in %s', (path, text, signature, documentation) => {
  const { resolver, target } = ask({ [path]: text });
  expect(resolver.inquiry().now((analysis) => describeTarget(analysis, target))).toEqual({ signature, documentation });
});
