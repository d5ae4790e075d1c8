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

// A few slips make other valid code, as when a deleted value joins two lines or a quote pairs with a later one.
test.each(FIXTURES)('at most 2 in 100 random slips in $name cost a neighbour', ({ text, language }) => {
  const before = extractDeclarations(text, language);
  const copies = damagedCopies(text, language, 500, 20_241);
  const harmful = copies.filter(
    (copy) => casualties(before, extractDeclarations(copy.text, language), copy).length > 0,
  );
  expect(copies).toHaveLength(500);
  expect(harmful.length, harmful.map(({ slip, line }) => `line ${line + 1}: ${slip}`).join('\n')).toBeLessThanOrEqual(
    10,
  );
});
