// Finds names that share their words with a query: in any order, singular or plural, shortened, with one word extra or
// different.
import { LONGEST, lowestId } from '../index/letter-index';
import type { Names } from '../index/names';
import { spell, wordsIn } from '../index/spelling';
import { NameSet } from './name-set';
import { MATCH_WEIGHTS } from './weights';

export interface WordMatch {
  nameId: number;
  /** At most 0. */
  points: number;
  /** The typed word that the name lacks, and what that costs of `points`. */
  missing?: { word: string; points: number };
  /** Whether the name has all the letters of each typed word. */
  isAsTyped: boolean;
  /** Whether it has a word of its own for the one that it lacks, as `loadUser` has for `loadOrder`. */
  hasOtherWord: boolean;
}

/** The names that may have a word, as the bits of each block. */
interface Holders {
  masks: Int32Array;
  count: number;
}

interface Fit {
  /** The index of the name's word. */
  at: number;
  points: number;
  isAsTyped: boolean;
}

const { words: COSTS } = MATCH_WEIGHTS;
const MOST_WORDS = 8;
const SHORTEST_SHARED_WORD = 3;
const LEAST_RARITY_ALONE = 0.5;
/** Only so many names are read, those that lack no word and the shorter first. That keeps a keystroke quick among millions. */
const MOST_NAMES = 1500;
/** A name that lacks a word, or has it only with more letters, is read as late as one that is longer by this many letters. */
const MISSING_AS_LETTERS = 12;

const withLetters = new NameSet();

/** Whether the text has the several words that matching by words needs. */
export function hasWords(text: string): boolean {
  const { length } = wordsIn(spell(text));
  return length >= 2 && length <= MOST_WORDS;
}

export function findWordMatches(names: Names, text: string): { matches: WordMatch[]; scanned: number } {
  const typed = wordsIn(spell(text));
  const holders = typed.map((word) => namesThatMayHold(names, word));
  // From 0 for a word that every name has to 1 for one that none has.
  const rarities = holders.map(({ count }) => 1 - Math.log1p(count) / Math.log1p(names.count));
  const missingCosts = rarities.map(
    (rarity, i) => COSTS.missing + COSTS.missingRare * rarity * (i === 0 ? COSTS.firstWordShare : 1),
  );
  // Sharing only a common first word, such as `get`, says nothing.
  if (typed.length === 2 && rarities[0] < LEAST_RARITY_ALONE) missingCosts[1] = -Infinity;
  // Nor does sharing only a letter or two, as `renderBanner` does with `bakeB`.
  for (const lacked of typed.keys())
    if (!typed.some((word, i) => i !== lacked && word.length >= SHORTEST_SHARED_WORD)) missingCosts[lacked] = -Infinity;
  const mayLack = missingCosts.map((cost) => cost > -Infinity);
  const ids = candidatesAmong(names, holders, mayLack, namesThatMayBeShortened(names, typed));
  return {
    matches: ids.flatMap((id) => matchOf(id, wordsIn(names.withId(id)), typed, missingCosts) ?? []),
    scanned: ids.length,
  };
}

/** From the letter index. The ending that a plural changes is left out. */
function namesThatMayHold({ letters }: Names, word: string): Holders {
  const stem = stemOf(word);
  const pairs = Array.from({ length: stem.length - 1 }, (_, i) =>
    letters.withPair(stem.charCodeAt(i), stem.charCodeAt(i + 1)),
  );
  const { bits, blocks } = letters;
  const initial = letters.withInitial(stem.charCodeAt(0));
  const masks = bits.slice(initial, initial + blocks);
  for (const pair of pairs) keepThoseIn(masks, bits.subarray(pair, pair + blocks));
  return { masks, count: namesIn(masks) };
}

/** The names that have the initial and the letters of each typed word, but for the ending that a plural changes. */
function namesThatMayBeShortened({ letters }: Names, typed: readonly string[]): Int32Array {
  const words = typed.map((word) =>
    stemOf(word)
      .split('')
      .map((unit) => unit.charCodeAt(0)),
  );
  const sets = [
    ...words.map(([initial]) => letters.withInitial(initial)),
    ...words.flatMap((units) => letters.holding(units)),
  ];
  withLetters.setToCommon(letters.bits, letters.blocks, [...new Set(sets)]);
  const masks = new Int32Array(letters.blocks);
  for (let i = 0; i < withLetters.length; i++) masks[withLetters.blocks[i]] = withLetters.masks[i];
  return masks;
}

function stemOf(word: string): string {
  return word.length > 2 ? word.replace(/(?<=..)((ie|e)?s|y)$/, '') : word;
}

