import { Lines } from '../extract/lines';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import type { Header } from '../match/runs';

/** Of a longer header only this much on each side of the name is read. */
const MOST_CHARACTERS = 400;
const MOST_KEPT = 2000;

/** Reads declarations' headers from their files, which the index does not keep. The latest are kept until it changes. */
export class Headers {
  private readonly byRow = new Map<Row, Header>();
  private lastFile: { address: string; text: string; lines: Lines } | undefined;
  private version = -1;

  constructor(
    private readonly index: SymbolIndex,
    private readonly textOf: (address: string) => string | undefined,
  ) {}

  /** Empty if the file cannot be read, or has changed since it was indexed. */
  of(row: Row): Header {
    if (this.version !== this.index.version || this.byRow.size > MOST_KEPT) {
      this.byRow.clear();
      [this.lastFile, this.version] = [undefined, this.index.version];
    }
    const header = this.byRow.get(row) ?? this.read(row);
    this.byRow.set(row, header);
    return header;
  }

  /** What tells a function from its overloads, on one line: its parameters, or the rest of an Objective-C selector. */
  parametersOf(row: Row): string {
    const after = this.of(row).after.replace(/\s+/g, ' ').trim();
    let depth = 0;
    for (const { 0: bracket, index: at } of after.startsWith(':') ? [] : after.matchAll(/[()]/g))
      if ((depth += bracket === '(' ? 1 : -1) === 0) return after.slice(0, at + 1).replace(/(?<=\() |,? (?=\))/g, '');
    return /^[(:<]/.test(after) ? after : '';
  }

  private read(row: Row): Header {
    const { index } = this;
    const { address } = index.fileOf(row);
    if (this.lastFile?.address !== address) {
      const text = this.textOf(address) ?? '';
      this.lastFile = { address, text, lines: new Lines(text) };
    }
    const { text, lines } = this.lastFile;
    const startOf = (line: number): number => lines.startOf(line) ?? text.length;
    const name = index.nameOf(row).text;
    const start = startOf(index.rows.line(row)) + index.rows.column(row);
    if (!text.startsWith(name, start)) return { before: '', after: '' };
    const end = start + name.length;
    const rest = text.slice(end, Math.min(end + MOST_CHARACTERS, startOf(index.rows.lastLine(row) + 1)));
    return {
      before: text.slice(Math.max(start - MOST_CHARACTERS, startOf(index.rows.firstLine(row))), start),
      after: rest.slice(0, bodyStartIn(rest)),
    };
  }
}

/** The first brace or semicolon outside parentheses, or a line end there that follows a closing one or a colon. */
function bodyStartIn(text: string): number {
  let depth = 0;
  for (const { 0: mark, index: at } of text.matchAll(/[(){;]|(?<=[):]) *[\r\n]/g)) {
    if (mark === '(' || mark === ')') depth += mark === '(' ? 1 : -1;
    else if (depth <= 0) return at;
  }
  return text.length;
}
