import { spell, type Spelling } from './matcher';

/** Container names by number. Each is stored once, and dropped with its last declaration. */
export class Containers {
  private readonly ids = new Map<string, number>();
  private readonly spellings: Spelling[] = [];
  private readonly holders: number[] = [];
  private readonly freeIds: number[] = [];

  /** One more than the highest id. */
  get idLimit(): number {
    return this.spellings.length;
  }

  withId(id: number): Spelling {
    return this.spellings[id];
  }

  /** The caller must `hold` the result before anything is released. */
  intern(text: string): number {
    const known = this.ids.get(text);
    if (known !== undefined) return known;
    const id = this.freeIds.pop() ?? this.spellings.length;
    this.ids.set(text, id);
    this.spellings[id] = spell(text);
    this.holders[id] = 0;
    return id;
  }

  hold(id: number): void {
    this.holders[id]++;
  }

  release(id: number): void {
    if (--this.holders[id] > 0) return;
    this.ids.delete(this.spellings[id].text);
    this.freeIds.push(id);
  }
}
