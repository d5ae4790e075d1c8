import { SymbolKind } from 'vscode-languageserver-types';
import type { RankReason } from '../../shared/protocol';
import type { Focus } from './focus';
import { fold } from './letters';
import { NO_MATCH } from './matcher';
import { hasLeadingSign } from './names';
import type { Pattern } from './pattern';
import type { Row } from './rows';
import type { SymbolIndex } from './symbol-index';
import type { Usage, Use } from './usage';
import { WEIGHTS } from './weights';

const DATA_KINDS = [SymbolKind.Field, SymbolKind.Property, SymbolKind.Variable, SymbolKind.EnumMember].reduce(
  (mask: number, kind) => mask | (1 << kind),
  0,
);

/** The score of a declaration for one query: the one definition of rank, which pruning must agree with. */
export class Scorer {
  private readonly foldedWords: string;
  private reasons: RankReason[] | undefined;

  constructor(
    private readonly index: SymbolIndex,
    private readonly usage: Usage,
    private readonly focus: Focus,
    private readonly pattern: Pattern,
  ) {
    this.foldedWords = fold(pattern.words);
  }

  score(row: Row): number {
    const { index, pattern, focus } = this;
    if (!pattern.admits(row)) return NO_MATCH;
    const use = this.usage.of(row);
    if (use && pattern.words === '') {
      // The logarithm keeps the order of weights too faint to show in a sum.
      const heat = Math.log(Math.max(this.usage.weightOf(use), 1e-300));
      return this.term('used, with nothing typed', WEIGHTS.tier.hottest) + this.term('decayed uses', heat);
    }
    const match = pattern.score(row);
    if (match === NO_MATCH) return NO_MATCH;
    const file = index.fileOf(row);
    const near = focus.nearness(file.id);
    let score = this.term('match', match);
    if (pattern.isExact(row)) {
      score += this.term('exact name', WEIGHTS.tier.exactName);
      if (use) score += this.term('used, among declarations of this name', WEIGHTS.tier.exactAndUsed);
    }
    if (use) score += this.usePoints(use);
    if (near) {
      score += this.term('in the active file', near.active);
      score += this.term("the file's heat", near.heat);
      score += this.term("in the active file's folder", near.sameFolder);
      score += this.term('in a file named like the active one', near.companion);
      score += this.term(
        'named like the symbol used last',
        WEIGHTS.file.relatedName * focus.relatednessOf(index.nameOf(row)),
      );
    }
    if (DATA_KINDS & (1 << index.rows.kind(row))) score += this.term('a field or variable', WEIGHTS.prior.dataKind);
    if (file.isTest && !near?.active) score += this.term('in a test file', WEIGHTS.prior.testFile);
    if (pattern.words === '' && hasLeadingSign(index.nameOf(row)))
      score += this.term('does not start with a letter', WEIGHTS.prior.leadingSign);
    return score;
  }

  /** The terms of `score`, as it adds them. */
  explain(row: Row): RankReason[] {
    const reasons = (this.reasons = []);
    this.score(row);
    this.reasons = undefined;
    return reasons;
  }

  usePoints(use: Use): number {
    const { use: weights } = WEIGHTS;
    let sameQuery = 0;
    for (const query of use.record.queries) if (query === this.foldedWords) sameQuery++;
    return (
      this.term('decayed uses', weights.ever + weights.decayed * Math.log1p(4 * this.usage.weightOf(use))) +
      this.term('came after the symbol used last', weights.followed * Math.log1p(this.focus.timesFollowed(use))) +
      this.term('picked for this query before', weights.sameQuery * sameQuery * Math.min(5, this.foldedWords.length))
    );
  }

  private term(label: string, points: number): number {
    if (this.reasons && (points !== 0 || this.reasons.length === 0)) this.reasons.push({ label, points });
    return points;
  }
}
