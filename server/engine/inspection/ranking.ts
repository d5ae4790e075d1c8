// Why a symbol ranks where it does.
import type { Ranking, RankParams } from '../../../shared/inspector';
import type { EditorState, SearchItem } from '../../../shared/protocol';
import { nameHash } from '../../extract/mentions/hashes';
import { NO_MATCH } from '../../match/matcher';
import { Pattern } from '../../match/pattern';
import { parseQuery } from '../../match/query';
import type { Parts } from '../parts';

const MOST_ITEMS = 30;
const RANKS_KNOWN = 200;

export function explainRanking(parts: Parts, { query, name, ...state }: RankParams): Ranking {
  const { finder, index } = parts;
  const { activeUri } = state;
  const ranksKnown = name === undefined ? MOST_ITEMS : RANKS_KNOWN;
  const { items, hint } = finder.search({ query, ...state, limit: ranksKnown, explain: true });
  const best = items.map((item, i) => ({ ...item, rank: i + 1 }));
  const activePath = activeUri === undefined ? undefined : finder.fileAt(activeUri)?.path;
  const listed = name === undefined ? { items: best, omitted: 0 } : declarationsOf(parts, name, query, state, best);
  const counted = listed.items.map((item) => ({ ...item, mentionedIn: index.mentions.ofName(nameHash(item.name)) }));
  return { ...listed, items: counted, ranksKnown, activePath, hint };
}

function declarationsOf(
  { index, usage, finder }: Parts,
  name: string,
  query: string,
  state: EditorState,
  best: SearchItem[],
): { items: SearchItem[]; omitted: number } {
  const scorer = finder.scorerFor(new Pattern(index, parseQuery(query)), state);
  const ranked = best.filter((item) => item.name === name).slice(0, MOST_ITEMS);
  const rankedPlaces = new Set(ranked.map(placeOf));
  const rows = index.declarationsOf(name);
  const others = rows
    .map((row) => ({ row, score: scorer.score(row), isUsed: usage.of(row) !== undefined }))
    // Two scores of NO_MATCH have no difference, and then a declaration that can be forgotten goes first.
    .sort((a, b) => b.score - a.score || Number(b.isUsed) - Number(a.isUsed))
    .slice(0, MOST_ITEMS)
    .map(({ row, score }) => ({ ...finder.itemOf(row), reasons: score === NO_MATCH ? undefined : scorer.explain(row) }))
    .filter((item) => !rankedPlaces.has(placeOf(item)));
  const items = [...ranked, ...others].slice(0, MOST_ITEMS);
  return { items, omitted: rows.length - items.length };
}

function placeOf({ location: { uri, range } }: SearchItem): string {
  return `${uri} ${range.start.line} ${range.start.character}`;
}
