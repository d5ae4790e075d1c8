import { setImmediate } from 'node:timers/promises';
import type { Steps } from '../../shared/pacing';

/** A request takes about five turns of the event loop to read and answer, and waits for a slice in each. */
const SLICE_MS = 1;

/** Runs the steps in short slices. Gives nothing if `isStale` turns true in a pause. */
export async function pace<Result>(steps: Steps<Result>, isStale = () => false): Promise<Result | undefined> {
  for (let pauseAt = performance.now() + SLICE_MS; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    await setImmediate();
    if (isStale()) return undefined;
    pauseAt = performance.now() + SLICE_MS;
  }
}
