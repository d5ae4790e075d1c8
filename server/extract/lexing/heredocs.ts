import { NO_MATCH, type Lexer, type Rule } from './lexer';

export interface Heredoc {
  /** Where its opening marker stands. */
  start: number;
  /** A sticky pattern for the closing marker, tried at each line's start. It may capture `blanks` after the marker. */
  terminator: RegExp;
  /** Offered each offset in the body, to pass over an interpolation. */
  embedded?: Rule;
}

/** Passes over a here-document whose body follows the line end at `lineEnd`. Gives the offset after its closing marker. */
export function skipHeredoc(lexer: Lexer, lineEnd: number, { start, terminator, embedded }: Heredoc): number {
  const { text } = lexer;
  let at = lineEnd;
  /** Blanks after the marker are a slip that cannot be seen, so such a line closes the body if no other does. */
  let nearMiss: number | undefined;
  while (at < text.length) {
    at = lexer.afterLineEnd(at);
    const marker = lexer.match(terminator, at);
    if (marker?.groups?.blanks) nearMiss ??= at + marker[0].length;
    else if (marker) return at + marker[0].length;
    if (!embedded) at = lexer.lineEnd(at);
    while (embedded && at < text.length && text[at] !== '\n' && text[at] !== '\r') {
      const skipped = embedded(lexer, at);
      at = skipped !== NO_MATCH ? skipped : at + (text[at] === '\\' && /[^\r\n]/.test(text[at + 1] ?? '\n') ? 2 : 1);
    }
  }
  return nearMiss ?? Math.max(lexer.cutShort(start), lineEnd);
}

/** Has the lexer pass over a here-document once the current line has ended. */
export function expectHeredoc(lexer: Lexer, heredoc: Heredoc): void {
  lexer.pendingBodies.push((_, lineEnd) => skipHeredoc(lexer, lineEnd, heredoc));
}

/** The pattern for a line that holds only `marker`, perhaps indented. */
export function markerLine(marker: string, mayBeIndented: boolean): RegExp {
  return new RegExp(
    `${mayBeIndented ? '[ \\t]*' : ''}${marker.replace(/[^\w]/g, '\\$&')}(?<blanks>[ \\t]*)(?![^\\r\\n])`,
    'y',
  );
}
