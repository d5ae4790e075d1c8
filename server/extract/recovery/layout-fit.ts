import { isLabel, readIndentation, type Indentation } from './indentation';
import type { Tokens } from '../lexing/tokens';

const LONGEST_NAMESPACE_HEAD = 16;
const LONGEST_STATEMENT = 200;
const NAMESPACE_END_NOTE = /^\};?[ \t]*\/[/*].*(namespace|extern)/;

/** Scores how badly a reading of the brackets fits the layout of the text. Only differences between scores count. */
export class LayoutFit {
  private readonly indentation: Indentation;
  /** For each token, the first token of its line. */
  private readonly lines: Int32Array;
  /** For each line, by its first token: the last line before it that is indented no further, other than a label. */
  private readonly heads: Int32Array;
  private readonly vouchedFor: Set<number>;

  constructor(private readonly tokens: Tokens) {
    this.indentation = readIndentation(tokens);
    this.vouchedFor = new Set([...this.indentation.blockOpeners].flat());
    this.lines = new Int32Array(tokens.count);
    this.heads = new Int32Array(tokens.count);
    const outer: number[] = [];
    for (let at = 0; at < tokens.count; at++) {
      this.lines[at] = tokens.startsLine(at) ? at : this.lines[at - 1];
      if (!tokens.startsLine(at) || isLabel(tokens, at)) continue;
      while (outer.length > 0 && tokens.indent(outer[outer.length - 1]) > tokens.indent(at)) outer.pop();
      this.heads[at] = outer.at(-1) ?? -1;
      outer.push(at);
    }
  }

  shareLine(one: number, other: number): boolean {
    return this.lines[one] === this.lines[other];
  }

  /** The two may come in either order. */
  misfitAsPair(one: number, other: number): number {
    const { tokens } = this;
    const [opener, closer] = one < other ? [one, other] : [other, one];
    if (this.shareLine(opener, closer)) return 0;
    if (this.opensNamespace(opener)) return this.misfitAsNamespaceEnd(opener, closer);
    const vouched = this.indentation.blockOpeners.get(closer);
    if (vouched !== undefined && this.shareLine(vouched, opener)) return 0;
    const endsBlockInMidLine = tokens.type(opener) === '{' && !tokens.startsLine(closer);
    const isWrappedList = endsBlockInMidLine && !tokens.startsLine(opener + 1) && this.outdentOf(opener) > closer;
    if (isWrappedList) return 0;
    const offset = tokens.startsLine(closer) ? Math.abs(tokens.indent(closer) - tokens.indent(opener)) : 2;
    const outlastsItsIndent = this.outdentOf(opener) < closer;
    const spansCloserSiblings = tokens.startsLine(closer) ? this.heads[closer] > opener : outlastsItsIndent;
    return (
      1 +
      Math.min(offset, 2) / 2 +
      Number(endsBlockInMidLine) +
      Number(outlastsItsIndent) +
      (spansCloserSiblings ? 2 + Math.min(offset, 2) : 0)
    );
  }

  misfitAsStray(bracket: number): number {
    const { tokens } = this;
    if (this.vouchedFor.has(bracket)) return 1;
    const isBrace = /^[{}]$/.test(tokens.textOf(bracket));
    const isAtEdge = tokens.startsLine(tokens.type(bracket) === '{' ? bracket + 1 : bracket);
    if (isBrace && !isAtEdge && this.indentation.unpairedInLine.has(bracket)) {
      const endsStatement = tokens.startsLine(bracket + 1) || /^[;,)]$/.test(tokens.type(bracket + 1));
      return tokens.type(bracket) === '}' && !endsStatement ? -3 : -2;
    }
    return tokens.type(bracket) === '{' && this.outdentOf(bracket) < Infinity ? -1 : 0;
  }

  /** The first token that the layout puts outside an opener's group. */
  outdentOf(opener: number): number {
    const outdent = this.indentation.outdents.get(this.lines[opener]);
    return outdent === undefined || (this.opensNamespace(opener) && outdent <= this.afterLine(opener))
      ? Infinity
      : outdent;
  }

  private afterLine(token: number): number {
    let at = token + 1;
    while (!this.tokens.startsLine(at) && at < token + LONGEST_NAMESPACE_HEAD) at++;
    return at;
  }

  private misfitAsNamespaceEnd(opener: number, closer: number): number {
    const { tokens } = this;
    const start = tokens.start(closer);
    if (NAMESPACE_END_NOTE.test(tokens.text.slice(start, start + 80))) return -2;
    if (this.indentation.blockOpeners.get(closer) === opener) return 0;
    const isLevel = tokens.startsLine(closer) && tokens.indent(closer) === tokens.indent(opener);
    return isLevel && this.statementIndentBefore(closer) <= tokens.indent(closer) ? 1 : 3;
  }

  private statementIndentBefore(closer: number): number {
    const { tokens } = this;
    let first = closer - 1;
    const startsStatement = (): boolean => tokens.startsLine(first) && /^([;{})]|word)?$/.test(tokens.type(first - 1));
    while (first > closer - LONGEST_STATEMENT && !startsStatement()) first--;
    return tokens.indent(first);
  }

  /** The content of a namespace, or of `extern "C"`, is often not indented. */
  private opensNamespace(opener: number): boolean {
    const { tokens } = this;
    if (tokens.type(opener) !== '{') return false;
    for (let at = opener - 1; at > opener - LONGEST_NAMESPACE_HEAD && /^(word|::|[.\\])$/.test(tokens.type(at)); at--) {
      if (tokens.word(at) === 'namespace')
        return tokens.startsLine(at) || /^(inline|export|declare)$/.test(tokens.word(at - 1));
    }
    return tokens.word(opener - 2) === 'extern' && tokens.type(opener - 1) === 'literal';
  }
}
