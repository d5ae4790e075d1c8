import type { SymbolKind } from 'vscode-languageserver-types';
import {
  INDIRECT_FLAG,
  KIND_MASK,
  LINES_ABOVE_BITS,
  LOCAL_FLAG,
  MEMBER_FLAG,
  MOST_LINES_ABOVE,
  Packed,
} from '../extract/packed';
import { withRoom } from './capacity';

/** A declaration's number. It is good until its file is next indexed. */
export type Row = number;
export const NO_ROW = -1;

export interface RowLists {
  rowSizes: [count: number, limit: number, firstFree: Row, names: number];
}

const [NAME, CONTAINER, TRAITS, LINE, COLUMN, FILE, NEXT, PREVIOUS, SPAN] = [0, 1, 2, 3, 4, 5, 6, 7, 8];
const [SHAPE, LITERAL_SHAPE] = [9, 10];
const WIDTH = 11;
/** Growing by a page copies nothing. */
const PAGE_BITS = 14;
const PAGE_ROWS = 1 << PAGE_BITS;

/** Every declaration, in typed arrays: 44 bytes each, and nothing for the garbage collector to trace. */
export class Rows {
  count = 0;
  /** One more than the highest row. */
  limit = 0;
  private readonly pages: Int32Array[] = [];
  private firstFree = NO_ROW;
  /** By name id: one more than the head of the list of its declarations. */
  private heads = new Int32Array(0);
  private nameLimit = 0;

  /** `lists` come from the cache, which then fills `arrays`. See serialization.ts. */
  constructor(lists?: RowLists) {
    if (lists) [this.count, this.limit, this.firstFree, this.nameLimit] = lists.rowSizes;
    this.reserve(this.limit);
    this.heads = withRoom(this.heads, this.nameLimit);
  }

  get lists(): RowLists {
    return { rowSizes: [this.count, this.limit, this.firstFree, this.nameLimit] };
  }

  get arrays(): ArrayBufferView[] {
    const pages = this.pages.map((page, i) => page.subarray(0, (this.limit - i * PAGE_ROWS) * WIDTH));
    return [...pages, this.heads.subarray(0, this.nameLimit)];
  }

  nameId(row: Row): number {
    return this.get(row, NAME);
  }

  containerId(row: Row): number {
    return this.get(row, CONTAINER);
  }

  fileId(row: Row): number {
    return this.get(row, FILE);
  }

  traits(row: Row): number {
    return this.get(row, TRAITS);
  }

  kind(row: Row): SymbolKind {
    return (this.traits(row) & KIND_MASK) as SymbolKind;
  }

  isMember(row: Row): boolean {
    return (this.traits(row) & MEMBER_FLAG) !== 0;
  }

  isLocal(row: Row): boolean {
    return (this.traits(row) & LOCAL_FLAG) !== 0;
  }

  line(row: Row): number {
    return this.get(row, LINE);
  }

  /** The first line of the whole declaration, which a decorator or a return type may put above its name. */
  firstLine(row: Row): number {
    return this.line(row) - (this.get(row, SPAN) & MOST_LINES_ABOVE);
  }

  /** The last line of its body. */
  lastLine(row: Row): number {
    return this.line(row) + (this.get(row, SPAN) >>> LINES_ABOVE_BITS);
  }

  column(row: Row): number {
    return this.get(row, COLUMN);
  }

  /** See `Shapes`. */
  shape(row: Row): number {
    return this.get(row, SHAPE);
  }

  literalShape(row: Row): number {
    return this.get(row, LITERAL_SHAPE);
  }

  /** Source order, for two declarations of one file. */
  comparePositions(a: Row, b: Row): number {
    return this.line(a) - this.line(b) || this.column(a) - this.column(b);
  }

  /** The order in which history numbers the namesakes of one file and container: plain ones first, then by position. */
  compareNamesakes(a: Row, b: Row): number {
    return (this.traits(a) & INDIRECT_FLAG) - (this.traits(b) & INDIRECT_FLAG) || this.comparePositions(a, b);
  }

