// Keeps one history's records bound to declarations as the index changes, at a cost that follows the change.
import { folderOf, type IndexedFile } from '../index/indexed-file';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { findDeclaration } from './binding';
import { recordIdOf, idText, type HistoryEvent, type Snapshot } from './events';
import type { History } from './history';
import { fullNameText, FolderView, type AddressesBeside } from './folder-view';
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
  private readonly byName = new Map<string, Binding[]>();
  /** Made when a file first changes. */
  private byFolder: Map<string, Set<Binding>> | undefined;
  /** These hold records by their `idText`. */
  private readonly bindings = new Map<string, Binding>();
  private readonly stale = new Set<string>();
  private readonly due: SnapshotsDue;
  private isBound = false;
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
    this.due = new SnapshotsDue(history.totals.ids());
  }

  get hasSnapshotsDue(): boolean {
    return !this.due.isEmpty || this.changedFiles.size > 0;
  }

  /** The bindings to declarations of a name. */
  boundTo(name: string): Binding[] {
    return this.byName.get(name)?.filter((binding) => binding.name === name) ?? [];
  }

  holds(file: IndexedFile): boolean {
    return this.view().pathOf(file) !== undefined;
  }

  noteName(name: string): void {
    const bindings = this.byName.get(name);
    if (bindings) for (const { id } of bindings) this.noteChange(id);
  }

  noteFile({ address, folder }: IndexedFile): void {
    if (this.bindings.size === 0) return;
    if (!this.byFolder) {
      this.byFolder = new Map();
      for (const binding of this.bindings.values()) addByFolder(this.byFolder, binding);
    }
    if (this.byFolder.has(folder)) this.changedFiles.add(address);
  }

  /** Catches up with the log and the index, and adds to `changedNames` each name whose uses may have changed. */
  refresh(changedNames: Set<string>): void {
    const { totals } = this.history;
    this.history.catchUp();
    for (const id of totals.restoreLostSnapshots()) for (const ids of [this.restored, this.due]) ids.add(id);
    const changed = totals.takeChangedIds();
    if (!this.isBound) return this.bindAll(changedNames);
    for (const id of changed) {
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
    if (this.due.isEmpty) this.kept = undefined;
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
    this.kept = this.due.isEmpty ? undefined : { view, version };
    return view;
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
    for (const { id, record, addresses } of this.byFolder?.get(folderOf(address)) ?? []) {
      if (!addresses.includes(address) && !record.trail?.some(isAlike)) continue;
      this.stale.add(id);
      this.due.add(id, { hasFolderChanged: true });
    }
  }

  private bindAll(changedNames: Set<string>): void {
    const view = this.view();
    for (const [id, record] of this.history.totals.entries()) {
      const { name } = this.bind(id, record, view);
      if (name !== undefined) changedNames.add(name);
      if (!record.trail) this.due.add(id, { hasFolderChanged: true });
    }
    this.isBound = true;
  }

  private bind(id: string, record: UseRecord, view: FolderView): Binding {
    const binding = this.bindingInPlace(id, record, view) ?? this.bindingByRules(id, record, view);
    this.bindings.set(id, binding);
    for (const name of binding.names) this.byName.set(name, this.byName.get(name)?.concat(binding) ?? [binding]);
    if (this.byFolder) addByFolder(this.byFolder, binding);
    return binding;
  }

  /** What the rules give for a declaration that has only ever been where it is now, as nearly all have. It is much quicker. */
  private bindingInPlace(id: string, record: UseRecord, view: FolderView): Binding | undefined {
    const seen = record.trail?.length === 1 ? record.trail[0] : undefined;
    const row = seen && view.soleRowLike(seen);
    if (!seen || row === undefined) return undefined;
    const { name } = seen;
    return { id, record, history: this.history, row, name, names: [name], addresses: [this.index.fileOf(row).address] };
  }

  private bindingByRules(id: string, record: UseRecord, view: FolderView): Binding {
    const snapshots = snapshotsOf(record);
    const row = findDeclaration(view, snapshots, this.history.totals);
    const found = row === undefined ? undefined : view.fullNameOf(row);
    const latest = snapshots[snapshots.length - 1];
    const isAsSeen = found ? latest.path === found.path && latest.name === found.name : latest.isGone;
    const fullNames = found && !isAsSeen ? [...snapshots, found] : snapshots;
    if (!isAsSeen) this.due.putFirst(id);
    return {
      id,
      record,
      history: this.history,
      row,
      name: found?.name,
      names: distinct(fullNames.map(({ name }) => name)),
      addresses: distinct(fullNames.map(({ path }) => view.addressOf(path))),
    };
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
      this.byFolder?.get(folder)?.delete(binding);
      if (this.byFolder?.get(folder)?.size === 0) this.byFolder.delete(folder);
    }
    return binding;
  }
}

function addByFolder(byFolder: Map<string, Set<Binding>>, binding: Binding): void {
  for (const folder of binding.addresses.map(folderOf))
    if (!byFolder.get(folder)?.add(binding)) byFolder.set(folder, new Set([binding]));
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
