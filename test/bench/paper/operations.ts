import { Aapst } from '../../../server/aapst';
import type { Table } from './experiments';
import { cpuMilliseconds } from './timing';
import { shuffled, seededRandom } from './workloads';

/** What everything other than a lookup costs, at the size of a large workspace. */
export function timeOperations(seed: number): Table {
  const size = 300_000;
  const scattered = shuffled(size, seededRandom(seed));
  const sorted = [...scattered.toSorted()];
  const ascending = (a: number, b: number): number => a - b;
  const table = [['Operation', 'Cost']];
  const time = (name: string, operation: () => unknown): void => {
    globalThis.gc?.();
    const start = cpuMilliseconds();
    operation();
    table.push([name, `${(cpuMilliseconds() - start).toFixed(0)} ms`]);
  };

  const memoryBefore = memoryUsed();
  const tree = Aapst.fromSorted<number>([], ascending, { halfLife: 100 });
  time('Insert every key, in random order', () => scattered.forEach((key) => tree.insert(key)));
  const bytesPerKey = (memoryUsed() - memoryBefore) / size;
  time('Set 10,000 priorities', () => scattered.subarray(-10_000).forEach((key, at) => tree.setPriority(key, at + 1)));
  time('The hottest 10 of a range, 1,000 times', () => {
    for (const from of scattered.subarray(0, 1000)) {
      let wanted = 10;
      const hottest = tree.hottest({ from, to: from + size / 10 })[Symbol.iterator]();
      while (wanted > 0 && !hottest.next().done) wanted--;
    }
  });
  time('List every entry', () => [...tree.entries()]);
  time('List every key in steps', () => [...tree.keysInSteps()]);
  time('Delete every key', () => scattered.forEach((key) => tree.delete(key)));
  // Last, as a dropped tree can outlive a collection and spoil the memory figure.
  time('Bulk build', () => Aapst.fromSorted(sorted, ascending));
  return [...table, ['Memory for an unused key', `${bytesPerKey.toFixed(0)} bytes`]];
}

function memoryUsed(): number {
  globalThis.gc?.();
  // The second collection waits for the first to free the typed arrays.
  globalThis.gc?.();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return heapUsed + arrayBuffers;
}
