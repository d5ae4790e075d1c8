import { setImmediate } from 'node:timers/promises';
import type { Steps } from '../../shared/pacing';

const SLICE_MS = 5;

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
