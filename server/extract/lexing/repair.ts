import { OPENER_OF, readIndentation, type Indentation } from './indentation';
import { depthChange } from './lexer';
import type { Tokens } from './tokens';

/**
 * Pairs the brackets of a text in which they do not balance, and gives the number left without a partner. Counting
 * alone would blame the outermost bracket. So the pairs that indentation vouches for are fixed first, and no other
 * bracket may pair across them.
 */
export function pairWithRepairs(tokens: Tokens): number {
  return new BracketRepair(tokens, readIndentation(tokens)).run();
}

/** Keeps the work for each closer constant. */
const DEEPEST_SEARCH = 32;
const LONGEST_NAMESPACE_HEAD = 16;
const LONGEST_STATEMENT = 200;

class BracketRepair {
  private readonly open: number[] = [];
  private readonly fixedOpeners: Set<number>;
  /** Openers less closers, for each type of opener, leaving out those already given up on. */
  private readonly surplus: Record<string, number> = { '(': 0, '[': 0, '{': 0 };
  private faults = 0;

  constructor(
    private readonly tokens: Tokens,
    private readonly indentation: Indentation,
  ) {
    this.fixedOpeners = new Set(indentation.blockOpeners.values());
  }

  run(): number {
    const { tokens } = this;
    for (let at = 0; at < tokens.count; at++) {
      const type = tokens.type(at);
      if (depthChange(type) !== 0) this.surplus[OPENER_OF[type] ?? type] += depthChange(type);
    }
    for (let at = 0; at < tokens.count; at++) {
      const change = depthChange(tokens.type(at));
      if (change > 0) this.open.push(at);
      else if (change < 0) this.close(at, OPENER_OF[tokens.type(at)]);
    }
    this.abandonFrom(0, tokens.count);
    return this.faults;
  }

  private close(closer: number, type: string): void {
    const fixedOpener = this.indentation.blockOpeners.get(closer);
    const depth = fixedOpener === undefined ? this.depthOfPartner(closer, type) : this.open.lastIndexOf(fixedOpener);
    if (depth < 0) {
      this.faults++;
      this.surplus[type]++;
      return;
    }
    this.abandonFrom(depth + 1, closer);
    this.tokens.endGroup(this.open.splice(depth)[0], closer + 1);
  }

  /** Where on the stack a closer's opener is; -1 if the closer is stray. */
  private depthOfPartner(closer: number, type: string): number {
    const { tokens, open, surplus } = this;
    let spare = surplus[type];
    for (let depth = open.length - 1; depth >= Math.max(0, open.length - DEEPEST_SEARCH); depth--) {
      const opener = open[depth];
      const hasEnded = this.outdentOf(opener) < closer;
      if (this.fixedOpeners.has(opener)) break;
      if (tokens.type(opener) !== type) {
        if (!hasEnded && (surplus[tokens.type(opener)] <= 0 || surplus[type] < 0)) break;
      } else if (this.opensNamespace(opener) && tokens.startsLine(opener + 1)) {
        const endsIndentedBlock =
          !tokens.startsLine(closer) || this.statementIndentBefore(closer) > tokens.indent(closer);
        return spare < 0 && endsIndentedBlock ? -1 : depth;
      } else {
        const isLevelInBlock =
          tokens.startsLine(closer) && tokens.indent(closer) === tokens.indent(opener) && tokens.indent(closer) > 0;
        if (!hasEnded || spare-- <= 0 || isLevelInBlock) return depth;
      }
    }
    return -1;
  }

  /** Gives up on the openers from `depth` up. Each group ends at its first outdent, and at `limit` at the latest. */
  private abandonFrom(depth: number, limit: number): void {
    const { tokens } = this;
    const ends = [limit];
    for (const opener of this.open.splice(depth)) {
      while (ends[ends.length - 1] <= opener) ends.pop();
      const end = Math.min(ends[ends.length - 1], this.outdentOf(opener));
      ends.push(end);
      tokens.endGroup(opener, end);
      this.surplus[tokens.type(opener)]--;
      this.faults++;
    }
  }

  private statementIndentBefore(closer: number): number {
    const { tokens } = this;
    let first = closer - 1;
    const startsStatement = (): boolean => tokens.startsLine(first) && /^([;{})]|word)?$/.test(tokens.type(first - 1));
    while (first > closer - LONGEST_STATEMENT && !startsStatement()) first--;
    return tokens.indent(first);
  }

  private outdentOf(opener: number): number {
    const outdent = this.indentation.outdents.get(opener);
    return outdent === undefined || this.opensNamespace(opener) ? Infinity : outdent;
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