function keepThoseIn(masks: Int32Array, set: Int32Array): void {
  for (let block = 0; block < masks.length; block++) masks[block] &= set[block];
}

function namesIn(masks: Int32Array): number {
  let count = 0;
  for (let block = 0; block < masks.length; block++) count += bitsIn(masks[block]);
  return count;
}

/** Adds the bits up in pairs, then in fours, then by bytes. */
function bitsIn(mask: number): number {
  const pairs = mask - ((mask >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The names that may hold all the words, or all but one that they `mayLack`, or are among the `shortened`. */
function candidatesAmong(
  { letters }: Names,
  holders: readonly Holders[],
  mayLack: boolean[],
  shortened: Int32Array,
): number[] {
  const byLength = Array.from({ length: LONGEST + MISSING_AS_LETTERS + 1 }, (): number[] => []);
  for (let block = 0; block < letters.blocks; block++) {
    let withAll = -1;
    let withAllButOne = 0;
    for (let i = 0; i < holders.length; i++) {
      const mask = holders[i].masks[block];
      withAllButOne = (withAllButOne & mask) | (mayLack[i] ? withAll & ~mask : 0);
      withAll &= mask;
    }
    for (let left = withAll | withAllButOne | shortened[block]; left !== 0; left &= left - 1) {
      const id = lowestId(block, left);
      const some = byLength[letters.lengths[id] + (withAll & (1 << id) ? 0 : MISSING_AS_LETTERS)];
      if (some.length < MOST_NAMES) some.push(id);
    }
  }
  const ids: number[] = [];
  for (const some of byLength) ids.push(...some.slice(0, MOST_NAMES - ids.length));
  return ids;
}

function matchOf(nameId: number, own: string[], typed: string[], missingCosts: number[]): WordMatch | undefined {
  const match: WordMatch = { nameId, points: 0, isAsTyped: true, hasOtherWord: false };
  const taken: number[] = [];
  for (let i = 0; i < typed.length; i++) {
    const word = typed[i];
    const fit = bestFit(own, taken, word, i === typed.length - 1 || word.length > 2);
    match.isAsTyped &&= fit?.isAsTyped ?? false;
    if (!fit && (match.missing || missingCosts[i] === -Infinity)) return undefined;
    if (!fit) match.missing = { word, points: missingCosts[i] };
    else {
      match.points += fit.points;
      taken.push(fit.at);
    }
  }
  const untyped = own.length - taken.length;
  if (match.missing && untyped > taken.length) return undefined;
  match.hasOtherWord = match.missing !== undefined && untyped > 0;
  if (taken.some((at, i) => at < taken[i - 1])) match.points += COSTS.otherOrder;
  match.points += (match.missing?.points ?? 0) + COSTS.untyped * untyped;
  return match;
}

/** Which of a name's words a typed one stands for. With `mayBePart`, it need not have all of that word's letters. */
function bestFit(own: string[], taken: number[], word: string, mayBePart: boolean): Fit | undefined {
  let at = findFree(own, taken, word, isSame);
  if (at >= 0) return { at, points: 0, isAsTyped: true };
  at = mayBePart ? findFree(own, taken, word, isBegunBy) : -1;
  if (at >= 0) return { at, points: isPluralOf(own[at], word) ? COSTS.otherNumber : COSTS.begun, isAsTyped: true };
  at = findFree(own, taken, word, isOtherNumberOf);
  if (at >= 0) return { at, points: COSTS.otherNumber, isAsTyped: false };
  at = mayBePart ? findFree(own, taken, word, isShortenedTo) : -1;
  return at >= 0 ? { at, points: COSTS.shortened, isAsTyped: true } : undefined;
}

/** The first of a name's words that fits a typed one and is not taken, or -1. */
function findFree(own: string[], taken: number[], word: string, fits: (own: string, word: string) => boolean): number {
  for (let at = 0; at < own.length; at++) if (fits(own[at], word) && !taken.includes(at)) return at;
  return -1;
}

const isSame = (own: string, word: string): boolean => own === word;
const isBegunBy = (own: string, word: string): boolean => own.startsWith(word);
const isOtherNumberOf = (own: string, word: string): boolean => isPluralOf(word, own) || isPluralOf(own, word);

/** As `merger` is to `mrgr`: it has the same first letter, and the others in order. */
function isShortenedTo(own: string, word: string): boolean {
  let found = 0;
  if (own[0] === word[0]) for (let at = 0; at < own.length; at++) if (own[at] === word[found]) found++;
  return found === word.length;
}

function isPluralOf(plural: string, singular: string): boolean {
  if (plural.length <= singular.length || !plural.endsWith('s')) return false;
  return plural === `${singular}s` || plural === `${singular}es` || plural === singular.replace(/y$/, 'ies');
}
