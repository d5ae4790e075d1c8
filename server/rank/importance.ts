// How much a declaration matters before anything is known of the person: the code's own evidence.
// The cache stores the results, so a change to them, or to their weights, needs a new version of it.
import type { Steps } from '../../shared/pacing';
import type { RankReason } from '../../shared/protocol';
import { NO_ROW, type Row } from '../index/rows';
import type { PriorCalculator, SymbolIndex } from '../index/symbol-index';
import { shareMentions } from './mention-shares';
import { explainTraits, traitsOf, worthOf } from './traits';
import { WEIGHTS } from './weights';

/** Covers what is lost when a term is stored in 32 bits. */
const ROUNDING = 1e-5;

export const PRIOR_CALCULATOR: PriorCalculator = { invalidate, calculateAll };

/**
 * The prior of each declaration. Namesakes share their name's mentions, so a name is weighed as a whole: when a search
 * first needs it or the index is about to be stored, and again after its declarations or mentions change.
 */
export class Importance {
  /** The index must have been made with `PRIOR_CALCULATOR`. */
  constructor(private readonly index: SymbolIndex) {}

  /** No prior is higher. */
  get ceiling(): number {
    return Math.fround(mentionPoints(this.index.files.size));
  }

  of(row: Row): number {
    this.weigh(this.index.rows.nameId(row));
    return this.index.priors.byRow[row];
  }

  /** The declaration of the name with the highest prior, or `NO_ROW`. `Rows.next` gives the others, best first. */
  bestOf(nameId: number): Row {
    this.weigh(nameId);
    return this.index.rows.first(nameId);
  }

  /** The prior of `bestOf`. */
  highestOf(nameId: number): number {
    return this.bestOf(nameId) === NO_ROW ? -Infinity : this.index.priors.ceilings[nameId];
  }

  /** The terms of `of`. */
  explain(row: Row): RankReason[] {
    const { index } = this;
    const reasons = explainTraits(traitsOf(index, row));
    const files = index.mentions.in(index.fileOf(row).family).ofName(index.names.hashOf(index.rows.nameId(row)));
    const points = reasons.reduce((rest, reason) => rest - reason.points, this.of(row));
    const label = `its share of the ${files === 1 ? 'one file that mentions' : `${files} files that mention`} the name`;
    return files === 0 ? reasons : [{ label, points }, ...reasons];
  }

  private weigh(nameId: number): void {
    if (this.index.priors.isWeighed[nameId] === 0) weigh(this.index, nameId);
  }
}

/** Weighs every name, and sets the ceiling of each block of 32 names to the highest prior in it. */
function* calculateAll(index: SymbolIndex): Steps {
  const { names, priors } = index;
  const importance = new Importance(index);
  for (let start = 0; start < names.idLimit; start += 32) {
    priors.makeRoomForNames(names.idLimit);
    let ceiling = -Infinity;
    for (let id = start; id < Math.min(start + 32, names.idLimit); id++)
      ceiling = Math.max(ceiling, importance.highestOf(id));
    priors.blockCeilings[start >> 5] = ceiling;
    yield;
  }
}

function weigh(index: SymbolIndex, nameId: number): void {
  const { rows, priors } = index;
  const namesakes = [];
  for (let row = rows.first(nameId); row !== NO_ROW; row = rows.next(row)) {
    const { points, share } = worthOf(traitsOf(index, row));
    namesakes.push({ row, points, share, files: 0 });
  }
  if (namesakes.length === 0) return;
  const { byNameId } = index.mentions;
  if (byNameId[nameId] > 0) byNameId[nameId] = shareMentions(index, nameId, namesakes);
  priors.makeRoomForRows(rows.limit);
  const { byRow } = priors;
  for (const { row, points, files } of namesakes) byRow[row] = points + mentionPoints(files);
  if (namesakes.length > 1) rows.reorder(rows.of(nameId).sort((a, b) => byRow[b] - byRow[a]));
  priors.ceilings[nameId] = byRow[rows.first(nameId)];
  priors.isWeighed[nameId] = 1;
  priors.weighings++;
}

/** Marks a name to be weighed again, and gives it a ceiling that holds until then. */
function invalidate(index: SymbolIndex, nameId: number, added?: Row): void {
  const { rows, priors } = index;
  priors.makeRoomForNames(index.names.idLimit);
  const { leastCosts, ceilings, blockCeilings } = priors;
  if (added !== undefined) {
    const cost = Math.min(255, Math.floor(-8 * worthOf(traitsOf(index, added)).points));
    const isOnly = rows.first(nameId) === added && rows.next(added) === NO_ROW;
    leastCosts[nameId] = isOnly ? cost : Math.min(cost, leastCosts[nameId]);
  }
  const files = index.mentions.byNameId[nameId];
  ceilings[nameId] = (files ? mentionPoints(files) + ROUNDING : 0) - leastCosts[nameId] / 8;
  blockCeilings[nameId >> 5] = Math.max(ceilings[nameId], blockCeilings[nameId >> 5]);
  priors.isWeighed[nameId] = 0;
}

function mentionPoints(files: number): number {
  return WEIGHTS.mentions.points * Math.log1p(files);
}
