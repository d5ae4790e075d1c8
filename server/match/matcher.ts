import { FOLDED, WORD_START, type NameTexts } from '../index/name-texts';
import { spell, wordNumbersOf, type Spelling } from '../index/spelling';
import { Alignment, NO_MATCH, type TypedUnit } from './alignment';
import { MATCH_WEIGHTS } from './weights';

export { NO_MATCH };

/** Scores names against one typed word. It is built once a query, and reuses its buffers. */
export class Matcher {
  readonly word: Spelling;
  /** The folded units to find, in order. An inner underscore is not one of them, so `get_user` finds `getUser`. */
  readonly units: number[];
  /** Whether an underscore was typed before the unit. */
  readonly startsWord: boolean[];
  private readonly alignment: Alignment;
  private lastId = -1;
  private lastScore = NO_MATCH;

  constructor(word: string) {
    this.word = spell(word);
    const typed = unitsOf(this.word);
    this.units = typed.map(({ folded }) => folded);
    this.startsWord = typed.map(({ startsWord }) => startsWord);
    this.alignment = new Alignment(typed);
  }

  /** At most 0, for the whole name as typed. `NO_MATCH` unless the name holds the letters in order. */
  score({ text, folded }: Spelling): number {
    const { units, alignment } = this;
    if (units.length === 0) return 0;
    let found = 0;
    for (let i = 0; i < folded.length && found < units.length; i++) if (folded.charCodeAt(i) === units[found]) found++;
    if (found < units.length) return NO_MATCH;
    const words = wordNumbersOf(text);
    alignment.restart();
    for (let i = 0; i < text.length; i++)
      alignment.feed(folded.charCodeAt(i), text.charCodeAt(i), i, words[i], words[i] > (i === 0 ? 0 : words[i - 1]));
    return alignment.score + this.lengthPoints(text.length, folded === this.word.folded);
  }

  /** `score` for a name of the index. For the usual name it makes no string. */
  scoreName(texts: NameTexts, id: number): number {
    if (id !== this.lastId) {
      this.lastId = id;
      const length = texts.byteLengthOf(id);
      const needsText = length === 0 || length === this.word.text.length || this.units.length === 0;
      this.lastScore = needsText
        ? this.score(texts.spellingOf(id))
        : this.scoreBytes(texts.bytes, texts.startOf(id), length);
    }
    return this.lastScore;
  }

  /** The points lost for the part of a name that was not typed. */
  lengthPoints(length: number, isWhole: boolean): number {
    return isWhole ? 0 : MATCH_WEIGHTS.partial + MATCH_WEIGHTS.extraLetter * Math.max(0, length - this.units.length);
  }

  private scoreBytes(bytes: Uint8Array, start: number, length: number): number {
    const { units, alignment } = this;
    for (let i = 0, at = start; i < units.length; i++, at++) {
      while (at < start + length && FOLDED[bytes[at]] !== units[i]) at++;
      if (at === start + length) return NO_MATCH;
    }
    let end = length;
    while (FOLDED[bytes[start + end - 1]] !== units[units.length - 1]) end--;
    alignment.restart();
    for (let i = 0, word = 0; i < end; i++) {
      const byte = bytes[start + i];
      word += byte >> 7;
      alignment.feed(FOLDED[byte], byte & ~WORD_START, i, word, byte >= WORD_START);
    }
    return alignment.score + this.lengthPoints(length, false);
  }
}

function unitsOf({ text, folded }: Spelling): TypedUnit[] {
  const units: TypedUnit[] = [];
  const [first, last] = [folded.search(/[^_]/), folded.search(/[^_]_*$/)];
  for (let i = 0; i < folded.length; i++) {
    if (folded[i] === '_' && i > first && i < last) continue;
    units.push({
      folded: folded.charCodeAt(i),
      marked: text[i] === folded[i] ? 0 : text.charCodeAt(i),
      startsWord: i > first && i <= last && folded[i - 1] === '_',
    });
  }
  return units;
}
