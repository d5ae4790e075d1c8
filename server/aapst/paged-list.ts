/** An array in pages, so that it grows without copying itself. A page exists only once it has held an item. */
export class PagedList<T> {
  private readonly pages: (T[] | undefined)[] = [];

  /** An item that was never set is undefined. */
  at(index: number): T {
    return this.pages[index >>> Page.Bits]?.[index & Page.Mask] as T;
  }

  set(index: number, item: T | undefined): void {
    const number = index >>> Page.Bits;
    if (item === undefined && this.pages[number] === undefined) return;
    // The first page starts empty, to keep a small list small.
    const page = (this.pages[number] ??= new Array<T>(number === 0 ? 0 : Page.Mask + 1));
    page[index & Page.Mask] = item as T;
  }
}

const enum Page {
  Bits = 15,
  Mask = (1 << Bits) - 1,
}
