// Binding a long history would hold up a start, and most of it has not been used for months.
import type { Names } from '../index/names';
import type { UseRecord, UseTotals } from './totals';

/** One use, some 830 uses ago. It is a third of ranking's `WARM_WEIGHT`, as a declaration may have a record in several folders. */
export const FAINT_WEIGHT = 0.0033;

/**
 * The cold records that have not been bound yet, by `idText`. Each has only ever been seen under its own name and in
 * its own file, so it can wait until that name is asked about there, or changes anywhere.
 */
export class PostponedRecords {
  /** The ids in the index of the names that wait. It is filled by `locate`. */
  readonly nameIds = new Set<number>();
  private readonly byName = new Map<string, { records: UseRecord[]; nameId: number }>();
  private readonly namesByQuery = new Map<string, string[]>();

  /** The records that cannot wait go to `bindNow`. */
  constructor(totals: UseTotals, bindNow: (id: string) => void) {
    const followers = totals.latest?.next ?? [];
    for (const record of totals.all()) {
      const isCold = totals.weightOf(record) < FAINT_WEIGHT && !followers.includes(record.fingerprint);
      if (isCold && isAtHome(record)) this.add(record);
      else bindNow(record.id);
    }
  }

  get isEmpty(): boolean {
    return this.byName.size === 0;
  }

  /** Looks the names up, and takes the records whose name is gone, as they may have been renamed. */
  locate(names: Names): string[] {
    const missing: string[] = [];
    for (const [name, entry] of this.byName) {
      const nameId = names.idByHash(name);
      if (nameId === undefined) missing.push(...this.take(name));
      else this.nameIds.add((entry.nameId = nameId));
    }
    return missing;
  }

  namesPickedFor(query: string): string[] {
    return this.namesByQuery.get(query)?.filter((name) => this.byName.has(name)) ?? [];
  }

  /** Takes the records of a name, or those of them that are `wanted`. */
  take(name: string, wanted: (record: UseRecord) => boolean = () => true): string[] {
    const entry = this.byName.get(name);
    const taken = entry?.records.filter(wanted) ?? [];
    if (!entry || taken.length === 0) return [];
    entry.records = entry.records.filter((record) => !wanted(record));
    if (entry.records.length === 0) {
      this.byName.delete(name);
      this.nameIds.delete(entry.nameId);
    }
    if (this.isEmpty) this.namesByQuery.clear();
    return taken.map(({ id }) => id);
  }

  /** Takes whole names until it has `count` records, or there are no more. */
  takeSome(count: number): string[] {
    const ids: string[] = [];
    for (const name of this.byName.keys()) {
      if (ids.length >= count) break;
      ids.push(...this.take(name));
    }
    return ids;
  }

  private add(record: UseRecord): void {
    const { name, queries } = record;
    if (!this.byName.get(name)?.records.push(record)) this.byName.set(name, { records: [record], nameId: -1 });
    for (const query of queries) if (!this.namesByQuery.get(query)?.push(name)) this.namesByQuery.set(query, [name]);
  }
}

function isAtHome({ trail, name, path }: UseRecord): boolean {
  return trail?.length === 1 && trail[0].name === name && trail[0].path === path;
}
