import { Lines } from '../../extract/lines';

/** The most lines that the head of a block is taken to have. */
const LONGEST_HEAD = 12;
const ENDS_HEAD = /[{};:>]\s*$/;
const BEGINS_COMMENT = /^\s*\/\*/;
const CONTINUES_BLOCK = /^\s*([{})\]>]|<\/|\/>|end\b)/;
const [SPACE, TAB, HASH, SLASH] = [...' \t#/'].map((unit) => unit.charCodeAt(0));

/** A text's lines as blocks, by indentation, of which some are kept and the rest emptied. */
export class IndentedLines {
  readonly count: number;
  private readonly lines: Lines;
  private readonly isKept: Uint8Array;
  /** For each line: the nearest less indented one above it, and the one whose block it ends at its own depth; or -1. */
  private readonly parents: Int32Array;
  private readonly siblings: Int32Array;
  /** The first line below that is not more indented. 0 for a line that takes no part in blocks. */
  private readonly ends: Int32Array;

  constructor(private readonly text: string) {
    const lines = (this.lines = new Lines(text));
    const count = (this.count = lines.lineOf(text.length) + 1);
    this.isKept = new Uint8Array(count);
    const [parents, siblings, ends, indents] = [-1, -1, 0, 0].map((value) => new Int32Array(count).fill(value));
    [this.parents, this.siblings, this.ends] = [parents, siblings, ends];
    for (let line = 0, open = -1; line < count; line++) {
      const start = lines.startOf(line);
      let at = start;
      while (at < text.length && (text.charCodeAt(at) === SPACE || text.charCodeAt(at) === TAB)) at++;
      const unit = at < text.length ? text.charCodeAt(at) : 0;
      // Blank lines, and comments and directives at the margin, end no block.
      if (unit < SPACE || (at === start && (unit === HASH || unit === SLASH))) continue;
      indents[line] = at - start;
      for (; open >= 0 && indents[open] >= indents[line]; open = parents[open]) {
        ends[open] = line;
        siblings[line] = open;
      }
      parents[line] = open;
      ends[line] = count;
      open = line;
    }
  }

  lineAt(offset: number): number {
    return this.lines.lineOf(offset);
  }

  /** With line ends. Empty outside the text. */
  textOf(from: number, to = from + 1): string {
    if (from < 0 || from >= this.count) return '';
    return this.text.slice(this.lines.startOf(from), to < this.count ? this.lines.startOf(to) : undefined);
  }

  /** Keeps a line, the rest of its head, the line that closes its block, and the same of each block around it. */
  keepHead(first: number): void {
    const pending = [first];
    for (let line; (line = pending.pop()) !== undefined;) {
      if (line < 0 || this.isKept[line]) continue;
      this.isKept[line] = 1;
      if (BEGINS_COMMENT.test(this.textOf(line))) this.keepCommentEnd(line);
      const end = this.ends[line];
      const limit = Math.min(end, line + LONGEST_HEAD);
      for (let next = line + 1; next < limit && !ENDS_HEAD.test(this.textOf(next - 1)); next++) pending.push(next);
      if (end > 0 && CONTINUES_BLOCK.test(this.textOf(end))) pending.push(end);
      if (CONTINUES_BLOCK.test(this.textOf(line))) pending.push(this.siblings[line]);
      pending.push(this.parents[line]);
    }
  }

  keepBlock(first: number): void {
    for (let line = first; line < this.ends[first]; line++) this.keepHead(line);
  }

  keptText(): string {
    const parts: string[] = [];
    for (let done = 0, line; (line = this.isKept.indexOf(1, done)) >= 0; done = line + 1)
      // The space keeps a lone carriage return before it from joining the first of these line ends.
      parts.push(line > done ? ` ${'\n'.repeat(line - done)}` : '', this.textOf(line));
    return parts.join('');
  }

  /** Without its end, a comment would take in the kept lines after it. */
  private keepCommentEnd(line: number): void {
    const end = this.text.indexOf('*/', this.lines.startOf(line));
    if (end >= 0) this.isKept[this.lineAt(end)] = 1;
  }
}
