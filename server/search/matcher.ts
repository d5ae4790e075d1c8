import { fold, numberWords, wordBuffer } from './letters';
import { WEIGHTS } from './weights';

export const NO_MATCH = -Infinity;

/** A text with its folded form. */
export interface Spelling {
  readonly text: string;
  readonly folded: string;
}

export function spell(text: string): Spelling {
  return { text, folded: fold(text) };
}

const { match } = WEIGHTS;

/** Scores names against one typed word. It is built once a query, and reuses its buffers. */
export class Matcher {
  readonly word: Spelling;
  /** The folded units to find, in order. An inner underscore is not one of them, so `get_user` finds `getUser`. */
  readonly units: number[] = [];
  /** Whether an underscore was typed before the unit, which asks for the start of a word. */
  readonly startsWord: boolean[] = [];
  /** The unit as typed if it has a capital or an accent, else 0. */
  private readonly marked: number[] = [];
  private words = wordBuffer(0);
  private scores = new Float64Array(0);
  private lastName: Spelling | undefined;
  private lastScore = NO_MATCH;

  constructor(word: string) {
    this.word = spell(word);
    const { folded } = this.word;
    const [first, last] = [folded.search(/[^_]/), folded.search(/[^_]_*$/)];
    for (let i = 0; i < folded.length; i++) {
      if (folded[i] === '_' && i > first && i < last) continue;
      this.units.push(folded.charCodeAt(i));
      this.startsWord.push(i > first && i <= last && folded[i - 1] === '_');
      this.marked.push(word[i] === folded[i] ? 0 : word.charCodeAt(i));
    }
  }

  /** At most 0, for the whole name as typed. `NO_MATCH` unless the name holds the letters in order. */
  score(name: Spelling): number {
    if (name !== this.lastName) {
      this.lastName = name;
      this.lastScore = this.scoreAfresh(name);
    }
    return this.lastScore;
  }

  /** The points lost for the part of a name that was not typed. */
  lengthPoints(length: number, isWhole: boolean): number {
    return isWhole ? 0 : match.partial + match.extraLetter * Math.max(0, length - this.units.length);
  }

  private scoreAfresh(name: Spelling): number {
    const { units } = this;
    const { folded } = name;
    if (units.length === 0) return 0;
    let found = 0;
    for (let i = 0; i < folded.length && found < units.length; i++) if (folded.charCodeAt(i) === units[found]) found++;
    if (found < units.length) return NO_MATCH;
    return this.bestAlignment(name) + this.lengthPoints(folded.length, folded === this.word.folded);
  }

  /** Row by row, `scores[j]` is the best score with the current unit at position j of the name. */
  private bestAlignment({ text, folded }: Spelling): number {
    const { length } = folded;
    const words = (this.words = wordBuffer(length, this.words));
    if (this.scores.length < length) this.scores = new Float64Array(words.length);
    const { scores } = this;
    numberWords(text, words);
    let best = NO_MATCH;
    let from = 0;
    for (let i = 0; i < this.units.length; i++) {
      const unit = this.units[i];
      const marked = this.marked[i];
      const startsWord = this.startsWord[i];
      // The best scores of the row above: just before j, anywhere before it, in j's word, and in the word before.
      let adjacent = NO_MATCH;
      let earlier = NO_MATCH;
      let inWord = NO_MATCH;
      let inWordBefore = NO_MATCH;
      let firstHit = -1;
      best = NO_MATCH;
      for (let j = from; j < length; j++) {
        const isWordStart = words[j] > (j === 0 ? 0 : words[j - 1]);
        if (isWordStart) {
          inWordBefore = inWord;
          inWord = NO_MATCH;
        }
        let score = NO_MATCH;
        if (folded.charCodeAt(j) === unit) {
          if (i === 0) {
            if (j === 0 || (isWordStart && words[j] === 1)) score = 0;
            else score = isWordStart ? match.startsAtLaterWord : match.startsInsideWord;
          } else if (isWordStart) {
            score = Math.max(adjacent, inWordBefore + (startsWord ? 0 : match.nextWord), earlier + match.laterWord);
          } else {
            score = Math.max(
              startsWord ? NO_MATCH : adjacent,
              inWord + match.gapInWord,
              earlier + match.gapAcrossWords,
            );
          }
          if (marked !== 0 && text.charCodeAt(j) !== marked) score += match.otherSpelling;
          if (firstHit < 0 && score > NO_MATCH) firstHit = j;
          if (score > best) best = score;
        }
        adjacent = i === 0 ? NO_MATCH : scores[j];
        if (adjacent > earlier) earlier = adjacent;
        if (adjacent > inWord) inWord = adjacent;
        scores[j] = score;
      }
      from = firstHit;
    }
    return best;
  }
}
