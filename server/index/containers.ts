import { qualifierHash } from '../extract/mentions/hashes';
import { withRoom } from './capacity';
import { spell, type Spelling } from './spelling';

export interface ContainerLists {
  /** By id, with null for a free one. */
  containerTexts: (string | null)[];
}

/** Container names by number. Each is stored once, and dropped with its last declaration. */
export class Containers {
  private readonly texts: (string | null)[];
  private holders: Int32Array;
  private readonly freeIds: number[] = [];
  /** These three are filled as they are needed. */
  private ids: Map<string, number> | undefined;
  private readonly spellings = new Map<number, Spelling>();
  private readonly qualifiers = new Map<number, number[]>();

  /** `lists` come from the cache, which then fills `arrays`. See serialization.ts. */
  constructor({ containerTexts }: ContainerLists = { containerTexts: [] }) {
    this.texts = containerTexts;
    this.holders = withRoom(new Int32Array(0), containerTexts.length);
    containerTexts.forEach((text, id) => text === null && this.freeIds.push(id));
  }

  get lists(): ContainerLists {
    return { containerTexts: this.texts };
  }

  get arrays(): ArrayBufferView[] {
    return [this.holders.subarray(0, this.idLimit)];
  }

  /** One more than the highest id. */
  get idLimit(): number {
    return this.texts.length;
  }

  textOf(id: number): string {
    return this.texts[id] as string;
  }

  withId(id: number): Spelling {
    let spelling = this.spellings.get(id);
    if (!spelling) this.spellings.set(id, (spelling = spell(this.textOf(id))));
    return spelling;
  }

  /** The hashes of its parts, innermost first. */
  qualifiersOf(id: number): readonly number[] {
    let hashes = this.qualifiers.get(id);
    if (!hashes) {
      const parts = this.textOf(id).split('.').filter(Boolean);
      this.qualifiers.set(id, (hashes = parts.map((part) => qualifierHash(part)).reverse()));
    }
    return hashes;
  }

  has(text: string): boolean {
    return this.ids?.has(text) ?? this.texts.includes(text);
  }

  /** The caller must `hold` the result before anything is released. */
  intern(text: string): number {
    const ids = (this.ids ??= this.mapIds());
    const known = ids.get(text);
    if (known !== undefined) return known;
    const id = this.freeIds.pop() ?? this.texts.length;
    ids.set(text, id);
    this.texts[id] = text;
    this.holders = withRoom(this.holders, id + 1);
    return id;
  }

  hold(id: number): void {
    this.holders[id]++;
  }

  release(id: number): void {
    if (--this.holders[id] > 0) return;
    this.ids?.delete(this.textOf(id));
    this.spellings.delete(id);
    this.qualifiers.delete(id);
    this.texts[id] = null;
    this.freeIds.push(id);
  }

  private mapIds(): Map<string, number> {
    const ids = new Map<string, number>();
    this.texts.forEach((text, id) => text !== null && ids.set(text, id));
    return ids;
  }
}
