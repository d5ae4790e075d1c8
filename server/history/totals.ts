import { HALF_LIFE } from '../index/names';
import { fingerprint, keyOf, keyText, type HistoryEvent, type Sighting, type Summary, type SymbolKey } from './events';

/** Compaction keeps this many declarations, the most recently used. */
export const MAX_RECORDS = 20_000;
export const MAX_QUERIES = 6;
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
  /** The places where its declaration has been seen, the latest last. The first release stores none. */
  trail: Sighting[] | undefined;
}

/** What a sequence of events adds up to. It does no I/O, so every window that reads one log gets the same totals. */
export class UseTotals {
  /** Uses applied so far. */
  clock = 0;
  /** Rises whenever a count may have changed. */
  revision = 0;
  latest: UseRecord | undefined;
  private readonly records = new Map<string, UseRecord>();
  private changedKeys = new Set<string>();
  /** The trails from before the latest reload, by key. */
  private formerTrails = new Map<string, Sighting[]>();

  get size(): number {
    return this.records.size;
  }

  all(): Iterable<UseRecord> {
    return this.records.values();
  }

  /** By `keyText`. */
  get(key: string): UseRecord | undefined {
    return this.records.get(key);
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
      case 'seen':
        return this.setTrail(event);
      case 'idle':
        this.clock++;
        return;
      case 'forget':
        return void this.remove(event);
      case 'reset':
        return this.clear();
    }
  }

  /** Empties the totals, to be filled again from a new generation of the log. */
  startReload(): void {
    for (const [key, { trail }] of this.records) if (trail) this.formerTrails.set(key, trail);
    this.clear();
  }

  /** The events that put back the trails that were dropped when the first release compacted the log. */
  takeLostTrails(): HistoryEvent[] {
    if (this.formerTrails.size === 0) return [];
    const events = [...this.formerTrails].flatMap(([key, trail]): HistoryEvent[] => {
      const record = this.records.get(key);
      return record && !record.trail ? [{ op: 'seen', ...keyOf(record), trail }] : [];
    });
    this.formerTrails = new Map();
    return events;
  }

  /** The records that compaction and export keep, oldest first. */
  summaries(): Summary[] {
    return [...this.records.values()]
      .sort((a, b) => a.tick - b.tick)
      .slice(-MAX_RECORDS)
      .map((record) => {
        const { uses, weight, twins, queries, next, trail } = record;
        return { ...keyOf(record), uses, weight, age: this.clock - record.tick, twins, queries, next, trail };
      });
  }

  /** The keys of the records that came, went or changed since the last call. */
  takeChangedKeys(): ReadonlySet<string> {
    const keys = this.changedKeys;
    this.changedKeys = new Set();
    return keys;
  }

  private clear(): void {
    for (const key of this.records.keys()) this.noteChange(key);
    this.records.clear();
    this.latest = undefined;
  }

  private noteChange(key: string): void {
    this.changedKeys.add(key);
    this.revision++;
  }

  private setTrail(event: Extract<HistoryEvent, { op: 'seen' }>): void {
    const record = this.records.get(keyText(event));
    if (!record || !event.trail) return;
    record.trail = event.trail;
    this.changedKeys.add(keyText(event));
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
    if (event.trail) record.trail = event.trail;
    if (event.query) record.queries = [...record.queries, event.query].slice(-MAX_QUERIES);
    if (this.latest && this.latest !== record) {
      this.latest.next = [...this.latest.next, record.fingerprint].slice(-MAX_FOLLOWERS);
    }
    this.latest = record;
  }

  private merge(summary: Summary): void {
    const record = this.recordFor(summary);
    this.absorb(record, summary, this.clock - summary.age);
    record.trail ??= summary.trail;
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
    const text = keyText(key);
    this.noteChange(text);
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
      trail: undefined,
    };
    this.records.set(text, record);
    return record;
  }

  private remove(key: SymbolKey): UseRecord | undefined {
    const record = this.records.get(keyText(key));
    if (!record) return undefined;
    this.noteChange(keyText(key));
    this.records.delete(keyText(key));
    if (this.latest === record) this.latest = undefined;
    return record;
  }
}
