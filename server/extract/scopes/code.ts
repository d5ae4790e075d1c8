import type { Tokens } from '../lexing/tokens';
import { afterAngles } from '../reading/angles';
import type { Dialect } from './dialect';

/** Token indexes. `to` is the first token after the range. */
export interface Span {
  from: number;
  to: number;
}

/** What `Code.at` gives for a string or a number. */
export const LITERAL = '"';

const ENDS_OPERAND = /^[)\]}"]$/;
const CONTINUES_LINE = /^([.?:|&=+,]|=>|->|==)$/;
const CONTINUING_WORD = /^(else|as|extends|implements|satisfies|with|where|instanceof)$/;
/** No search for the end or the start of one statement takes more steps, which keeps odd text from costing quadratic time. */
const LONGEST_STATEMENT = 2000;

/** One file's tokens, to be walked in both directions. The angles around type arguments count as brackets. */
export class Code {
  readonly text: string;
  readonly count: number;
  /** What `at` gives for each token. */
  readonly marks: string[];
  private readonly areWords: Uint8Array;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly layouts: Int32Array;
  private readonly nexts: Int32Array;
  private readonly parents: Int32Array;

  constructor(
    tokens: Tokens,
    readonly dialect: Dialect,
  ) {
    const count = (this.count = tokens.count);
    this.text = tokens.text;
    this.marks = new Array<string>(count);
    this.areWords = new Uint8Array(count);
    [this.starts, this.ends, this.layouts, this.nexts, this.parents] = [0, 1, 2, 3, 4].map(() => new Int32Array(count));
    for (let at = 0, parent = -1; at < count; at++) {
      const type = tokens.type(at);
      this.areWords[at] = Number(type === 'word');
      this.marks[at] = type === 'word' ? tokens.textOf(at) : type === 'literal' ? LITERAL : type;
      this.starts[at] = tokens.start(at);
      this.ends[at] = tokens.end(at);
      this.layouts[at] = tokens.layout(at);
      while (parent >= 0 && this.nexts[parent] <= at) parent = this.parents[parent];
      this.parents[at] = parent;
      const next = type === '<' && dialect.hasAngles ? afterTypeArguments(tokens, at) : tokens.next(at);
      this.nexts[at] = parent < 0 || next < this.nexts[parent] ? next : at + 1;
      if (this.nexts[at] > at + 1) parent = at;
    }
  }

  /** A word's text, a mark, `LITERAL`, or '' past either end. A keyword that acts as a bracket gives that bracket. */
  at(token: number): string {
    return token >= 0 && token < this.count ? this.marks[token] : '';
  }

  isWord(token: number): boolean {
    return this.areWords[token] === 1;
  }

  /** A word that can name something: no keyword of the language. */
  isName(token: number): boolean {
    return this.isWord(token) && !this.dialect.keywords.has(this.marks[token]);
  }

  textOf(token: number): string {
    return this.text.slice(this.start(token), this.end(token));
  }

