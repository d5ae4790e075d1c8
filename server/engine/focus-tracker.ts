import type { Position } from 'vscode-languageserver-types';
import { namesIn } from '../extract/extractor';
import { declarationAround, endLineOf } from '../index/enclosing';
import type { IndexedFile } from '../index/indexed-file';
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
    const file = this.index.files.get(address);
    const rowAt = (line: number): number | undefined => file && declarationAround(this.index, file, line);
    const others = this.edits.filter((edit) => edit.address !== address || rowAt(edit.line) !== rowAt(first));
    for (const edit of others) if (edit.address === address && edit.line > last) edit.line += lineEnds - (last - first);
    this.edits = [{ address, line: first }, ...others].slice(0, MOST_EDITS);
    this.version++;
  }

  at({ activeAddress, position, openAddresses }: EditorAddresses): EditorFocus {
    const { index } = this;
    const editedRows = this.edits.flatMap(({ address, line }) => {
      const file = index.files.get(address);
      return (file && declarationAround(index, file, line)) ?? [];
    });
    const cursor = position && this.cursorAt(index.files.get(activeAddress ?? ''), position.line);
    return { activeAddress, cursor, openAddresses, editedRows: [...new Set(editedRows)] };
  }

  private cursorAt(file: IndexedFile | undefined, line: number): EditorFocus['cursor'] {
    const { index } = this;
    const row = file && declarationAround(index, file, line);
    const language = languageWithId(file?.languageId ?? '');
    if (!file || !language || row === undefined) return { row, names: [] };
    const first = Math.max(index.rows.line(row), line - LINES_AROUND_CURSOR);
    const end = Math.min(endLineOf(index, row), line + LINES_AROUND_CURSOR);
    const code = linesOf(this.textOf(file.address) ?? '', first, end).slice(0, MOST_CHARACTERS);
    return { row, names: [...namesIn(code, language)] };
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
