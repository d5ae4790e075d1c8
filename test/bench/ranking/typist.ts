import type { Trace } from './trace';

export const ROWS = 10;

/** Symbols are numbers into the trace. */
export interface Ranker {
  top(query: string, previous: number | undefined): number[] | Promise<number[]>;
  picked(symbol: number, query: string): unknown;
  close?(): unknown;
}

/** Mean keys to reach each lookup: letters typed plus presses of the down arrow, in the cheapest mix. */
export async function keystrokesPerLookup({ symbols, lookups }: Trace, ranker: Ranker) {
  let keystrokes = 0;
  for (let turn = 0; turn < lookups.length; turn++) {
    const wanted = lookups[turn];
    const letters = lettersFor(symbols[wanted][0], turn % 3 === 2);
    // A symbol that never shows costs the whole word and a page of scrolling.
    let best = { cost: letters.length + ROWS, query: letters };
    for (let length = 0; length <= letters.length && length < best.cost; length++) {
      const query = letters.slice(0, length);
      const arrows = (await ranker.top(query, lookups[turn - 1])).indexOf(wanted);
      if (arrows !== -1 && length + arrows < best.cost) best = { cost: length + arrows, query };
    }
    keystrokes += best.cost;
    await ranker.picked(wanted, best.query);
  }
  await ranker.close?.();
  return keystrokes / lookups.length;
}

function lettersFor(name: string, abbreviates: boolean) {
  const words = name.split(/[^A-Za-z\d]+|(?<=[a-z])(?=[A-Z\d])|(?<=\d)(?=\D)|(?<=[A-Z])(?=\d|[A-Z][a-z])/);
  const letters = abbreviates ? words.map((word) => word.substring(0, 3)).join('') : name.replace(/^_+/, '');
  return (letters || name).toLowerCase();
}
