import type { LayoutFit } from './layout-fit';
import { CLOSER_OF, isLabel, OPENER_OF } from './indentation';
import { depthChange } from '../lexing/lexer';
import { Tokens } from '../lexing/tokens';

/**
 * A copy in which the brackets nest, so that no reader has to expect a stray one. Each stray is given a partner, which
 * has no text, or is left out. The other brackets must be paired.
 */
export function mend(tokens: Tokens, strays: number[], layout: LayoutFit): Tokens {
  return new Mender(tokens, strays, layout).run();
}

/** Keeps the search for a block's head linear in a text with many stray closers. */
const MOST_SUPPLIED_OPENERS = 32;
const LONGEST_HEAD = 200;

class Mender {
  private readonly unpaired: Set<number>;
  private readonly leftOut = new Set<number>();
  /** Both are keyed by the token that the supplied brackets go before. */
  private readonly suppliedOpeners = new Map<number, string>();
  private readonly suppliedClosers = new Map<number, string>();

  constructor(
    private readonly tokens: Tokens,
    private readonly strays: number[],
    private readonly layout: LayoutFit,
  ) {
    this.unpaired = new Set(strays);
  }

  run(): Tokens {
    const isOpener = (at: number): boolean => depthChange(this.tokens.type(at)) > 0;
    for (const closer of this.strays) if (!isOpener(closer)) this.mendCloser(closer);
    // From the last, so that each walk steps over the unclosed groups within it.
    for (const opener of this.strays.filter(isOpener).reverse()) this.mendOpener(opener);
    return this.copy();
  }

  private mendCloser(closer: number): void {
    const mayLookBack = this.suppliedOpeners.size + this.leftOut.size < MOST_SUPPLIED_OPENERS;
    const start = mayLookBack ? this.blockStart(closer) : -1;
    if (start < 0) this.leftOut.add(closer);
    else {
      this.suppliedOpeners.set(start, OPENER_OF[this.tokens.type(closer)]);
      this.unpaired.delete(closer);
    }
  }

  /** The first token of the indented lines that a closer ends, below a head that lacks the opener; -1 if there are none. */
  private blockStart(closer: number): number {
    const { tokens } = this;
    if (!tokens.startsLine(closer) || tokens.textOf(closer) !== tokens.type(closer)) return -1;
    const indent = tokens.indent(closer);
    let start = -1;
    for (let at = closer - 1, depth = 0; at >= 0 && depth >= 0; at--) {
      if (!this.unpaired.has(at)) depth -= depthChange(tokens.type(at));
      if (this.suppliedOpeners.has(at)) depth--;
      else if (depth !== 0 || !tokens.startsLine(at)) continue;
      else if (tokens.indent(at) > indent || isLabel(tokens, at)) start = at;
      else return tokens.indent(at) === indent ? start : -1;
    }
    return -1;
  }

  private mendOpener(opener: number): void {
    const { tokens } = this;
    const isAccident = this.isAccident(opener);
    const end = isAccident ? opener + 1 : this.unclosedEnd(opener, tokens.count);
    tokens.endGroup(opener, end);
    if (isAccident) this.leftOut.add(opener);
    else this.suppliedClosers.set(end, (this.suppliedClosers.get(end) ?? '') + CLOSER_OF[tokens.type(opener)]);
  }

  /** An unclosed group ends at its first outdent, or with the group around it. A list also ends at a semicolon or a body. */
  private unclosedEnd(opener: number, latest: number): number {
    const { tokens } = this;
    const limit = Math.min(this.layout.outdentOf(opener), latest, tokens.count);
    const isBlock = tokens.type(opener) === '{';
    let end = opener + 1;
    for (; end < limit && !this.suppliedOpeners.has(end); end = tokens.next(end)) {
      const type = tokens.type(end);
      if (depthChange(type) < 0 && !this.unpaired.has(end)) break;
      if (!isBlock && (type === ';' || this.opensBody(end))) break;
    }
    return end;
  }

  private opensBody(at: number): boolean {
    const { tokens } = this;
    return tokens.textOf(at) === '{' && tokens.startsLine(at + 1) && (tokens.isWord(at - 1) || tokens.startsLine(at));
  }

  /** Whether an opener was dropped into code that is whole without it, and is not the start of something half typed. */
  private isAccident(opener: number): boolean {
    const { tokens } = this;
    const [before, after] = [tokens.type(opener - 1), tokens.type(opener + 1)];
    if (tokens.startsLine(opener) || tokens.textOf(opener) !== tokens.type(opener)) return false;
    if (/^[;}]$/.test(before) || (/^[>,;:={]$/.test(after) && !tokens.startsLine(opener + 1))) return true;
    if (tokens.type(opener) !== '{') return before === ')' && tokens.startsLine(opener + 1);
    if (tokens.startsLine(opener + 1) || /^([)=]|=>)$/.test(before)) return false;
    const last = this.unclosedEnd(opener, opener + LONGEST_HEAD);
    return /^[<,(]$/.test(before) || [';', '{', '>'].some((type) => tokens.find(type, opener + 1, last) < last);
  }

  private copy(): Tokens {
    const { tokens } = this;
    const mended = new Tokens(tokens.text, tokens);
    let startsLine = false;
    for (let at = 0; at <= tokens.count; at++) {
      for (const mark of (this.suppliedClosers.get(at) ?? '') + (this.suppliedOpeners.get(at) ?? ''))
        mended.push(mark.charCodeAt(0), tokens.end(at - 1), tokens.end(at - 1), ~tokens.indent(at - 1));
      startsLine ||= tokens.startsLine(at);
      if (at === tokens.count || this.leftOut.has(at)) continue;
      const layout = startsLine ? tokens.indent(at) : tokens.layout(at);
      mended.push(tokens.code(at), tokens.start(at), tokens.end(at), layout);
      startsLine = false;
    }
    return mended;
  }
}
