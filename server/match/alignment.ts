import { MATCH_WEIGHTS } from './weights';

export const NO_MATCH = -Infinity;

/** One letter or sign of a typed word. */
export interface TypedUnit {
  folded: number;
  /** The unit as typed if it has a capital or an accent, else 0. */
  marked: number;
  /** Whether an underscore was typed before it, which asks for the start of a word. */
  startsWord: boolean;
}

/** A typed unit, and its hits: the places in the name so far where it can stand, each with its best score. */
class Slot {
  best = NO_MATCH;
  lastScore = NO_MATCH;
  lastPosition = 0;
  lastWord = 0;
  bestInLastWord = NO_MATCH;

  constructor(
    readonly unit: TypedUnit,
    readonly index: number,
    /** The slot of the unit typed before this one. */
    readonly before: Slot | undefined,
    /** The nearest earlier slot in the same bucket. */
    readonly alike: Slot | undefined,
  ) {}
}

const BUCKETS = 128;

/** Finds the best way to lay a typed word over a name. It is fed the name's units in order. */
export class Alignment {
  /** By the low bits of a folded unit: the last slot that may want it. */
  private readonly buckets = new Array<Slot | undefined>(BUCKETS).fill(undefined);
  private readonly last: Slot | undefined;
  /** How many slots have a hit. */
  private reached = 0;

  constructor(units: readonly TypedUnit[]) {
    for (const [index, unit] of units.entries()) {
      const bucket = unit.folded & (BUCKETS - 1);
      this.last = this.buckets[bucket] = new Slot(unit, index, this.last, this.buckets[bucket]);
    }
  }

  /** `NO_MATCH` unless the name so far holds the units in order. */
  get score(): number {
    return this.last && this.reached > this.last.index ? this.last.best : NO_MATCH;
  }

  restart(): void {
    this.reached = 0;
  }

  /** Later slots go first, so that each builds only on hits at earlier positions. Words count from 1. */
  feed(folded: number, written: number, position: number, word: number, isWordStart: boolean): void {
    for (let slot = this.buckets[folded & (BUCKETS - 1)]; slot !== undefined; slot = slot.alike) {
      const { unit, before } = slot;
      if (slot.index > this.reached || unit.folded !== folded) continue;
      let score = before
        ? scoreAfter(before, unit.startsWord, position, word, isWordStart)
        : scoreOfFirst(position, word, isWordStart);
      if (unit.marked !== 0 && unit.marked !== written) score += MATCH_WEIGHTS.otherSpelling;
      const isFirstHit = slot.index === this.reached;
      if (isFirstHit) this.reached++;
      if (isFirstHit || score > slot.best) slot.best = score;
      if (isFirstHit || word !== slot.lastWord || score > slot.bestInLastWord) slot.bestInLastWord = score;
      slot.lastScore = score;
      slot.lastPosition = position;
      slot.lastWord = word;
    }
  }
}

function scoreOfFirst(position: number, word: number, isWordStart: boolean): number {
  if (position === 0 || (isWordStart && word === 1)) return 0;
  return isWordStart ? MATCH_WEIGHTS.startsAtLaterWord : MATCH_WEIGHTS.startsInsideWord;
}

function scoreAfter(before: Slot, startsWord: boolean, position: number, word: number, isWordStart: boolean): number {
  let score = before.best + (isWordStart ? MATCH_WEIGHTS.laterWord : MATCH_WEIGHTS.gapAcrossWords);
  if (before.lastWord === word) score = Math.max(score, before.bestInLastWord + MATCH_WEIGHTS.gapInWord);
  else if (isWordStart && before.lastWord === word - 1)
    score = Math.max(score, before.bestInLastWord + (startsWord ? 0 : MATCH_WEIGHTS.nextWord));
  const follows = before.lastPosition === position - 1 && (isWordStart || !startsWord);
  return follows ? Math.max(score, before.lastScore) : score;
}
