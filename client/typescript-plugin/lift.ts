/** The parts of a TypeScript completion entry that decide its place. */
export interface Entry {
  name: string;
  kind: string;
  kindModifiers?: string;
  sortText: string;
}

/** These only share a name with a declaration: a keyword, a string, a local, or a word guessed in JavaScript. */
const NOT_DECLARATIONS = new Set(['keyword', 'string', 'parameter', 'local var', 'label', 'warning']);

/** Maps each name to a `sortText` prefix. TypeScript's own start at "10", so a leading zero comes before them all. */
export function rankNames(hottestFirst: readonly string[]): ReadonlyMap<string, string> {
  const width = String(hottestFirst.length).length + 1;
  return new Map(hottestFirst.map((name, rank) => [name, String(rank).padStart(width, '0')]));
}

/** Entries are copied rather than changed, because TypeScript keeps some of them between requests. */
export function liftHotNames<T extends Entry>(entries: readonly T[], ranks: ReadonlyMap<string, string>): T[] {
  return entries.map((entry) => {
    const rank = ranks.get(entry.name);
    return rank !== undefined && mayBeLifted(entry) ? { ...entry, sortText: rank + entry.sortText } : entry;
  });
}

export function mayBeLifted({ kind, kindModifiers }: Entry): boolean {
  return !NOT_DECLARATIONS.has(kind) && !kindModifiers?.includes('deprecated');
}
