import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { errorMessage } from '../../../shared/errors';
import type { Steps } from '../../../shared/pacing';
import type { Job, Outcome, WorkerData } from './jobs';
import { workersThatFit } from './address-space';
import { pace } from '../pacing';

export interface PoolOptions {
  script: string;
  size?: number;
  /** A job that runs this long is taken for hung. */
  timeoutMs?: number;
  /** How long the last worker waits for more work. The others wait a thirtieth of that. */
  idleMs?: number;
  /**
   * V8 compiles the parsers anew for each worker, which takes over a second. Until a run has lasted this long, with as
   * long to go, the last core does more good for the main thread and the compiler than for one more worker.
   */
  longRunMs?: number;
}

/** If it gives steps, they are run to the end before the next outcome is handed over. */
type Receiver = (outcome: Outcome) => Steps | void;

interface Task {
  job: Job;
  isUrgent: boolean;
  done: Receiver;
}

interface Thread {
  worker: Worker;
  begun: Int32Array;
  answered: number;
  batches: Task[][];
  busySince: number;
  /** How many jobs it has answered since then. */
  answeredSince: number;
  /** How many hang checks in a row have found it on the same job as the check before. */
  stalledChecks: number;
  timer?: NodeJS.Timeout;
}

/** The main thread takes in what they all find, so more than this would cost memory for no gain. */
const MAX_WORKERS = 8;
const MAX_BATCH = 16;
/** Enough to keep a worker busy while the main thread is in a slice of other work. */
const BATCHES_IN_FLIGHT = 4;
/**
 * How far the workers may be ahead of the main thread, in files and their names. Some folders cost more to parse and
 * others more to take in, and a lead keeps both sides busy through them.
 */
const MOST_ITEMS_AHEAD = 50_000;
/**
 * V8 lets garbage grow in step with the heap's limit, so a lower one keeps the peak down. Its default range for compiled
 * code is 512 MB of address space a worker, and it aborts the process if `ulimit -v` leaves no room for that.
 */
const WORKER_LIMITS = { maxOldGenerationSizeMb: 1024, maxYoungGenerationSizeMb: 24, codeRangeSizeMb: 32 };

/** Runs jobs on worker threads. A job that hangs or kills its thread is skipped, and no other is lost. */
export class WorkerPool {
  private readonly threads = new Set<Thread>();
  private readonly urgent: Task[] = [];
  private queue: Task[] = [];
  private taken = 0;
  /** Finished batches, until the last of their outcomes is handed over. */
  private readonly arrivals: { tasks: Task[]; outcomes: Outcome[] }[] = [];
  private itemsAhead = 0;
  private isDispatchDue = false;
  private readonly isCrowded = sharedNumber();
  private readonly options: Required<PoolOptions>;

  constructor(options: PoolOptions) {
    this.options = {
      size: Math.min(availableParallelism(), MAX_WORKERS, workersThatFit()),
      timeoutMs: 20_000,
      idleMs: 60_000,
      longRunMs: 10_000,
      ...options,
    };
  }

  get workers(): number {
    return this.threads.size;
  }

  run(job: Job, isUrgent: boolean, done: Receiver): void {
    (isUrgent ? this.urgent : this.queue).push({ job, isUrgent, done });
    if (this.isDispatchDue) return;
    this.isDispatchDue = true;
    queueMicrotask(() => {
      this.isDispatchDue = false;
      this.dispatch();
    });
  }

  /** Drops unfinished jobs without answering them. */
  close(): void {
    this.urgent.length = this.queue.length = this.taken = 0;
    for (const { tasks } of this.arrivals) tasks.length = 0;
    for (const thread of this.threads) this.retire(thread);
  }

  private get waiting(): number {
    return this.urgent.length + this.queue.length - this.taken;
  }

  private dispatch(): void {
    const isBehind = this.itemsAhead > MOST_ITEMS_AHEAD;
    while ((isBehind ? this.urgent.length : this.waiting) > 0) {
      const thread = this.freestThread();
      if (!thread) return;
      // Batches shrink as the queue drains, so that the workers finish together.
      const size = Math.min(MAX_BATCH, Math.ceil(this.waiting / (this.options.size * BATCHES_IN_FLIGHT)));
      const batch = this.urgent.length > 0 ? this.urgent.splice(0, size) : this.takeQueued(size);
      thread.batches.push(batch);
      thread.worker.postMessage(batch.map(({ job }) => job));
      if (thread.batches.length > 1) continue;
      thread.busySince = performance.now();
      thread.answeredSince = 0;
      this.watch(thread);
    }
  }

  private takeQueued(size: number): Task[] {
    const batch = this.queue.slice(this.taken, this.taken + size);
    this.taken += batch.length;
    if (this.taken > this.queue.length / 2) [this.queue, this.taken] = [this.queue.slice(this.taken), 0];
    return batch;
  }

  private freestThread(): Thread | undefined {
    const [freest] = [...this.threads].sort((a, b) => a.batches.length - b.batches.length) as (Thread | undefined)[];
    if (!freest) return this.start();
    if (freest.batches.length === 0) return freest;
    if (this.isWorthAnotherThread(freest)) return this.start();
    return freest.batches.length < BATCHES_IN_FLIGHT ? freest : undefined;
  }

