// npm run bench:ranking -- TRACE[=CHECKOUT]...: keystrokes to reach a symbol, ours beside simpler orders, as a Markdown table.
import { resolve } from 'node:path';
import { keystrokesOnCheckout } from './checkout';
import { fuzzyThen, hotSymbols } from './rankers';
import { readTrace, type Trace } from './trace';
import { keystrokesPerLookup } from './typist';

const RANKERS = {
  'Hot Symbols, on bare declarations': hotSymbols,
  'fuzzysort alone': (trace: Trace) => fuzzyThen(trace),
  'Used first, by recency': (trace: Trace) => fuzzyThen(trace, (_before, turn) => turn),
  'Used first, by count': (trace: Trace) => fuzzyThen(trace, (before) => before + 1),
};

const pairs = process.argv
  .slice(2)
  .map((pair) => pair.split('=').map((path) => resolve(process.env.INIT_CWD ?? '.', path)));
const traces = pairs.map(([path]) => readTrace(path));
if (traces.length === 0) {
  console.error('Usage: npm run bench:ranking -- TRACE[=CHECKOUT]...\ndocs/ranking.md gives the format of a trace.');
  process.exit(2);
}
console.log(
  `| Order | ${traces.map(({ source }) => source).join(' | ')} | Mean |\n${'| --- '.repeat(traces.length + 2)}|`,
);
if (pairs.every(([, checkout]) => checkout))
  await printRow('Hot Symbols, on the real source', (trace, i) => keystrokesOnCheckout(trace, pairs[i][1]));
for (const [title, create] of Object.entries(RANKERS))
  await printRow(title, async (trace) => keystrokesPerLookup(trace, await create(trace)));

async function printRow(title: string, measure: (trace: Trace, i: number) => Promise<number>) {
  const means: number[] = [];
  for (const [i, trace] of traces.entries()) means.push(await measure(trace, i));
  const overall = means.reduce((sum, mean) => sum + mean) / means.length;
  console.log(`| ${title} | ${[...means, overall].map((mean) => mean.toFixed(2)).join(' | ')} |`);
}
