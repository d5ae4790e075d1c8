/** An array in pages, so that it grows without copying itself. A page exists only once it has held an item. */
export class PagedList<T> {
  private readonly pages: (T[] | undefined)[] = [];

  /** The first page starts no longer than `expectedLength`, to keep a small list small. */
  constructor(private readonly expectedLength: number) {}

  /** An item that was never set is undefined. */
  at(index: number): T {
    return this.pages[index >>> Page.Bits]?.[index & Page.Mask] as T;
  }

  set(index: number, item: T | undefined): void {
    const number = index >>> Page.Bits;
    if (item === undefined && this.pages[number] === undefined) return;
    const page = (this.pages[number] ??= new Array<T>(
      number === 0 ? Math.min(this.expectedLength, Page.Length) : Page.Length,
    ));
    page[index & Page.Mask] = item as T;
  }
}

const enum Page {
  Bits = 15,
  Length = 1 << Bits,
  Mask = Length - 1,
}
