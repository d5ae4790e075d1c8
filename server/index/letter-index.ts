// The secondary index for fuzzy search: it finds the names that could match, without reading any name.
import { capacityFor, withRoom } from './capacity';

/** Letters fall into 32 classes, and each of the groups below but the last has one set of names for each class. */
const CLASSES = 32;
/** The names that hold a letter at all, and those that hold it twice or more, are a group each, from `HOLDS` on. */
const MOST_REPEATS = 2;
const HOLDS = 0;
const BEGINS_NAME = HOLDS + MOST_REPEATS * CLASSES;
const BEGINS_WORD = BEGINS_NAME + CLASSES;
/** A name is cut into four equal parts, and the letters of each are in a group. */
const IN_QUARTER = BEGINS_WORD + CLASSES;
/** Pairs of neighbouring letters are hashed into this group. */
const PAIRS = IN_QUARTER + 4 * CLASSES;
const PAIR_BITS = 8;
const COMMONEST_FIRST = 'etsarinclodmpufgbhvxkwyzqj';
export const LONGEST = 255;
const SETS = PAIRS + 2 ** PAIR_BITS;

/** Each set has one bit a name, so a block of 32 names is tested in one step. */
export class LetterIndex {
  /** All sets, end to end. The methods that name a set give its offset here, which holds until a name is added. */
  bits = new Int32Array(0);
  /** How many blocks of each set have held a name. */
  blocks = 0;
  /** By name id, up to `LONGEST`; 0 where there is no name. */
  lengths = new Uint8Array(0);
  /** By block: none of its names is shorter. */
  shortest = new Uint8Array(0);
  /** How many blocks each set has room for. */
  private stride = 0;

  /** An `idLimit` comes from the cache, which then fills `arrays`. See serialization.ts. */
  constructor(idLimit = 0) {
    this.reserve(idLimit);
    this.blocks = Math.ceil(idLimit / 32);
  }

  get arrays(): ArrayBufferView[] {
    const { bits, stride, blocks } = this;
    const sets = Array.from({ length: SETS }, (_, set) => bits.subarray(set * stride, set * stride + blocks));
    return [this.lengths.subarray(0, this.idLimit), this.shortest.subarray(0, blocks), ...sets];
  }

  /** No id that was ever added is this high. */
  get idLimit(): number {
    return this.blocks * 32;
  }

  /** `words` are the name's `wordNumbersOf`. */
  add(id: number, folded: string, words: Uint16Array): void {
    this.reserve(id + 1);
    this.blocks = Math.max(this.blocks, (id >> 5) + 1);
    this.lengths[id] = Math.min(folded.length, LONGEST);
    this.shortest[id >> 5] = Math.min(this.lengths[id], this.shortest[id >> 5] || LONGEST);
    this.mark(id, folded, words, 1 << id);
  }

  remove(id: number, folded: string, words: Uint16Array): void {
    this.lengths[id] = 0;
    this.mark(id, folded, words, 0);
  }

  private reserve(count: number): void {
    const { bits, stride, lengths } = this;
    if (count <= lengths.length) return;
    this.stride = Math.ceil(capacityFor(count) / 32);
    this.lengths = new Uint8Array(this.stride * 32);
    this.lengths.set(lengths);
    this.shortest = withRoom(this.shortest, this.stride);
    this.bits = new Int32Array(SETS * this.stride);
    for (let set = 0; set < SETS; set++)
      this.bits.set(bits.subarray(set * stride, (set + 1) * stride), set * this.stride);
  }

  /** The bits of the block at which there is a name. */
  occupied(block: number): number {
    let names = 0;
    for (let bit = 0; bit < 32; bit++) if (this.lengths[(block << 5) + bit] > 0) names |= 1 << bit;
    return names;
  }

  /** The sets that a name with all of these units is in, the likely smallest first. */
  holding(units: readonly number[]): number[] {
    const repeats = new Map<number, number>();
    for (const letter of units.map(classOf)) repeats.set(letter, (repeats.get(letter) ?? 0) + 1);
    const rarity = ([letter, times]: [number, number]): number =>
      COMMONEST_FIRST.indexOf(String.fromCharCode(0x61 + letter)) + 12 * times;
    return [...repeats]
      .sort((a, b) => rarity(b) - rarity(a))
      .map(([letter, times]) => holdsSet(letter, times) * this.stride);
  }

