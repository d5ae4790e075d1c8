import { describe, expect, test } from 'vitest';
import { extractDeclarations } from '../../../server/extract/extractor';
import { casualties, damagedCopies } from './damage';
import { FIXTURES, languageOf } from './fixtures';

/** Whole declarations around a gap, which is filled with each of the unfinished ones in turn. */
const GAPS: [extension: string, around: string, unfinished: string[]][] = [
  [
    '.ts',
    'function a() {}\n_\nexport class B {\n  c() {}\n}\nconst d = 1;',
    [
      'function broken(x: {',
      'class Broken {\n  m() {',
      'const text = `open',
      'const list = [1, 2,',
      'interface Broken<T',
      'export const x =',
      'export default',
      'import { x',
      'type T =',
      '}}',
      '/* open',
      'enum E { A,',
      '@Decorator(',
    ],
  ],
  [
    '.ts',
    'class A {\n  b() {}\n  _\n  c(): void {}\n  d = 1;\n}\nfunction e() {}',
    ['broken(x', 'private', 'x:', 'm() {\n    if (x) {\n  }', 'm() { } }', 'x = "open', 'get'],
  ],
  [
    '.jsx',
    "function A() {}\n_\nfunction B() {\n  return <b>it's</b>;\n}",
    ['const X = () => <div>', 'function X() {\n  return <a href="\n}', 'const X = <a>{'],
  ],
  [
    '.py',
    'def a(): pass\n_\nclass B:\n    def c(self): pass\nd = 1',
    [
      'def broken(:\n    pass',
      'x = [1,',
      'x = "open',
      'x = """open',
      'class',
      'def',
      'if x',
      'print(x))',
      'x = f"{open',
    ],
  ],
  [
    '.py',
    'class A:\n    def b(self): pass\n    _\n    def c(self):\n        """Text."""\n    d = 1',
    ['def broken(self,', 'x = {', 'def broken(self):\n        """Open'],
  ],
  [
    '.go',
    'func a() {}\n_\ntype B struct {\n\tc int\n}\nvar d = `x`',
    [
      'func broken(x int {',
      'func broken() {\n\tif x {\n}',
      'func (r *',
      'type T struct {',
      'var x =',
      'const (',
      'var s = `open',
      'type',
      '}',
    ],
  ],
  [
    '.rs',
    'fn a() {}\n_\npub struct B { c: u8 }\nconst D: &str = "x";',
    [
      'fn broken(x: {',
      'impl<T> X for',
      'impl X {\n    fn m() {',
      'const S: &str = "open;',
      'pub struct',
      'use a::{b,',
      '#[derive(Debug',
      'static X: u8 =',
      'fn broken<T',
    ],
  ],
  [
    '.java',
    'class A {\n  void b() {}\n  _\n  public int c() {\n    return 1;\n  }\n  int d;\n}\nclass E {}',
    [
      'void broken(int x {',
      'void broken() {\n    if (x) {\n  }',
      'int x =',
      'private List<',
      'public static',
      'String s = "open',
      'class',
      '@Named(',
      'void m() { } }',
      'int x',
    ],
  ],
  [
    '.cs',
    'namespace N\n{\n  class A\n  {\n    void B() { }\n    _\n    public int C { get; }\n    int d;\n  }\n  class E { }\n}',
    [
      'void Broken(int x',
      'public int P { get;',
      'string s = $"{open',
      'string s = @"open',
      'int X =>',
      '[Obsolete(',
      '#if DEBUG',
    ],
  ],
  [
    '.c',
    'int a(void) { return 0; }\n_\nstruct b { int c; };\nint d(void)\n{\n}',
    [
      'int broken(int x {',
      'void broken(void) {\n  if (x) {\n}',
      'int x =',
      'struct broken { int x; }',
      'typedef',
      'int missing(void)',
      'char *s = "open',
      '#if X',
      '#endif',
      'MACRO(a, b)',
      '}',
    ],
  ],
  [
    '.cpp',
    'namespace n {\nvoid a() {}\n_\nclass B {\n public:\n  void c();\n};\nint d;\n}\nint e;',
    [
      'void broken() {\n  if (x) {\n}',
      'class Broken : public',
      'template <class T',
      'class Broken {\n  int x;',
      'void f()\n  x();\n}',
      'using X =',
      'std::vector<int',
    ],
  ],
  [
    '.rb',
    'class A\n  def b; end\n  _\n  def c\n    "x"\n  end\nend\ndef d; end',
    [
      'def broken(x',
      'def broken\n    if x\n  end',
      'def broken\n    x\n    end\n  end',
      'X = [1,',
      'X = "open',
      'X = <<~OPEN',
      'def',
      'items.each do |x|',
    ],
  ],
  [
    '.php',
    '<?php\nclass A {\n  function b() {}\n  _\n  public function c() {\n    return "x";\n  }\n  const D = 1;\n}\nfunction e() {}',
    [
      'function broken($x {',
      'public function',
      'function m() {\n    if ($x) {\n  }',
      'private $x =',
      'const X = "open;',
      'const X = <<<OPEN',
    ],
  ],
  [
    '.sh',
    'a() { :; }\n_\nb() {\n  echo "x"\n}\nC=1',
    [
      'broken() {',
      'broken() {\n  if x; then\n}',
      'echo "open',
      "echo 'open",
      'cat <<OPEN',
      'x=$(open',
      'x=${open',
      'function',
      'x=(1 2',
    ],
  ],
];

