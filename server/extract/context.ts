// Whether a caret is in code. A long text is lexed only from the nearest line that is known to start in code.
import type { Steps } from '../../shared/pacing';
import type { Language } from './catalog';
import { Lexer, type Syntax } from './lexing/lexer';

/** The usual distance between restart points, in characters. */
const STRIDE = 16_384;
/** A line after a blank one is seldom inside markup or an expression, where the lexer looks ahead or behind. */
const PARAGRAPH = /\n\r?\n/g;

/** For each syntax, the latest long text and the offsets in it, ascending from 0, at which a lexer can start afresh. */
const latest = new Map<Syntax, { text: string; restarts: number[] }>();

/** Whether a caret at `offset` is in a comment or a string, finished or not. An interpolation is code. */
export function isInCommentOrString(text: string, offset: number, language: Language): boolean {
  const syntax = syntaxOf(text, language);
  let start = 0;
  for (const restart of restartsUpTo(text, offset, syntax)) start = restart;
  return lex(text, start, offset, syntax).endsInText === true;
}

/** Does ahead, in steps, the work that the first question about a long text would need. */
export function* prepareContext(text: string, language: Language): Steps {
  const restarts = restartsUpTo(text, text.length, syntaxOf(text, language));
  while (!restarts.next().done) yield;
}

function syntaxOf(text: string, { grammar: { syntax } }: Language): Syntax {
  return syntax.forFile?.(text) ?? syntax;
}

function* restartsUpTo(text: string, offset: number, syntax: Syntax): Generator<number> {
  if (offset < 2 * STRIDE) return;
  const before = latest.get(syntax) ?? { text: '', restarts: [] };
  const restarts = [0];
  // What follows an edit has moved by this much.
  const shift = text.length - before.text.length;
  const places = new Map(before.restarts.map((restart, i) => [restart, i]));

  /** The end of the stretch that starts here, if the last text had the same one. */
  const reuse = (start: number, oldStart: number): number | undefined => {
    const oldEnd = before.restarts[(places.get(oldStart) ?? Infinity) + 1] as number | undefined;
    if (oldEnd === undefined || (start === 0) !== (oldStart === 0)) return undefined;
    const end = start + oldEnd - oldStart;
    return text.slice(start, end) === before.text.slice(oldStart, oldEnd) ? end : undefined;
  };

  const scan = (start: number): number | undefined => {
    // Stopping where an old stretch now starts lets all those after it be used again.
    const moved = (before.restarts.find((restart) => restart + shift > start + STRIDE / 2) ?? Infinity) + shift;
    let end = moved < start + 2 * STRIDE && text[moved - 1] === '\n' ? moved : lineStartNear(text, start + STRIDE);
    for (
      ;
      (end <= offset || end === moved) && end < text.length;
      end = lineStartNear(text, end + Math.max(STRIDE, end - start))
    ) {
      const { endsInText, unterminated, pendingBodies } = lex(text, start, end, syntax);
      if (endsInText === undefined && unterminated === 0 && pendingBodies.length === 0) return end;
    }
    return undefined;
  };

  for (let start: number | undefined = 0; ;) {
    start = reuse(start, start) ?? reuse(start, start - shift) ?? scan(start);
    if (start === undefined) break;
    restarts.push(start);
    if (start <= offset) yield start;
  }
  latest.set(syntax, { text, restarts });
}

function lineStartNear(text: string, from: number): number {
  PARAGRAPH.lastIndex = 0;
  if (PARAGRAPH.test(text.slice(from, from + STRIDE / 2))) return from + PARAGRAPH.lastIndex;
  return text.indexOf('\n', from) + 1 || text.length;
}

function lex(text: string, start: number, end: number, syntax: Syntax): Lexer {
  const lexer = new Lexer(text.slice(start, end), start === 0 ? syntax : { ...syntax, preamble: undefined }).run();
  lexer.tokens.release();
  return lexer;
}
