import type { Finding } from '../collector';
import { javascript } from '../languages/javascript';
import { depthChange } from '../lexing/lexer';
import { tokenize } from '../lexing/tokenize';
import type { Tokens } from '../lexing/tokens';

export interface Reading {
  findings: Finding[];
  /** Whether the parser met no error. */
  isSound: boolean;
}

/**
 * Reads a text with syntax errors one statement at a time, so that no error reaches its neighbours. A faulty statement
 * with a body is split again, and each member is parsed inside a copy of the statement's head.
 */
export function readInPieces(text: string, read: (piece: string) => Reading): Finding[] {
  const reader = new PieceReader(tokenize(text, javascript.syntax), read);
  reader.readBlock(0, reader.tokens.count, [], '');
  return [...reader.findings.values()];
}

/** Offsets in the original text. */
interface Span {
  start: number;
  end: number;
}

const DEEPEST_SPLIT = 4;
/** A head is parsed once for each member, so a longer one is not worth splitting under. */
const LONGEST_HEAD = 4000;
const CLOSER_OF: Record<string, string> = { '(': ')', '[': ']', '{': '}' };

class PieceReader {
  readonly findings = new Map<string, Finding>();

  constructor(
    readonly tokens: Tokens,
    private readonly read: (piece: string) => Reading,
  ) {}

  readBlock(from: number, to: number, heads: Span[], closers: string): void {
    const { tokens } = this;
    for (let first = from, end; first < to; first = end) {
      end = this.statementEnd(first, to);
      const spans = [...heads, { start: tokens.start(first), end: tokens.end(end - 1) }];
      const { findings, isSound } = this.read(
        spans.map((span) => `${tokens.text.slice(span.start, span.end)}\n`).join('') + closers,
      );
      const body = isSound || heads.length === DEEPEST_SPLIT ? [] : this.pathToBody(first, end);
      const brace = body.at(-1);
      if (brace !== undefined && tokens.start(brace) - tokens.start(first) < LONGEST_HEAD) {
        const head = { start: tokens.start(first), end: tokens.end(brace) };
        const bodyClosers = body
          .map((opener) => CLOSER_OF[tokens.type(opener)])
          .reverse()
          .join('');
        const bodyEnd = Math.min(tokens.next(brace), end);
        this.readBlock(
          brace + 1,
          tokens.type(bodyEnd - 1) === '}' && tokens.startsLine(bodyEnd - 1) ? bodyEnd - 1 : bodyEnd,
          [...heads, head],
          bodyClosers + closers,
        );
        this.keep(
          findings.filter(({ nameStart }) => originalOffset(nameStart, spans) < head.end),
          spans,
        );
      } else this.keep(findings, spans);
    }
  }

  /** Overloads and repeated assignments fall into separate pieces, and are merged here. */
  private keep(findings: Finding[], spans: Span[]): void {
    for (const finding of findings) {
      const [nameStart, start, end] = [finding.nameStart, finding.start, finding.end].map((at) =>
        originalOffset(at, spans),
      );
      if (!this.tokens.text.startsWith(finding.name, nameStart)) continue;
      const key = `${finding.kind} ${finding.scope.path} ${finding.name}`;
      const earlier = this.findings.get(key);
      if (!earlier) this.findings.set(key, { ...finding, nameStart, start, end });
      else if (earlier.nameStart === nameStart) earlier.end = Math.max(earlier.end, end);
    }
  }

  /** The next line that starts a statement and is indented no further than the first. */
  private statementEnd(first: number, to: number): number {
    const { tokens } = this;
    const indent = tokens.startsLine(first) && tokens.type(first) !== '}' ? tokens.indent(first) : Infinity;
    let at = tokens.next(first);
    for (; at < to; at = tokens.next(at)) {
      const mayStart =
        /^(word|literal|[@#*([])$/.test(tokens.type(at)) &&
        !/^(extends|implements|else|catch|finally)$/.test(tokens.word(at));
      if (tokens.startsLine(at) && mayStart && (tokens.indent(at) <= indent || tokens.type(at - 1) === ';')) break;
    }
    return Math.min(at, to);
  }

  /** The opening brackets that lead to the statement's largest pair of braces, outermost first; empty if it has none. */
  private pathToBody(from: number, to: number): number[] {
    const { tokens } = this;
    const path: number[] = [];
    for (let [first, end] = [from, to]; path.length < DEEPEST_SPLIT;) {
      let largest = -1;
      for (let at = first; at < end; at = tokens.next(at)) {
        if (depthChange(tokens.type(at)) > 0 && (largest < 0 || tokens.next(at) - at >= tokens.next(largest) - largest))
          largest = at;
      }
      if (largest < 0) break;
      path.push(largest);
      if (tokens.type(largest) === '{') return path;
      [first, end] = [largest + 1, tokens.next(largest)];
    }
    return [];
  }
}

/** Maps an offset in the joined spans, each followed by a line end, back to the original text. */
function originalOffset(offset: number, spans: Span[]): number {
  let rest = offset;
  for (const { start, end } of spans) {
    if (rest <= end - start) return start + rest;
    rest -= end - start + 1;
  }
  return spans[spans.length - 1].end;
}
