// V8 aborts the whole process when a thread cannot reserve memory, so the pool must stay within `ulimit -v`.
import { readFileSync } from 'node:fs';

const MEGABYTE = 2 ** 20;
/** Node reserves about 700 MB for itself and 300 MB for its helper threads. The rest is for the index. */
const MAIN_THREAD_BYTES = 1500 * MEGABYTE;
/** A worker starts at about 170 MB, and its heap grows with the file that it parses. */
const WORKER_BYTES = 400 * MEGABYTE;

/** How many workers the address space has room for, and at least one. `limits` is Linux's table of them. */
export function workersThatFit(limits: string = limitsOfThisProcess()): number {
  const bytes = Number(/^Max address space +(\d+)/m.exec(limits)?.[1] ?? Infinity);
  return Math.max(1, Math.floor((bytes - MAIN_THREAD_BYTES) / WORKER_BYTES));
}

function limitsOfThisProcess(): string {
  try {
    return readFileSync('/proc/self/limits', 'utf8');
  } catch {
    return '';
  }
}
