// Rows of data in a dump. They are passed over, so they cost no memory and mention nothing.
import { NO_MATCH, type Lexer, type Rule } from '../../lexing/lexer';
import { LITERAL } from '../../lexing/tokens';
import { lastWord, limitOf } from './lexer-state';
import { quoteEnd } from './strings';

const NEXT_ROW = /\s*,\s*\(/y;
/** A plain string, a bracket, or anything that only the full rules can read. */
const ROW_MARK = /[eq]'|--|\/\*|['();"$#]/gi;
const END_OF_COPY = /[\r\n]\\\.[ \t]*(?![^\r\n])/g;
const LONGEST_COPY_OPTIONS = 24;

/** The rule for '('. Several rows after VALUES become one token. */
export function insertedRows(backslashEscapes: boolean): Rule {
  return (lexer, start) => {
    if (lastWord(lexer) !== 'values') return NO_MATCH;
    return lexer.attempt(start, () => {
      const limit = limitOf(lexer);
      let at = start;
      let rows = 0;
      for (let depth = 0, mark; (mark = lexer.match(ROW_MARK, at)) && /^['()]$/.test(mark[0]) && mark.index < limit;) {
        at = mark[0] === "'" ? quoteEnd(lexer.text, mark.index, backslashEscapes, limit) : mark.index + 1;
        if (mark[0] === '(') depth++;
        if (mark[0] !== ')' || --depth > 0) continue;
        rows++;
        if (!lexer.match(NEXT_ROW, at))
          return { end: rows > 1 ? lexer.emit(LITERAL, start, at) : at, hasMatched: rows > 1 };
      }
      return { end: at, hasMatched: false };
    });
  };
}

/** The rule for ';'. The lines after `COPY … FROM stdin;` are data, up to one that holds `\.`. */
export function copiedRows(lexer: Lexer, start: number): number {
  if (!copiesFromInput(lexer)) return NO_MATCH;
  const isAsDumped = lastWord(lexer) === 'stdin';
  lexer.emit(';'.charCodeAt(0), start, start + 1);
  const end = lexer.attempt(start, () => {
    const mark = lexer.match(END_OF_COPY, start);
    return { end: mark ? mark.index + mark[0].length : lexer.text.length, hasMatched: mark !== null };
  });
  // Without the closing line, a COPY with options is a query whose program supplies the rows.
  if (end !== NO_MATCH || !isAsDumped) return Math.max(end, start + 1);
  lexer.endsInText ??= true;
  return lexer.text.length;
}

function copiesFromInput({ tokens }: Lexer): boolean {
  const earliest = Math.max(1, tokens.count - LONGEST_COPY_OPTIONS);
  for (let at = tokens.count - 1; at >= earliest && tokens.type(at) !== ';'; at--)
    if (/^stdin$/i.test(tokens.word(at))) return /^from$/i.test(tokens.word(at - 1));
  return false;
}
