import type { Compare } from './types';

/** The only caller of the user's comparator, so that every reported count is a number of real calls. */
export class KeyOrder<K> {
  calls = 0;

  constructor(private readonly comparator: Compare<K>) {
    if (typeof comparator !== 'function') throw new TypeError('The comparator must be a function.');
  }

  compare(a: K, b: K): number {
    this.calls++;
    const order = this.comparator(a, b);
    // Taking such a result for "equal" or "greater" would silently return or overwrite the wrong key.
    if (typeof order !== 'number' || Number.isNaN(order)) {
      throw new TypeError(`The comparator must return a number, but returned ${String(order)}.`);
    }
    return order;
  }
}
