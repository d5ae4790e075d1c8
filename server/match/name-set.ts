import { withRoom } from '../index/capacity';

/** Some of the index's names: a list of blocks, each with the bits of its names that are in the set. */
export class NameSet {
  /** How many blocks are listed. */
  length = 0;
  blocks = new Int32Array(0);
  masks = new Int32Array(0);

  /** Empties it, with room for so many blocks. */
  clear(room: number): void {
    this.length = 0;
    this.blocks = withRoom(this.blocks, room + 1);
    this.masks = withRoom(this.masks, room + 1);
  }

  /** A block without names is overwritten by the next, which spares the loops here a branch that cannot be predicted. */
  add(block: number, names: number): void {
    this.blocks[this.length] = block;
    this.masks[this.length] = names;
    this.length += (names | -names) >>> 31;
  }

  /** Becomes the names that are in all of the letter index's `sets`, of which there is at least one. */
  setToCommon(bits: Int32Array, blocks: number, sets: readonly number[]): void {
    const [first, second = first] = sets;
    this.clear(blocks);
    for (let block = 0; block < blocks; block++) this.add(block, bits[first + block] & bits[second + block]);
    for (let i = 2; i < sets.length; i += 2) this.keepThoseIn(bits, sets[i], sets[Math.min(i + 1, sets.length - 1)]);
  }

  private keepThoseIn(bits: Int32Array, one: number, other: number): void {
    const { blocks, masks, length } = this;
    this.length = 0;
    for (let i = 0; i < length; i++) this.add(blocks[i], masks[i] & bits[one + blocks[i]] & bits[other + blocks[i]]);
  }
}
