import { lineComment, lineContinuation } from '../../lexing/comments';
import { expectHeredoc, markerLine } from '../../lexing/heredocs';
import { defineSyntax, NO_MATCH, type Lexer } from '../../lexing/lexer';
import { readString, skipInterpolation } from '../../lexing/strings';
import { LITERAL, type Tokens } from '../../lexing/tokens';

export const syntax = defineSyntax(
  {
    '#': (lexer, start) => (/[\s;&]/.test(lexer.text[start - 1] ?? ' ') ? lineComment(lexer, start) : NO_MATCH),
    '\\': escape,
    "'": (lexer, start) => readString(lexer, start, start + 1, { close: "'", isRaw: true, spansLines: true }),
    '"': (lexer, start) =>
      readString(lexer, start, start + 1, { close: '"', spansLines: true, embedded: substitution }),
    '`': (lexer, start) => readString(lexer, start, start + 1, { close: '`', spansLines: true }),
    $: dollar,
    '<': heredoc,
    '(': arithmetic,
    '[': plainCharacter,
    ']': plainCharacter,
  },
  { wordMarks: '-.:/+@%,~^*?!', markBrackets },
);

/** Whether the token stands where a command's name may. */
export function startsCommand(tokens: Tokens, at: number): boolean {
  return (
    tokens.startsLine(at) ||
    /^[;&|({)]$/.test(tokens.type(at - 1)) ||
    /^(if|elif|then|else|while|until|do|!)$/.test(tokens.word(at - 1))
  );
}

const HEREDOC_OPENING = /<<(-?)[ \t]*((?:[^\s;&|<>()"'`]|"[^"\r\n]*"|'[^'\r\n]*'){1,200})/y;
const VARIABLE = /(\$(?:\{[#!]?)?)[A-Za-z_]\w*/y;
const ARITHMETIC = /\(\((?:[^()'"#]|#(?<!\s#)|\((?:[^()]|\([^()]{0,200}\)){0,200}\)){0,500}\)\)/y;

function plainCharacter(lexer: Lexer, start: number): number {
  return lexer.emit(LITERAL, start, start + 1);
}

function escape(lexer: Lexer, start: number): number {
  const joined = lineContinuation(lexer, start);
  return joined === NO_MATCH ? lexer.emit(LITERAL, start, Math.min(start + 2, lexer.text.length)) : joined;
}

function dollar(lexer: Lexer, start: number): number {
  if (lexer.text[start + 1] === "'") return readString(lexer, start, start + 2, { close: "'", spansLines: true });
  const end = substitution(lexer, start);
  if (end === NO_MATCH)
    return lexer.emit(LITERAL, start, lexer.text[start + 1] === '$' ? start + 2 : lexer.wordEnd(start + 1));
  return lexer.emit(LITERAL, start, end);
}

/** Notes a variable's name, and passes over `$(…)` or `${…}`. One that never ends stops at the end of its line. */
function substitution(lexer: Lexer, start: number): number {
  const { text } = lexer;
  if (text[start] !== '$') return NO_MATCH;
  const variable = lexer.match(VARIABLE, start);
  if (variable) lexer.looseWord(start + variable[1].length, start + variable[0].length);
  if (text[start + 1] !== '(' && text[start + 1] !== '{') return NO_MATCH;
  const sum = lexer.match(ARITHMETIC, start + 1);
  if (sum) return start + 1 + sum[0].length;
  const end = text[start + 1] === '(' ? commandEnd(lexer, start + 2) : lexer.nested(start + 2, expansionEnd);
  return end === text.length && !/[)}]/.test(text[end - 1]) ? lexer.cutShort(start) : end;
}

/** A pattern in a `case` ends with a parenthesis that does not end the substitution. */
function commandEnd(lexer: Lexer, start: number): number {
  let openCases = 0;
  let end = start;
  do {
    const from = end;
    end = skipInterpolation(lexer, from, ')');
    const code = lexer.text.slice(from, end);
    openCases += (code.match(/(^|[\s;(])case\s+\S+\s+in\s/g)?.length ?? 0) - (code.match(/[\s;]esac\b/g)?.length ?? 0);
  } while (openCases > 0 && end < lexer.text.length);
  return end;
}

/** Within `${…}` a hash is no comment, and a lone apostrophe or bracket is common. */
function expansionEnd(lexer: Lexer, start: number): number {
  const { text } = lexer;
  let isQuoted = false;
  for (let at = start; at < text.length;) {
    if (text[at] === '}' && !isQuoted) return at + 1;
    if (/[\r\n]/.test(text[at]) && !isQuoted) return at;
    if (text[at] === '"') isQuoted = !isQuoted;
    const quotedEnd = text[at] === "'" && !isQuoted ? lexer.match(/'[^'\r\n]{0,20}'/y, at) : null;
    at = quotedEnd ? at + quotedEnd[0].length : Math.max(substitution(lexer, at), at + (text[at] === '\\' ? 2 : 1));
  }
  lexer.endsInText ??= false;
  return text.length;
}

/** In `((a << 2))` the shift is no here-document. */
function arithmetic(lexer: Lexer, start: number): number {
  const sum = lexer.match(ARITHMETIC, start);
  return sum ? lexer.emit(LITERAL, start, start + sum[0].length) : NO_MATCH;
}

function heredoc(lexer: Lexer, start: number): number {
  if (lexer.text.startsWith('<<<', start)) return lexer.emit(LITERAL, start, start + 3);
  const opening = lexer.match(HEREDOC_OPENING, start);
  if (!opening) return NO_MATCH;
  const [whole, dash, word] = opening;
  const marker = word.replace(/["'\\]/g, '');
  expectHeredoc(lexer, {
    start,
    terminator: markerLine(marker, dash !== ''),
    embedded: marker === word ? lineSubstitution : undefined,
  });
  return lexer.emit(LITERAL, start, start + whole.length);
}

/** A here-document ends at its marker whatever it holds, so a substitution is followed only on the last, unfinished line. */
function lineSubstitution(lexer: Lexer, at: number): number {
  return lexer.text[at] === '$' && lexer.lineEnd(at) === lexer.text.length ? substitution(lexer, at) : NO_MATCH;
}

/** Leaves only the brackets that group commands: not the braces in a word, nor the parenthesis after a `case` pattern. */
function markBrackets(tokens: Tokens): void {
  const open: string[] = [];
  for (let at = 0; at < tokens.count; at++) {
    const type = tokens.type(at);
    const word = type === 'word' && startsCommand(tokens, at) ? tokens.word(at) : '';
    const endsLine = tokens.startsLine(at + 1) && !tokens.touchesPrevious(at);
    // No parenthesis stays open past the end of a `case` clause.
    const endsClause = type === ';' && tokens.type(at + 1) === ';';
    if (endsClause && open.at(-2) === 'case' && open.at(-1) === '(') open.pop();
    if (type === '(' || word === 'case') open.push(word || type);
    else if (word === 'esac' && open.at(-1) === 'case') open.pop();
    else if (type === ')' && open.at(-1) === '(') open.pop();
    else if (type === ')') tokens.retype(at, ';');
    else if (
      type === '{' &&
      (!(startsCommand(tokens, at) || tokens.word(at - 2) === 'function' || endsLine) || tokens.touchesPrevious(at + 1))
    )
      tokens.retype(at, '$');
    else if (
      type === '}' &&
      !(tokens.startsLine(at) || /^[;&})]$/.test(tokens.type(at - 1)) || /^(fi|done|esac)$/.test(tokens.word(at - 1)))
    )
      tokens.retype(at, '$');
  }
}
