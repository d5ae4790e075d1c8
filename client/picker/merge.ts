import type { SearchItem } from '../../shared/protocol';

/**
 * Our items in their order, with other providers' among them. Each of those follows the last of ours that is as close
 * to the typed text, so an exact match is not buried under loose ones. The first `kept` of ours stay where they are.
 */
export function merged(
  ours: readonly SearchItem[],
  theirs: readonly SearchItem[],
  query: string,
  kept: number,
): SearchItem[] {
  const known = new Set(ours.map(placeOf));
  const closeness = closenessTo(query);
  const slotFor = [0, 1, 2].map((least) =>
    Math.min(ours.length, Math.max(kept, ours.findLastIndex((item) => closeness(item) >= least) + 1)),
  );
  const slots = Array.from({ length: ours.length + 1 }, (): SearchItem[] => []);
  for (const item of theirs) if (!known.has(placeOf(item))) slots[slotFor[closeness(item)]].push(item);
  return slots.flatMap((slot, i) => [...slot, ...ours.slice(i, i + 1)]);
}

/** 2 for a name that the query spells, 1 for one that holds it, and 0 for any other. */
function closenessTo(query: string): (item: SearchItem) => number {
  const typed = query.trim().toLowerCase();
  return ({ name }) => (name.toLowerCase() === typed ? 2 : Number(name.toLowerCase().includes(typed)));
}

function placeOf({ name, location }: SearchItem): string {
  return `${location.uri}\n${location.range.start.line}\n${name}`;
}
