// Keeps one history's records bound to declarations as the index changes, at a cost that follows the change.
import { whereaboutsOf, type IndexedFile } from '../index/indexed-file';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { findDeclaration } from './binding';
import { keyOf, keyText, type HistoryEvent, type Sighting } from './events';
import type { History } from './history';
import { fileKeyOf, placeText, Survey, type KeysBeside } from './survey';
import type { UseRecord } from './totals';
import { trailAfterAbsence, trailAfterSighting, trailOf } from './trail';

/** A record and its declaration, if it has one. */
export interface Binding {
  readonly record: UseRecord;
  readonly row: Row | undefined;
  /** The name of the declaration, which after a rename is not the record's. */
  readonly name: string | undefined;
  /** A change to these names, or in these files' folders, may alter the binding. */
  readonly names: readonly string[];
  readonly fileKeys: readonly string[];
}

export class Tracker {
  /** All of these hold records by their `keyText`. */
  private readonly bindings = new Map<string, Binding>();
  private readonly byName = new Map<string, Set<string>>();
  private readonly byFolder = new Map<string, Set<string>>();
  private readonly stale = new Set<string>();
  /** Those whose trail may be behind the index. */
  private readonly unseen = new Set<string>();
  /** Those of them that may have new lookalikes. */
  private readonly nearChange = new Set<string>();
  /** Kept while there are trails to save, unless the index changes. */
  private kept: { survey: Survey; version: number } | undefined;
  private readonly changedFiles = new Set<string>();

  constructor(
    private readonly index: SymbolIndex,
    readonly root: string,
    readonly history: History,
    private readonly keysBeside: KeysBeside,
  ) {
    for (const record of history.totals.all()) this.noteChangeNear(keyText(record));
  }

  get hasUnseenChanges(): boolean {
    return this.unseen.size > 0 || this.changedFiles.size > 0;
  }

  /** The bindings to declarations of a name. */
  boundTo(name: string): Binding[] {
    return [...(this.byName.get(name) ?? [])].flatMap((key) => {
      const binding = this.bindings.get(key);
      return binding?.name === name ? [binding] : [];
    });
  }

  holds(file: IndexedFile): boolean {
    return this.survey().pathOf(file) !== undefined;
  }

  noteName(name: string): void {
    const keys = this.byName.get(name);
    if (keys) for (const key of keys) this.noteChange(key);
  }

  noteFile({ key, folder }: IndexedFile): void {
    if (this.byFolder.has(folder)) this.changedFiles.add(key);
  }

  /** Catches up with the log and the index, and adds to `changedNames` each name whose uses may have changed. */
  refresh(changedNames: Set<string>): void {
    const { totals } = this.history;
    this.history.catchUp();
    for (const key of totals.takeChangedKeys()) {
      this.stale.add(key);
      if (!totals.get(key)?.trail) this.unseen.add(key);
    }
    for (const key of this.changedFiles) this.noteRecordsNear(key);
    this.changedFiles.clear();
    if (this.stale.size === 0) return;
    const survey = this.survey();
    for (const key of this.stale) {
      const record = totals.get(key);
      for (const binding of [this.unbind(key), record && this.bind(key, record, survey)])
        if (binding?.name !== undefined) changedNames.add(binding.name);
    }
    this.stale.clear();
  }

  /** Stores where at most `limit` declarations now stand. It needs a `refresh` first, and an index that has every file in. */
  saveTrails(limit: number): void {
    const survey = this.survey();
    const keys = [...this.unseen].slice(-limit);
    for (const key of keys) this.unseen.delete(key);
    const events = keys.flatMap((key): HistoryEvent[] => {
      const binding = this.bindings.get(key);
      const hasFolderChanged = this.nearChange.delete(key);
      // A loose file that is not open tells nothing.
      if (!binding || (this.root === '' && !survey.hasFile(binding.record.path))) return [];
      const { record, row } = binding;
      const before = trailOf(record);
      const trail =
        row === undefined
          ? trailAfterAbsence(survey, before)
          : trailAfterSighting(survey, before, row, { hasFolderChanged });
      return isSameTrail(trail, before) ? [] : [{ op: 'seen', ...keyOf(record), trail }];
    });
    if (this.unseen.size === 0) this.kept = undefined;
    this.history.record(events);
  }