  /** The content of a string literal. */
  unquoted(token: number): string {
    return this.textOf(token).replace(/^["'`]+|["'`]+$/g, '');
  }

  start(token: number): number {
    return token >= this.count ? this.text.length : token < 0 ? 0 : this.starts[token];
  }

  end(token: number): number {
    return token >= this.count ? this.text.length : token < 0 ? 0 : this.ends[token];
  }

  touchesPrevious(token: number): boolean {
    return this.start(token) === this.end(token - 1);
  }

  startsLine(token: number): boolean {
    return !(this.layouts[token] < 0);
  }

  indent(token: number): number {
    const layout = this.layouts[token] ?? 0;
    return layout < 0 ? ~layout : layout;
  }

  /** The following token, or for an opening bracket the token after its group. */
  next(token: number): number {
    return this.nexts[token] ?? token + 1;
  }

  /** The preceding token, or the opening bracket of the group that ends there. */
  previous(token: number): number {
    return this.closes(token - 1) ? this.parent(token - 1) : token - 1;
  }

  /** The opening bracket around a token, or -1. That of a closing bracket is its partner. */
  parent(token: number): number {
    return this.parents[token] ?? -1;
  }

  opens(token: number): boolean {
    return this.next(token) > token + 1;
  }

  closes(token: number): boolean {
    return this.parent(token) >= 0 && this.next(this.parent(token)) === token + 1;
  }

  /** Whether a bracket stands for the edge of a string's or a template's code, and is not in the text. */
  isEmbedding(token: number): boolean {
    return this.at(token) === '(' && this.start(token) === this.end(token) && this.start(token + 1) >= this.end(token);
  }

  /** The tokens between a bracket and its partner. For -1, the whole file. */
  inside(open: number): Span {
    return { from: open + 1, to: open < 0 ? this.count : this.next(open) - 1 };
  }

  /** The first token that starts at or after an offset. */
  tokenFrom(offset: number): number {
    let [low, high] = [0, this.count];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.starts[middle] < offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** The first such word or mark outside brackets; `to` if there is none. */
  find(mark: string, from: number, to: number): number {
    let at = from;
    while (at < to && this.at(at) !== mark) at = this.next(at);
    return Math.min(at, to);
  }

  /** The parts between separators, outside brackets. Empty ones are left out. */
  split({ from, to }: Span, separator = ','): Span[] {
    const parts: Span[] = [];
    for (let first = from, end; first < to; first = end + 1) {
      end = this.find(separator, first, to);
      if (end > first) parts.push({ from: first, to: end });
    }
    return parts;
  }

  /** The semicolon, the closing bracket or the start of the next statement. It also stops at `stop`. */
  statementEnd(from: number, stop = ';'): number {
    const { to } = this.inside(this.parent(from));
    let at = from;
    for (let steps = 0; at < to && steps < LONGEST_STATEMENT; at = this.next(at), steps++)
      if (this.at(at) === ';' || this.at(at) === stop || (at > from && this.breaksBefore(at))) break;
    return Math.min(at, to);
  }

  /** The first token of the statement. It also stops after `stop`. */
  statementStart(token: number, stop = ';'): number {
    const first = this.parent(token) + 1;
    let at = token;
    for (let steps = 0; at > first && steps < LONGEST_STATEMENT; at = this.previous(at), steps++) {
      const before = this.at(at - 1);
      if (before === ';' || before === stop || this.breaksBefore(at) || (before === '}' && this.startsLine(at))) break;
    }
    return at;
  }

  /** The first line after a token's that is indented less than `indent`, within the same brackets. */
  outdent(token: number, indent: number): number {
    const { to } = this.inside(this.parent(token));
    let at = this.next(token);
    while (at < to && !(this.startsLine(at) && this.indent(at) < indent)) at = this.next(at);
    return Math.min(at, to);
  }

  /** Whether a line break ends a statement before this token. */
  private breaksBefore(token: number): boolean {
    if (!this.startsLine(token) || this.dialect.needsSemicolons) return false;
    if (this.dialect.endsAtEveryLine) return this.parent(token) < 0;
    const [before, here] = [this.at(token - 1), this.at(token)];
    const isPostfix = /^[!?+-]$/.test(before) && this.touchesPrevious(token - 1);
    const mayEnd = this.isWord(token - 1) || ENDS_OPERAND.test(before) || this.closes(token - 1) || isPostfix;
    return mayEnd && !CONTINUES_LINE.test(here) && !CONTINUING_WORD.test(here);
  }
}

/** A comparison has a space after its sign, or lacks a partner. */
function afterTypeArguments(tokens: Tokens, open: number): number {
  const isWrapped = tokens.startsLine(open + 1) && (tokens.touchesPrevious(open) || tokens.type(open - 1) === '=');
  const isTight = tokens.touchesPrevious(open + 1) || isWrapped;
  const isOperator = /^[<=-]$/.test(tokens.type(open + 1)) || tokens.type(open - 1) === '<';
  return isTight && !isOperator ? afterAngles(tokens, open, true) : open + 1;
}
