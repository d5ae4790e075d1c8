import type { History } from './history';
import type { AddressesBeside } from './folder-view';
import { MAX_QUERIES, type UseRecord } from './totals';
import { Tracker } from './tracker';
import { VisitOrder } from './visit-order';
import type { IndexedFile } from '../index/indexed-file';
import type { NameLookup } from '../index/names';
import type { Row } from '../index/rows';
import type { IndexListener, SymbolIndex } from '../index/symbol-index';

/** A record, and the history that holds it. */
export interface StoredUses {
  readonly record: UseRecord;
  readonly history: History;
}

/** What history knows of a declaration that is in the index. Its `record` sums up the parts, under its present name. */
export interface Use extends StoredUses {
  readonly row: Row;
  /** The record's, as they were when this was made. */
  readonly queries: readonly string[];
  /** One for each full name and workspace folder in which it was used. */
  readonly parts: readonly StoredUses[];
}

/** Joins history to the index: it binds records to declarations, and keeps the tree's priorities equal to their weights. */
export class Usage implements IndexListener {
  /** Rises whenever a binding or a weight may have changed. */
  version = 0;
  /** Changes whenever a stored count may have. */
  revision = 0;
  /** The record of the latest use. */
  latest: UseRecord | undefined;
  readonly visits = new VisitOrder();
  private trackers: Tracker[] = [];
  private readonly byName = new Map<string, Use[]>();
  private readonly byRow = new Map<Row, Use>();
  private readonly byQuery = new Map<string, Set<Use>>();
  private readonly byFingerprint = new Map<number, Use[]>();
  private readonly staleNames = new Set<string>();
  /** The names whose postponed records a search has had bound. The tree does not have their priorities yet. */
  private readonly unweighedNames = new Set<string>();
  /** Each history's clock as the tree knows it. */
  private readonly clocks = new Map<History, number>();
  /** Kept until a priority changes, which few edits do. */
  private heavyNames: { weight: number; texts: string[] } | undefined;

  constructor(
    private readonly index: SymbolIndex,
    private readonly addressesBeside: AddressesBeside = () => [],
  ) {}

  /** Whether `saveSnapshots` may have anything to do. */
  get hasSnapshotsDue(): boolean {
    return this.trackers.some((tracker) => tracker.hasSnapshotsDue);
  }

  /** One history for each workspace folder's path, and last one under the empty path for files outside them. */
  setHistories(histories: ReadonlyMap<string, History>): void {
    const before = this.trackers;
    this.trackers = [...histories].map(
      ([root, history]) =>
        before.find((tracker) => tracker.history === history) ??
        new Tracker(this.index, root, history, this.addressesBeside),
    );
    for (const history of histories.values()) this.visits.open(history);
    this.clocks.clear();
    for (const name of this.byName.keys()) this.staleNames.add(name);
  }

  onNameChanged(name: string): void {
    for (const tracker of this.trackers) tracker.noteName(name);
  }

  onFileChanged(file: IndexedFile): void {
    for (const tracker of this.trackers) tracker.noteFile(file);
  }

  onTablesReplaced(): void {
    const histories = new Map(this.trackers.map(({ root, history }) => [root, history]));
    [this.trackers, this.heavyNames] = [this.trackers.filter(({ hasRefreshed }) => !hasRefreshed), undefined];
    this.setHistories(histories);
  }

  of(row: Row): Use | undefined {
    const { index } = this;
    for (const tracker of this.trackers) {
      if (!tracker.postponed.nameIds.has(index.rows.nameId(row))) continue;
      const path = tracker.pathOf(index.fileOf(row));
      this.bindPostponed(tracker, index.nameOf(row).text, (record) => record.path === path);
    }
    return this.byRow.get(row);
  }

  /** The names whose cold records have not been bound yet. Any declaration of theirs may have uses. */
  postponedNameIds(): number[] {
    return this.trackers.flatMap(({ postponed }) => [...postponed.nameIds]);
  }

  ofName(name: string): readonly Use[] {
    return this.byName.get(name) ?? [];
  }

