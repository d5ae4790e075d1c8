import { numberWords, spell, wordBuffer, type Spelling } from '../index/spelling';
import { MATCH_WEIGHTS } from './weights';

export const NO_MATCH = -Infinity;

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
  private hits = new Int32Array(0);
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
    return isWhole ? 0 : MATCH_WEIGHTS.partial + MATCH_WEIGHTS.extraLetter * Math.max(0, length - this.units.length);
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

  /** Unit by unit, `hits` holds the positions where the unit can stand, and `scores` the best score for each. */
  private bestAlignment({ text, folded }: Spelling): number {
    const words = (this.words = wordBuffer(text.length, this.words));
    if (this.hits.length < 2 * words.length) {
      this.hits = new Int32Array(2 * words.length);
      this.scores = new Float64Array(2 * words.length);
    }
    const { hits, scores } = this;
    numberWords(text, words);
    let best = NO_MATCH;
    // The two halves of each buffer take turns at holding the unit before.
    let start = 0;
    let end = 0;
    for (let i = 0; i < this.units.length; i++) {
      const unit = this.units[i];
      const marked = this.marked[i];
      const startsWord = this.startsWord[i];
      const nextStart = start === 0 ? words.length : 0;
      let nextEnd = nextStart;
      // The best of the hits passed so far: of all, and of those in the word of the last.
      let passed = start;
      let earlier = NO_MATCH;
      let inLastWord = NO_MATCH;
      let lastWord = -2;
      best = NO_MATCH;
      for (let j = i === 0 ? 0 : hits[start] + 1; j < folded.length; j++) {
        if (folded.charCodeAt(j) !== unit) continue;
        const word = words[j];
        const isWordStart = word > (j === 0 ? 0 : words[j - 1]);
        let score: number;
        if (i === 0) {
          if (j === 0 || (isWordStart && word === 1)) score = 0;
          else score = isWordStart ? MATCH_WEIGHTS.startsAtLaterWord : MATCH_WEIGHTS.startsInsideWord;
        } else {
          for (; passed < end && hits[passed] < j; passed++) {
            inLastWord = words[hits[passed]] === lastWord ? Math.max(inLastWord, scores[passed]) : scores[passed];
            lastWord = words[hits[passed]];
            earlier = Math.max(earlier, scores[passed]);
          }
          score = earlier + (isWordStart ? MATCH_WEIGHTS.laterWord : MATCH_WEIGHTS.gapAcrossWords);
          if (lastWord === word) score = Math.max(score, inLastWord + MATCH_WEIGHTS.gapInWord);
          else if (isWordStart && lastWord === word - 1)
            score = Math.max(score, inLastWord + (startsWord ? 0 : MATCH_WEIGHTS.nextWord));
          if (hits[passed - 1] === j - 1 && (isWordStart || !startsWord)) score = Math.max(score, scores[passed - 1]);
        }
        if (marked !== 0 && text.charCodeAt(j) !== marked) score += MATCH_WEIGHTS.otherSpelling;
        if (score > best) best = score;
        hits[nextEnd] = j;
        scores[nextEnd++] = score;
      }
      start = nextStart;
      end = nextEnd;
    }
    return best;
  }
}
