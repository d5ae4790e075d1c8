// Shortens a long document to what matters at one line, so that parsing it costs no more than parsing a usual one.

/** A declaration of the document, as the index last saw it. Its lines may have moved a little since. */
export interface Landmark {
  name: string;
  line: number;
  firstLine: number;
}

/** A shorter document is parsed whole. */
export const LONG_DOCUMENT = 60_000;
const [LINES_ABOVE, LINES_BELOW] = [150, 30];
const MOST_DECLARATIONS = 400;
/** The most lines that a declaration's head is taken to have, and the most that an edit may have moved it. */
const [LONGEST_HEAD, MOST_SHIFT] = [12, 3];
const IMPORT = /^\s{0,4}(import|from|(pub )?use|using|package|namespace|#\s*(include|import)|@(using|inject|model|inherits))\b/;
const REGION_EDGE = /^(<\/?(script|style|template)\b|<\?|---)/;
const ENDS_HEAD = /[{};:]\s*$/;
const CONTINUES_BLOCK = /^\s*([{})\]>]|<\/|\/>|end\b)/;

/**
 * The text with all lines emptied but those near `caretLine`, the imports, and the heads of the declarations that are
 * named nearby or stand nearest. Each comes with the blocks around it, which are told by indentation. No line moves.
 */
export function excerptOf(text: string, caretLine: number, landmarks: readonly Landmark[]): string {
  const outline = new IndentedLines(text);
  const { lines } = outline;
  // A stretch that starts and ends at a declaration cuts no comment or string in two.
  const startNear = (line: number, step: number): number => {
    const distances = landmarks.map(({ firstLine }) => (firstLine - line) * step).filter((each) => each >= 0);
    const nearest = distances.reduce((a, b) => Math.min(a, b), Infinity);
    return Math.max(0, Math.min(lines.length, nearest <= LINES_ABOVE ? line + step * nearest : line));
  };
  const [from, to] = [startNear(caretLine - LINES_ABOVE, -1), startNear(caretLine + LINES_BELOW, 1)];
  for (let line = from; line < to; line++) outline.keepHead(line);
  lines.forEach((content, line) => {
    if (IMPORT.test(content)) outline.keepImport(line);
    else if (REGION_EDGE.test(content)) outline.isKept[line] = 1;
  });

  const nearWords = new Set(lines.slice(from, to).join('\n').match(/[\p{L}\p{N}_$]+/gu));
  const wanted = landmarks
    .map((landmark) => ({ landmark, rank: Math.abs(landmark.line - caretLine) + (nearWords.has(landmark.name) ? 0 : lines.length) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, MOST_DECLARATIONS);
  for (const { landmark } of wanted) {
    for (let step = 0; step <= 2 * MOST_SHIFT; step++) {
      const line = landmark.line + (step % 2 === 0 ? -step / 2 : (step + 1) / 2);
      if (!lines[line]?.includes(landmark.name)) continue;
      outline.keepHead(line);
      break;
    }
  }
  return lines.map((content, line) => (outline.isKept[line] ? content : '')).join('\n');
}

class IndentedLines {
  readonly lines: string[];
  readonly isKept: Uint8Array;
  private readonly isVisited: Uint8Array;
  /** For each line, the nearest less indented one above it, or -1; and the first below it that is not more indented. */
  private readonly parents: Int32Array;
  private readonly ends: Int32Array;

  constructor(text: string) {
    const lines = (this.lines = text.includes('\r') ? text.split(/\r\n?|\n/) : text.split('\n'));
    [this.isKept, this.isVisited] = [new Uint8Array(lines.length), new Uint8Array(lines.length)];
    this.parents = new Int32Array(lines.length).fill(-1);
    this.ends = new Int32Array(lines.length).fill(lines.length);
    const indents = new Int32Array(lines.length);
    let open = -1;
    for (let line = 0; line < lines.length; line++) {
      const indent = (indents[line] = lines[line].search(/\S/));
      // Blank lines, and comments and directives at the margin, end no block.
      if (indent < 0 || lines[line].startsWith('#') || lines[line].startsWith('//')) continue;
      for (; open >= 0 && indents[open] >= indent; open = this.parents[open]) this.ends[open] = line;
      this.parents[line] = open;
      open = line;
    }
  }

  /** Keeps a line, the rest of its head, the line that closes its block, and the same of each block around it. */
  keepHead(first: number): void {
    const { lines, ends, parents } = this;
    for (const pending = [first]; pending.length > 0; ) {
      const line = pending.pop() ?? -1;
      if (line < 0 || this.isVisited[line]) continue;
      this.isVisited[line] = this.isKept[line] = 1;
      if (!/^\s*[^\s#/]/.test(lines[line])) continue;
      const end = ends[line];
      for (let next = line + 1; next < Math.min(end, line + LONGEST_HEAD) && !ENDS_HEAD.test(lines[next - 1]); next++)
        pending.push(next);
      if (CONTINUES_BLOCK.test(lines[end] ?? '')) pending.push(end);
      if (CONTINUES_BLOCK.test(lines[line])) pending.push(this.siblingAbove(line));
      pending.push(parents[line]);
    }
  }

  /** An import's names may fill a block. A namespace's block is the whole file. */
  keepImport(line: number): void {
    this.keepHead(line);
    if (!/^\s*(namespace|package|#)/.test(this.lines[line])) this.isKept.fill(1, line, this.ends[line]);
  }

  /** The line whose block this one closes or opens; or -1. */
  private siblingAbove(line: number): number {
    let above = line - 1;
    while (above >= 0 && this.ends[above] !== line) above--;
    while (above >= 0 && this.parents[above] !== this.parents[line]) above = this.parents[above];
    return above;
  }
}
