import { expect, test } from 'vitest';
import { isInCommentOrString } from '../../../server/extract/context';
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
])('in %s: %j', (extension, marked) => {
  const text = marked.replace(/[▪▫]/g, '');
  let carets = 0;
  const answers = marked.replace(/[▪▫]/g, (_, at: number) =>
    isInCommentOrString(text, at - carets++, languageOf(extension)) ? '▪' : '▫',
  );
  expect(answers).toBe(marked);
});
