const QUICK_TO_COPY = 16_384;
const PLENTY = 1_000_000;

/**
 * The next size of a typed table that must hold `count` entries. Copying a large one holds up requests, while pages that
 * are never written cost no memory, so a table that is no longer small gets room for almost any workspace at once.
 */
export function capacityFor(count: number): number {
  return Math.max(Math.ceil(count * 1.5), count > QUICK_TO_COPY ? PLENTY : 1024);
}

/** `array`, or a larger copy if it has no room for `count` entries. */
export function withRoom<Numbers extends Int32Array | Float32Array | Uint8Array>(
  array: Numbers,
  count: number,
): Numbers {
  if (count <= array.length) return array;
  const larger = new (array.constructor as new (length: number) => Numbers)(capacityFor(count));
  larger.set(array);
  return larger;
}
