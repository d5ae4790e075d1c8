// The secondary index for fuzzy search: it finds the names that could match, without reading any name.
import { numberWords, wordBuffer } from './letters';
import { NO_MATCH, type Matcher, type Spelling } from './matcher';
import { WEIGHTS } from './weights';

/** Letters fall into 32 classes. For each class there is one bit a name in each of three sets. */
const CLASSES = 32;
const [HOLDS, BEGINS_NAME, BEGINS_WORD] = [0, CLASSES, 2 * CLASSES];
const SETS = 3 * CLASSES;

/** A name's summary: class masks of its letters and of its initials, its length, and a filter of its letter pairs. */
const [LETTERS, INITIALS, LENGTH, PAIRS] = [0, 1, 2, 3];
const PAIR_WORDS = 5;
const SUMMARY = PAIRS + PAIR_WORDS;

/** Covers rounding, as a bound adds the same terms as a score in another order. */
export const SLACK = 1e-9;
const { match } = WEIGHTS;

export class LetterIndex {
  private summaries = new Int32Array(0);
  private sets: Int32Array[] = Array.from({ length: SETS }, () => new Int32Array(0));
  private words = wordBuffer(0);

  add(id: number, { text, folded }: Spelling): void {
    this.reserve(id + 1);
    const { summaries } = this;
    const words = (this.words = wordBuffer(text.length, this.words));
    const at = id * SUMMARY;
    numberWords(text, words);
    let letters = 0;
    let initials = 0;
    let first = 0;
    let previous = 0;
    for (let i = 0; i < folded.length; i++) {
      const letter = classOf(folded.charCodeAt(i));
      const isWordStart = words[i] > (i === 0 ? 0 : words[i - 1]);
      letters |= 1 << letter;
      if (isWordStart) initials |= 1 << letter;
      if (i === 0 || (isWordStart && words[i] === 1)) first |= 1 << letter;
      if (i > 0) {
        const pair = pairOf(previous, letter);
        summaries[at + PAIRS + (pair >> 5)] |= 1 << pair;
      }
      previous = letter;
    }
    summaries[at + LETTERS] = letters;
    summaries[at + INITIALS] = initials;
    summaries[at + LENGTH] = folded.length;
    this.enter(HOLDS, letters, id);
    this.enter(BEGINS_NAME, first, id);
    this.enter(BEGINS_WORD, initials, id);
  }

  remove(id: number): void {
    this.summaries.fill(0, id * SUMMARY, (id + 1) * SUMMARY);
    for (const set of this.sets) set[id >> 5] &= ~(1 << id);
  }

  /** How many of the words, at most, are words of the name. */
  mayShare(id: number, words: readonly string[]): number {
    const initials = this.summaries[id * SUMMARY + INITIALS];
    let count = 0;
    for (const word of words) count += (initials >>> classOf(word.charCodeAt(0))) & 1;
    return count;
  }

  reserve(count: number): void {
    if (count * SUMMARY <= this.summaries.length) return;
    const blocks = Math.ceil((count * 1.25) / 32) + 32;
    this.summaries = grown(this.summaries, blocks * 32 * SUMMARY);
    this.sets = this.sets.map((set) => grown(set, blocks));
  }

  /** Valid until the next name is added or removed. */
  sieve(matcher: Matcher): Sieve {
    return new Sieve(matcher, this.summaries, this.sets);
  }

  private enter(group: number, classes: number, id: number): void {
    for (let rest = classes; rest !== 0; rest &= rest - 1) {
      this.sets[group + 31 - Math.clz32(rest & -rest)][id >> 5] |= 1 << id;
    }
  }
}

/** Upper bounds on one matcher's scores. A name is only ever passed over on a bound, so pruning is exact. */
export class Sieve {
  /** Names whose summary was read. */
  scanned = 0;
  private readonly classes: Int32Array;
  private readonly pairs: Int32Array;
  private readonly letters: number;

  constructor(
    readonly matcher: Matcher,
    private readonly summaries: Int32Array,
    private readonly sets: readonly Int32Array[],
  ) {
    this.classes = Int32Array.from(matcher.units, classOf);
    this.pairs = this.classes.map((letter, i) =>
      i === 0 || matcher.startsWord[i] ? -1 : pairOf(this.classes[i - 1], letter),
    );
    this.letters = this.classes.reduce((mask, letter) => mask | (1 << letter), 0);
  }

  /** No less than the matcher's score for the name. */
  bound(id: number): number {
    this.scanned++;
    if (this.classes.length === 0) return SLACK;
    if ((this.summaries[id * SUMMARY + LETTERS] & this.letters) !== this.letters) return NO_MATCH;
    const first = this.classes[0];
    const bit = 1 << id;
    if ((this.sets[BEGINS_NAME + first][id >> 5] & bit) !== 0) return this.boundAfterStart(id);
    const beginsWord = (this.sets[BEGINS_WORD + first][id >> 5] & bit) !== 0;
    return this.boundAfterStart(id) + (beginsWord ? match.startsAtLaterWord : match.startsInsideWord);
  }

  /** Visits every name whose bound reaches `floor.threshold`, which may rise meanwhile. The likeliest come first. */
  scan(floor: { readonly threshold: number }, visit: (id: number) => void): void {
    const [first] = this.classes;
    const [beginsName, beginsWord] = [this.sets[BEGINS_NAME + first], this.sets[BEGINS_WORD + first]];
    const holders = [...new Set(this.classes)].map((letter) => this.sets[HOLDS + letter]);
    const starts = [0, match.startsAtLaterWord, match.startsInsideWord];
    for (let pass = 0; pass < starts.length; pass++) {
      const start = starts[pass];
      // Only a name that starts like the query can be the whole of it.
      const ceiling = start + (pass === 0 ? 0 : match.partial) + SLACK;
      for (let block = 0; block < beginsName.length && ceiling >= floor.threshold; block++) {
        let bits = beginsName[block];
        if (pass > 0) bits = pass === 1 ? beginsWord[block] & ~bits : ~(beginsWord[block] | bits);
        for (let i = 0; i < holders.length && bits !== 0; i++) bits &= holders[i][block];
        for (; bits !== 0; bits &= bits - 1) {
          const id = (block << 5) + 31 - Math.clz32(bits & -bits);
          this.scanned++;
          if (start + this.boundAfterStart(id) >= floor.threshold) visit(id);
        }
      }
    }
  }

  /** Each later letter is free if the name may have it straight after the one before, else it costs the cheapest jump. */
  private boundAfterStart(id: number): number {
    const { summaries, classes, pairs, matcher } = this;
    const at = id * SUMMARY;
    const initials = summaries[at + INITIALS];
    const length = summaries[at + LENGTH];
    let bound = SLACK;
    for (let i = 1; i < classes.length; i++) {
      const pair = pairs[i];
      if (pair >= 0 && (summaries[at + PAIRS + (pair >> 5)] & (1 << pair)) !== 0) continue;
      if ((initials & (1 << classes[i])) === 0) bound += match.gapInWord;
      else if (pair >= 0) bound += match.nextWord;
    }
    return bound + matcher.lengthPoints(length, length === matcher.word.folded.length);
  }
}

function classOf(unit: number): number {
  if (unit >= 0x61 && unit <= 0x7a) return unit - 0x61;
  return unit === 0x5f ? 26 : 27 + (unit % 5);
}

function pairOf(before: number, after: number): number {
  return (Math.imul(before * CLASSES + after + 1, 0x9e3779b1) >>> 16) % (PAIR_WORDS * 32);
}

function grown(array: Int32Array, length: number): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(length);
  larger.set(array);
  return larger;
}
