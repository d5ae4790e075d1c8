import { count } from './wording';

/** Cuts a list, and says so. */
export class Limit {
  constructor(
    readonly most: number,
    private readonly name: string,
  ) {}

  /** If the list is not whole, its length does not tell how many there are. */
  cut<Item>(items: readonly Item[], noun: string, { isWhole = true } = {}): { kept: Item[]; notes: string[] } {
    const { most, name } = this;
    const kept = items.slice(0, most);
    if (kept.length === items.length) return { kept, notes: [] };
    const shown = isWhole ? `${most} of ${count(items.length, noun)}` : `the best ${count(most, noun)}`;
    return { kept, notes: [`showing ${shown}; raise ${name} for more`] };
  }
}
