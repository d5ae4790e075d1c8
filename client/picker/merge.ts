import { unescape } from 'node:querystring';
import { SymbolKind } from 'vscode-languageserver-types';
import type { SearchItem } from '../../shared/protocol';

/** How well a name fits the typed text. */
const Closeness = { near: 0, loose: 1, holdsText: 2, spelled: 3 } as const;

/** Providers list every local variable, and one of those is often spelled by a half-typed name. */
const VARIABLE_KINDS: readonly SymbolKind[] = [SymbolKind.Variable, SymbolKind.Constant, SymbolKind.Property];

/**
 * Our items in their order, with other providers' among them. Each of those follows the last of ours that is as close
 * to the typed text, so an exact match is not buried under loose ones. The first `kept` of ours stay where they are.
 */
export function merged(
  ours: readonly SearchItem[],
  theirs: readonly SearchItem[],
  text: string,
  kept: number,
): SearchItem[] {
  const known = new Set(ours.map(placeOf));
  const closeness = closenessTo(text);
  const slotFor = Object.values(Closeness).map((least) =>
    Math.min(ours.length, Math.max(kept, ours.findLastIndex((item) => closeness(item) >= least) + 1)),
  );
  const slots = Array.from({ length: ours.length + 1 }, (): SearchItem[] => []);
  for (const item of theirs.toSorted((a, b) => closeness(b) - closeness(a))) {
    if (known.has(placeOf(item))) continue;
    const slot = slotFor[closeness(item)];
    slots[slot === 0 && ours.length > 0 && !mayLead(item, ours[0], closeness) ? 1 : slot].push(item);
  }
  return slots.flatMap((slot, i) => [...slot, ...ours.slice(i, i + 1)]);
}

/** Case and the signs between words do not count, so `quick start` spells the heading `Quick-start`. */
function closenessTo(text: string): (item: SearchItem) => number {
  const wordsOf = (any: string): string => (any.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [any]).join(' ');
  const typed = wordsOf(text);
  return ({ name, isNearMatch, isFile }) => {
    if (isFile) return Closeness.spelled;
    if (isNearMatch) return Closeness.near;
    const words = wordsOf(name);
    return words === typed ? Closeness.spelled : words.includes(typed) ? Closeness.holdsText : Closeness.loose;
  };
}

/** The person may be about to press Enter, so a late item takes the first row only if it is plainly the better one. */
function mayLead(late: SearchItem, first: SearchItem, closeness: (item: SearchItem) => number): boolean {
  if (first.isNearMatch || late.isFile) return true;
  if (closeness(late) < Closeness.spelled) return false;
  const isFirstLikely = first.uses > 0 || VARIABLE_KINDS.includes(late.kind);
  return closeness(first) === Closeness.loose || !isFirstLikely;
}

function placeOf({ name, location }: SearchItem): string {
  // The server and the editor escape different characters in a URI.
  return `${unescape(location.uri)}\n${location.range.start.line}\n${name}`;
}
