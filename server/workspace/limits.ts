// How large the index may grow. Past that, files are left out and the server answers from what it has.
import { totalmem } from 'node:os';
import { getHeapStatistics } from 'node:v8';

/** Nearly four times the Linux kernel, and about 4 GB. */
export const MAX_DECLARATIONS = 20_000_000;
/** Of the JavaScript heap, and of the machine's or container's memory. The rest is for requests and for garbage. */
const USABLE_SHARE = 0.7;
/** What a byte of a cache's lists grows to on the heap, with the files' other records. */
const HEAP_PER_LIST_BYTE = 12;

const HEAP_LIMIT = oldSpaceFlag() ?? getHeapStatistics().heap_size_limit;
// Without a container's limit, Node gives 0, nothing or a huge number.
const MEMORY_LIMIT = Math.min(totalmem(), process.constrainedMemory() || Infinity);

/** Why an index of this size can take no further file, or nothing if it can. */
export function shortageAt(declarations: number): string | undefined {
  if (declarations >= MAX_DECLARATIONS)
    return `the index has reached its limit of ${MAX_DECLARATIONS / 1e6} million symbols`;
  return hasMemoryFor(0, 0) ? undefined : 'the server is short of memory';
}

export function canHoldCache(listBytes: number, fileBytes: number): boolean {
  return hasMemoryFor(listBytes * HEAP_PER_LIST_BYTE, fileBytes);
}

function hasMemoryFor(heapBytes: number, otherBytes: number): boolean {
  const { used_heap_size: used, external_memory: external } = getHeapStatistics();
  return (
    used + heapBytes < USABLE_SHARE * HEAP_LIMIT &&
    used + heapBytes + external + otherBytes < USABLE_SHARE * MEMORY_LIMIT
  );
}

/** V8's own figure includes the young generation, which under a small limit is most of it. */
function oldSpaceFlag(): number | undefined {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size=(\d+)/g)].at(-1)?.[1];
  return Number(megabytes) * 2 ** 20 || undefined;
}
