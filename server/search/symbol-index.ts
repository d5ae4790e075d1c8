import type { Steps } from '../../shared/pacing';
import { Packed, PACKED_WIDTH, type PackedDeclarations, type PackedIndex, type SourceFile } from '../extract/packed';
import { Containers } from './containers';
import { describeFile, type IndexedFile } from './indexed-file';
import { Names, NO_ROW, type Name } from './names';
import { Rows, type Row } from './rows';

const NEW_NAMES_AT_ONCE = 128;

/** The workspace's declarations, by name and by file. It does no I/O. */
export class SymbolIndex {
  readonly names = new Names();
  readonly rows = new Rows();
  readonly containers = new Containers();
  readonly files = new Map<string, IndexedFile>();
  /** Rises with every change. */
  version = 0;
  /** Hears of each name that gains or loses a declaration. */
  onNameChanged: (name: string) => void = () => {};
  private readonly filesById: (IndexedFile | undefined)[] = [];
  private readonly freeFileIds: number[] = [];

  /** One more than the highest file id. */
  get fileIdLimit(): number {
    return this.filesById.length;
  }

  nameOf(row: Row): Name {
    return this.names.withId(this.rows.nameId(row));
  }

  fileOf(row: Row): IndexedFile {
    return this.filesById[this.rows.fileId(row)] as IndexedFile;
  }

  containerOf(row: Row): string {
    return this.containers.withId(this.rows.containerId(row)).text;
  }

  /** The declarations of a name, found through the tree without counting as a use. */
  declarationsOf(name: string): Row[] {
    return this.rows.of(this.names.peek(name).value);
  }

  /** Does most of a large `setFile` ahead, in steps. If that file is not set after all, call `dropUndeclared`. */
  *expectNames(texts: readonly string[]): Steps {
    for (let start = NEW_NAMES_AT_ONCE; start < texts.length; start += NEW_NAMES_AT_ONCE) {
      for (const text of texts.slice(start - NEW_NAMES_AT_ONCE, start)) this.names.intern(text);
      yield;
    }
  }

  dropUndeclared(texts: readonly string[]): void {
    for (const text of texts) {
      const name = this.names.peek(text).value;
      if (name?.firstRow === NO_ROW) this.names.release(name);
    }
  }

  setFile(file: SourceFile, { names, containers, fields }: PackedDeclarations): void {
    // The new rows go in before the old go out, so a name that stays keeps its place and its heat in the tree.
    const old = this.files.get(file.key);
    this.addFile(
      file,
      fields,
      names.map((text) => this.names.intern(text)),
      containers.map((text) => this.containers.intern(text)),
    );
    for (const name of names) this.onNameChanged(name);
    if (old) this.dropRows(old);
  }

  removeFile(key: string): void {
    const file = this.files.get(key);
    if (!file) return;
    this.files.delete(key);
    this.dropRows(file);
  }

  /** Fills an empty index. It can be searched between steps. */
  *restore(packed: PackedIndex<SourceFile | undefined>): Steps {
    const names = yield* this.names.restore(packed.names, (created) => this.restoreFiles(packed, created));
    for (const { id, text } of names) {
      this.onNameChanged(text);
      if (id % 4096 === 0) yield;
    }
  }

  /** Packs the given files. The index must not change between steps. */
  *snapshot(keys: string[]): Steps<PackedIndex<string>> {
    const { rows } = this;
    const rowsOfFiles: Int32Array[] = [];
    const counts: number[] = [];
    let total = 0;
    for (const key of keys) {
      const fileRows = this.files.get(key)?.rows ?? new Int32Array();
      rowsOfFiles.push(fileRows);
      counts.push(fileRows.length);
      total += fileRows.length;
      yield;
    }
    const fields = new Int32Array(total * PACKED_WIDTH);
    const packed: PackedIndex<string> = { files: keys, counts, fields, names: [], containers: [] };
    // Both tables hold one more than the packed number, which leaves 0 for "not needed".
    const nameNumbers = new Int32Array(this.names.idLimit);
    const containerNumbers = new Int32Array(this.containers.idLimit);
    for (const fileRows of rowsOfFiles) {
      for (const row of fileRows) {
        nameNumbers[rows.nameId(row)] = 1;
        containerNumbers[rows.containerId(row)] ||= packed.containers.push(this.containerOf(row));
      }
      yield;
    }
    for (const { value: name } of this.names.tree.entries()) {
      nameNumbers[name.id] &&= packed.names.push(name.text);
      if (name.id % 512 === 0) yield;
    }
    let at = 0;
    for (const fileRows of rowsOfFiles) {
      for (const row of fileRows) {
        fields[at + Packed.name] = nameNumbers[rows.nameId(row)] - 1;
        fields[at + Packed.container] = containerNumbers[rows.containerId(row)] - 1;
        fields[at + Packed.traits] = rows.traits(row);
        fields[at + Packed.line] = rows.line(row);
        fields[at + Packed.column] = rows.column(row);
        at += PACKED_WIDTH;
      }
      yield;
    }
    return packed;
  }

  private *restoreFiles(packed: PackedIndex<SourceFile | undefined>, names: readonly Name[]): Steps {
    const containerIds: number[] = [];
    for (const text of packed.containers) if (containerIds.push(this.containers.intern(text)) % 512 === 0) yield;
    this.rows.reserve(packed.fields.length / PACKED_WIDTH);
    let start = 0;
    for (const [i, file] of packed.files.entries()) {
      const end = start + packed.counts[i] * PACKED_WIDTH;
      if (file) this.addFile(file, packed.fields.subarray(start, end), names, containerIds);
      start = end;
      yield;
    }
  }

  private addFile(
    source: SourceFile,
    fields: Int32Array,
    names: readonly Name[],
    containerIds: readonly number[],
  ): void {
    const id = this.freeFileIds.pop() ?? this.filesById.length;
    const file = describeFile(source, id, new Int32Array(fields.length / PACKED_WIDTH));
    for (let i = 0, at = 0; at < fields.length; i++, at += PACKED_WIDTH) {
      const containerId = containerIds[fields[at + Packed.container]];
      this.containers.hold(containerId);
      file.rows[i] = this.rows.add(names[fields[at + Packed.name]], containerId, id, fields, at);
    }
    this.filesById[id] = file;
    this.files.set(file.key, file);
    this.version++;
  }

  private dropRows(file: IndexedFile): void {
    for (const row of file.rows) {
      const name = this.nameOf(row);
      this.containers.release(this.rows.containerId(row));
      this.rows.remove(row, name);
      if (name.firstRow === NO_ROW) this.names.release(name);
      this.onNameChanged(name.text);
    }
    this.filesById[file.id] = undefined;
    this.freeFileIds.push(file.id);
    this.version++;
  }
}
