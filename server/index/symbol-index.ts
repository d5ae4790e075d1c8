import type { Steps } from '../../shared/pacing';
import { Role, ROLE_MASK } from '../extract/mentions/hashes';
import {
  Packed,
  PACKED_WIDTH,
  type IncomingIndex,
  type SerializedIndex,
  type PackedDeclarations,
  type SourceFile,
} from '../extract/packed';
import { Containers } from './containers';
import { unfilledIndexFor, serialize, type Tables } from './serialization';
import { FileGroups } from './file-groups';
import { describeFile, type IndexedFile } from './indexed-file';
import { MentionCounts, type FamilyMentions } from './mentions';
import { Names, type Name } from './names';
import { Priors } from './priors';
import { NO_ROW, Rows, type Row } from './rows';

const NEW_NAMES_AT_ONCE = 128;
const ITEMS_A_STEP = 2048;
const NO_MENTIONS = new Int32Array(0);

/** Fills in the index's `priors`, and keeps their upper bounds true as the index changes. */
export interface PriorCalculator {
  /** A name's declarations or mentions have changed. `added` is the declaration, if one was added. */
  invalidate(index: SymbolIndex, nameId: number, added?: Row): void;
  calculateAll(index: SymbolIndex): Steps;
}

export interface IndexListener {
  /** A name has gained or lost a declaration. */
  onNameChanged(name: string): void;
  /** A file was added, replaced or removed. */
  onFileChanged(file: IndexedFile): void;
  /** The cache was loaded, so every id and row has changed at once. */
  onTablesReplaced(): void;
}

/** The workspace's declarations, by name and by file. It does no I/O. */
export class SymbolIndex implements Tables {
  /** These are replaced when the cache is loaded, so none is held across an `await`. */
  names = new Names();
  rows = new Rows();
  containers = new Containers();
  mentions = new MentionCounts();
  priors = new Priors();
  files = new Map<string, IndexedFile>();
  groups = new FileGroups();
  /** Rises with every change that a search could show. */
  version = 0;
  /** Set while all the changes since a version are to one file, as when someone types in it. */
  private onlyChanged: { address: string; since: number } | undefined;
  private readonly listeners: IndexListener[] = [];
  private filesById: (IndexedFile | undefined)[] = [];
  private freeFileIds: number[] = [];

  /** An index without a `priorCalculator` can be matched against, but not ranked. */
  constructor(private readonly priorCalculator?: PriorCalculator) {}

  /** One more than the highest file id. */
  get fileIdLimit(): number {
    return this.filesById.length;
  }

  get declarationCount(): number {
    return this.rows.count;
  }

  /** Like `version`, but setting the file at `address` leaves it as it is. */
  versionApartFrom(address: string): number {
    return this.onlyChanged?.address === address ? this.onlyChanged.since : this.version;
  }

  addListener(listener: IndexListener): void {
    this.listeners.push(listener);
  }

  nameOf(row: Row): Name {
    return this.names.withId(this.rows.nameId(row));
  }

  fileOf(row: Row): IndexedFile {
    return this.filesById[this.rows.fileId(row)] as IndexedFile;
  }

  containerOf(row: Row): string {
    return this.containers.textOf(this.rows.containerId(row));
  }

  /** In no set order. */
  declarationsOf(name: string): Row[] {
    return this.rows.of(this.names.idByHash(name));
  }

  /** The declarations of a name in one file, in no set order. */
  declarationsIn(file: IndexedFile, name: string): Row[] {
    const { rows } = this;
    const nameId = this.names.idByHash(name);
    const found: Row[] = [];
    let row = nameId === undefined ? NO_ROW : rows.first(nameId);
    // Most names have few declarations. For a common one, going through the file's is quicker.
    for (let left = file.rows.length >> 4; row !== NO_ROW && left >= 0; row = rows.next(row), left--)
      if (rows.fileId(row) === file.id) found.push(row);
    if (row === NO_ROW) return found;
    found.length = 0;
    for (let i = 0; i < file.rows.length; i++) if (rows.nameId(file.rows[i]) === nameId) found.push(file.rows[i]);
    return found;
  }

  /** Does most of a large `setFile` ahead, in steps. If that file is not set after all, call `dropUndeclared`. */
  *expectNames(texts: readonly string[]): Steps {
    for (let start = NEW_NAMES_AT_ONCE; start < texts.length; start += NEW_NAMES_AT_ONCE) {
      for (const text of texts.slice(start - NEW_NAMES_AT_ONCE, start)) this.names.intern(text);
      yield;
      yield* this.names.admitWhenDue();
    }
    yield* this.names.admitWhenDue();
  }

  dropUndeclared(texts: readonly string[]): void {
    for (const text of texts) {
      const id = this.names.idOf(text);
      if (id !== undefined && this.rows.first(id) === NO_ROW) this.names.release(id);
    }
  }

