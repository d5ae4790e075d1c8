import { withRoom } from './capacity';

export interface NameIdLists {
  idSizes: [limit: number, buckets: number];
  freeNameIds: number[];
}

/**
 * Hands out the ids of names, and finds them by mention hash. Indexing, mentions and the resolver meet a name this way,
 * without a descent; a person's lookups go through the tree.
 */
export class NameIds {
  /** One more than the highest id. */
  limit: number;
  /** By id; 0 for a free one. */
  private hashes: Int32Array;
  /** Each bucket is a list. Its head here, and each link in `next`, is one more than an id, or 0. */
  private buckets: Int32Array;
  private next: Int32Array;
  private readonly free: number[];

  /** `lists` come from the cache, which then fills `arrays`. See serialization.ts. */
  constructor({ idSizes: [limit, buckets], freeNameIds }: NameIdLists = { idSizes: [0, 1024], freeNameIds: [] }) {
    this.limit = limit;
    this.hashes = withRoom(new Int32Array(0), limit);
    this.next = withRoom(new Int32Array(0), limit);
    this.buckets = new Int32Array(buckets);
    this.free = freeNameIds;
  }

  get lists(): NameIdLists {
    return { idSizes: [this.limit, this.buckets.length], freeNameIds: this.free };
  }

  get arrays(): ArrayBufferView[] {
    return [this.hashes.subarray(0, this.limit), this.next.subarray(0, this.limit), this.buckets];
  }

  hashOf(id: number): number {
    return this.hashes[id];
  }

  /** The first id with the hash, or with `after` the next one; -1 if there is none. */
  find(hash: number, after = -1): number {
    let link = after < 0 ? this.buckets[this.bucketOf(hash)] : this.next[after];
    while (link !== 0 && this.hashes[link - 1] !== hash) link = this.next[link - 1];
    return link - 1;
  }

  add(hash: number): number {
    if (this.limit === this.buckets.length) this.spread();
    const id = this.free.pop() ?? this.limit++;
    this.hashes = withRoom(this.hashes, this.limit);
    this.next = withRoom(this.next, this.limit);
    this.hashes[id] = hash;
    this.link(id);
    return id;
  }

  remove(id: number): void {
    const { buckets, next } = this;
    let [links, at] = [buckets, this.bucketOf(this.hashes[id])];
    while (links[at] !== id + 1) [links, at] = [next, links[at] - 1];
    links[at] = next[id];
    this.hashes[id] = 0;
    this.free.push(id);
  }

  private spread(): void {
    this.buckets = new Int32Array(4 * this.buckets.length);
    for (let id = 0; id < this.limit; id++) if (this.hashes[id] !== 0) this.link(id);
  }

  private link(id: number): void {
    const bucket = this.bucketOf(this.hashes[id]);
    this.next[id] = this.buckets[bucket];
    this.buckets[bucket] = id + 1;
  }

  private bucketOf(hash: number): number {
    return (hash >>> 2) & (this.buckets.length - 1);
  }
}
