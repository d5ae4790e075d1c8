// Keeps one history's records bound to declarations as the index changes, at a cost that follows the change.
import { folderOf, type IndexedFile } from '../index/indexed-file';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { findDeclaration } from './binding';
import { recordIdOf, idText, type HistoryEvent, type Snapshot } from './events';
import type { History } from './history';
import { fullNameText, FolderView, type AddressesBeside } from './folder-view';
import { PostponedRecords } from './postponed';
import { SnapshotsDue } from './snapshots-due';
import type { UseRecord } from './totals';
import { snapshotsAfterMissing, snapshotsAfterFinding, snapshotsOf } from './snapshots';

/** A record and its declaration, if it has one. */
export interface Binding {
  readonly id: string;
  readonly record: UseRecord;
  readonly history: History;
  readonly row: Row | undefined;
  /** The name of the declaration, which after a rename is not the record's. */
  readonly name: string | undefined;
  /** A change to these names, or in these files' folders, may alter the binding. */
  readonly names: readonly string[];
  readonly addresses: readonly string[];
}

export class Tracker {
  readonly postponed: PostponedRecords;
  /** Before its first refresh it holds no row or id of the index. */
  hasRefreshed = false;
  /** That of the totals, when the postponed records were chosen. */
  private readonly firstRevision: number;
  private readonly byName = new Map<string, Binding[]>();
  private readonly byFolder = new Map<string, Set<Binding>>();
  /** These hold records by their `idText`. */
  private readonly bindings = new Map<string, Binding>();
  private readonly stale = new Set<string>();
  private readonly due = new SnapshotsDue();
  /** Those whose snapshots the log has lost, and that are right only in memory. */
  private readonly restored = new Set<string>();
  /** Kept while there are snapshots to save, unless the index changes. */
  private kept: { view: FolderView; version: number } | undefined;
  private readonly changedFiles = new Set<string>();

  constructor(
    private readonly index: SymbolIndex,
    readonly root: string,
    readonly history: History,
    private readonly addressesBeside: AddressesBeside,
  ) {
    history.totals.takeChangedIds();
    this.firstRevision = history.totals.revision;
    this.postponed = new PostponedRecords(history.totals, (id) => this.admit(id));
  }

  get hasSnapshotsDue(): boolean {
    return this.due.size > 0 || this.changedFiles.size > 0 || !this.postponed.isEmpty;
  }

  /** Binds those of a name's postponed records that are `wanted`, and gives the ones that are found under that name. */
  bindPostponed(name: string, wanted: (record: UseRecord) => boolean): Binding[] {
    return this.postponed.take(name, wanted).flatMap((id) => {
      const record = this.history.totals.get(id);
      const binding = record && !this.bindings.has(id) ? this.bind(id, record, this.view()) : undefined;
      this.due.addUnchecked(id);
      if (binding?.name === name) return binding;
      // The next refresh tells of one that turns out to have another name.
      if (binding?.name !== undefined) this.stale.add(id);
      return [];
    });
  }

  /** A file's path in this history. Nothing if it is outside the folder. */
  pathOf(file: IndexedFile): string | undefined {
    return this.view().pathOf(file);
  }

  /** The bindings to declarations of a name. */
  boundTo(name: string): Binding[] {
    return this.byName.get(name)?.filter((binding) => binding.name === name) ?? [];
  }

  noteName(name: string): void {
    const bindings = this.byName.get(name);
    if (bindings) for (const { id } of bindings) this.noteChange(id);
    if (!this.postponed.isEmpty) for (const id of this.postponed.take(name)) this.admit(id);
  }

  noteFile({ address, folder }: IndexedFile): void {
    if (this.byFolder.has(folder)) this.changedFiles.add(address);
  }

  /** Has the next refresh bind postponed records, until `count` snapshots are due. */
  admitPostponed(count: number): void {
    for (const id of this.postponed.takeSome(count - this.due.size)) this.admit(id);
  }

  /** Catches up with the log and the index, and adds to `changedNames` each name whose uses may have changed. */
  refresh(changedNames: Set<string>): void {
    const { totals } = this.history;
    this.history.catchUp();
    for (const id of totals.restoreLostSnapshots()) for (const ids of [this.restored, this.due]) ids.add(id);
    if (!this.hasRefreshed) for (const id of this.postponed.locate(this.index.names)) this.admit(id);
    this.hasRefreshed = true;
    // After a new use, any record may be one that has followed the latest.
    if (totals.revision !== this.firstRevision) this.admitPostponed(Infinity);
    for (const id of totals.takeChangedIds()) {
      this.stale.add(id);
      if (!totals.get(id)?.trail) this.due.add(id);
    }
    for (const address of this.changedFiles) this.noteRecordsNear(address);
    this.changedFiles.clear();
    if (this.stale.size === 0) return;
    const view = this.view();
    for (const id of this.stale) {
      const record = totals.get(id);
      for (const binding of [this.unbind(id), record && this.bind(id, record, view)])
        if (binding?.name !== undefined) changedNames.add(binding.name);
    }
    this.stale.clear();
  }

