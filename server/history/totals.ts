import { HALF_LIFE } from '../index/names';
import { fingerprint, idText, type HistoryEvent, type Snapshot, type Summary, type RecordId } from './events';

/** Compaction keeps this many declarations, the most recently used. */
export const MAX_RECORDS = 20_000;
export const MAX_QUERIES = 6;
const MAX_FOLLOWERS = 6;
const NONE: never[] = [];

export interface UseRecord extends RecordId {
  /** Its `idText`. */
  readonly id: string;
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
  /** Snapshots of its declaration, the latest last. A record from an older release may have none. */
  trail: Snapshot[] | undefined;
}

/** What a sequence of events adds up to. It does no I/O, so every window that reads one log gets the same totals. */
export class UseTotals {
  /** Uses applied so far. */
  clock = 0;
  /** Rises whenever a count may have changed. */
  revision = 0;
  latest: UseRecord | undefined;
  private readonly records = new Map<string, UseRecord>();
  /** Unset until they are first taken. */
  private changedIds: Set<string> | undefined;
  /** The snapshots from before the latest reload, by id. */
  private formerSnapshots = new Map<string, Snapshot[]>();

  get size(): number {
    return this.records.size;
  }

  all(): Iterable<UseRecord> {
    return this.records.values();
  }

  /** By `idText`. */
  get(id: string): UseRecord | undefined {
    return this.records.get(id);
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
        return this.setSnapshots(event);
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
    for (const [id, { trail }] of this.records) if (trail) this.formerSnapshots.set(id, trail);
    this.clear();
  }

  /** Puts back the snapshots that a release without them dropped when it compacted the log. Gives their records' ids. */
  restoreLostSnapshots(): string[] {
    const restored: string[] = [];
    for (const [id, snapshots] of this.formerSnapshots) {
      const record = this.records.get(id);
      if (!record || record.trail) continue;
      record.trail = snapshots;
      restored.push(id);
    }
    this.formerSnapshots.clear();
    return restored;
  }

  /** The records that compaction and export keep, oldest first. */
  summaries(): Summary[] {
    return [...this.records.values()]
      .sort((a, b) => a.tick - b.tick)
      .slice(-MAX_RECORDS)
      .map((record) => {
        const { path, container, name, nth, uses, weight, twins, queries, next, trail } = record;
        return { path, container, name, nth, uses, weight, age: this.clock - record.tick, twins, queries, next, trail };
      });
  }

  /** The ids of the records that came, went or changed since the last call. The first call gives none. */
  takeChangedIds(): ReadonlySet<string> {
    const ids = this.changedIds ?? new Set<string>();
    this.changedIds = new Set();
    return ids;
  }

  private clear(): void {
    for (const id of this.records.keys()) this.noteChange(id);
    this.records.clear();
    this.latest = undefined;
  }

  private noteChange(id: string): void {
    this.changedIds?.add(id);
    this.revision++;
  }

  private setSnapshots(event: Extract<HistoryEvent, { op: 'seen' }>): void {
    const record = this.records.get(idText(event));
    if (!record || !event.trail) return;
    record.trail = event.trail;
    this.changedIds?.add(idText(event));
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
    record.trail ??= summary.trail && sharingWith(record, summary.trail);
    if (!this.latest || record.tick > this.latest.tick) this.latest = record;
  }

  /** Takes the greater of each figure, so importing a file twice equals importing it once. */
  private absorb(record: UseRecord, other: Omit<Summary, 'age'>, tick: number): void {
    const otherWeight = other.weight * 2 ** ((tick - this.clock) / HALF_LIFE);
    if (record.uses === 0 || otherWeight > this.weightOf(record)) {
      record.weight = other.weight;
      record.tick = tick;
      record.twins = other.twins && lastOf(other.twins);
      record.queries = lastOf(other.queries, MAX_QUERIES);
      record.next = lastOf(other.next, MAX_FOLLOWERS);
    }
    record.uses = Math.max(record.uses, other.uses);
  }

  private recordFor(id: RecordId): UseRecord {
    const text = idText(id);
    this.noteChange(text);
    const known = this.records.get(text);
    if (known) return known;
    // Spreading `id` here would give each record a hidden class of its own, which makes every pass over them slow.
    const record: UseRecord = {
      path: id.path,
      container: id.container,
      name: id.name,
      nth: id.nth,
      id: text,
      fingerprint: fingerprint(text),
      uses: 0,
      weight: 0,
      tick: this.clock,
      twins: NONE,
      queries: NONE,
      next: NONE,
      trail: undefined,
    };
    this.records.set(text, record);
    return record;
  }

  private remove(id: RecordId): UseRecord | undefined {
    const record = this.records.get(idText(id));
    if (!record) return undefined;
    this.noteChange(idText(id));
    this.records.delete(idText(id));
    if (this.latest === record) this.latest = undefined;
    return record;
  }
}

/** A record's lists are replaced and never changed, so one that is short enough can be shared. */
function lastOf<Item>(list: Item[], most = Infinity): Item[] {
  return list.length === 0 ? NONE : list.length > most ? list.slice(-most) : list;
}

/** Snapshots that were just read mostly repeat their record. One copy of each text and list is a quarter less memory. */
function sharingWith({ path, container, name, twins }: UseRecord, trail: Snapshot[]): Snapshot[] {
  for (const seen of trail) {
    if (seen.path === path) seen.path = path;
    if (seen.container === container) seen.container = container;
    if (seen.name === name) seen.name = name;
    if (seen.twins?.length === twins?.length && seen.twins?.every((twin, i) => twin === twins?.[i])) seen.twins = twins;
    seen.overloads = lastOf(seen.overloads);
    seen.lookalikes &&= lastOf(seen.lookalikes);
  }
  return trail;
}
