import { fingerprint, keyOf, keyText, type HistoryEvent, type Summary, type SymbolKey } from './events';

/** A use counts half as much after this many later ones. Time is counted in uses, so a holiday erases nothing. */
export const HALF_LIFE = 100;
/** Compaction keeps this many declarations, the most recently used. */
export const MAX_RECORDS = 20_000;
const MAX_QUERIES = 6;
const MAX_FOLLOWERS = 6;

export interface UseRecord extends SymbolKey {
  readonly fingerprint: number;
  uses: number;
  /** The decayed count as of `tick`. Keeping the two apart is what rules out overflow. */
  weight: number;
  tick: number;
  /** Fingerprints of the other files that declared the same name and container; null when there were too many. */
  twins: number[] | null;
  /** The latest queries that led here, repeats included. */
  queries: string[];
  /** Fingerprints of the declarations used straight after this one, repeats included. */
  next: number[];
}

/** What a sequence of events adds up to. It does no I/O, so every window that reads one log gets the same ledger. */
export class Ledger {
  /** Uses applied so far. */
  clock = 0;
  latest: UseRecord | undefined;
  private readonly records = new Map<string, UseRecord>();
  private readonly byName = new Map<string, Set<UseRecord>>();
  private changedNames = new Set<string>();

  get size(): number {
    return this.records.size;
  }

  all(): Iterable<UseRecord> {
    return this.records.values();
  }

  named(name: string): ReadonlySet<UseRecord> | undefined {
    return this.byName.get(name);
  }

  weightOf(record: UseRecord): number {
    return record.weight * 2 ** ((record.tick - this.clock) / HALF_LIFE);
  }

  apply(event: HistoryEvent): void {
    switch (event.op) {
      case 'use':
        return this.use(event);
      case 'symbol':
        return this.merge(event);
      case 'idle':
        this.clock++;
        return;
      case 'forget':
        return void this.remove(event);
      case 'reset':
        return this.clear();
    }
  }

  clear(): void {
    for (const name of this.byName.keys()) this.changedNames.add(name);
    this.records.clear();
    this.byName.clear();
    this.latest = undefined;
  }

  /** The records that compaction and export keep, oldest first. */
  summaries(): Summary[] {
    return [...this.records.values()]
      .sort((a, b) => a.tick - b.tick)
      .slice(-MAX_RECORDS)
      .map((record) => {
        const { uses, weight, twins, queries, next } = record;
        return { ...keyOf(record), uses, weight, age: this.clock - record.tick, twins, queries, next };
      });
  }

  /** The names whose records changed since the last call. */
  takeChangedNames(): ReadonlySet<string> {
    const names = this.changedNames;
    this.changedNames = new Set();
    return names;
  }

  private use(event: Extract<HistoryEvent, { op: 'use' }>): void {
    const moved = event.movedFrom && this.remove(event.movedFrom);
    const record = this.recordFor(event);
    if (moved) this.absorb(record, moved, moved.tick);
    this.clock++;
    record.weight = this.weightOf(record) + 1;
    record.tick = this.clock;
    record.uses++;
    if (event.twins !== undefined) record.twins = event.twins;
    if (event.query) record.queries = [...record.queries, event.query].slice(-MAX_QUERIES);
    if (this.latest && this.latest !== record) {
      this.latest.next = [...this.latest.next, record.fingerprint].slice(-MAX_FOLLOWERS);
    }
    this.latest = record;
  }

  private merge(summary: Summary): void {
    const record = this.recordFor(summary);
    this.absorb(record, summary, this.clock - summary.age);
    if (!this.latest || record.tick > this.latest.tick) this.latest = record;
  }

  /** Takes the greater of each figure, so importing a file twice equals importing it once. */
  private absorb(record: UseRecord, other: Omit<Summary, 'age'>, tick: number): void {
    const otherWeight = other.weight * 2 ** ((tick - this.clock) / HALF_LIFE);
    if (record.uses === 0 || otherWeight > this.weightOf(record)) {
      record.weight = other.weight;
      record.tick = tick;
      record.twins = other.twins;
      record.queries = other.queries.slice(-MAX_QUERIES);
      record.next = other.next.slice(-MAX_FOLLOWERS);
    }
    record.uses = Math.max(record.uses, other.uses);
  }

  private recordFor(key: SymbolKey): UseRecord {
    this.changedNames.add(key.name);
    const text = keyText(key);
    const known = this.records.get(text);
    if (known) return known;
    const record: UseRecord = {
      ...keyOf(key),
      fingerprint: fingerprint(text),
      uses: 0,
      weight: 0,
      tick: this.clock,
      twins: [],
      queries: [],
      next: [],
    };
    this.records.set(text, record);
    this.byName.set(key.name, (this.byName.get(key.name) ?? new Set<UseRecord>()).add(record));
    return record;
  }

  private remove(key: SymbolKey): UseRecord | undefined {
    const record = this.records.get(keyText(key));
    if (!record) return undefined;
    this.changedNames.add(key.name);
    this.records.delete(keyText(key));
    const namesakes = this.byName.get(key.name);
    namesakes?.delete(record);
    if (namesakes?.size === 0) this.byName.delete(key.name);
    if (this.latest === record) this.latest = undefined;
    return record;
  }
}
