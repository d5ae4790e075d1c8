// Clocks, gauges and tables. The gauges read /proc, so the benchmark needs Linux.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const scratchRoot = mkdtempSync(join(tmpdir(), 'hot-symbols-bench-'));
process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));

export const scratchFolder = () => mkdtempSync(join(scratchRoot, 'x'));

export async function millisecondsOf(work: () => unknown) {
  const started = performance.now();
  await work();
  return performance.now() - started;
}

export async function timeEach<Item>(items: Item[], work: (item: Item) => unknown) {
  const times: number[] = [];
  for (const item of items) times.push(await millisecondsOf(() => work(item)));
  return spreadOf(times);
}

export function spreadOf(values: number[]) {
  const sorted = values.toSorted((a, b) => a - b);
  const at = (share: number) => sorted[Math.floor(share * (sorted.length - 1))];
  return { median: at(0.5), p99: at(0.99), worst: at(1) };
}

export function statusOf(pid: number, field: 'VmHWM' | 'VmRSS' | 'Threads') {
  return Number(new RegExp(`${field}:\\s*(\\d+)`).exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1]);
}

/** The peak resident memory of a process and of all that it started. */
export function peakMegabytes(pid: number): number {
  const children = readdirSync('/proc').filter(
    (entry) => /^\d+$/.test(entry) && statFields(Number(entry))?.[1] === String(pid),
  );
  return children.reduce((sum, child) => sum + peakMegabytes(Number(child)), statusOf(pid, 'VmHWM') / 1024);
}

/** In steps of 10 ms. */
export function cpuMilliseconds(pid: number) {
  const fields = statFields(pid);
  return 10 * (Number(fields[11]) + Number(fields[12]));
}

function statFields(pid: number) {
  try {
    return readFileSync(`/proc/${pid}/stat`, 'utf8')
      .replace(/^.*\) /s, '')
      .split(' ');
  } catch {
    return undefined;
  }
}

export function printTable(title: string, header: string[], rows: (string | number)[][]) {
  if (rows.length === 0) return;
  const cell = (value: string | number) =>
    typeof value === 'string'
      ? value
      : value.toLocaleString(
          'en-US',
          value >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: value >= 10 ? 3 : 2 },
        );
  console.log(`\n### ${title}\n`);
  for (const row of [header, header.map(() => '---'), ...rows]) console.log(`| ${row.map(cell).join(' | ')} |`);
}
