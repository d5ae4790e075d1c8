import type { RankReason } from '../../shared/protocol';
import { TEST_FLAG } from '../extract/packed';
import type { Usage, Use } from '../history/usage';
import { hasLeadingSign } from '../index/names';
import type { Row } from '../index/rows';
import { fold } from '../index/spelling';
import type { SymbolIndex } from '../index/symbol-index';
import { NO_MATCH } from '../match/matcher';
import type { Pattern } from '../match/pattern';
import type { Importance } from './importance';
import type { FileCause } from './near-files';
import { decayedUsePoints, heatPoints, recencyPoints } from './use-points';
import { WEIGHTS } from './weights';
import type { WorkingContext } from './working-context';

const FILE_LABELS: Record<FileCause, string> = {
  active: 'in the active file',
  open: 'in an open file',
  heat: "the file's heat",
  sameFolder: "in the active file's folder",
  companion: 'in a file named like the active one',
  similarPath: "its path shares words with the active file's",
  dependent: 'in a file that mentions what the active one declares',
};

/** How well a declaration fits the text, by some other measure than the pattern's. */
export interface Match {
  points: number;
  /** Whether the text spells its name. */
  isExact: boolean;
}

/** The score of a declaration for one query: the one definition of rank, which pruning must agree with. */
export class Scorer {
  readonly foldedWords: string;
  private reasons: RankReason[] | undefined;

  constructor(
    private readonly index: SymbolIndex,
    readonly usage: Usage,
    readonly importance: Importance,
    readonly context: WorkingContext,
    readonly pattern: Pattern,
  ) {
    this.foldedWords = fold(pattern.words);
  }

  score(row: Row, given?: Match): number {
    const { index, pattern, context } = this;
    if (!pattern.admits(row)) return NO_MATCH;
    const use = this.usage.of(row);
    const isEmpty = pattern.words === '';
    if (use && isEmpty && !context.focus.cursor) return this.hottestPoints(use);
    const match = given?.points ?? pattern.score(row);
    if (match === NO_MATCH) return NO_MATCH;
    let score = this.term('match', match);
    if (given?.isExact ?? pattern.isExact(row)) {
      score += this.term('exact name', WEIGHTS.tier.exactName);
      if (!given && !pattern.words.endsWith(index.nameOf(row).text))
        score += this.term('in another case', WEIGHTS.otherCase);
      if (use) score += this.term('used, among declarations of this name', WEIGHTS.tier.exactAndUsed);
    }
    if (use) score += this.usePoints(use) + (isEmpty ? this.recencyPoints(use) : 0);
    this.reasons?.push(...this.importance.explain(row));
    score += this.standingOf(row);
    if (isEmpty && hasLeadingSign(index.nameOf(row)))
      score += this.term('does not start with a letter', WEIGHTS.nothingTyped.leadingSign);
    // Someone who types may well be after the top of the class that they are in.
    if (isEmpty ? context.holdsCursor(row) : row === context.focus.cursor?.row)
      score += this.term('the cursor is here', WEIGHTS.cursor.inside);
    return score;
  }

  /** The terms of `score`, as it adds them. */
  explain(row: Row, given?: Match): RankReason[] {
    const reasons = (this.reasons = []);
    this.score(row, given);
    this.reasons = undefined;
    return reasons;
  }

  /** The points from the code and from the moment, which hold for any query. */
  standingOf(row: Row): number {
    return this.importance.of(row) + this.focusPoints(row);
  }

  wasPickedForQuery(row: Row): boolean {
    return this.usage.of(row)?.record.queries.includes(this.foldedWords) ?? false;
  }

  /** Whether it has been used, or its file is open, or the active file is a test as its own is. */
  isWorkedOn(row: Row): boolean {
    const { index } = this;
    const { activeAddress, openAddresses = [] } = this.context.focus;
    const file = index.fileOf(row);
    const areBothTests = (file.traits & (index.files.get(activeAddress ?? '')?.traits ?? 0) & TEST_FLAG) !== 0;
    return this.usage.of(row) !== undefined || areBothTests || [activeAddress, ...openAddresses].includes(file.address);
  }

  usePoints(use: Use): number {
    const { use: weights } = WEIGHTS;
    let sameQuery = 0;
    for (const query of use.record.queries) if (query === this.foldedWords) sameQuery++;
    return (
      this.term('decayed uses', decayedUsePoints(this.usage.weightOf(use))) +
      this.term('came after the symbol used last', weights.followed * Math.log1p(this.context.timesFollowed(use))) +
      this.term('picked for this query before', weights.sameQuery * sameQuery * Math.min(5, this.foldedWords.length))
    );
  }

  private hottestPoints(use: Use): number {
    const heat = heatPoints(this.usage.weightOf(use));
    return this.term('used, with nothing typed', WEIGHTS.tier.hottest) + this.term('decayed uses', heat);
  }

  private recencyPoints(use: Use): number {
    const { context } = this;
    if (use.row === context.previous?.row) return this.term('the symbol before this one', WEIGHTS.tier.previous);
    if (context.holdsCursor(use.row)) return 0;
    return this.term('used lately', recencyPoints(context.ageOf(use)));
  }

  private focusPoints(row: Row): number {
    const { index, context } = this;
    const near = context.nearness(index.rows.fileId(row));
    const mention = context.mentions.pointsOf(row);
    let points = this.term('just edited', context.editPoints(row));
    if (near) {
      if (this.reasons)
        for (const [cause, part] of Object.entries(near.causes)) this.term(FILE_LABELS[cause as FileCause], part);
      points +=
        near.total +
        this.term(
          'in the same container as the cursor',
          context.isBesideCursor(row) ? WEIGHTS.cursor.sameContainer : 0,
        ) +
        this.term(
          'of the same kind as the symbol at the cursor',
          context.isOfCursorKind(row) ? WEIGHTS.cursor.sameKind : 0,
        ) +
        this.term('named like the symbol used last', WEIGHTS.relatedName * context.relatednessOf(index.nameOf(row)));
    }
    if (mention) {
      points +=
        this.term('the active file mentions the name', mention.inFile) +
        this.term('the function at the cursor mentions the name', mention.atCursor) +
        this.term('the active file imports it', context.mentions.importPoints(row));
    }
    return points;
  }

  private term(label: string, points: number): number {
    if (this.reasons && (points !== 0 || this.reasons.length === 0)) this.reasons.push({ label, points });
    return points;
  }
}
