import { LONGEST, lowestId, type LetterIndex } from '../index/letter-index';
import type { Priors } from '../index/priors';
import { NO_MATCH, type Matcher } from './matcher';
import { NameSet } from './name-set';
import { MATCH_WEIGHTS } from './weights';

/** Covers rounding, as a bound adds the same terms as a score in another order. */
export const SLACK = 1e-9;

/** The points for where the first typed letter stands at best: at the start of the name, of a later word, or inside one. */
const [AT_NAME, INSIDE_WORD] = [0, 2];
const START_POINTS = [0, MATCH_WEIGHTS.startsAtLaterWord, MATCH_WEIGHTS.startsInsideWord];

/** A gap is a later letter that neither follows the one before nor begins a word. More than this many count as one kind. */
const MANY_GAPS = 3;

/** Names fall into tiers that the sets alone tell apart. None scores over its tier's ceiling. */
interface Tier {
  start: number;
  gaps: number;
  ceiling: number;
}

/** Names that begin with the query's letters in a row come before these. Only such a name can be the whole query. */
const TIERS: Tier[] = START_POINTS.flatMap((points, start) =>
  Array.from({ length: MANY_GAPS + 1 }, (_, gaps) => {
    const jumps = start === AT_NAME && gaps === 0 ? MATCH_WEIGHTS.nextWord : gaps * MATCH_WEIGHTS.gapInWord;
    return { start, gaps, ceiling: points + jumps + MATCH_WEIGHTS.partial + SLACK };
  }),
).sort((a, b) => b.ceiling - a.ceiling);

/** A scan's working sets. No scan starts inside another, so they are made once. */
const holding = new NameSet();
const byStartAndGaps = START_POINTS.map(() => Array.from({ length: MANY_GAPS + 1 }, () => new NameSet()));
/** The starts that are sorted, of the scan that filled those sets last. */
let startsInSets: Set<number> | undefined;

interface Floor {
  /** For a name's match and prior together. It may rise during a scan. */
  readonly threshold: number;
  /** For its match alone. */
  readonly leastMatch: number;
}

/** In place of a pair's set, where an underscore was typed between the two. */
const NO_PAIR = -1;

/**
 * Upper bounds on one matcher's scores. A name is only ever passed over on a bound, so pruning is exact. It is valid
 * until the next name is added or removed.
 */
export class MatchBounds {
  /** Names that were bounded one by one. */
  scanned = 0;
  private readonly holders: number[];
  private readonly beginners: number;
  /** For each unit, the names in which it may begin a word, and those in which it may follow the unit before. */
  private readonly initials: Int32Array;
  private readonly pairs: Int32Array;
  private readonly quarters: Int32Array;

  constructor(
    readonly matcher: Matcher,
    private readonly index: LetterIndex,
  ) {
    const { units, startsWord } = matcher;
    this.holders = index.holding(units);
    this.beginners = index.beginningWith(units[0] ?? 0);
    this.initials = Int32Array.from(units, (unit) => index.withInitial(unit));
    this.quarters = Int32Array.from(units, (unit) => index.withInQuarters(unit));
    this.pairs = Int32Array.from(units, (unit, i) =>
      i === 0 || startsWord[i] ? NO_PAIR : index.withPair(units[i - 1], unit),
    );
  }

  /** Whether the name has all the letters, in whatever order. */
  mayHold(id: number): boolean {
    const { holders } = this;
    const { bits } = this.index;
    for (let i = 0; i < holders.length; i++) if ((bits[holders[i] + (id >> 5)] & (1 << id)) === 0) return false;
    return true;
  }

  /** No less than the matcher's score for the name. */
  bound(id: number): number {
    const { holders } = this;
    const block = id >> 5;
    const bit = 1 << id;
    this.scanned++;
    if (holders.length === 0) return SLACK;
    if (!this.mayHold(id)) return NO_MATCH;
    let start = AT_NAME;
    while ((this.starting(start, block) & bit) === 0) start++;
    return START_POINTS[start] + this.boundAfterStart(id);
  }

  /**
   * Visits every name that may reach the floor. The likeliest come first. Those that cannot match as well as
   * `leastAtOnce` are left to the function that it gives.
   */
  scan(
    floor: Floor,
    priors: Priors,
    highestPrior: number,
    visit: (id: number) => void,
    leastAtOnce: number,
  ): () => void {
    if (this.holders.length === 0) {
      this.visitAll(floor, priors, visit);
      return () => {};
    }
    const sortedStarts = new Set<number>();
    const visitTiers = (tiers: readonly Tier[]): void => {
      for (const { start, gaps, ceiling } of tiers) {
        if (ceiling + highestPrior < floor.threshold || ceiling < floor.leastMatch) return;
        if (gaps >= this.pairs.length) continue;
        if (startsInSets !== sortedStarts) {
          holding.setToCommon(this.index.bits, this.index.blocks, this.holders);
          sortedStarts.clear();
          startsInSets = sortedStarts;
        }
        if (!sortedStarts.has(start)) this.sortByGaps(start, floor.threshold - ceiling, priors);
        sortedStarts.add(start);
        this.visitSet(byStartAndGaps[start][gaps], ceiling, START_POINTS[start], floor, priors, visit);
      }
    };
    this.visitSet(this.prefixed(), SLACK, 0, floor, priors, visit);
    visitTiers(TIERS.filter(({ ceiling }) => ceiling >= leastAtOnce));
    return () => visitTiers(TIERS.filter(({ ceiling }) => ceiling < leastAtOnce));
  }

