import { withRoom } from '../index/capacity';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';

/** Covers what is lost when a bound is stored in 32 bits. */
const ROUNDING = 1e-4;

/**
 * Declarations that earn points beyond their prior, each with a bound on its score before the match. It is made once for
 * all the keystrokes of a search, and each of those passes over most entries on a comparison or two.
 */
export class Shortlist {
  length = 0;
  rows = new Int32Array(0);
  nameIds = new Int32Array(0);
  bounds = new Float32Array(0);

  constructor(private readonly index: SymbolIndex) {}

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
    this.bounds[at] = (priors.isWeighed[nameId] ? priors.byRow[row] : priors.ceilings[nameId]) + points + ROUNDING;
  }
}
