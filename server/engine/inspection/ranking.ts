// Why a symbol ranks where it does.
import type { RankedItem, Ranking, RankParams } from '../../../shared/inspector';
import type { SearchItem } from '../../../shared/protocol';
import { Focus } from '../../search/focus';
import { NO_MATCH } from '../../search/matcher';
import { Pattern } from '../../search/pattern';
import { parseQuery } from '../../search/query';
import { Scorer } from '../../search/scorer';
import type { Engine } from '../engine';

const MOST_ITEMS = 30;
const RANKS_KNOWN = 200;

export function explainRanking(engine: Engine, { query, name, activeUri }: RankParams): Ranking {
  const { finder } = engine;
  const ranksKnown = name === undefined ? MOST_ITEMS : RANKS_KNOWN;
  const { items, hint } = finder.search({ query, activeUri, limit: ranksKnown, explain: true });
  const best = items.map((item, index) => ({ ...item, rank: index + 1 }));
  const activePath = activeUri === undefined ? undefined : finder.fileAt(activeUri)?.path;
  const listed =
    name === undefined ? { items: best, omitted: 0 } : declarationsOf(engine, name, query, activeUri, best);
  return { ...listed, ranksKnown, activePath, hint };
}

function declarationsOf(
  { index, usage, finder }: Engine,
  name: string,
  query: string,
  activeUri: string | undefined,
  best: RankedItem[],
): Pick<Ranking, 'items' | 'omitted'> {
  const focus = new Focus(index, usage, activeUri === undefined ? undefined : finder.keyOf(activeUri));
  const scorer = new Scorer(index, usage, focus, new Pattern(index, parseQuery(query)));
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