  /** A declaration of the name, or `NO_ROW`. */
  first(nameId: number): Row {
    return nameId < this.nameLimit ? this.heads[nameId] - 1 : NO_ROW;
  }

  /** The next declaration of the same name, or `NO_ROW`. */
  next(row: Row): Row {
    return this.get(row, NEXT);
  }

  /** The declarations of a name, in no set order. */
  of(nameId: number | undefined): Row[] {
    const rows: Row[] = [];
    for (let row = nameId === undefined ? NO_ROW : this.first(nameId); row !== NO_ROW; row = this.next(row))
      rows.push(row);
    return rows;
  }

  /** Takes kind and position from the packed declaration at `fields[from]`. */
  add(nameId: number, containerId: number, fileId: number, fields: Int32Array, from: number): Row {
    const row = this.allocate();
    const next = this.first(nameId);
    this.set(row, NAME, nameId);
    this.set(row, CONTAINER, containerId);
    this.set(row, FILE, fileId);
    this.set(row, TRAITS, fields[from + Packed.traits]);
    this.set(row, LINE, fields[from + Packed.line]);
    this.set(row, COLUMN, fields[from + Packed.column]);
    this.set(row, SHAPE, fields[from + Packed.shape]);
    this.set(row, LITERAL_SHAPE, fields[from + Packed.literalShape]);
    this.set(row, SPAN, fields[from + Packed.span]);
    this.set(row, NEXT, next);
    this.set(row, PREVIOUS, NO_ROW);
    if (next !== NO_ROW) this.set(next, PREVIOUS, row);
    this.nameLimit = Math.max(this.nameLimit, nameId + 1);
    this.heads = withRoom(this.heads, this.nameLimit);
    this.heads[nameId] = row + 1;
    this.count++;
    return row;
  }

  /** Takes all the declarations of one name, and lists them in this order until one is added. */
  reorder(rows: readonly Row[]): void {
    this.heads[this.nameId(rows[0])] = rows[0] + 1;
    for (let i = 0; i < rows.length; i++) {
      this.set(rows[i], PREVIOUS, i === 0 ? NO_ROW : rows[i - 1]);
      this.set(rows[i], NEXT, i + 1 === rows.length ? NO_ROW : rows[i + 1]);
    }
  }

  /** The reverse of `add`. `number` stands for both the name and the container. */
  pack(row: Row, number: number, fields: Int32Array, to: number): void {
    fields[to + Packed.name] = fields[to + Packed.container] = number;
    fields[to + Packed.traits] = this.traits(row);
    fields[to + Packed.line] = this.line(row);
    fields[to + Packed.column] = this.column(row);
    fields[to + Packed.shape] = this.shape(row);
    fields[to + Packed.literalShape] = this.literalShape(row);
    fields[to + Packed.span] = this.get(row, SPAN);
  }

  remove(row: Row): void {
    const next = this.next(row);
    const previous = this.get(row, PREVIOUS);
    if (previous === NO_ROW) this.heads[this.nameId(row)] = next + 1;
    else this.set(previous, NEXT, next);
    if (next !== NO_ROW) this.set(next, PREVIOUS, previous);
    this.set(row, NEXT, this.firstFree);
    this.firstFree = row;
    this.count--;
  }

  private get(row: Row, field: number): number {
    return this.pages[row >> PAGE_BITS][(row & (PAGE_ROWS - 1)) * WIDTH + field];
  }

  private set(row: Row, field: number, value: number): void {
    this.pages[row >> PAGE_BITS][(row & (PAGE_ROWS - 1)) * WIDTH + field] = value;
  }

  private reserve(count: number): void {
    while (this.pages.length * PAGE_ROWS < count) this.pages.push(new Int32Array(PAGE_ROWS * WIDTH));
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
