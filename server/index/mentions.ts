import { HashTable } from '../extract/mentions/hash-table';
import { nameHash, Role, ROLE_MASK } from '../extract/mentions/hashes';
import { withRoom } from './capacity';

export interface MentionLists {
  mentionShards: [slots: number, size: number][];
  mentionedNames: [limit: number];
  mentionFamilies: string[];
}

/** One table for millions of hashes would stall the thread each time that it doubled. */
const SHARD_BITS = 6;

/** How many files of one language family have each mention hash. A Go file never means a Java class. */
export class FamilyMentions {
  /** The families share their tables, and this keeps their hashes apart. It leaves the role alone. */
  private readonly salt: number;

  constructor(
    family: string,
    private readonly shards: readonly HashTable[],
  ) {
    this.salt = nameHash(family);
  }

  of(hash: number): number {
    const salted = this.salted(hash);
    return this.shards[salted >>> (32 - SHARD_BITS)].get(salted);
  }

  /** The files that mention a name in any role. A file has one role for a name, so none is counted twice. */
  ofName(hash: number): number {
    return this.of(hash | Role.reference) + this.of(hash | Role.member) + this.of(hash | Role.word);
  }

  /** Takes a file's sorted hashes from `before` to `after`, and reports each hash whose count changed. */
  replace(before: Int32Array, after: Int32Array, onChange?: (hash: number) => void): void {
    for (let old = 0, now = 0; old < before.length || now < after.length;) {
      const lost = old < before.length ? before[old] : Infinity;
      const gained = now < after.length ? after[now] : Infinity;
      if (lost <= gained) old++;
      if (gained <= lost) now++;
      if (lost === gained) continue;
      const hash = gained < lost ? after[now - 1] : before[old - 1];
      const salted = this.salted(hash);
      this.shards[salted >>> (32 - SHARD_BITS)].add(salted, gained < lost ? 1 : -1);
      onChange?.(hash);
    }
  }

  /** A table cannot hold 0. */
  private salted(hash: number): number {
    return hash ^ this.salt || hash;
  }
}

/** The mention counts of all language families. */
export class MentionCounts {
  /** By name id: no family that declares the name has more files that mention it. A pass over all names needs no hashing. */
  byNameId: Int32Array;
  private nameLimit: number;
  private readonly shards: HashTable[];
  private readonly families = new Map<string, FamilyMentions>();

  /** `lists` come from the cache, which then fills `arrays`. See serialization.ts. */
  constructor(lists?: MentionLists) {
    this.nameLimit = lists?.mentionedNames[0] ?? 0;
    this.byNameId = withRoom(new Int32Array(0), this.nameLimit);
    this.shards =
      lists?.mentionShards.map(([slots, size]) => Object.assign(new HashTable(slots), { size })) ??
      Array.from({ length: 2 ** SHARD_BITS }, () => new HashTable());
    for (const family of lists?.mentionFamilies ?? []) this.in(family);
  }

  get lists(): MentionLists {
    return {
      mentionShards: this.shards.map(({ cells, size }) => [cells.length / 2, size]),
      mentionedNames: [this.nameLimit],
      mentionFamilies: [...this.families.keys()],
    };
  }

  get arrays(): ArrayBufferView[] {
    return [this.byNameId.subarray(0, this.nameLimit), ...this.shards.map(({ cells }) => cells)];
  }

  in(family: string): FamilyMentions {
    let counts = this.families.get(family);
    if (!counts) this.families.set(family, (counts = new FamilyMentions(family, this.shards)));
    return counts;
  }

  /** The files of any family that mention a name. */
  ofName(hash: number): number {
    let files = 0;
    for (const counts of this.families.values()) files += counts.ofName(hash);
    return files;
  }

  /** Raises `byNameId` to a family's count. It falls again when the name is weighed. */
  noteName(id: number, files: number): void {
    this.nameLimit = Math.max(this.nameLimit, id + 1);
    this.byNameId = withRoom(this.byNameId, this.nameLimit);
    this.byNameId[id] = Math.max(this.byNameId[id], files);
  }
}

export function hasMention(mentions: Int32Array, hash: number): boolean {
  const at = firstAtLeast(mentions, hash);
  return at < mentions.length && mentions[at] === hash;
}

/** Whether a file's hashes have the name in any role. */
export function hasName(mentions: Int32Array, hash: number): boolean {
  const at = firstAtLeast(mentions, hash);
  return at < mentions.length && (mentions[at] & ~ROLE_MASK) === hash && (mentions[at] & ROLE_MASK) !== Role.qualified;
}

/** Hashes are spread evenly, so this starts where the hash should be. A pass over all files would wait on a binary search's jumps. */
function firstAtLeast(sorted: Int32Array, hash: number): number {
  let at = Math.floor((hash / 2 ** 32 + 0.5) * sorted.length);
  while (at > 0 && sorted[at - 1] >= hash) at--;
  while (at < sorted.length && sorted[at] < hash) at++;
  return at;
}
