import { withRoom } from '../index/capacity';
import { NO_ROW, type Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import type { MatchBounds } from '../match/match-bounds';

/** Covers what is lost when a bound is stored in 32 bits. */
const ROUNDING = 1e-4;

/**
 * Declarations that earn points beyond their prior, each with a bound on its score before the match. It is made once for
 * all the keystrokes of a search, and each of those goes through only the entries that the one before left.
 */
export class Shortlist {
  length = 0;
  /** `NO_ROW` stands for every declaration of the name. */
  rows = new Int32Array(0);
  nameIds = new Int32Array(0);
  bounds = new Float32Array(0);
  private narrowed: { units: readonly number[]; entries: Int32Array } | undefined;
  private room = new Int32Array(0);

  constructor(private readonly index: SymbolIndex) {}

  clear(): void {
    [this.length, this.narrowed] = [0, undefined];
  }

  /** `points` is the most that the declaration earns beyond its prior. */
  add(row: Row, nameId: number, points: number): void {
    const { priors } = this.index;
    const at = this.length++;
    if (at === this.rows.length) {
      this.rows = withRoom(this.rows, this.length);
      this.nameIds = withRoom(this.nameIds, this.length);
      this.bounds = withRoom(this.bounds, this.length);
    }
    this.rows[at] = row;
    this.nameIds[at] = nameId;
    const isKnown = row !== NO_ROW && priors.isWeighed[nameId];
    this.bounds[at] = (isKnown ? priors.byRow[row] : priors.ceilings[nameId]) + points + ROUNDING;
  }

  /** The indexes, in order, of the entries whose names have the typed letters. They are good until the next call. */
  holding(letters: MatchBounds): Int32Array {
    const { nameIds, narrowed } = this;
    const { units } = letters.matcher;
    const room = (this.room = withRoom(this.room, this.length));
    const before = narrowed?.units.every((unit, i) => unit === units[i]) ? narrowed.entries : undefined;
    let count = 0;
    for (let i = 0, length = before?.length ?? this.length; i < length; i++) {
      const entry = before ? before[i] : i;
      if (letters.mayHold(nameIds[entry])) room[count++] = entry;
    }
    return (this.narrowed = { units, entries: room.subarray(0, count) }).entries;
  }
}
