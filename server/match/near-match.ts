// Finds what was meant by a word with one swapped, wrong or extra letter.
import { lowestId, type LetterIndex } from '../index/letter-index';
import { FOLDED, WORD_START, type NameTexts } from '../index/name-texts';
import type { Names } from '../index/names';
import { fold, wordNumbersOf, type Spelling } from '../index/spelling';

/** A shorter word is one slip away from too many others. */
const SHORTEST_WORD = 5;
/** About this many names are examined at most, which keeps a keystroke quick among millions. */
const MOST_NAMES = { atStart: 40_000, later: 2000 };
const UNDERSCORE = 0x5f;

export interface Correction {
  nameId: number;
  /** The part of the name that the word stands for, in lower case. */
  word: string;
  /** How much of the name it is. */
  extent: 'whole' | 'start' | 'later';
}

/** Offsets in the letter index. */
interface Sets {
  /** The names that may start with the first letter typed, and with the second. */
  first: number;
  second: number;
  /** For each later letter: the names that have it after the one before, or an underscore between the two. */
  pairs: Int32Array;
  beforeUnderscore: Int32Array;
  afterUnderscore: Int32Array;
}

/** Names that begin with the typed word but for one slip, or failing any, that have it from a later word on. */
export function findCorrections(names: Names, word: string): { corrections: Correction[]; scanned: number } {
  const { letters, texts } = names;
  const typed = fold(word).replaceAll('_', '');
  const corrections: Correction[] = [];
  let scanned = 0;
  for (const isAtStart of typed.length < SHORTEST_WORD ? [] : [true, false]) {
    const sets = setsFor(letters, typed, isAtStart);
    const ids = candidatesAmong(letters, sets, isAtStart ? MOST_NAMES.atStart : MOST_NAMES.later);
    scanned += ids.length;
    for (const nameId of ids.filter((id) => mayBeNear(texts, id, typed, isAtStart))) {
      const correction = correctionIn(names.withId(nameId), typed, isAtStart);
      if (correction) corrections.push({ nameId, ...correction });
    }
    if (corrections.length > 0) break;
  }
  return { corrections, scanned };
}

function candidatesAmong({ bits, blocks }: LetterIndex, sets: Sets, most: number): number[] {
  const ids: number[] = [];
  for (let block = 0; block < blocks && ids.length < most; block++)
    for (let left = candidatesIn(bits, block, sets); left !== 0; left &= left - 1) ids.push(lowestId(block, left));
  return ids;
}

function setsFor(letters: LetterIndex, typed: string, isAtStart: boolean): Sets {
  const units = Int32Array.from(typed.split(''), (unit) => unit.charCodeAt(0));
  const [first, second] = units.map((unit) => (isAtStart ? letters.beginningWith(unit) : letters.withInitial(unit)));
  return {
    first,
    second,
    pairs: units.slice(1).map((unit, i) => letters.withPair(units[i], unit)),
    beforeUnderscore: units.slice(0, -1).map((unit) => letters.withPair(unit, UNDERSCORE)),
    afterUnderscore: units.slice(1).map((unit) => letters.withPair(UNDERSCORE, unit)),
  };
}

/**
 * A slip breaks at most three pairs of letters in a row, so a name must have all the pairs before and after those. It
 * has no branches, which would cost more than the reading that they save.
 */
function candidatesIn(bits: Int32Array, block: number, sets: Sets): number {
  const { pairs, beforeUnderscore, afterUnderscore } = sets;
  // The names with no slip so far, those whose slip has one, two or no more pairs to break, and those that are past it.
  let intact = bits[sets.first + block];
  let twoMore = bits[sets.second + block]; // The first two letters are swapped.
  let oneMore = -1; // The first letter is wrong or extra.
  let noMore = 0;
  let past = 0;
  for (let i = 0; i < pairs.length; i++) {
    const withPair = bits[pairs[i] + block] | (bits[beforeUnderscore[i] + block] & bits[afterUnderscore[i] + block]);
    past = (past | noMore) & withPair;
    noMore = oneMore;
    oneMore = twoMore;
    twoMore = intact;
    intact &= withPair;
  }
  return past | noMore;
}

/** A test on the bytes, which spares most names the making of a string. */
function mayBeNear(texts: NameTexts, id: number, typed: string, isAtStart: boolean): boolean {
  const { bytes } = texts;
  const start = texts.startOf(id);
  const end = start + texts.byteLengthOf(id);
  if (start === end) return true;
  if (isAtStart) return hasOneSlipAtMost(bytes, start, end, typed);
  for (let at = start + 1; at < end; at++)
    if (bytes[at] >= WORD_START && hasOneSlipAtMost(bytes, at, end, typed)) return true;
  return false;
}

/** After the first letter that differs and the next, the rest must all be as typed, or all as typed one place later. */
function hasOneSlipAtMost(bytes: Uint8Array, start: number, end: number, typed: string): boolean {
  let slip = typed.length;
  let isInPlace = true;
  let isShifted = true;
  let i = 0;
  for (let at = start; at < end && i < typed.length - 1 && (isInPlace || isShifted); at++) {
    const unit = FOLDED[bytes[at]];
    if (unit === UNDERSCORE) continue;
    const differs = unit !== typed.charCodeAt(i);
    if (differs && i < slip) slip = i;
    if (differs && i > slip + 1) isInPlace = false;
    if (i >= slip && unit !== typed.charCodeAt(i + 1)) isShifted = false;
    i++;
  }
  return (isInPlace || isShifted) && i === typed.length - 1;
}

function correctionIn(
  { text, folded }: Spelling,
  typed: string,
  isAtStart: boolean,
): Omit<Correction, 'nameId'> | undefined {
  if (isAtStart) {
    const letters = folded.replaceAll('_', '');
    const length = lengthMeant(letters, typed);
    if (length === letters.length && length > 0) return { word: text.toLowerCase(), extent: 'whole' };
    return length === 0 ? undefined : { word: letters.slice(0, length), extent: 'start' };
  }
  const words = wordNumbersOf(text);
  for (let start = 1; start + typed.length - 1 <= folded.length; start++) {
    // One of the first two letters meant is the second one typed, unless that is the slip.
    if (
      words[start] === words[start - 1] ||
      (folded[start] !== typed[0] && !folded.slice(start, start + 2).includes(typed[1]))
    )
      continue;
    const letters = folded.slice(start).replaceAll('_', '');
    const length = lengthMeant(letters, typed);
    if (length > 0) return { word: letters.slice(0, length), extent: 'later' };
  }
  return undefined;
}

/** How many of the first letters are the typed ones but for one slip; 0 if it takes more slips, or none. */
function lengthMeant(letters: string, typed: string): number {
  let at = 0;
  while (at < typed.length && letters[at] === typed[at]) at++;
  if (at === typed.length) return 0;
  const isSwap = letters[at] === typed[at + 1] && letters[at + 1] === typed[at];
  if (isSwap && letters.startsWith(typed.slice(at + 2), at + 2)) return typed.length;
  if (at < letters.length && letters.startsWith(typed.slice(at + 1), at + 1)) return typed.length;
  return letters.startsWith(typed.slice(at + 1), at) ? typed.length - 1 : 0;
}