describe.each(GAPS)('in %s', (extension, around, unfinished) => {
  const listed = (gap: string) =>
    extractDeclarations(
      around.replace('_', () => gap),
      languageOf(extension),
    ).map(({ name, kind, container }) => `${kind} ${name} in ${container}`);

  test.each(unfinished)('%j spares its neighbours', (gap) => {
    expect(listed('').length).toBeGreaterThan(1);
    expect(listed(gap)).toEqual(expect.arrayContaining(listed('')));
  });
});

/** Sound code, the part of it that a slip replaces, and what it leaves. */
const SLIPS: [kind: string, extension: string, code: string, sound: string, slip: string][] = [
  [
    'a stray quote that a comment pairs with',
    '.rb',
    'class A\n  def b(x, y)\n  end\n\n  def c\n  end\n\n  def d\n    "#<A>"\n  end\nend',
    'x, y',
    'x, " y',
  ],
  [
    'a stray quote before other strings on its line',
    '.sh',
    'a() {\n  [[ $x ]] || b "$y" && {\n    :\n  }\n}\nc() {\n  echo "$z"\n}',
    '||',
    '|| "',
  ],
  [
    'a stray quote before a brace',
    '.php',
    '<?php\nclass A {\n  function b() {\n    if ($x) {\n    } else {\n      // It\'s so.\n    }\n  }\n  function c() { return \'<a b="c">\'; }\n  function d() { return "d"; }\n}',
    'else {',
    'else " {',
  ],
  ['a stray quote before a semicolon', '.cs', 'class A {\n    List<int> b;\n\n     void C() { }\n}', 'b;', 'b ";'],
  [
    'a missing brace after a method',
    '.js',
    'class A {\n  constructor() {\n    this.b = 1;\n  }\n  c() {\n    const b = this.b;\n  }\n  d() {}\n}',
    'c() {',
    'c()',
  ],
  [
    'a missing brace in a class that is badly indented',
    '.java',
    'class A {\n    int b() {\n        return 1;\n    }\n    int c() {\n        return 2;\n    }\n }',
    'b() {',
    'b()',
  ],
  [
    'a missing brace after a wrapped list',
    '.go',
    'type A struct {\n\tb int\n}\nvar c = D{1,\n\t2}\nfunc e() int {\n\treturn 1\n}\nfunc f() {}',
    'int {',
    'int',
  ],
  [
    'a stray parenthesis among blocks that are badly indented',
    '.cpp',
    'namespace n {\nclass A {\nint b;\n  };\nvoid c(int x);\nint d;\n}\nint e;',
    'int x',
    'int) x',
  ],
  [
    'a brace among type arguments',
    '.ts',
    'export const a = <K>(): Map<K, V> => b<K>(c)\nexport const d: {\n  <K>(e: K): K\n} = f\nexport const g = 1',
    'Map<K',
    'Map< { K',
  ],
  [
    'a brace after a prototype',
    '.c',
    'int a(void) THROWS;\nint b(int);\nint c(void) THROWS;\nint d;',
    'c(void) THROWS;',
    'c(void) THROWS; {',
  ],
  [
    'a brace after `def`',
    '.rb',
    'module M\n  def a\n  end\n  def b(*x)\n    y\n  end\n  def c\n  end\nend',
    'def b',
    'def { b',
  ],
  [
    'an open parameter list before a destructor',
    '.cpp',
    'class A {\n  A(int b, int c);\n  ~A();\n};',
    'int c);',
    'int c',
  ],
  [
    'an open initializer',
    '.cpp',
    'class A {\n  A(int b)\n      : c_(b) {}\n  A(const A& d) {}\n};',
    'c_(b) {}',
    'c_(b',
  ],
  ['an open call in a list of variables', '.go', 'var (\n\ta = f(1, 2)\n\tb = f(3)\n)', 'f(1, 2)', 'f(1,'],
  [
    'an open array in a branch',
    '.sh',
    'if x; then\n  a=""\n  b=1\nfi\ncase $c in\n  d)\n    e=1\n    ;;\nesac',
    'a=""',
    'a=(""',
  ],
  ['an open array in a case', '.sh', 'case $a in\n  b)\n    c=1\n    d=2\n    ;;\n  e) ;;\nesac', 'c=1', 'c=(1'],
  [
    'an open parenthesis under #else',
    '.cpp',
    '#if A\nnamespace n { class B; }\nMARK\n#else\nnamespace n {\n#if C\nint d(int);\n#endif\nint e(int x);\n}\n#endif',
    'int x)',
    'int x',
  ],
  ['a value left open in an enum', '.c', 'enum {\n  A = X | Y,\n  B = X,\n};', 'X | Y,', 'X |'],
  [
    'type arguments left open in a struct',
    '.rs',
    'struct A {\n    b: Option<u8>,\n    c: bool,\n}',
    'Option<u8>,',
    'Option<',
  ],
  ['a missing comma among attributes', '.rb', 'A = Struct.new(\n  :b,\n  :c,\n  :d\n)', ':b,', ':b'],
  ['a lone keyword before a blank line', '.cpp', 'enum A { B };\n\nstruct C {\n  int d;\n};', 'enum A { B };', 'enum'],
  [
    'modifiers without a name',
    '.java',
    'class A {\n  private static final long B = 1;\n  final int c;\n}',
    'long B = 1;',
    'long',
  ],
  [
    'a missing semicolon before a line indented with tabs',
    '.php',
    '<?php\nclass A {\n    var $b;\n\tfunction c() {}\n}',
    '$b;',
    '$b',
  ],
];