  /** Before `of` is asked about all the declarations of a name, which is quicker than binding them one by one. */
  expect(name: string): void {
    for (const tracker of this.trackers) this.bindPostponed(tracker, name, () => true);
  }

  all(): Iterable<Use> {
    return this.byRow.values();
  }

  rows(): Iterable<Row> {
    return this.byRow.keys();
  }

  /** The uses of each name as the tree gives them, with their summed weight, which only falls. It is good until a use. */
  *hottestFirst(): Generator<{ uses: readonly Use[]; weight: number }> {
    const { names } = this.index;
    for (const { key, priority } of names.tree.hottest())
      yield { uses: this.ofName(names.at(key).text), weight: priority };
  }

  /** The uses of the names that weigh at least `weight`, in no set order. */
  ofNamesWeighing(weight: number): Use[] {
    const { names } = this.index;
    if (this.heavyNames?.weight !== weight)
      this.heavyNames = {
        weight,
        texts: Array.from(names.tree.enumerate({}, weight), ({ key }) => names.at(key).text),
      };
    return this.heavyNames.texts.flatMap((text) => this.ofName(text));
  }

  /** The declarations that a query, in its stored form, has led to. */
  pickedFor(query: string): Iterable<Use> {
    for (const tracker of this.trackers)
      for (const name of tracker.postponed.namesPickedFor(query))
        this.bindPostponed(tracker, name, ({ queries }) => queries.includes(query));
    return this.byQuery.get(query) ?? [];
  }

  weightOf({ parts }: Use): number {
    let weight = 0;
    for (const { record, history } of parts) weight += history.totals.weightOf(record);
    return weight;
  }

  /** The declarations whose records have this fingerprint. */
  withFingerprint(fingerprint: number): readonly Use[] {
    return this.byFingerprint.get(fingerprint) ?? [];
  }

  /** Brings bindings up to date with the index and with other windows. */
  refresh(): void {
    this.admitPostponed(Infinity);
    this.refreshForSearch();
  }

  /**
   * The same, but cold records may stay postponed. `of` and `pickedFor` bind those that they are asked about, and the
   * tree and the other methods may lack them.
   */
  refreshForSearch(): void {
    let [revision, hasClockMoved] = [0, false];
    for (const tracker of this.trackers) {
      const { history } = tracker;
      tracker.refresh(this.staleNames);
      revision += history.totals.revision;
      hasClockMoved ||= this.clocks.get(history) !== history.totals.clock;
      this.clocks.set(history, history.totals.clock);
    }
    const hasHistoryChanged = revision !== this.revision;
    this.revision = revision;
    if (this.staleNames.size === 0 && !hasClockMoved && !hasHistoryChanged) return;
    for (const name of this.staleNames) for (const use of this.ofName(name)) this.unlist(use);
    for (const name of this.staleNames) this.rebind(name);
    for (const name of this.staleNames) this.setPriority(name);
    if (hasClockMoved) for (const name of this.byName.keys()) if (!this.staleNames.has(name)) this.setPriority(name);
    this.staleNames.clear();
    this.latest = this.findLatest();
    this.version++;
  }

  /** Stores where used declarations now stand, and what stands beside them. The index must have every file in. */
  saveSnapshots(limit = Infinity): void {
    this.admitPostponed(limit);
    this.refreshForSearch();
    for (const tracker of this.trackers) tracker.saveSnapshots(limit);
  }

  /** Counts one use: an adaptive lookup in the tree, and an event in the log. */
  record(row: Row, options: { query?: string; trace?: boolean } = {}): NameLookup {
    const { index } = this;
    this.refresh();
    const lookup = index.names.tree.access(index.rows.nameId(row), { trace: options.trace });
    this.heavyNames = undefined;
    // Of nested folders the one listed first has been open longest, and is the likelier to stay.
    const home = this.trackers.find((tracker) => tracker.pathOf(index.fileOf(row)) !== undefined);
    for (const tracker of this.trackers) {
      const { root, history } = tracker;
      // Time passes for the other folders too. The history of loose files is shared by all windows, and keeps its own.
      if (tracker !== home && (history.totals.size === 0 || root === '')) continue;
      this.clocks.set(history, history.totals.clock + 1);
      history.record([tracker === home ? tracker.eventForUse(row, options.query) : { op: 'idle' }]);
    }
    if (home) this.visits.noteOwnUse(home.history);
    this.refresh();
    return lookup;
  }

