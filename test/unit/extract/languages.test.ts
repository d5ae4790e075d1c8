import { describe, expect, test } from 'vitest';
import { LANGUAGES } from '../../../server/extract/catalog';
import { extractDeclarations } from '../../../server/extract/extractor';
import { check, FIXTURES, languageOf, linesOf } from './fixtures';

describe.each(FIXTURES)('$name', ({ language, marked, text }) => {
  test('lists exactly the marked names', () => check(language, marked));
  test('with CRLF line ends', () => check(language, marked.replaceAll('\n', '\r\n')));
  test('with CR line ends', () => check(language, marked.replaceAll('\n', '\r')));
  test('without a final line end', () => check(language, marked.trimEnd()));
  test('with form feeds on its blank lines', () => check(language, marked.replaceAll('\n\n', '\n\f\n')));

  test('has extents around the names, only in an outline', () => {
    const lines = linesOf(text);
    const offset = (line: number, column: number) => lines.slice(0, line).join('\n').length + column + Math.sign(line);
    for (const { name, line, column, extent } of extractDeclarations(text, language, { outline: true })) {
      expect(offset(extent!.startLine, extent!.startColumn)).toBeLessThanOrEqual(offset(line, column));
      expect(offset(extent!.endLine, extent!.endColumn)).toBeGreaterThanOrEqual(offset(line, column) + name.length);
    }
    expect(extractDeclarations(text, language).filter(({ extent }) => extent)).toEqual([]);
  });
});

test('a name of blanks is not listed, as an outline must not have one', () =>
  check(languageOf('.ts'), 'class «A|Class» { " "() {} "«a b|Method|A»"() {} }'));

test('every grammar has a fixture', () => {
  expect(LANGUAGES.filter(({ grammar }) => !FIXTURES.some(({ language }) => language.grammar === grammar))).toEqual([]);
});

test('no two languages claim one extension, file name, interpreter or identifier', () => {
  for (const claims of [
    LANGUAGES.flatMap(({ extensions, fileNames }) => [...extensions, ...fileNames]),
    LANGUAGES.flatMap(({ interpreters }) => interpreters),
    LANGUAGES.flatMap(({ id, aliases }) => [id, ...aliases]),
  ]) {
    expect([...new Set(claims)]).toEqual(claims);
  }
});

test.each([
  ['.ts', 'const «a|Constant» = "\u2028\u2029\u0085\v\f"; function «b|Function»() {}\nfunction «c|Function»() {}'],
  ['.py', '# \u2028 \u0085\n\fdef «a|Function»(): pass\nclass «B|Class»:\n\f    «c|Field|B» = 1'],
  ['.c', '/* \u2028 */ int\u00a0«a|Variable»;\fint «b|Variable»;\r\nint «c|Variable»;\rint «d|Variable»;\n'],
])('in %s, only LF and CR end a line', (extension, marked) => check(languageOf(extension), marked));

test.each([
  ['.ts', '«export class A {\n  b() {}\n}»\nlet c;'],
  ['.ts', '«function a(): void;\nfunction a(b?) {}»\nlet c;'],
  ['.py', '«@cached\ndef a():\n    pass»\n\n# comment\nb = 1'],
  ['.go', '«func a() {\n}»\nvar b int'],
  ['.rs', '«pub fn a() {\n}»\nfn b() {}'],
  ['.java', '«public class A {\n  int b;\n}»\nclass C {}'],
  ['.c', '«static int\na(void)\n{\n}»\nint b;'],
  ['.cs', '«namespace A;\nclass B {}»'],
  ['.rb', '«class A\n  def b; end\nend»\nC = 1'],
  ['.php', '<?php «final class A {\n}»\nclass B {}'],
  ['.sh', '«a() {\n  :\n}»\nb=1'],
])('in %s, the extent covers the whole declaration', (extension, marked) => {
  const [before, inside] = marked.split(/[«»]/);
  const [{ extent }] = extractDeclarations(marked.replace(/[«»]/g, ''), languageOf(extension), { outline: true });
  const end = linesOf(before + inside);
  expect(extent).toEqual({
    startLine: 0,
    startColumn: before.length,
    endLine: end.length - 1,
    endColumn: end.at(-1)?.length,
  });
});

test.each([
  ['.ts', 'namespace N { export function f() {} } class C { m() {} } enum E { V }', ['m', 'V']],
  ['.py', 'def f(): pass\nclass C:\n  x = 1', ['x']],
  ['.go', 'func f() {}\nfunc (c C) m() {}', ['m']],
  ['.rs', 'mod n { fn f() {} } impl C { fn m() {} }', ['m']],
  ['.cpp', 'enum Plain { bare }; enum class Scoped { held }; namespace n { void f(); } void C::m() {}', ['held', 'm']],
  ['.rb', 'def f; end\nmodule M\n  class C; end\n  def m; end\nend', ['m']],
])('in %s, only what is reached through a value or a type is a member', (extension, text, members) => {
  const declarations = extractDeclarations(text, languageOf(extension));
  expect(declarations.filter(({ isMember }) => isMember).map(({ name }) => name)).toEqual(members);
});
