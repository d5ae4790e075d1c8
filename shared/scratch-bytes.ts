/** Memory for one use. Garbage that has grown old stays resident for long, whereas `resize(0)` gives this back at once. */
export function scratchBytes(length: number): ArrayBuffer {
  return new ArrayBuffer(length, { maxByteLength: length });
}