  /** Visits every name that begins with the typed word, and some others. */
  scanPrefixed(visit: (id: number) => void): void {
    const { blocks, masks, length } = this.prefixed();
    for (let i = 0; i < length; i++)
      for (let left = masks[i]; left !== 0; left &= left - 1) visit(lowestId(blocks[i], left));
  }

  /** With no letters typed, the prior alone decides. */
  private visitAll(floor: Floor, { ceilings, blockCeilings }: Priors, visit: (id: number) => void): void {
    const { blocks, lengths } = this.index;
    for (let block = 0; block < blocks; block++) {
      if (blockCeilings[block] + SLACK < floor.threshold) continue;
      for (let id = block << 5; id < (block + 1) << 5; id++) {
        if (lengths[id] === 0) continue;
        this.scanned++;
        if (ceilings[id] + SLACK >= floor.threshold) visit(id);
      }
    }
  }

  /** No name of the set matches better than `ceiling`, before its length counts. */
  private visitSet(
    { blocks, masks, length }: NameSet,
    ceiling: number,
    startPoints: number,
    floor: Floor,
    priors: Priors,
    visit: (id: number) => void,
  ): void {
    const { ceilings } = priors;
    for (let i = 0; i < length; i++) {
      if (ceiling + this.mostFor(blocks[i], priors) < floor.threshold) continue;
      for (let left = masks[i]; left !== 0; left &= left - 1) {
        const id = lowestId(blocks[i], left);
        const needed = Math.max(floor.threshold - ceilings[id], floor.leastMatch);
        this.scanned++;
        if (ceiling >= needed && startPoints + this.boundAfterStart(id) >= needed) visit(id);
      }
    }
  }

  /** The most that a name of the block gets from its prior and its length. */
  private mostFor(block: number, { blockCeilings }: Priors): number {
    const leastExtra = Math.max(0, this.index.shortest[block] - this.matcher.word.text.length);
    return blockCeilings[block] + MATCH_WEIGHTS.extraLetter * leastExtra;
  }

  /** The names that may begin with the query's letters in a row. */
  private prefixed(): NameSet {
    const { index, pairs, holders } = this;
    startsInSets = undefined;
    if (holders.length === 0) {
      holding.clear(index.blocks);
      for (let block = 0; block < index.blocks; block++) holding.add(block, index.occupied(block));
    } else {
      const sets = [this.beginners, ...pairs.filter((pair) => pair !== NO_PAIR), ...holders];
      holding.setToCommon(index.bits, index.blocks, sets);
    }
    return holding;
  }

  /** Counts gaps for 32 names at once: a name's bit moves on to the next mask with each one. */
  private sortByGaps(start: number, needed: number, priors: Priors): void {
    const { pairs, initials } = this;
    const { bits } = this.index;
    const { blocks, masks, length } = holding;
    const [withNone, withOne, withTwo, withMany] = byStartAndGaps[start];
    for (const set of byStartAndGaps[start]) set.clear(length);
    for (let at = 0; at < length; at++) {
      const block = blocks[at];
      let names = masks[at] & this.starting(start, block);
      if (names === 0 || this.mostFor(block, priors) < needed) continue;
      names = this.index.inOrder(block, names, this.quarters);
      if (names === 0) continue;
      let prefixed = start === AT_NAME ? names : 0;
      let one = 0;
      let two = 0;
      let three = 0;
      for (let i = 1; i < pairs.length; i++) {
        const follows = pairs[i] === NO_PAIR ? 0 : bits[pairs[i] + block];
        const gap = names & ~(bits[initials[i] + block] | follows);
        if (pairs[i] !== NO_PAIR) prefixed &= follows;
        three |= two & gap;
        two |= one & gap;
        one |= gap;
      }
      names &= ~prefixed;
      withNone.add(block, names & ~one);
      withOne.add(block, names & one & ~two);
      withTwo.add(block, names & two & ~three);
      withMany.add(block, names & three);
    }
  }

  private starting(start: number, block: number): number {
    const { bits } = this.index;
    const atName = bits[this.beginners + block];
    if (start === AT_NAME) return atName;
    const atWord = bits[this.initials[0] + block];
    return ~atName & (start === INSIDE_WORD ? ~atWord : atWord);
  }

  /** Each later letter is free if the name may have it straight after the one before, else it costs the cheapest jump. */
  private boundAfterStart(id: number): number {
    const { initials, pairs, matcher } = this;
    const { bits, lengths } = this.index;
    const block = id >> 5;
    let gaps = 0;
    let jumps = 0;
    for (let i = 1; i < pairs.length; i++) {
      const isApart = pairs[i] === NO_PAIR ? 1 : (~bits[pairs[i] + block] >>> id) & 1;
      const beginsWord = (bits[initials[i] + block] >>> id) & 1;
      gaps += isApart & ~beginsWord;
      if (pairs[i] !== NO_PAIR) jumps += isApart & beginsWord;
    }
    const bound = gaps * MATCH_WEIGHTS.gapInWord + jumps * MATCH_WEIGHTS.nextWord + SLACK;
    return bound + matcher.lengthPoints(lengths[id], lengths[id] === Math.min(matcher.word.folded.length, LONGEST));
  }
}
