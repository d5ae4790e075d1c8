import { setImmediate } from 'node:timers/promises';
import type { Steps } from '../../shared/pacing';

const SLICE_MS = 1;
/** A request takes about five turns of the event loop to read and answer. */
const TURNS_A_REQUEST = 8;

let requestPassing = Promise.resolve();

/** Runs the steps in short slices. Gives nothing if `isStale` turns true in a pause. */
export async function pace<Result>(steps: Steps<Result>, isStale = () => false): Promise<Result | undefined> {
  for (let pauseAt = performance.now() + SLICE_MS; ;) {
    const step = steps.next();
    if (step.done) return step.value;
    if (performance.now() < pauseAt) continue;
    await setImmediate();
    // Only one request is waited for, so a stream of them cannot stop the work.
    await requestPassing;
    if (isStale()) return undefined;
    pauseAt = performance.now() + SLICE_MS;
  }
}

/** Runs the steps in short slices, to their end. */
export function finish<Result>(steps: Steps<Result>): Promise<Result> {
  return pace(steps) as Promise<Result>;
}

/** Holds paced work back while a request is answered. It would otherwise wait for a slice, and its garbage, each turn. */
export function makeWayForRequest(): void {
  requestPassing = passTurns(TURNS_A_REQUEST);
}

async function passTurns(count: number): Promise<void> {
  for (let turn = 0; turn < count; turn++) await setImmediate();
}
