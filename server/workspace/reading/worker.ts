// The worker thread: it answers each batch of jobs with their outcomes, in order.
import { constants, getPriority, setPriority } from 'node:os';
import { parentPort, workerData } from 'node:worker_threads';
import type { Job, Outcome, WorkerData } from './jobs';
import { perform } from './perform';

const { begun, isCrowded } = workerData as WorkerData;

// An exception is left uncaught on purpose: it ends the thread, and the pool reports the file and starts another.
parentPort?.on('message', (jobs: Job[]) => {
  if (Atomics.load(isCrowded, 0)) giveWay();
  parentPort?.postMessage(jobs.map(countAndPerform));
});

/**
 * Requests and the editor come before parsing. Only on Linux does this set the thread's priority, not the process's.
 * While a core is free it would be a loss, as the main thread would then be woken on this one.
 */
function giveWay(): void {
  try {
    if (process.platform === 'linux') setPriority(Math.max(getPriority(), constants.priority.PRIORITY_BELOW_NORMAL));
  } catch {
    // A sandbox may forbid it, which costs only a little latency.
  }
}

function countAndPerform(job: Job): Outcome {
  Atomics.add(begun, 0, 1);
  return perform(job);
}