test.each(SLIPS)('%s in %s costs nothing on other lines', (_, extension, code, sound, slip) => {
  const line = code.slice(0, code.indexOf(sound)).split('\n').length - 1;
  const before = extractDeclarations(code, languageOf(extension));
  const text = code.replace(sound, () => slip);
  const after = extractDeclarations(text, languageOf(extension));
  expect(text).not.toBe(code);
  expect(before.filter((found) => found.line !== line)).not.toEqual([]);
  expect(after.filter((found) => found.line !== line)).toEqual(before.filter((found) => found.line !== line));
});

test('a class that lacks its opening brace keeps its members', () => {
  const found = extractDeclarations('class A\n  int b;\n  void c() {}\n}\nclass D {}', languageOf('.java'));
  expect(found.map(({ name, container }) => `${container}.${name}`)).toEqual(['.A', 'A.b', 'A.c', '.D']);
});

test('code in a sound string stays text', () => {
  const text = 'class A\n  def b\n    eval "\n  def c\n  end\n"\n  end\n\n  def d\n    "e"\n  end\nend';
  expect(extractDeclarations(text, languageOf('.rb')).map(({ name }) => name)).toEqual(['A', 'b', 'd']);
});

// A few slips make other valid code, as when a deleted value joins two lines or a quote pairs with a later one.
test.each(FIXTURES)('at most 1 in 100 random slips in $name cost a neighbour', ({ text, language }) => {
  const before = extractDeclarations(text, language);
  const copies = damagedCopies(text, language, 500, 20_241);
  const harmful = copies.filter(
    (copy) => casualties(before, extractDeclarations(copy.text, language), copy).length > 0,
  );
  expect(copies).toHaveLength(500);
  expect(harmful.length, harmful.map(({ slip, line }) => `line ${line + 1}: ${slip}`).join('\n')).toBeLessThanOrEqual(
    5,
  );
});

test('a Fortran header lists nothing, and a stray mark before C costs nothing', () => {
  const names = (text: string) => extractDeclarations(text, languageOf('.h')).map(({ name }) => name);
  expect(names('! Given as it is;\n! without any warranty;\n      integer size\n')).toEqual([]);
  expect(names('!\nint a;\nint b;\n')).toContain('b');
});

test.each([
  ['.sh', 'cat <<END\nquoted() { :; }\nEND \t\nmiddle() { :; }\n_last() { :; }\n'],
  ['.rb', 'puts <<~END\n  def quoted; end\nEND \t\ndef middle; end\n_def last; end\n'],
])('a %s here-document ends at a marker with blanks after it only if it has no other', (extension, text) => {
  const names = (gap: string) =>
    extractDeclarations(text.replace('_', gap), languageOf(extension)).map(({ name }) => name);
  expect(names('')).toEqual(['middle', 'last']);
  expect(names('END\n')).toEqual(['last']);
});
