// Ranks the declarations whose names share their words with a query.
import { foldedPathOf } from '../index/indexed-file';
import type { Row } from '../index/rows';
import { spell, wordsIn } from '../index/spelling';
import type { SymbolIndex } from '../index/symbol-index';
import { MATCH_WEIGHTS } from '../match/weights';
import type { WordMatch } from '../match/word-match';
import type { Candidates } from './candidates';
import type { Scorer } from './scorer';

/** The names are chosen by their match and prior alone. This many leave room for uses and the focus to reorder them. */
const LEAST_NAMES = 50;

export function offerWordMatches(
  index: SymbolIndex,
  candidates: Candidates,
  scorer: Scorer,
  matches: readonly WordMatch[],
  limit: number,
): void {
  const { importance, pattern } = scorer;
  const likeliest = matches
    .map((match) => ({ match, merit: match.points + importance.highestOf(match.nameId) }))
    .sort((a, b) => b.merit - a.merit || index.names.texts.compare(a.match.nameId, b.match.nameId));
  let namesLeft = Math.max(limit, LEAST_NAMES);
  for (const { match } of likeliest) {
    const { nameId, points, missing, isAsTyped } = match;
    const rows = index.rows.of(nameId).filter((row) => pattern.admits(row));
    for (const row of rows) {
      const refund = missing ? Math.max(0, pointsOffName(index, row, missing.word) - missing.points) : 0;
      candidates.offer(row, { scorer, match: { points: points + refund, isExact: false }, isNearMatch: !isAsTyped });
    }
    if (rows.length > 0 && --namesLeft === 0) return;
  }
}

/** A typed word that the name lacks may be one of its container's, or its file's or a folder's name. */
function pointsOffName(index: SymbolIndex, row: Row, word: string): number {
  if (wordsIn(spell(index.containerOf(row))).includes(word)) return MATCH_WEIGHTS.words.inContainer;
  return foldedPathOf(index.fileOf(row)).split(/[/.]/).includes(word) ? MATCH_WEIGHTS.words.inPath : -Infinity;
}
