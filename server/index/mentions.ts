import { KeyTable } from '../extract/mentions/key-table';
import { Role, ROLE_MASK } from '../extract/mentions/keys';
import { withRoom } from './capacity';

export interface MentionLists {
  mentionShards: [slots: number, size: number][];
  mentionedNames: [limit: number];
}

/** One table for millions of keys would stall the thread each time that it doubled. */
const SHARD_BITS = 6;

/** How many files have each mention key. */
export class MentionCounts {
  /** By name id: `ofName`, kept so that a pass over all names needs no hashing. */
  byNameId: Int32Array;
  private nameLimit: number;
  private readonly shards: KeyTable[];

  /** With `lists`, it is whole once its `arrays` are filled. */
  constructor(lists?: MentionLists) {
    this.nameLimit = lists?.mentionedNames[0] ?? 0;
    this.byNameId = withRoom(new Int32Array(0), this.nameLimit);
    this.shards =
      lists?.mentionShards.map(([slots, size]) => Object.assign(new KeyTable(slots), { size })) ??
      Array.from({ length: 2 ** SHARD_BITS }, () => new KeyTable());
  }

  get lists(): MentionLists {
    return {
      mentionShards: this.shards.map(({ cells, size }) => [cells.length / 2, size]),
      mentionedNames: [this.nameLimit],
    };
  }

  get arrays(): ArrayBufferView[] {
    return [this.byNameId.subarray(0, this.nameLimit), ...this.shards.map(({ cells }) => cells)];
  }

  of(key: number): number {
    return this.shards[key >>> (32 - SHARD_BITS)].get(key);
  }

  /** Brings `byNameId` up to date for one name. */
  noteName(id: number, key: number): void {
    this.nameLimit = Math.max(this.nameLimit, id + 1);
    this.byNameId = withRoom(this.byNameId, this.nameLimit);
    this.byNameId[id] = this.ofName(key);
  }

  /** The files that mention a name in any role. A file has one role for a name, so none is counted twice. */
  ofName(key: number): number {
    return this.of(key | Role.reference) + this.of(key | Role.member) + this.of(key | Role.word);
  }

  /** Takes a file's sorted keys from `before` to `after`, and reports each key whose count changed. */
  replace(before: Int32Array, after: Int32Array, onChange?: (key: number) => void): void {
    for (let old = 0, now = 0; old < before.length || now < after.length;) {
      const lost = old < before.length ? before[old] : Infinity;
      const gained = now < after.length ? after[now] : Infinity;
      if (lost <= gained) old++;
      if (gained <= lost) now++;
      if (lost === gained) continue;
      const key = gained < lost ? after[now - 1] : before[old - 1];
      this.shards[key >>> (32 - SHARD_BITS)].add(key, gained < lost ? 1 : -1);
      onChange?.(key);
    }
  }
}

export function hasKey(mentions: Int32Array, key: number): boolean {
  const at = firstAtLeast(mentions, key);
  return at < mentions.length && mentions[at] === key;
}

/** Whether a file's keys have the name in any role. */
export function hasName(mentions: Int32Array, key: number): boolean {
  const at = firstAtLeast(mentions, key);
  return at < mentions.length && (mentions[at] & ~ROLE_MASK) === key && (mentions[at] & ROLE_MASK) !== Role.qualified;
}

function firstAtLeast(sorted: Int32Array, key: number): number {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] < key) low = middle + 1;
    else high = middle;
  }
  return low;
}