  /** Stores where at most `limit` declarations now stand. It needs a `refresh` first, and an index that has every file in. */
  saveSnapshots(limit: number): void {
    const view = this.view();
    const events = this.due.take(limit).flatMap(({ id, hasFolderChanged }): HistoryEvent[] => {
      const binding = this.bindings.get(id);
      // A loose file that is not open tells nothing.
      if (!binding || (this.root === '' && !view.hasFile(binding.record.path))) return [];
      const { record, row } = binding;
      const before = snapshotsOf(record);
      const after =
        row === undefined
          ? snapshotsAfterMissing(view, before)
          : snapshotsAfterFinding(view, before, row, { hasFolderChanged });
      const isInLog = !this.restored.delete(id) && areSameSnapshots(after, before);
      return isInLog ? [] : [{ op: 'seen', ...recordIdOf(record), trail: after }];
    });
    if (!this.hasSnapshotsDue) this.kept = undefined;
    this.history.record(events);
  }

  /**
   * A use counts in the record of the full name under which it is made. The records of one declaration are added up but never
   * merged, so if a move turns out to have been a namesake on another branch, each gets its own back.
   */
  eventForUse(row: Row, query: string | undefined): HistoryEvent {
    const view = this.view();
    const fullName = view.fullNameOf(row);
    const known = this.boundTo(fullName.name).find(
      (one) => one.row === row && fullNameText(one.record) === fullNameText(fullName),
    )?.record;
    const snapshots = snapshotsAfterFinding(view, known ? snapshotsOf(known) : [], row, { isUse: true });
    const latest = snapshots[snapshots.length - 1];
    const id = known ? recordIdOf(known) : { ...fullName, nth: view.rowsAt(fullName).indexOf(row) };
    // The id may be that of a declaration that once stood here.
    while (!known && this.history.totals.get(idText(id))) id.nth++;
    return {
      op: 'use',
      ...id,
      query,
      twins: String(latest.twins) === String(known ? known.twins : []) ? undefined : latest.twins,
      trail: known?.trail && areSameSnapshots(snapshots, known.trail) ? undefined : snapshots,
    };
  }

  private view(): FolderView {
    const { version } = this.index;
    if (this.kept?.version === version) return this.kept.view;
    const view = new FolderView(this.index, this.root, this.addressesBeside);
    this.kept = this.hasSnapshotsDue ? { view, version } : undefined;
    return view;
  }

  /** Takes in a record that was stored before the start. */
  private admit(id: string): void {
    this.stale.add(id);
    this.due.addUnchecked(id);
  }

  private noteChange(id: string): void {
    this.stale.add(id);
    this.due.add(id);
  }

  /** A renamed declaration, or a new lookalike, has a name that no record knows. */
  private noteRecordsNear(address: string): void {
    const { files, rows } = this.index;
    const shapes = new Set<number | null | undefined>();
    for (const row of files.get(address)?.rows ?? []) shapes.add(rows.shape(row)).add(rows.literalShape(row));
    const isAlike = ({ shape, literalShape }: Snapshot): boolean => shapes.has(shape) || shapes.has(literalShape);
    for (const { id, record, addresses } of this.byFolder.get(folderOf(address)) ?? []) {
      if (!addresses.includes(address) && !record.trail?.some(isAlike)) continue;
      this.stale.add(id);
      this.due.add(id, { hasFolderChanged: true });
    }
  }

  private bind(id: string, record: UseRecord, view: FolderView): Binding {
    const snapshots = snapshotsOf(record);
    const row = findDeclaration(view, snapshots, this.history.totals);
    const found = row === undefined ? undefined : view.fullNameOf(row);
    const latest = snapshots[snapshots.length - 1];
    const isAsSeen = found ? latest.path === found.path && latest.name === found.name : latest.isGone;
    const fullNames = found && !isAsSeen ? [...snapshots, found] : snapshots;
    const binding = {
      id,
      record,
      history: this.history,
      row,
      name: isAsSeen && found ? latest.name : found?.name,
      names: distinct(fullNames.map(({ name }) => name)),
      addresses: distinct(fullNames.map(({ path }) => view.addressOf(path))),
    };
    this.bindings.set(id, binding);
    if (!isAsSeen || !record.trail) this.due.putFirst(id);
    for (const name of binding.names) if (!this.byName.get(name)?.push(binding)) this.byName.set(name, [binding]);
    for (const folder of binding.addresses.map(folderOf))
      if (!this.byFolder.get(folder)?.add(binding)) this.byFolder.set(folder, new Set([binding]));
    return binding;
  }

  private unbind(id: string): Binding | undefined {
    const binding = this.bindings.get(id);
    if (!binding) return undefined;
    this.bindings.delete(id);
    for (const name of binding.names) {
      const others = this.byName.get(name)?.filter((other) => other !== binding) ?? [];
      if (others.length > 0) this.byName.set(name, others);
      else this.byName.delete(name);
    }
    for (const folder of binding.addresses.map(folderOf)) {
      this.byFolder.get(folder)?.delete(binding);
      if (this.byFolder.get(folder)?.size === 0) this.byFolder.delete(folder);
    }
    return binding;
  }
}

function distinct(texts: string[]): string[] {
  return texts.length > 1 ? [...new Set(texts)] : texts;
}

/** As stored, where a missing field equals an undefined one. */
function areSameSnapshots(a: readonly Snapshot[], b: readonly Snapshot[]): boolean {
  const text = (snapshots: readonly Snapshot[]): string =>
    JSON.stringify(snapshots, Object.keys(Object.assign({}, ...a, ...b) as object));
  return text(a) === text(b);
}
