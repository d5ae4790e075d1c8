import type { Trace } from './trace';

export const ROWS = 10;

/** Symbols are numbers into the trace. */
export interface Ranker {
  top(query: string, previous: number | undefined): number[] | Promise<number[]>;
  picked(symbol: number): unknown;
  close?(): unknown;
}

/** Mean keys to reach each lookup: letters typed plus presses of the down arrow, in the cheapest mix. */
export async function keystrokesPerLookup({ symbols, lookups }: Trace, ranker: Ranker) {
  let keystrokes = 0;
  for (let turn = 0; turn < lookups.length; turn++) {
    const wanted = lookups[turn];
    const letters = lettersFor(symbols[wanted][0], turn % 3 === 2);
    keystrokes += await cheapestWay(letters, async (query) =>
      (await ranker.top(query, lookups[turn - 1])).indexOf(wanted),
    );
    await ranker.picked(wanted);
  }
  await ranker.close?.();
  return keystrokes / lookups.length;
}

/** `arrowsFor` gives the wanted symbol's row, or -1. One that never shows costs the whole word and a page of scrolling. */
export async function cheapestWay(letters: string, arrowsFor: (query: string) => Promise<number>) {
  let best = letters.length + ROWS;
  for (let length = 0; length <= letters.length && length < best; length++) {
    const arrows = await arrowsFor(letters.slice(0, length));
    if (arrows !== -1) best = Math.min(best, length + arrows);
  }
  return best;
}

function lettersFor(name: string, abbreviates: boolean) {
  const words = name.split(/[^A-Za-z\d]+|(?<=[a-z])(?=[A-Z\d])|(?<=\d)(?=\D)|(?<=[A-Z])(?=\d|[A-Z][a-z])/);
  const letters = abbreviates ? words.map((word) => word.substring(0, 3)).join('') : name.replace(/^_+/, '');
  return (letters || name).toLowerCase();
}
