import type { Syntax } from '../lexing/lexer';
import { Tokens } from '../lexing/tokens';
import { pairBrackets } from '../recovery/brackets';
import { tokenize } from '../recovery/tokenize';

const [OPEN, CLOSE] = [...'()'].map((mark) => mark.charCodeAt(0));
const DEEPEST_EMBEDDING = 16;

/** A copy of the tokens that also has the code inside strings and markup, each stretch in parentheses of no width. */
export function withEmbeddedCode(tokens: Tokens, syntax: Syntax): Tokens {
  if (tokens.embeddedCode.length === 0) return tokens;
  const merged = new Tokens(tokens.text, tokens);
  copy(tokens, merged, { ...syntax, preamble: undefined }, 0, 0);
  return pairBrackets(merged).paired;
}

function copy(source: Tokens, merged: Tokens, syntax: Syntax, offset: number, depth: number): void {
  let at = 0;
  const copyBefore = (limit: number): void => {
    for (; at < source.count && source.start(at) < limit; at++) {
      const layout = depth > 0 && at === 0 ? -1 : source.layout(at);
      merged.push(source.code(at), offset + source.start(at), offset + source.end(at), layout);
    }
  };
  for (const [start, end] of depth < DEEPEST_EMBEDDING ? outermost(source.embeddedCode) : []) {
    copyBefore(start);
    merged.push(OPEN, offset + start, offset + start, -1);
    const inner = tokenize(source.text.slice(start, end), syntax);
    copy(inner, merged, syntax, offset + start, depth + 1);
    inner.release();
    merged.push(CLOSE, offset + end, offset + end, -1);
  }
  copyBefore(Infinity);
}

/** The stretches that lie in no other, in source order. */
function outermost(offsets: readonly number[]): [number, number][] {
  const all = Array.from({ length: offsets.length / 2 }, (_, i): [number, number] => [
    offsets[2 * i],
    offsets[2 * i + 1],
  ]);
  const kept: [number, number][] = [];
  for (const stretch of all.sort((a, b) => a[0] - b[0] || b[1] - a[1]))
    if (stretch[0] >= (kept.at(-1)?.[1] ?? 0)) kept.push(stretch);
  return kept;
}

/** Where a construct that is open at `from` ends. `marks` has a first group if it closes one, and a second if it is empty. */
export function matchingEnd(text: string, from: number, marks: RegExp): number {
  marks.lastIndex = from;
  for (let depth = 1, mark; (mark = marks.exec(text));) {
    depth += mark[1] ? -1 : mark[2] ? 0 : 1;
    if (depth === 0) return mark.index;
  }
  return text.length;
}
