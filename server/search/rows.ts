import type { SymbolKind } from 'vscode-languageserver-types';
import { MEMBER_FLAG, Packed } from '../extract/packed';
import { capacityFor } from './capacity';
import { NO_ROW, type Name } from './names';

/** A declaration's number. It is good until its file is next indexed. */
export type Row = number;

const [NAME, CONTAINER, TRAITS, LINE, COLUMN, FILE, NEXT, PREVIOUS] = [0, 1, 2, 3, 4, 5, 6, 7];
const WIDTH = 8;

/** Every declaration, in one typed array: 32 bytes each, and nothing for the garbage collector to trace. */
export class Rows {
  count = 0;
  private cells = new Int32Array(0);
  private limit = 0;
  private firstFree = NO_ROW;

  nameId(row: Row): number {
    return this.cells[row * WIDTH + NAME];
  }

  containerId(row: Row): number {
    return this.cells[row * WIDTH + CONTAINER];
  }

  fileId(row: Row): number {
    return this.cells[row * WIDTH + FILE];
  }

  traits(row: Row): number {
    return this.cells[row * WIDTH + TRAITS];
  }

  kind(row: Row): SymbolKind {
    return (this.traits(row) & ~MEMBER_FLAG) as SymbolKind;
  }

  isMember(row: Row): boolean {
    return (this.traits(row) & MEMBER_FLAG) !== 0;
  }

  line(row: Row): number {
    return this.cells[row * WIDTH + LINE];
  }

  column(row: Row): number {
    return this.cells[row * WIDTH + COLUMN];
  }

  /** The next declaration of the same name, or `NO_ROW`. */
  next(row: Row): Row {
    return this.cells[row * WIDTH + NEXT];
  }

  /** The declarations of a name, in no set order. */
  of(name: Name | undefined): Row[] {
    const rows: Row[] = [];
    for (let row = name?.firstRow ?? NO_ROW; row !== NO_ROW; row = this.next(row)) rows.push(row);
    return rows;
  }

  /** Takes kind and position from the packed declaration at `fields[from]`. */
  add(name: Name, containerId: number, fileId: number, fields: Int32Array, from: number): Row {
    const row = this.allocate();
    const { cells } = this;
    const at = row * WIDTH;
    cells[at + NAME] = name.id;
    cells[at + CONTAINER] = containerId;
    cells[at + FILE] = fileId;
    cells[at + TRAITS] = fields[from + Packed.traits];
    cells[at + LINE] = fields[from + Packed.line];
    cells[at + COLUMN] = fields[from + Packed.column];
    cells[at + NEXT] = name.firstRow;
    cells[at + PREVIOUS] = NO_ROW;
    if (name.firstRow !== NO_ROW) cells[name.firstRow * WIDTH + PREVIOUS] = row;
    name.firstRow = row;
    this.count++;
    return row;
  }

  remove(row: Row, name: Name): void {
    const { cells } = this;
    const next = cells[row * WIDTH + NEXT];
    const previous = cells[row * WIDTH + PREVIOUS];
    if (previous === NO_ROW) name.firstRow = next;
    else cells[previous * WIDTH + NEXT] = next;
    if (next !== NO_ROW) cells[next * WIDTH + PREVIOUS] = previous;
    cells[row * WIDTH + NEXT] = this.firstFree;
    this.firstFree = row;
    this.count--;
  }

  reserve(count: number): void {
    if (count * WIDTH <= this.cells.length) return;
    const larger = new Int32Array(capacityFor(count) * WIDTH);
    larger.set(this.cells);
    this.cells = larger;
  }

  private allocate(): Row {
    const row = this.firstFree;
    if (row === NO_ROW) {
      this.reserve(this.limit + 1);
      return this.limit++;
    }
    this.firstFree = this.next(row);
    return row;
  }
}
