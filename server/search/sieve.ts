import type { LetterIndex } from './letter-index';
import { NO_MATCH, type Matcher } from './matcher';
import { WEIGHTS } from './weights';

/** Covers rounding, as a bound adds the same terms as a score in another order. */
export const SLACK = 1e-9;
const { match } = WEIGHTS;

/** Where the first typed letter stands at best, and its points there. */
const [AT_NAME, AT_WORD, INSIDE_WORD] = [0, 1, 2];
const START_POINTS = [0, match.startsAtLaterWord, match.startsInsideWord];

/** A gap is a later letter that neither follows the one before nor begins a word. More than this many count as one kind. */
const MANY_GAPS = 3;
/** In place of a number of gaps: every later letter follows the one before. */
const UNBROKEN = -1;

/** Names fall into tiers that the sets alone tell apart. None scores over its tier's ceiling. */
interface Tier {
  start: number;
  gaps: number;
  ceiling: number;
}

/** Highest first. Only a name of the first tier can be the whole query. */
const TIERS: Tier[] = [
  { start: AT_NAME, gaps: UNBROKEN, ceiling: SLACK },
  ...START_POINTS.flatMap((points, start) =>
    Array.from({ length: MANY_GAPS + 1 }, (_, gaps) => {
      const jumps = start === AT_NAME && gaps === 0 ? match.nextWord : gaps * match.gapInWord;
      return { start, gaps, ceiling: points + jumps + match.partial + SLACK };
    }),
  ),
].sort((a, b) => b.ceiling - a.ceiling);

/** The blocks that hold any candidates, and the bits of those in each. */
interface Candidates {
  blocks: number[];
  names: number[];
}

interface Floor {
  readonly threshold: number;
}

/** In place of a pair's set, where an underscore was typed between the two. */
const NO_PAIR = -1;

/**
 * Upper bounds on one matcher's scores. A name is only ever passed over on a bound, so pruning is exact. It is valid
 * until the next name is added or removed.
 */
export class Sieve {
  /** Names that were bounded one by one. */
  scanned = 0;
  private readonly holders: Int32Array;
  private readonly beginners: number;
  /** For each unit, the names in which it may begin a word, and those in which it may follow the unit before. */
  private readonly initials: Int32Array;
  private readonly pairs: Int32Array;

  constructor(
    readonly matcher: Matcher,
    private readonly index: LetterIndex,
  ) {
    const { units, startsWord } = matcher;
    this.holders = Int32Array.from(index.holding(units));
    this.beginners = index.beginningWith(units[0] ?? 0);
    this.initials = Int32Array.from(units, (unit) => index.withInitial(unit));
    this.pairs = Int32Array.from(units, (unit, i) =>
      i === 0 || startsWord[i] ? NO_PAIR : index.withPair(units[i - 1], unit),
    );
  }

  /** No less than the matcher's score for the name. */
  bound(id: number): number {
    const { holders } = this;
    const block = id >> 5;
    const bit = 1 << id;
    this.scanned++;
    if (holders.length === 0) return SLACK;
    for (let i = 0; i < holders.length; i++) if ((this.index.bits[holders[i] + block] & bit) === 0) return NO_MATCH;
    let start = AT_NAME;
    while ((this.starting(start, block) & bit) === 0) start++;
    return START_POINTS[start] + this.boundAfterStart(id);
  }

  /** Visits every name whose bound reaches `floor.threshold`, which may rise meanwhile. The likeliest come first. */
  scan(floor: Floor, visit: (id: number) => void): void {
    const byStart: (Candidates | undefined)[] = [];
    for (const tier of TIERS) {
      if (tier.ceiling < floor.threshold) return;
      if (tier.gaps >= this.pairs.length) continue;
      this.scanTier(tier, (byStart[tier.start] ??= this.candidates(tier.start)), floor, visit);
    }
  }

  private candidates(start: number): Candidates {
    const { holders } = this;
    const { bits, blocks } = this.index;
    const candidates: Candidates = { blocks: [], names: [] };
    const likely = start === AT_NAME ? this.beginners : start === AT_WORD ? this.initials[0] : holders[0];
    for (let block = 0; block < blocks; block++) {
      let names = bits[likely + block];
      for (let i = 0; names !== 0 && i < holders.length; i++) names &= bits[holders[i] + block];
      if (names === 0) continue;
      candidates.blocks.push(block);
      candidates.names.push(names & this.starting(start, block));
    }
    return candidates;
  }

  /** Takes the tier's names out of `unseen`. */
  private scanTier(
    { start, gaps, ceiling }: Tier,
    unseen: Candidates,
    floor: Floor,
    visit: (id: number) => void,
  ): void {
    const startPoints = START_POINTS[start];
    for (let i = 0; i < unseen.blocks.length && ceiling >= floor.threshold; i++) {
      const block = unseen.blocks[i];
      let names = unseen.names[i];
      if (names === 0) continue;
      if (gaps < MANY_GAPS) names &= gaps === UNBROKEN ? this.unbroken(block) : ~this.withGapsOver(gaps, block);
      unseen.names[i] ^= names;
      for (; names !== 0; names &= names - 1) {
        const id = (block << 5) + 31 - Math.clz32(names & -names);
        this.scanned++;
        if (startPoints + this.boundAfterStart(id) >= floor.threshold) visit(id);
      }
    }
  }

  private starting(start: number, block: number): number {
    const { bits } = this.index;
    const atName = bits[this.beginners + block];
    if (start === AT_NAME) return atName;
    const atWord = bits[this.initials[0] + block];
    return ~atName & (start === INSIDE_WORD ? ~atWord : atWord);
  }

  private unbroken(block: number): number {
    const { pairs } = this;
    let names = -1;
    for (let i = 1; i < pairs.length; i++) if (pairs[i] !== NO_PAIR) names &= this.index.bits[pairs[i] + block];
    return names;
  }

  /** Counts gaps for 32 names at once: a name's bit moves on to the next mask with each one. */
  private withGapsOver(limit: number, block: number): number {
    const { pairs, initials } = this;
    const { bits } = this.index;
    let one = 0;
    let two = 0;
    let three = 0;
    for (let i = 1; i < pairs.length; i++) {
      const gap = ~(bits[initials[i] + block] | (pairs[i] === NO_PAIR ? 0 : bits[pairs[i] + block]));
      three |= two & gap;
      two |= one & gap;
      one |= gap;
    }
    return limit === 0 ? one : limit === 1 ? two : three;
  }

  /** Each later letter is free if the name may have it straight after the one before, else it costs the cheapest jump. */
  private boundAfterStart(id: number): number {
    const { initials, pairs, matcher } = this;
    const { bits, lengths } = this.index;
    const block = id >> 5;
    const bit = 1 << id;
    let bound = SLACK;
    for (let i = 1; i < pairs.length; i++) {
      if (pairs[i] !== NO_PAIR && (bits[pairs[i] + block] & bit) !== 0) continue;
      if ((bits[initials[i] + block] & bit) === 0) bound += match.gapInWord;
      else if (pairs[i] !== NO_PAIR) bound += match.nextWord;
    }
    return bound + matcher.lengthPoints(lengths[id], lengths[id] === matcher.word.folded.length);
  }
}
