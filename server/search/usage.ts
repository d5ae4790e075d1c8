import { keyOf, keyText, type HistoryEvent } from '../history/events';
import type { History } from '../history/history';
import type { UseRecord } from '../history/ledger';
import { bind, identify } from './binding';
import type { NameLookup } from './names';
import type { Row } from './rows';
import type { SymbolIndex } from './symbol-index';

/** What history knows of a declaration that is in the index. */
export interface Use {
  readonly row: Row;
  readonly record: UseRecord;
  readonly history: History;
}

/** Joins history to the index: it binds records to declarations, and keeps the tree's priorities equal to their weights. */
export class Usage {
  /** Rises whenever a binding or a weight may have changed. */
  version = 0;
  /** The record of the latest use. */
  latest: UseRecord | undefined;
  private histories: ReadonlyMap<string, History> = new Map();
  private readonly byName = new Map<string, Use[]>();
  private readonly byRow = new Map<Row, Use>();
  private readonly staleNames = new Set<string>();
  /** Each history's clock as the tree knows it. */
  private readonly clocks = new Map<History, number>();
  /** Kept until a priority changes, which few edits do. */
  private hottestNames: string[] | undefined;

  constructor(
    private readonly index: SymbolIndex,
    private readonly onHistoryChanged: () => void = () => {},
  ) {
    index.onNameChanged = (name) => {
      for (const { ledger } of this.histories.values()) if (ledger.named(name)) this.staleNames.add(name);
    };
  }

  /** One history for each workspace folder's path, and one under the empty path for files outside them. */
  setHistories(histories: ReadonlyMap<string, History>): void {
    this.histories = histories;
    this.clocks.clear();
    for (const name of this.byName.keys()) this.staleNames.add(name);
    for (const { ledger } of histories.values()) for (const { name } of ledger.all()) this.staleNames.add(name);
  }

  of(row: Row): Use | undefined {
    return this.byRow.get(row);
  }

  ofName(name: string): readonly Use[] {
    return this.byName.get(name) ?? [];
  }

  all(): Iterable<Use> {
    return this.byRow.values();
  }

  /** Every used declaration, the hottest name's first, as the tree gives them. */
  hottestFirst(): Use[] {
    this.hottestNames ??= Array.from(this.index.names.tree.hottest(), ({ value }) => value.text);
    const uses: Use[] = [];
    for (const name of this.hottestNames) for (const use of this.ofName(name)) uses.push(use);
    return uses;
  }

  weightOf({ record, history }: Use): number {
    return history.ledger.weightOf(record);
  }

  /** Brings bindings up to date with the index and with other windows. Call it before reading. */
  refresh(): void {
    let [hasHistoryChanged, hasClockMoved] = [false, false];
    for (const history of this.histories.values()) {
      history.catchUp();
      const changedNames = history.ledger.takeChangedNames();
      for (const name of changedNames) this.staleNames.add(name);
      hasHistoryChanged ||= changedNames.size > 0;
      hasClockMoved ||= this.clocks.get(history) !== history.ledger.clock;
      this.clocks.set(history, history.ledger.clock);
    }
    if (this.staleNames.size === 0 && !hasClockMoved) return;
    for (const name of this.staleNames) for (const { row } of this.ofName(name)) this.byRow.delete(row);
    for (const name of this.staleNames) this.rebind(name);
    for (const name of new Set([...this.staleNames, ...(hasClockMoved ? this.byName.keys() : [])]))
      this.setPriority(name);
    this.staleNames.clear();
    this.latest = this.findLatest();
    this.version++;
    if (hasHistoryChanged) this.onHistoryChanged();
  }

  /** Counts one use: an adaptive lookup in the tree, and an event in the log. */
  record(row: Row, options: { query?: string; trace?: boolean } = {}): NameLookup {
    const { index } = this;
    const lookup = index.names.tree.access(index.nameOf(row), { trace: options.trace });
    this.hottestNames = undefined;
    const { twins, ...key } = identify(index, row);
    const known = this.of(row)?.record;
    const hasMoved = known !== undefined && keyText(known) !== keyText(key);
    const use: HistoryEvent = {
      op: 'use',
      ...key,
      query: options.query,
      twins: String(twins) === String(known?.twins ?? []) && !hasMoved ? undefined : twins,
      movedFrom: hasMoved ? keyOf(known) : undefined,
    };
    const home = this.histories.get(index.fileOf(row).root);
    for (const [root, history] of this.histories) {
      // Time passes for the other folders too. The history of stray files is shared by all windows, and keeps its own.
      if (history !== home && (history.ledger.size === 0 || root === '')) continue;
      this.clocks.set(history, history.ledger.clock + 1);
      history.record([history === home ? use : { op: 'idle' }]);
    }
    this.refresh();
    return lookup;
  }

  forget(row: Row): boolean {
    const use = this.of(row);
    use?.history.record([{ op: 'forget', ...keyOf(use.record) }]);
    this.refresh();
    return use !== undefined;
  }

  private rebind(name: string): void {
    const { index } = this;
    const rows = index.declarationsOf(name);
    const uses = [...this.histories].flatMap(([root, history]) => {
      const records = history.ledger.named(name);
      const bound = records
        ? bind(
            index,
            records,
            rows.filter((row) => index.fileOf(row).root === root),
          )
        : [];
      return [...bound].map(([row, record]) => ({ row, record, history }));
    });
    for (const use of uses) this.byRow.set(use.row, use);
    if (uses.length > 0) this.byName.set(name, uses);
    else this.byName.delete(name);
  }

  private setPriority(text: string): void {
    const { names } = this.index;
    const name = names.peek(text).value;
    if (!name) return;
    // However faint, a used name stays above 0, which means never used.
    const priority = this.ofName(text).reduce((sum, use) => sum + Math.max(this.weightOf(use), 1e-300), 0);
    const current = names.tree.priorityOf(name) ?? 0;
    if (Math.abs(current - priority) <= priority * 1e-6) return;
    names.tree.setPriority(name, priority);
    this.hottestNames = undefined;
  }

  private findLatest(): UseRecord | undefined {
    const ledgers = [...this.histories]
      .filter(([root]) => root !== '' || this.histories.size === 1)
      .map(([, { ledger }]) => ledger);
    return ledgers.find(({ latest, clock }) => latest?.tick === clock)?.latest;
  }
}
