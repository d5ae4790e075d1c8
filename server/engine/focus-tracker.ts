import type { Position } from 'vscode-languageserver-types';
import { namesIn } from '../extract/extractor';
import { declarationsAround, innermostFunctionOf, innermostOf } from '../index/enclosing';
import { foreignAddressOf } from '../index/foreign-files';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import type { EditorFocus } from '../rank/editor-focus';
import { languageWithId } from '../workspace/scope/detection';

/** Where a client says that the person is, by the index's addresses. */
export interface EditorAddresses {
  activeAddress?: string;
  position?: Position;
  openAddresses?: readonly string[];
}

const MOST_EDITS = 12;
/** Of a longer function, only this much on each side of the cursor is read. */
const LINES_AROUND_CURSOR = 100;
const MOST_CHARACTERS = 20_000;

/** Remembers where the latest edits were, and puts the editor's state in the index's terms. */
export class FocusTracker {
  /** Rises with each edit. */
  version = 0;
  /** The latest first. */
  private edits: { address: string; line: number }[] = [];

  constructor(
    private readonly index: SymbolIndex,
    private readonly textOf: (address: string) => string | undefined,
  ) {}

  /** The lines from `first` to `last` were replaced by a text with `lineEnds` line ends. */
  noteEdit(address: string, first: number, last: number, lineEnds: number): void {
    this.version++;
    const latest = this.edits.at(0);
    // Most keys only go on in the same line.
    if (latest?.address === address && latest.line === first && last === first && lineEnds === 0) return;
    const edited = this.rowAt(address, first);
    const others = this.edits.filter((edit) => edit.address !== address || this.rowAt(address, edit.line) !== edited);
    for (const edit of others) if (edit.address === address && edit.line > last) edit.line += lineEnds - (last - first);
    this.edits = [{ address, line: first }, ...others].slice(0, MOST_EDITS);
  }

  at({ activeAddress, position, openAddresses }: EditorAddresses): EditorFocus {
    const editedRows = this.edits.flatMap(({ address, line }) => this.rowAt(address, line) ?? []);
    const cursor = position && this.cursorAt(activeAddress ?? '', position.line);
    return { activeAddress, cursor, openAddresses, editedRows: [...new Set(editedRows)] };
  }

  private rowAt(address: string, line: number): Row | undefined {
    return innermostOf(this.index, declarationsAround(this.index, this.index.files.get(address), line));
  }

  private cursorAt(address: string, line: number): EditorFocus['cursor'] {
    const { index } = this;
    const file = index.files.get(address);
    const listed = declarationsAround(index, file, line);
    const around = [...listed, ...declarationsAround(index, index.files.get(foreignAddressOf(address)), line)];
    const row = innermostOf(index, listed);
    const language = languageWithId(file?.languageId ?? '');
    const outer = innermostFunctionOf(index, listed) ?? row;
    if (!language || outer === undefined) return { row, around, names: [] };
    const first = Math.max(index.rows.line(outer), line - LINES_AROUND_CURSOR);
    const end = Math.min(index.rows.lastLine(outer) + 1, line + LINES_AROUND_CURSOR);
    const code = linesOf(this.textOf(address) ?? '', first, end).slice(0, MOST_CHARACTERS);
    return { row, around, names: [...namesIn(code, language)] };
  }
}

function linesOf(text: string, first: number, end: number): string {
  const lineEnd = /\r\n?|\n/g;
  let start = 0;
  for (let line = 1; lineEnd.test(text); line++) {
    if (line === first) start = lineEnd.lastIndex;
    if (line >= end) return text.slice(start, lineEnd.lastIndex);
  }
  return text.slice(start);
}
