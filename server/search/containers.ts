/** Container names by number. Each is stored once, and dropped with its last declaration. */
export class Containers {
  private readonly ids = new Map<string, number>();
  private readonly texts: string[] = [];
  private readonly holders: number[] = [];
  private readonly freeIds: number[] = [];

  /** One more than the highest id. */
  get idLimit(): number {
    return this.texts.length;
  }

  textOf(id: number): string {
    return this.texts[id];
  }

  /** The caller must `hold` the result before anything is released. */
  intern(text: string): number {
    const known = this.ids.get(text);
    if (known !== undefined) return known;
    const id = this.freeIds.pop() ?? this.texts.length;
    this.ids.set(text, id);
    this.texts[id] = text;
    this.holders[id] = 0;
    return id;
  }

  hold(id: number): void {
    this.holders[id]++;
  }

  release(id: number): void {
    if (--this.holders[id] > 0) return;
    this.ids.delete(this.texts[id]);
    this.texts[id] = '';
    this.freeIds.push(id);
  }
}