  /** It leaves the tree and `version` alone, as a search may be going through them. */
  private bindPostponed(tracker: Tracker, name: string, wanted: (record: UseRecord) => boolean): void {
    for (const binding of tracker.bindPostponed(name, wanted)) {
      const row = binding.row as Row;
      const before = this.byRow.get(row);
      if (before) this.unlist(before);
      const use = sumUp(row, name, before ? [...before.parts, binding] : [binding]);
      this.list(use);
      const uses = this.byName.get(name);
      if (uses) uses[before ? uses.indexOf(before) : uses.length] = use;
      else this.byName.set(name, [use]);
      this.unweighedNames.add(name);
    }
  }

  private admitPostponed(count: number): void {
    for (const tracker of this.trackers) tracker.admitPostponed(count);
    for (const name of this.unweighedNames) this.staleNames.add(name);
    this.unweighedNames.clear();
  }

  private rebind(name: string): void {
    // `concat` and `map` make arrays with no spare room, which counts when there is one for each record.
    const partsByRow = new Map<Row, StoredUses[]>();
    for (const tracker of this.trackers) {
      for (const binding of tracker.boundTo(name))
        if (binding.row !== undefined)
          partsByRow.set(binding.row, partsByRow.get(binding.row)?.concat(binding) ?? [binding]);
    }
    const uses = [...partsByRow].map(([row, parts]) => sumUp(row, name, parts));
    for (const use of uses) this.list(use);
    if (uses.length > 0) this.byName.set(name, uses);
    else this.byName.delete(name);
  }

  private list(use: Use): void {
    this.byRow.set(use.row, use);
    this.byFingerprint.set(use.record.fingerprint, this.withFingerprint(use.record.fingerprint).concat(use));
    for (const query of use.queries) this.byQuery.set(query, (this.byQuery.get(query) ?? new Set<Use>()).add(use));
  }

  private unlist(use: Use): void {
    this.byRow.delete(use.row);
    const others = this.withFingerprint(use.record.fingerprint).filter((other) => other !== use);
    if (others.length > 0) this.byFingerprint.set(use.record.fingerprint, others);
    else this.byFingerprint.delete(use.record.fingerprint);
    for (const query of use.queries) {
      this.byQuery.get(query)?.delete(use);
      if (this.byQuery.get(query)?.size === 0) this.byQuery.delete(query);
    }
  }

  private setPriority(text: string): void {
    const { names } = this.index;
    const uses = this.ofName(text);
    const name = uses.length > 0 ? this.index.rows.nameId(uses[0].row) : names.idOf(text);
    if (name === undefined) return;
    // However faint, a used name stays above 0, which means never used.
    const priority = uses.reduce((sum, use) => sum + Math.max(this.weightOf(use), 1e-300), 0);
    if (Math.abs((names.tree.priorityOf(name) ?? 0) - priority) <= priority * 1e-6) return;
    names.tree.setPriority(name, priority);
    this.heavyNames = undefined;
  }

  private findLatest(): UseRecord | undefined {
    const allTotals = this.trackers
      .filter(({ root }) => root !== '' || this.trackers.length === 1)
      .map(({ history }) => history.totals);
    return allTotals.find(({ latest, clock }) => latest?.tick === clock)?.latest;
  }
}

function sumUp(row: Row, name: string, parts: StoredUses[]): Use {
  if (parts.length === 1 && parts[0].record.name === name)
    return { row, history: parts[0].history, record: parts[0].record, queries: parts[0].record.queries, parts };
  const ageOf = ({ record, history }: StoredUses): number => history.totals.clock - record.tick;
  const [{ record, history }] = parts.sort((a, b) => ageOf(a) - ageOf(b));
  const uses = parts.reduce((sum, part) => sum + part.record.uses, 0);
  const queries = parts
    .toReversed()
    .flatMap((part) => part.record.queries)
    .slice(-MAX_QUERIES);
  return { row, history, record: { ...record, name, uses, queries }, queries, parts };
}