  private isWorthAnotherThread(freest: Thread): boolean {
    const spareCores = this.options.size - this.threads.size;
    if (spareCores === 0) return false;
    if (freest.stalledChecks > 0) return true;
    // A few jobs wait for a warm worker, which is quicker than starting another.
    if (this.waiting <= BATCHES_IN_FLIGHT) return false;
    if (spareCores > 1) return true;
    const busyMs = performance.now() - freest.busySince;
    const leftMs = (this.waiting * busyMs) / freest.answeredSince;
    return Math.min(busyMs, leftMs) > this.options.longRunMs;
  }

  private start(): Thread {
    const workerData: WorkerData = { begun: sharedNumber(), isCrowded: this.isCrowded };
    // With `stdout` set, whatever a parser prints stays out of the protocol stream.
    const worker = new Worker(this.options.script, { workerData, stdout: true, resourceLimits: WORKER_LIMITS });
    const thread: Thread = {
      worker,
      begun: workerData.begun,
      answered: 0,
      batches: [],
      busySince: 0,
      answeredSince: 0,
      stalledChecks: 0,
    };
    worker.on('message', (outcomes: Outcome[]) => this.receive(thread, outcomes));
    worker.on('error', (error) => this.fail(thread, `the parser failed: ${errorMessage(error)}`));
    worker.on('exit', (code) => this.fail(thread, `the parser exited with code ${code}`));
    this.threads.add(thread);
    this.noteCrowding();
    return thread;
  }

  private receive(thread: Thread, outcomes: Outcome[]): void {
    if (!this.threads.has(thread)) return;
    const tasks = thread.batches.shift() ?? [];
    thread.answered += tasks.length;
    thread.answeredSince += tasks.length;
    this.watch(thread);
    this.dispatch();
    this.deliver(tasks, outcomes);
  }

  private deliver(tasks: Task[], outcomes: Outcome[]): void {
    this.itemsAhead += itemsIn(outcomes);
    const { arrivals } = this;
    // An urgent batch passes those that are not, except the first, which is being handed over.
    const at = tasks.some(isUrgentTask)
      ? arrivals.findIndex((other, i) => i > 0 && !other.tasks.some(isUrgentTask))
      : -1;
    arrivals.splice(at < 0 ? arrivals.length : at, 0, { tasks, outcomes });
    if (arrivals.length === 1) void pace(this.handOver());
  }

  private *handOver(): Steps {
    while (this.arrivals.length > 0) {
      const [{ tasks, outcomes }] = this.arrivals;
      for (const [i, { done }] of tasks.entries()) {
        yield* done(outcomes[i]) ?? [];
        yield;
      }
      this.arrivals.shift();
      this.itemsAhead -= itemsIn(outcomes);
      this.dispatch();
    }
  }

  /** Sets the thread's one timer: the hang check while it has work, else the end of its idle time. */
  private watch(thread: Thread): void {
    const { timeoutMs, idleMs } = this.options;
    clearTimeout(thread.timer);
    thread.stalledChecks = 0;
    if (thread.batches.length === 0) {
      const retireUnlessLast = (): void => {
        if (this.threads.size > 1) this.retire(thread);
        else thread.timer = setTimeout(() => this.retire(thread), idleMs);
      };
      thread.timer = setTimeout(retireUnlessLast, idleMs / 30);
      return;
    }
    let seen = -1;
    // Counting checks, not clock time, keeps a laptop's sleep from looking like a hang.
    thread.timer = setInterval(() => {
      const begun = Atomics.load(thread.begun, 0);
      thread.stalledChecks = begun === seen ? thread.stalledChecks + 1 : 0;
      seen = begun;
      if (thread.stalledChecks === 10) this.fail(thread, `the parser took over ${timeoutMs / 1000} s`);
      else this.dispatch();
    }, timeoutMs / 10);
  }

  private fail(thread: Thread, reason: string): void {
    if (!this.threads.has(thread)) return;
    this.retire(thread);
    const tasks = thread.batches.flat();
    const [culprit] = tasks.splice(Math.max(0, Atomics.load(thread.begun, 0) - thread.answered - 1), 1) as (
      Task | undefined
    )[];
    this.urgent.unshift(...tasks);
    this.dispatch();
    if (culprit) this.deliver([culprit], [{ type: 'skipped', reason, passing: true }]);
  }

  private retire(thread: Thread): void {
    this.threads.delete(thread);
    clearTimeout(thread.timer);
    void thread.worker.terminate();
    this.noteCrowding();
  }

  private noteCrowding(): void {
    Atomics.store(this.isCrowded, 0, Number(this.threads.size >= availableParallelism()));
  }
}

function isUrgentTask({ isUrgent }: Task): boolean {
  return isUrgent;
}

function itemsIn(outcomes: readonly Outcome[]): number {
  return outcomes.reduce(
    (sum, outcome) => sum + 1 + (outcome.type === 'indexed' ? outcome.declarations.names.length : 0),
    0,
  );
}

function sharedNumber(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}
