import { depthChange } from './lexer';
import type { Tokens } from './tokens';

/**
 * Pairs the brackets of a text in which they do not balance, and gives the number left without a partner. Counting
 * alone would blame the outermost bracket; indentation shows which one is really unclosed or stray.
 */
export function pairByLayout(tokens: Tokens): number {
  return new LayoutPairing(tokens).run();
}

interface Opener {
  index: number;
  type: string;
  /** A closer that starts a line is expected between these two indents. */
  statementIndent: number;
  lineIndent: number;
  /** The first line inside that is not indented: where the group ends if it turns out to be unclosed. */
  firstOutdent?: number;
  /** Whether it belongs to a namespace, whose content is often not indented. */
  mayBeFlat: boolean;
}

const OPENER_OF: Record<string, string> = { ')': '(', ']': '[', '}': '{' };
/** Keeps the work for each closer constant. */
const DEEPEST_SEARCH = 32;

class LayoutPairing {
  private readonly open: Opener[] = [];
  /** Openers less closers, for each type of opener, leaving out those already given up on. */
  private readonly surplus: Record<string, number> = { '(': 0, '[': 0, '{': 0 };
  private faults = 0;
  private lineStart = 0;
  private lineIndent = 0;
  private statementIndent = 0;
  private isInNamespaceHead = false;

  constructor(private readonly tokens: Tokens) {}

  run(): number {
    const { tokens } = this;
    for (let at = 0; at < tokens.count; at++) {
      const type = tokens.type(at);
      if (depthChange(type) !== 0) this.surplus[OPENER_OF[type] ?? type] += depthChange(type);
    }
    for (let at = 0; at < tokens.count; at++) {
      const type = tokens.type(at);
      if (tokens.startsLine(at)) this.startLine(at);
      if (depthChange(type) > 0) this.openGroup(at, type);
      else if (depthChange(type) < 0) this.closeGroup(at, OPENER_OF[type]);
      else if (type === ';') this.isInNamespaceHead = false;
      else if (tokens.word(at) === 'namespace') this.isInNamespaceHead = true;
    }
    this.abandonFrom(0, tokens.count);
    return this.faults;
  }

  private startLine(at: number): void {
    const { tokens, open } = this;
    const previous = tokens.type(at - 1);
    this.lineIndent = tokens.indent(at);
    const followsBoundary =
      previous === ';' || previous === '}' || previous === ':' || (open.at(-1)?.index ?? -1) >= this.lineStart;
    this.lineStart = at;
    if (followsBoundary || this.lineIndent < this.statementIndent) this.statementIndent = this.lineIndent;
    if (depthChange(tokens.type(at)) < 0 || tokens.type(at) === '{' || isLabel(tokens, at)) return;
    for (let depth = open.length - 1; depth >= Math.max(0, open.length - DEEPEST_SEARCH); depth--) {
      const opener = open[depth];
      if (this.lineIndent > opener.statementIndent || opener.mayBeFlat) break;
      opener.firstOutdent ??= at;
    }
  }

  private openGroup(index: number, type: string): void {
    const { tokens, statementIndent, lineIndent } = this;
    const mayBeFlat = type === '{' && (this.isInNamespaceHead || tokens.word(index - 2) === 'extern');
    this.isInNamespaceHead = false;
    this.open.push({ index, type, statementIndent, lineIndent, mayBeFlat });
  }

  private closeGroup(at: number, type: string): void {
    const depth = this.depthOfPartner(at, type);
    if (depth < 0) {
      this.faults++;
      this.surplus[type]++;
      return;
    }
    this.abandonFrom(depth + 1, at);
    const [opener] = this.open.splice(depth);
    this.tokens.endGroup(opener.index, at + 1);
    this.statementIndent = opener.statementIndent;
  }

  /** Where on the stack the opener for the closer at `at` is; -1 if the closer is stray. */
  private depthOfPartner(at: number, type: string): number {
    const { open, surplus, lineIndent } = this;
    const candidates: number[] = [];
    for (let depth = open.length - 1; depth >= Math.max(0, open.length - DEEPEST_SEARCH); depth--) {
      if (open[depth].type === type) candidates.push(depth);
      else if (open[depth].type === '{' && (surplus['{'] <= 0 || surplus[type] < 0)) break;
    }
    if (candidates.length === 0) return -1;
    if (surplus[type] < 0 && this.isTooDeepFor(open[candidates[0]], at)) return -1;
    if (surplus[type] <= 0 || !this.tokens.startsLine(at)) return candidates[0];
    const aligned = candidates
      .slice(0, surplus[type] + 1)
      .filter((depth) => open[depth].statementIndent <= lineIndent && lineIndent <= open[depth].lineIndent);
    return aligned.find((depth) => open[depth].firstOutdent === undefined) ?? aligned[0] ?? candidates[0];
  }

  /** Whether the layout says that the opener's group goes on after this closer. */
  private isTooDeepFor(opener: Opener, closer: number): boolean {
    const { tokens } = this;
    if (this.lineIndent <= opener.lineIndent) return false;
    if (tokens.startsLine(closer)) return opener.type === '{';
    let next = closer + 1;
    while (!tokens.startsLine(next) && next < closer + DEEPEST_SEARCH) next++;
    if (OPENER_OF[tokens.type(next)] === opener.type) return tokens.indent(next) === opener.statementIndent;
    return opener.type === '{' && tokens.indent(next) > opener.lineIndent;
  }

  /** Gives up on the openers from `depth` up. Each group ends at its first outdent, and at `limit` at the latest. */
  private abandonFrom(depth: number, limit: number): void {
    let end = limit;
    for (const opener of this.open.splice(depth)) {
      if (opener.index >= end) end = limit;
      end = Math.min(end, opener.firstOutdent ?? end);
      this.tokens.endGroup(opener.index, end);
      this.surplus[opener.type]--;
      this.faults++;
    }
  }
}

/** Labels, such as `public:` and `case 1:`, often stand level with the brace that holds them. */
function isLabel(tokens: Tokens, at: number): boolean {
  const word = tokens.word(at);
  if (/^(case|when|elsif|rescue|ensure)$/.test(word) || (word === 'private' && tokens.startsLine(at + 1))) return true;
  const colon = /^(public|protected|private)$/.test(word) && tokens.isWord(at + 1) ? at + 2 : at + 1;
  return (
    word !== '' &&
    tokens.type(colon) === ':' &&
    tokens.startsLine(colon + 1) &&
    !/^(try|else|finally|except)$/.test(word)
  );
}
