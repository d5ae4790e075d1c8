// A file of markup holds regions of code. Only their tokens reach a reader; the markup between them leaves loose words.
import { Lexer, type Rule, type Syntax } from '../lexing/lexer';

/** A syntax with some of its rules replaced, for a file that starts as `preamble` says. */
export function withRules(base: Syntax, rules: Record<string, Rule>, preamble?: Rule): Syntax {
  return { ...base, preamble, rules: base.rules.map((rule, code) => rules[String.fromCharCode(code)] ?? rule) };
}

/** The rule that `syntax` has for a mark. */
export function ruleOf(syntax: Syntax, mark: string): Rule | undefined {
  return syntax.rules[mark.charCodeAt(0)];
}

/** The next match of a global pattern outside comments. The pattern also matches the opening of one, as `comment`. */
export function nextOpening(
  lexer: Lexer,
  start: number,
  pattern: RegExp,
  commentClose: string,
): RegExpExecArray | null {
  let mayClose = true;
  let found = lexer.match(pattern, start);
  while (found?.groups?.comment) {
    const close: number = mayClose ? lexer.text.indexOf(commentClose, pattern.lastIndex) : -1;
    mayClose = close >= 0;
    found = lexer.match(pattern, Math.max(close, pattern.lastIndex));
  }
  return found;
}

/** Reads markup in a lexer of its own, so that no slip in it can reach the code after `end`. */
export function readApart(lexer: Lexer, start: number, end: number, syntax: Syntax, read: Rule): void {
  const inner = new Lexer(lexer.text.slice(start, end), syntax);
  read(inner, 0);
  for (const offset of inner.tokens.looseWords) lexer.tokens.looseWords.push(start + offset);
  for (const offset of inner.tokens.embeddedCode) lexer.tokens.embeddedCode.push(start + offset);
  if (end === lexer.text.length) lexer.endsInText ??= inner.endsInText ?? true;
  inner.tokens.release();
}
