/** A map from 32-bit hashes to numbers, in one typed array. The hashes must be well spread, and neither may be 0. */
export class HashTable {
  size = 0;
  /** Each slot is a hash and then its value. A hash stands in the first free slot from its home on. */
  cells: Int32Array;
  private mask: number;

  /** `slots` is a power of two. */
  constructor(slots = 16) {
    this.cells = new Int32Array(2 * slots);
    this.mask = 2 * slots - 2;
  }

  /** 0 for a hash that is not there. */
  get(hash: number): number {
    return this.cells[this.find(hash) + 1];
  }

  /** Setting 0 removes the hash. */
  set(hash: number, value: number): void {
    this.put(this.find(hash), hash, value);
  }

  add(hash: number, amount: number): void {
    const at = this.find(hash);
    this.put(at, hash, this.cells[at + 1] + amount);
  }

  /** Gives the value before. */
  addBits(hash: number, bits: number): number {
    const at = this.find(hash);
    const before = this.cells[at + 1];
    if ((before | bits) !== before) this.put(at, hash, before | bits);
    return before;
  }

  /** Empties it, and gives back any room beyond `slots`. */
  clear(slots: number): void {
    this.cells = this.cells.length === 2 * slots ? this.cells.fill(0) : new Int32Array(2 * slots);
    this.mask = 2 * slots - 2;
    this.size = 0;
  }

  private put(at: number, hash: number, value: number): void {
    const { cells } = this;
    const isNew = cells[at] === 0;
    if (value === 0) return isNew ? undefined : this.remove(at);
    cells[at] = hash;
    cells[at + 1] = value;
    if (isNew && ++this.size * 8 > cells.length * 3) this.grow();
  }

  /** The hash's slot, or the free one where it would go. */
  private find(hash: number): number {
    const { cells, mask } = this;
    let at = (hash >>> 1) & mask;
    while (cells[at] !== hash && cells[at] !== 0) at = (at + 2) & mask;
    return at;
  }

  /** Later hashes move back into the hole unless that would put them before their home. */
  private remove(slot: number): void {
    const { cells, mask } = this;
    let hole = slot;
    for (let at = (hole + 2) & mask; cells[at] !== 0; at = (at + 2) & mask) {
      if (((at - ((cells[at] >>> 1) & mask)) & mask) < ((at - hole) & mask)) continue;
      cells.copyWithin(hole, at, at + 2);
      hole = at;
    }
    cells.fill(0, hole, hole + 2);
    this.size--;
  }

  private grow(): void {
    const old = this.cells;
    this.cells = new Int32Array(2 * old.length);
    this.mask = this.cells.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      const at = this.find(old[from]);
      this.cells[at] = old[from];
      this.cells[at + 1] = old[from + 1];
    }
  }
}
