import { withRoom } from './capacity';
import { spell, type Spelling } from './spelling';

/** A name by its id, or any text. */
export type NameKey = number | Spelling;

export interface NameTextLists {
  textSizes: [ids: number, bytes: number];
  unusualTexts: [id: number, text: string][];
  holes: [length: number, starts: number[]][];
}

const USUAL = /^[\x20-\x7e]{1,255}$/;

/** The bit that ASCII leaves free marks the first letter of a word. */
export const WORD_START = 0x80;
/** By stored byte. */
export const FOLDED = Uint8Array.from({ length: 256 }, (_, byte) =>
  String.fromCharCode(byte & ~WORD_START)
    .toLowerCase()
    .charCodeAt(0),
);

/** Folded first, so that the names with a prefix are one range whatever their case. */
export function compareNames(a: Spelling, b: Spelling): number {
  if (a.folded !== b.folded) return a.folded < b.folded ? -1 : 1;
  return a.text === b.text ? 0 : a.text < b.text ? -1 : 1;
}

/** The text of each name. The usual one, short and in ASCII, is bytes in one array; any other is a string. */
export class NameTexts {
  /** Replaced when it grows. */
  bytes = new Uint8Array(0);
  private buffer = Buffer.from(this.bytes.buffer);
  private end = 0;
  private idLimit = 0;
  private starts = new Int32Array(0);
  /** 0 for an unusual name. */
  private lengths = new Uint8Array(0);
  private readonly unusual: Map<number, Spelling>;
  /** Where names were removed, by length. */
  private readonly holes: Map<number, number[]>;

  /** `lists` come from the cache, which then fills `arrays`. See serialization.ts. */
  constructor(lists?: NameTextLists) {
    this.unusual = new Map(lists?.unusualTexts.map(([id, text]) => [id, spell(text)]));
    this.holes = new Map(lists?.holes);
    if (lists) this.extendTo(...lists.textSizes);
  }

  get lists(): NameTextLists {
    const unusualTexts = Array.from(this.unusual, ([id, { text }]): [number, string] => [id, text]);
    return { textSizes: [this.idLimit, this.end], unusualTexts, holes: [...this.holes] };
  }

  get arrays(): ArrayBufferView[] {
    return [
      this.bytes.subarray(0, this.end),
      this.starts.subarray(0, this.idLimit),
      this.lengths.subarray(0, this.idLimit),
    ];
  }

  /** Where the name starts in `bytes`. */
  startOf(id: number): number {
    return this.starts[id];
  }

  /** 0 for an unusual name. */
  byteLengthOf(id: number): number {
    return this.lengths[id];
  }

  spellingOf(id: number): Spelling {
    if (this.lengths[id] === 0) return this.unusual.get(id) as Spelling;
    // This decoding drops the high bit.
    const text = this.buffer.toString('ascii', this.starts[id], this.starts[id] + this.lengths[id]);
    return { text, folded: text.toLowerCase() };
  }

  is(id: number, text: string): boolean {
    const { bytes } = this;
    const start = this.starts[id];
    const length = this.lengths[id];
    if (length !== text.length) return length === 0 && this.unusual.get(id)?.text === text;
    for (let i = 0; i < length; i++) if ((bytes[start + i] & ~WORD_START) !== text.charCodeAt(i)) return false;
    return true;
  }

  startsWith(id: number, folded: string): boolean {
    const [start, length] = [this.starts[id], this.lengths[id]];
    if (length < folded.length) return this.unusual.get(id)?.folded.startsWith(folded) ?? false;
    for (let i = 0; i < folded.length; i++) if (FOLDED[this.bytes[start + i]] !== folded.charCodeAt(i)) return false;
    return true;
  }

  /** `words` are the name's `wordNumbersOf`. */
  set(id: number, name: Spelling, words: Uint16Array): void {
    const { text } = name;
    const length = USUAL.test(text) ? text.length : 0;
    const start = this.holes.get(length)?.pop() ?? this.end;
    this.extendTo(id + 1, start + length);
    this.starts[id] = start;
    this.lengths[id] = length;
    if (length === 0) return void this.unusual.set(id, name);
    const { bytes } = this;
    for (let i = 0; i < length; i++)
      bytes[start + i] = text.charCodeAt(i) | (words[i] > (i === 0 ? 0 : words[i - 1]) ? WORD_START : 0);
  }

  delete(id: number): void {
    const [start, length] = [this.starts[id], this.lengths[id]];
    if (this.unusual.delete(id)) return;
    this.bytes.fill(0, start, start + length);
    if (!this.holes.get(length)?.push(start)) this.holes.set(length, [start]);
  }

  /** The order of `compareNames`. */
  compare(a: NameKey, b: NameKey): number {
    if (typeof b === 'number' && this.lengths[b] !== 0) {
      if (typeof a !== 'number') return this.compareFolded(a.folded, b) || compareNames(a, this.spellingOf(b));
      if (this.lengths[a] !== 0) return this.compareBytes(a, b);
    }
    return compareNames(typeof a === 'number' ? this.spellingOf(a) : a, typeof b === 'number' ? this.spellingOf(b) : b);
  }

  /** It spares a lookup the making of a string for each name that it passes. */
  private compareFolded(folded: string, id: number): number {
    const [start, length] = [this.starts[id], this.lengths[id]];
    for (let i = 0; i < length && i < folded.length; i++) {
      const difference = folded.charCodeAt(i) - FOLDED[this.bytes[start + i]];
      if (difference !== 0) return difference;
    }
    return folded.length - length;
  }

  private compareBytes(a: number, b: number): number {
    const { bytes, starts, lengths } = this;
    const left = starts[a];
    const right = starts[b];
    let byCase = 0;
    for (let i = 0, shared = Math.min(lengths[a], lengths[b]); i < shared; i++) {
      const one = bytes[left + i];
      const other = bytes[right + i];
      if (one === other) continue;
      if (FOLDED[one] !== FOLDED[other]) return FOLDED[one] - FOLDED[other];
      byCase ||= (one & ~WORD_START) - (other & ~WORD_START);
    }
    return lengths[a] - lengths[b] || byCase;
  }

  private extendTo(ids: number, end: number): void {
    this.idLimit = Math.max(this.idLimit, ids);
    this.end = Math.max(this.end, end);
    this.starts = withRoom(this.starts, ids);
    this.lengths = withRoom(this.lengths, ids);
    if (end <= this.bytes.length) return;
    this.bytes = withRoom(this.bytes, end);
    this.buffer = Buffer.from(this.bytes.buffer);
  }
}