  /**
   * A use counts in the record of the place where it is made. The records of one declaration are added up but never
   * merged, so if a move turns out to have been a namesake on another branch, each gets its own back.
   */
  eventForUse(row: Row, query: string | undefined): HistoryEvent {
    const survey = this.survey();
    const place = survey.placeOf(row);
    const known = this.boundTo(place.name).find(
      (one) => one.row === row && placeText(one.record) === placeText(place),
    )?.record;
    const trail = trailAfterSighting(survey, known ? trailOf(known) : [], row, { isUse: true });
    const latest = trail[trail.length - 1];
    const key = known ? keyOf(known) : { ...place, nth: survey.rowsAt(place).indexOf(row) };
    // The key may be that of a declaration that once stood here.
    while (!known && this.history.totals.get(keyText(key))) key.nth++;
    return {
      op: 'use',
      ...key,
      query,
      twins: String(latest.twins) === String(known ? known.twins : []) ? undefined : latest.twins,
      trail: known?.trail && isSameTrail(trail, known.trail) ? undefined : trail,
    };
  }

  private survey(): Survey {
    const { version } = this.index;
    if (this.kept?.version === version) return this.kept.survey;
    const survey = new Survey(this.index, this.root, this.keysBeside);
    this.kept = this.unseen.size > 0 ? { survey, version } : undefined;
    return survey;
  }

  private noteChange(key: string): void {
    this.stale.add(key);
    this.unseen.add(key);
  }

  private noteChangeNear(key: string): void {
    this.noteChange(key);
    this.nearChange.add(key);
  }

  /** A renamed declaration, or a new lookalike, has a name that no record knows. */
  private noteRecordsNear(fileKey: string): void {
    const shapes = new Set<number | null>(this.index.files.get(fileKey)?.rows.map((row) => this.index.rows.shape(row)));
    for (const key of this.byFolder.get(whereaboutsOf(fileKey).folder) ?? []) {
      const { record, fileKeys } = this.bindings.get(key) as Binding;
      if (fileKeys.includes(fileKey) || record.trail?.some(({ shape }) => shapes.has(shape))) this.noteChangeNear(key);
    }
  }

  private bind(key: string, record: UseRecord, survey: Survey): Binding {
    const trail = trailOf(record);
    const row = findDeclaration(survey, trail, this.history.totals);
    const found = row === undefined ? undefined : survey.placeOf(row);
    const places = found ? [...trail, found] : trail;
    const binding = {
      record,
      row,
      name: found?.name,
      names: places.map(({ name }) => name),
      fileKeys: [...new Set(places.map(({ path }) => path))].map((path) => fileKeyOf(this.root, path)),
    };
    this.bindings.set(key, binding);
    for (const [map, entry] of this.entriesOf(binding)) map.set(entry, (map.get(entry) ?? new Set<string>()).add(key));
    return binding;
  }

  private unbind(key: string): Binding | undefined {
    const binding = this.bindings.get(key);
    this.bindings.delete(key);
    for (const [map, entry] of binding ? this.entriesOf(binding) : []) {
      map.get(entry)?.delete(key);
      if (map.get(entry)?.size === 0) map.delete(entry);
    }
    return binding;
  }

  private *entriesOf({ names, fileKeys }: Binding): Generator<[Map<string, Set<string>>, string]> {
    for (const name of names) yield [this.byName, name];
    for (const key of fileKeys) yield [this.byFolder, whereaboutsOf(key).folder];
  }
}

/** As stored, where a missing field equals an undefined one. */
function isSameTrail(a: readonly Sighting[], b: readonly Sighting[]): boolean {
  const text = (trail: readonly Sighting[]): string =>
    JSON.stringify(trail, Object.keys(Object.assign({}, ...a, ...b) as object));
  return text(a) === text(b);
}
