import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import type { Language } from '../../../server/extract/catalog';
import { isInCommentOrString } from '../../../server/extract/context';
import { extractDeclarations } from '../../../server/extract/extractor';
import { FIXTURES, languageOf, linesOf } from './fixtures';

const SETTINGS = { seed: 1985, numRuns: 300 };
const ODD_PIECES = [
  '\r',
  '\r\n',
  '\n',
  '\0',
  '\f',
  '\u2028',
  '\ud83c',
  '🎉',
  '\\',
  '"',
  "'",
  '`',
  '/*',
  '${',
  '#{',
  '<<A',
  '#if\n',
  '#else\n',
];

/** Whatever the text, each name stands where it is said to, in source order, and nothing throws. */
function expectSoundAnswer(text: string, language: Language) {
  const lines = linesOf(text);
  const declarations = extractDeclarations(text, language, { outline: true });
  const misplaced = declarations.filter(({ name, line, column, extent }, index) => {
    const previous = declarations[index - 1] ?? { line: -1, column: 0 };
    const isInOrder = line > previous.line || (line === previous.line && column > previous.column);
    const isInExtent =
      extent !== undefined && extent.startLine <= line && line <= extent.endLine && extent.endLine < lines.length;
    return name === '' || !lines[line].startsWith(name, column) || !isInOrder || !isInExtent;
  });
  expect(misplaced).toEqual([]);
  expect(isInCommentOrString(text, text.length >> 1, language)).toBeTypeOf('boolean');
}

describe.each(FIXTURES)('$name', ({ text, language }) => {
  const pieces = text.match(/\w+|\s+|[^]/g) ?? [];
  const piece = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(...pieces) },
    { weight: 1, arbitrary: fc.constantFrom(...ODD_PIECES) },
  );

  test('its tokens in any order', () => {
    fc.assert(
      fc.property(fc.array(piece, { maxLength: 80, size: 'max' }), (soup) =>
        expectSoundAnswer(soup.join(''), language),
      ),
      SETTINGS,
    );
  });

  test('cut short, with tokens replaced', () => {
    const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), piece), { maxLength: 20 });
    const property = fc.property(edits, fc.nat(text.length), (replacements, length) => {
      const edited = [...pieces];
      for (const [index, replacement] of replacements) edited[index] = replacement;
      expectSoundAnswer(edited.join('').slice(0, length), language);
    });
    fc.assert(property, SETTINGS);
  });
});

test.each([
  ['.ts', 'const a = ', '[(', ')]', '\nfunction after() {}'],
  ['.ts', '', 'namespace N {', '}', '\nfunction after() {}'],
  ['.ts', 'type A = ', '{ b: ', '}', '\nfunction after() {}'],
  ['.ts', 'const a = ', '`${', '}`', '\nfunction after() {}'],
  ['.js', 'const a = ', '{ b: class { c = ', '}}', '\nfunction after() {}'],
  ['.js', '', '(function () {', '})();', '\nfunction after() {}'],
  ['.jsx', 'const a = ', '<b>{', '}</b>', '\nfunction after() {}'],
  ['.py', 'a = ', '[(', ')]', '\ndef after(): pass'],
  ['.go', 'type A ', 'struct { b ', '}', '\nfunc after() {}'],
  ['.rs', '', 'mod m { wrap! {', '}}', '\nfn after() {}'],
  ['.java', '', 'class A {', '}', '\nclass after {}'],
  ['.cs', '', 'namespace N { class A {', '}}', '\nclass after {}'],
  ['.cpp', '', 'namespace n { struct a {', '};}', '\nint after;'],
  ['.c', '', '#if A\n', '#endif\n', '\nint after;'],
  ['.rb', '', 'module M\n', 'end\n', '\ndef after; end'],
  ['.php', '<?php ', 'if ($a) {', '}', '\nfunction after() {}'],
  ['.sh', 'a=', '$(b ', ')', '\nafter() { :; }'],
  ['.kt', '', 'class A { fun b() {', '}}', '\nfun after() {}'],
  ['.kt', 'val a = ', '"${', '}"', '\nfun after() {}'],
  ['.swift', '', 'struct A { var b: Int {', '}}', '\nfunc after() {}'],
  ['.scala', '', 'object A { def b = {', '}}', '\ndef after = 1'],
  ['.dart', '', 'void a() {', '}', '\nvoid after() {}'],
  ['.lua', '', 'function a() b = { c = ', '} end ', '\nfunction after() end'],
  ['.lua', 'a = ', '{ b = ', '}', '\nfunction after() end'],
  ['.ex', '', 'defmodule A do\n', 'end\n', '\ndef after, do: 1'],
  ['.vue', '<p>', '<b :c="(', ')">', '\n<script>function after() {}</script>'],
  ['.svelte', '', '{`$', '`}', '\n<script>function after() {}</script>'],
  ['.astro', '', '{<b>', '</b>}', '\n<script>function after() {}</script>'],
  ['.razor', '', '@if (a) { <p>', '</p> }', '\n@code { int after; }'],
  ['.m', '@implementation A\n- (void)b ', '{[', ']}', '\n@end\nint after;'],
  ['.proto', '', 'message A {', '}', '\nmessage after {}'],
  ['.graphql', 'query A ', '{ b ', '}', '\nscalar after'],
  ['.sql', 'select ', '(', ')', ';\ncreate table after ();'],
])('in %s, %j%j nested 20,000 deep spares what follows', (extension, before, open, close, after) => {
  const text = before + open.repeat(20_000) + close.repeat(20_000) + after;
  expect(extractDeclarations(text, languageOf(extension)).at(-1)).toMatchObject({ name: 'after', container: '' });
});
