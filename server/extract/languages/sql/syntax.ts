import { defineSyntax, Lexer, NO_MATCH, type Rule, type Syntax } from '../../lexing/lexer';
import { clientCommand, unlessDelimiter } from './client-commands';
import { blockComment, dashComment, hashSign, runCommentEnd } from './comments';
import { dialectOf, DIALECTS, UNKNOWN, type Dialect } from './dialect';
import { limitOf } from './lexer-state';
import { bracketedName, joinName, placeholder, quotedName } from './names';
import { copiedRows, insertedRows } from './rows';
import { dollarQuote, quotedString } from './strings';

/** What a `DELIMITER` may start with. */
const DELIMITER_MARKS = '$/;|#@!%^&~*?+=\\:';
/** How much text after a backslash and a quote is lexed both ways, in characters. */
const TRIAL_LENGTH = 8192;

export const syntax: Syntax = { ...syntaxOf(UNKNOWN, false), forFile };

const SYNTAXES = new Map(
  DIALECTS.map((dialect) => [dialect, { plain: syntaxOf(dialect, false), escaping: syntaxOf(dialect, true) }]),
);

/** A setting of the server can change what a backslash does, so the first string where it matters is tried both ways. */
function forFile(text: string): Syntax {
  const dialect = dialectOf(text);
  const { plain, escaping } = SYNTAXES.get(dialect) ?? { plain: syntax, escaping: syntax };
  if (dialect.backslashEscapes === 'never') return plain;
  const [usual, other] = dialect.backslashEscapes === 'usually' ? [escaping, plain] : [plain, escaping];
  const doubt = text.includes("\\'") ? text.search(/[^\\](?:\\\\)*\\'/) : -1;
  if (doubt < 0) return usual;
  // A line that ends in a semicolon is unlikely to end inside a string.
  const start = Math.max(...[';\n', ';\r'].map((ending) => text.lastIndexOf(ending, doubt) + 1));
  const isInCopy = /stdin;$/i.test(text.slice(Math.max(0, start - 6), start));
  const trial = text.slice(start, lineEndNear(text, doubt + TRIAL_LENGTH));
  return !isInCopy && countBadStrings(trial, other) < countBadStrings(trial, usual) ? other : usual;
}

function lineEndNear(text: string, offset: number): number {
  const end = text.indexOf('\n', offset);
  return end < 0 ? text.length : end;
}

/** Strings that have no end, or end in mid word. */
function countBadStrings(text: string, dialectSyntax: Syntax): number {
  const { tokens, unterminated } = new Lexer(text, dialectSyntax).run();
  let count = unterminated;
  for (let at = 1; at < tokens.count; at++)
    if (tokens.isWord(at) && tokens.touchesPrevious(at) && text[tokens.start(at) - 1] === "'") count++;
  tokens.release();
  return count;
}

function syntaxOf(dialect: Dialect, backslashEscapes: boolean): Syntax {
  const string = quotedString(backslashEscapes);
  const rules: Record<string, Rule> = {
    '-': dashComment,
    '#': hashSign(dialect),
    '/': blockComment(dialect),
    '*': runCommentEnd,
    "'": string,
    '"': firstOf(quotedName('"', backslashEscapes), dialect.hasDoubleQuotedStrings ? string : undefined),
    '`': quotedName('`'),
    '[': bracketedName(dialect),
    $: firstOf(placeholder, dollarInName, dialect.hasDollarQuotes ? dollarQuote : undefined, leadingDollar),
    '{': placeholder,
    '&': placeholder,
    ':': placeholder,
    '@': placeholder,
    '(': insertedRows(backslashEscapes),
    ';': copiedRows,
  };
  for (const mark of DELIMITER_MARKS) rules[mark] = unlessDelimiter(rules[mark]);
  return defineSyntax(rules, { lineStart: clientCommand });
}

/** A `$` after a letter goes on with the name, unless it closes a routine's body or opens one, as in `AS$$`. */
function dollarInName(lexer: Lexer, start: number): number {
  const isInName = !/^(as|do|)$/i.test(lexer.wordBefore(start)) && start < limitOf(lexer);
  return isInName ? joinName(lexer, start, start + 1) : NO_MATCH;
}

/** Keeps Oracle's `$END` from counting as `END`. */
function leadingDollar(lexer: Lexer, start: number): number {
  return joinName(lexer, start, start + 1);
}

function firstOf(...rules: (Rule | undefined)[]): Rule {
  return (lexer, start) => {
    for (const rule of rules) {
      const end = rule?.(lexer, start) ?? NO_MATCH;
      if (end !== NO_MATCH) return end;
    }
    return NO_MATCH;
  };
}
