import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { isInCommentOrString, prepareContext } from '../../../server/extract/context';
import { Lexer } from '../../../server/extract/lexing/lexer';
import { languageOf } from './fixtures';

// ▪ marks a caret in a comment or a string, and ▫ a caret in code.
test.each([
  ['.ts', 'a▫ // b▪\n▫c /* d▪ *▪/▫ "e\\"▪"▫ `f▪ ${g▫ + `h▪`} i▪`▫'],
  ['.ts', 'a = /["]/; b▫; c = d / 2; "e▪\n▫f /* open\n▪'],
  ['.tsx', 'const a = <b c="d▪">it\'s {e▫}</b>; f▫'],
  ['.py', 'a▫ # b▪\n"""c\n▪"""▫ f"d▪ {e▫} {{f▪}}" "{g▪}" \'open▪'],
  ['.go', "a▫ `b\n▪\\`▫ '\"' c▫"],
  ['.rs', 'fn a<\'b>(c▫) /* /* */ ▪*/▫ r#"d"▪"#▫ \'"\' e▫'],
  ['.java', 'a▫ """\n"b▪\n"""▫ \'"\' c▫'],
  ['.c', '#define A b▫ // c▪\n#include "d▪"\nint e = 1\'000 + f▫; R"x()"▪)x"▫'],
  ['.cs', 'a▫ @"b\\"▫ $"c▪{d▫}e▪" @"f""\n▪'],
  ['.rb', 'a▫ # b▪\n"c▪#{d▫}" \'#{e▪}\' <<~F + g▫\n  h▪ #{i▫}\n  F\nj▫'],
  ['.php', '<b>▪<?php a▫ # b▪\n"c▪{$d▫}" <<<E\n f▪\n E;▫ ?> ▪'],
  ['.sh', 'a▫ $# b▫ # c▪\n"d▪$(e▫)" \'$(f▪)\' <<G\nh▪\nG\ni▫'],
  ['.kt', 'a▫ /* /* */ ▪*/▫ "b▪${c▫}" """\n▪\\"""▫'],
  ['.swift', 'a▫ "b▪\\(c▫)" #"d"▪\\(e▪)"#▫ // f▪'],
  ['.scala', 'a▫ \'b c▫ s"d▪${e▫}" "${f▪}"▫'],
  ['.dart', "a▫ 'b▪${c▫}' r'${d▪}\\'▫"],
  ['.lua', 'a▫ -- b▪\nc▫ --[=[ ]]\n▪]=]▫ [[d\n▪]]▫'],
  ['.ex', 'a▫ ?" b▫ "c▪#{d▫}" ~S(#{e▪})▫ # f▪'],
  ['.tf', 'a▫ "b▪${c▫}$${d▪}" <<E\nf▪ ${g▫}\nE\nh▫ # i▪'],
  ['.vue', '<Order▫ a="b▪" :c="d▫ + \'e▪\'">f▪ {{ g▫ }}</Order>\n<script>h▫ // i▪\n</script>\n<style>j▪'],
  ['.svelte', '<p a="b▪{c▫}">d▪ {#if e▫}</p><!-- {f▪} -->'],
  ['.astro', '---\na▫ = "b▪"\n---\nc▪ {d▫}'],
  ['.razor', 'a▪ @b▫.▫c d▪ @* @e▪ *@ @if (f▫) { g▫; }\n@code { h▫ "i▪" }\nj▪'],
  ['.m', '[a▫ b:@"c▪"]; // d▪'],
  ['.proto', 'a▫ "b▪" // c▪'],
  ['.graphql', 'a▫ """\n"▪"""▫ # b▪'],
  ['.sql', "a▫ 'b''▪' AS $$ c▫ $$ -- d▪"],
])('in %s: %j', (extension, marked) => {
  const text = marked.replace(/[▪▫]/g, '');
  let carets = 0;
  const answers = marked.replace(/[▪▫]/g, (_, at: number) =>
    isInCommentOrString(text, at - carets++, languageOf(extension)) ? '▪' : '▫',
  );
  expect(answers).toBe(marked);
});

const PIECES = {
  '.ts': ['let a = 1;\n', '\n', '/* b\n\n*/\n', 'c = `d\n\n${e(\n\n)}`;\n', '// f `\n', "g = '`';\n"],
  '.py': ['a = 1\n', '\n', '"""b\n\nc"""\n', '# d """\n'],
  '.rb': ['a = 1\n', '\n', "b = <<~C\n\n  it's\nC\n", '=begin\n\nd\n=end\n'],
  '.php': ['$a = 1;\n', '\n', "?>\n\n<b>it's</b>\n<?php\n", '/* c\n\n*/\n'],
};

test.each(Object.entries(PIECES))(
  'a long %s text, as it is edited, is judged as a lexer from its start would',
  (extension, pieces) => {
    const language = languageOf(extension);
    const parts = fc.sample(fc.constantFrom(...pieces), { seed: 3, numRuns: 12_000 });
    const edits = fc.sample(fc.tuple(fc.nat(parts.length - 1), fc.constantFrom('', ...pieces), fc.nat(999)), {
      seed: 5,
      numRuns: 60,
    });
    for (const [at, piece, thousandths] of edits) {
      parts[at] = piece;
      const text = (extension === '.php' ? '<?php\n' : '') + parts.join('');
      const offset = Math.floor((text.length * thousandths) / 1000);
      const fromStart = new Lexer(text.slice(0, offset), language.grammar.syntax).run().endsInText === true;
      expect(isInCommentOrString(text, offset, language)).toBe(fromStart);
    }
  },
);

test('after an edit anywhere in a long text, little of it is lexed again', () => {
  const language = languageOf('.py');
  const lines = Array.from({ length: 100_000 }, (_, i) => `value${i} = call("${i}")\n`);
  Array.from(prepareContext(lines.join(''), language));
  const run = vi.spyOn(Lexer.prototype, 'run');
  for (const [edited, asked] of [
    [99_990, 99_990],
    [10, 99_990],
    [50_000, 50_000],
    [50_000, 99_990],
  ]) {
    lines[edited] = `more_${lines[edited]}`;
    run.mockClear();
    isInCommentOrString(lines.join(''), lines.slice(0, asked).join('').length, language);
    expect(run.mock.contexts.reduce((sum, { text }) => sum + text.length, 0)).toBeLessThan(70_000);
  }
  run.mockRestore();
});