  beginningWith(unit: number): number {
    return (BEGINS_NAME + classOf(unit)) * this.stride;
  }

  withInitial(unit: number): number {
    return (BEGINS_WORD + classOf(unit)) * this.stride;
  }

  withPair(before: number, after: number): number {
    return pairSet(classOf(before), classOf(after)) * this.stride;
  }

  /** The first of the four sets that `inOrder` reads for the unit. */
  withInQuarters(unit: number): number {
    return (IN_QUARTER + 4 * classOf(unit)) * this.stride;
  }

  /** Those of a block's `names` in which each unit may stand in the same quarter as the one before, or in a later. */
  inOrder(block: number, names: number, quarterSets: Int32Array): number {
    const { bits, stride } = this;
    // The names in which the units so far fit into the first quarter, the first two, and so on.
    let one = names;
    let two = names;
    let three = names;
    let four = names;
    for (let i = 0; i < quarterSets.length && four !== 0; i++) {
      const at = quarterSets[i] + block;
      one &= bits[at];
      two = one | (two & bits[at + stride]);
      three = two | (three & bits[at + 2 * stride]);
      four = three | (four & bits[at + 3 * stride]);
    }
    return four;
  }

  /** Gives, for a name, the most of the words that can be words of it, as a share of them. */
  shareBoundFor(words: readonly string[]): (id: number) => number {
    const pairAt = (word: string, at: number): number =>
      word.length < 2
        ? this.withInitial(word.charCodeAt(0))
        : this.withPair(word.charCodeAt(at), word.charCodeAt(at + 1));
    const sets = Int32Array.from(
      words.flatMap((word) => [this.withInitial(word.charCodeAt(0)), pairAt(word, 0), pairAt(word, word.length - 2)]),
    );
    const { bits } = this;
    return (id) => {
      const block = id >> 5;
      let count = 0;
      for (let i = 0; i < sets.length; i += 3)
        count += ((bits[sets[i] + block] & bits[sets[i + 1] + block] & bits[sets[i + 2] + block]) >>> id) & 1;
      return count && count / words.length;
    };
  }

  /** Puts `value` at the name's bit in each set that it belongs to. */
  private mark(id: number, folded: string, words: Uint16Array, value: number): void {
    const { bits, stride } = this;
    const put = (set: number): void => {
      const at = set * stride + (id >> 5);
      bits[at] = (bits[at] & ~(1 << id)) | value;
    };
    let seen = 0;
    let previous = 0;
    for (let i = 0; i < folded.length; i++) {
      const letter = classOf(folded.charCodeAt(i));
      const isWordStart = words[i] > (i === 0 ? 0 : words[i - 1]);
      put(holdsSet(letter, seen & (1 << letter) ? MOST_REPEATS : 1));
      seen |= 1 << letter;
      put(IN_QUARTER + 4 * letter + (((4 * i) / folded.length) | 0));
      if (isWordStart) put(BEGINS_WORD + letter);
      if (i === 0 || (isWordStart && words[i] === 1)) put(BEGINS_NAME + letter);
      if (i > 0) put(pairSet(previous, letter));
      previous = letter;
    }
  }
}

/** The first name among some bits of a block. */
export function lowestId(block: number, names: number): number {
  return (block << 5) + 31 - Math.clz32(names & -names);
}

function classOf(unit: number): number {
  if (unit >= 0x61 && unit <= 0x7a) return unit - 0x61;
  return unit === 0x5f ? 26 : 27 + (unit % 5);
}

function holdsSet(letter: number, times: number): number {
  return HOLDS + (Math.min(times, MOST_REPEATS) - 1) * CLASSES + letter;
}

function pairSet(before: number, after: number): number {
  return PAIRS + (Math.imul(before * CLASSES + after + 1, 0x9e3779b1) >>> (32 - PAIR_BITS));
}