  setFile(source: SourceFile, declarations: PackedDeclarations): void {
    const { names, containers, fields, mentions } = declarations;
    this.onlyChanged = { address: source.address, since: this.versionApartFrom(source.address) };
    // The new rows go in before the old go out, so a name that stays keeps its place and its heat in the tree.
    const old = this.files.get(source.address);
    const nameIds = names.map((text) => this.names.intern(text));
    const containerIds = containers.map((text) => this.containers.intern(text));
    const id = this.freeFileIds.pop() ?? this.filesById.length;
    const file = describeFile(source, id, new Int32Array(fields.length / PACKED_WIDTH), declarations);
    for (let i = 0, at = 0; at < fields.length; i++, at += PACKED_WIDTH) {
      const containerId = containerIds[fields[at + Packed.container]];
      this.containers.hold(containerId);
      file.rows[i] = this.rows.add(nameIds[fields[at + Packed.name]], containerId, id, fields, at);
    }
    this.filesById[id] = file;
    this.files.set(file.address, file);
    this.groups.add(file);
    this.version++;
    for (const listener of this.listeners) {
      listener.onFileChanged(file);
      for (const name of names) listener.onNameChanged(name);
    }
    if (old) this.dropRows(old);
    const counts = this.mentions.in(file.family);
    for (const row of file.rows) this.noteEvidence(counts, this.rows.nameId(row), row);
    const isSameFamily = old?.family === file.family;
    if (old && !isSameFamily) this.recount(old.family, old.mentions, NO_MENTIONS);
    this.recount(file.family, isSameFamily ? old.mentions : NO_MENTIONS, mentions);
  }

  removeFile(address: string): void {
    const file = this.files.get(address);
    if (!file) return;
    this.files.delete(address);
    this.onlyChanged = undefined;
    for (const listener of this.listeners) listener.onFileChanged(file);
    this.dropRows(file);
    this.recount(file.family, file.mentions, NO_MENTIONS);
  }

  /**
   * Gives the index in the form that the cache stores. Files that are not among `addresses` are stored too, but are
   * dropped on loading. The priors that are still missing are worked out first, until `isHurried` says to stop.
   */
  *serialize(
    addresses: readonly string[],
    isHurried = () => false,
  ): Steps<SerializedIndex & { isCurrent: () => boolean }> {
    const versions = (): string => `${this.version} ${this.names.version}`;
    const before = versions();
    for (const steps = this.priorCalculator?.calculateAll(this); !isHurried() && steps?.next().done === false;) yield;
    const { weighings } = this.priors;
    const isCurrent = (): boolean => versions() === before && this.priors.weighings === weighings;
    return { ...(yield* serialize(this, [...this.files.values()], addresses)), isCurrent };
  }

  /** `sources` has an entry for each address that `serialize` was given. This index is unchanged until `adopt`. */
  deserialize(lists: SerializedIndex['lists'], sources: readonly (SourceFile | undefined)[]): IncomingIndex {
    const blank = unfilledIndexFor(lists, sources);
    const loaded = new SymbolIndex(this.priorCalculator);
    return {
      arrays: blank.arrays,
      *prepare() {
        const { tables, files } = yield* blank.finish();
        Object.assign(loaded, tables);
        yield* loaded.takeFiles(files);
        for (const { address, path } of files) if (path === '') yield loaded.removeFile(address);
        // A file was half taken in when the index was stored.
        for (let id = 0; id < tables.names.idLimit; id++) {
          if (tables.rows.first(id) === NO_ROW && tables.names.hashOf(id) !== 0) yield tables.names.release(id);
          else if (id % ITEMS_A_STEP === 0) yield;
        }
      },
      adopt: () => {
        for (const file of this.files.values()) loaded.setFile(file, this.packed(file));
        const { names, rows, containers, mentions, priors, files, groups, filesById, freeFileIds } = loaded;
        Object.assign(this, { names, rows, containers, mentions, priors, files, groups, filesById, freeFileIds });
        this.version++;
        this.onlyChanged = undefined;
        for (const listener of this.listeners) listener.onTablesReplaced();
      },
    };
  }

  private *takeFiles(files: readonly IndexedFile[]): Steps {
    for (const file of files) {
      while (this.filesById.length <= file.id) this.filesById.push(undefined);
      this.groups.add(file);
      if (this.files.set(file.address, (this.filesById[file.id] = file)).size % ITEMS_A_STEP === 0) yield;
    }
    this.filesById.forEach((file, id) => file ?? this.freeFileIds.push(id));
  }

  private packed(file: IndexedFile): PackedDeclarations {
    const { mentions, packageName } = file;
    const rows = [...file.rows];
    const fields = new Int32Array(rows.length * PACKED_WIDTH);
    rows.forEach((row, i) => this.rows.pack(row, i, fields, i * PACKED_WIDTH));
    const names = rows.map((row) => this.nameOf(row).text);
    return { names, containers: rows.map((row) => this.containerOf(row)), fields, mentions, packageName };
  }

  private noteEvidence(counts: FamilyMentions, nameId: number, added?: Row): void {
    this.mentions.noteName(nameId, counts.ofName(this.names.hashOf(nameId)));
    this.priorCalculator?.invalidate(this, nameId, added);
  }

  private recount(family: string, before: Int32Array, after: Int32Array): void {
    const counts = this.mentions.in(family);
    const note = (nameId: number): void => this.noteEvidence(counts, nameId);
    const report = (hash: number): void => this.names.forEachWithHash(hash & ~ROLE_MASK, note);
    let hasQualifiedChanged = false;
    counts.replace(before, after, (hash) => {
      if ((hash & ROLE_MASK) === Role.qualified) hasQualifiedChanged = true;
      else report(hash);
    });
    // A qualified hash does not tell whose it is, but the file mentions that name too.
    if (hasQualifiedChanged && before.length > 0) after.forEach(report);
  }

  private dropRows(file: IndexedFile): void {
    for (const row of file.rows) {
      const { id, text } = this.nameOf(row);
      this.containers.release(this.rows.containerId(row));
      this.rows.remove(row);
      if (this.rows.first(id) === NO_ROW) this.names.release(id);
      else this.priorCalculator?.invalidate(this, id);
      for (const listener of this.listeners) listener.onNameChanged(text);
    }
    this.groups.remove(file);
    this.filesById[file.id] = undefined;
    this.freeFileIds.push(file.id);
    this.version++;
  }
}
