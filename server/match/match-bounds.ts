import { LONGEST, lowestId, type LetterIndex } from '../index/letter-index';
import { NO_MATCH, type Matcher } from './matcher';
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

/** For each number of gaps, the blocks that hold such names, each followed by the bits of those. */
type Candidates = number[][];

interface Floor {
  readonly threshold: number;
}

/** The most that a name can add to its match. */
interface Priors {
  readonly ceiling: number;
  /** By name id. */
  readonly ceilings: Float32Array;
  /** For each block of 32 names. */
  readonly blockCeilings: Float32Array;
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

  /** Visits every name whose bound and prior reach `floor.threshold`, which may rise meanwhile. The likeliest come first. */
  scan(floor: Floor, priors: Priors, visit: (id: number) => void): void {
    const { ceilings, blockCeilings } = priors;
    const visitBlock = (block: number, names: number, ceiling: number, startPoints: number): void => {
      for (let left = names; left !== 0; left &= left - 1) {
        const id = lowestId(block, left);
        const needed = floor.threshold - ceilings[id];
        this.scanned++;
        if (ceiling >= needed && startPoints + this.boundAfterStart(id) >= needed) visit(id);
      }
    };
    for (let block = 0; block < this.index.blocks; block++) {
      const names = blockCeilings[block] + SLACK < floor.threshold ? 0 : this.prefixed(block);
      if (names !== 0) visitBlock(block, names, SLACK, 0);
    }
    const byStart: (Candidates | undefined)[] = [];
    let holding: number[] | undefined;
    for (const { start, gaps, ceiling } of TIERS) {
      if (ceiling + priors.ceiling < floor.threshold) return;
      if (gaps >= this.pairs.length) continue;
      holding ??= this.blocksHoldingAll(floor.threshold - ceiling, blockCeilings);
      const candidates = (byStart[start] ??= this.candidates(start, holding, floor.threshold - ceiling, blockCeilings))[
        gaps
      ];
      for (let i = 0; i < candidates.length; i += 2) {
        const block = candidates[i];
        if (ceiling + this.mostFor(block, blockCeilings) >= floor.threshold)
          visitBlock(block, candidates[i + 1], ceiling, START_POINTS[start]);
      }
    }
  }

  /** Visits every name that begins with the typed word, and some others. */
  scanPrefixed(visit: (id: number) => void): void {
    for (let block = 0; block < this.index.blocks; block++)
      for (let left = this.prefixed(block); left !== 0; left &= left - 1) visit(lowestId(block, left));
  }

  /** The most that a name of the block gets from its prior and its length. */
  private mostFor(block: number, blockCeilings: Float32Array): number {
    return (
      blockCeilings[block] + MATCH_WEIGHTS.extraLetter * Math.max(0, this.index.shortest[block] - this.pairs.length)
    );
  }

  /** The names that may begin with the query's letters in a row. */
  private prefixed(block: number): number {
    const { pairs } = this;
    const { bits } = this.index;
    if (pairs.length === 0) return this.index.occupied(block);
    let names = bits[this.beginners + block];
    for (let i = 1; names !== 0 && i < pairs.length; i++) if (pairs[i] !== NO_PAIR) names &= bits[pairs[i] + block];
    return names && this.holdingAll(block, names);
  }

  private holdingAll(block: number, among: number): number {
    const { holders } = this;
    let names = among;
    for (let i = 0; names !== 0 && i < holders.length; i++) names &= this.index.bits[holders[i] + block];
    return names;
  }

  /** Each block that could score `needed`, followed by the bits of its names that have all the letters. */
  private blocksHoldingAll(needed: number, blockCeilings: Float32Array): number[] {
    const holding: number[] = [];
    for (let block = 0, { blocks } = this.index; block < blocks; block++) {
      const names = blockCeilings[block] < needed ? 0 : this.holdingAll(block, -1);
      if (names !== 0) holding.push(block, names);
    }
    return holding;
  }

  /** Counts gaps for 32 names at once: a name's bit moves on to the next mask with each one. */
  private candidates(start: number, holding: number[], needed: number, blockCeilings: Float32Array): Candidates {
    const { pairs, initials } = this;
    const { bits } = this.index;
    const candidates: Candidates = [[], [], [], []];
    for (let at = 0; at < holding.length; at += 2) {
      const block = holding[at];
      let names = holding[at + 1] & this.starting(start, block);
      if (names === 0 || this.mostFor(block, blockCeilings) < needed) continue;
      if (start === AT_NAME) names &= ~this.prefixed(block);
      if (names === 0) continue;
      let one = 0;
      let two = 0;
      let three = 0;
      for (let i = 1; i < pairs.length; i++) {
        const gap = names & ~(bits[initials[i] + block] | (pairs[i] === NO_PAIR ? 0 : bits[pairs[i] + block]));
        three |= two & gap;
        two |= one & gap;
        one |= gap;
      }
      if (names !== one) candidates[0].push(block, names ^ one);
      if (one !== two) candidates[1].push(block, one ^ two);
      if (two !== three) candidates[2].push(block, two ^ three);
      if (three !== 0) candidates[MANY_GAPS].push(block, three);
    }
    return candidates;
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
    const bit = 1 << id;
    if (pairs.length === 0) return SLACK;
    let bound = SLACK;
    for (let i = 1; i < pairs.length; i++) {
      if (pairs[i] !== NO_PAIR && (bits[pairs[i] + block] & bit) !== 0) continue;
      if ((bits[initials[i] + block] & bit) === 0) bound += MATCH_WEIGHTS.gapInWord;
      else if (pairs[i] !== NO_PAIR) bound += MATCH_WEIGHTS.nextWord;
    }
    return bound + matcher.lengthPoints(lengths[id], lengths[id] === Math.min(matcher.word.folded.length, LONGEST));
  }
}
