import { setTimeout as pause } from 'node:timers/promises';

/** Only ends a hung test. A loaded machine may need much of it. */
export const PATIENCE_MS = 60_000;

/** Reads until the value passes `accept`, and returns it. */
export async function until(read, accept = Boolean) {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    const value = await read();
    if (accept(value)) return value;
    if (Date.now() > deadline) throw new Error(`Gave up on ${read} passing ${accept}. Last: ${JSON.stringify(value)}`);
    await pause(50);
  }
}
