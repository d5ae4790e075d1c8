// npm run bench:ranking -- TRACE...: keystrokes to reach a symbol, ours beside simpler orders, as a Markdown table.
import { resolve } from 'node:path';
import { fuzzyThen, hotSymbols } from './rankers';
import { readTrace, type Trace } from './trace';
import { keystrokesPerLookup } from './typist';

const RANKERS = {
  'Hot Symbols': (trace: Trace) => hotSymbols(trace, true),
  'Hot Symbols, not told the query of a pick': (trace: Trace) => hotSymbols(trace, false),
  'fuzzysort alone': (trace: Trace) => fuzzyThen(trace),
  'Used first, by recency': (trace: Trace) => fuzzyThen(trace, (_before, turn) => turn),
  'Used first, by count': (trace: Trace) => fuzzyThen(trace, (before) => before + 1),
};

const traces = process.argv.slice(2).map((path) => readTrace(resolve(process.env.INIT_CWD ?? '.', path)));
if (traces.length === 0) {
  console.error('Usage: npm run bench:ranking -- TRACE...\ndocs/ranking.md gives the format of a trace.');
  process.exit(2);
}
console.log(
  `| Order | ${traces.map(({ source }) => source).join(' | ')} | Mean |\n${'| --- '.repeat(traces.length + 2)}|`,
);
for (const [title, create] of Object.entries(RANKERS)) {
  const means: number[] = [];
  for (const trace of traces) means.push(await keystrokesPerLookup(trace, await create(trace)));
  const overall = means.reduce((sum, mean) => sum + mean) / means.length;
  console.log(`| ${title} | ${[...means, overall].map((mean) => mean.toFixed(2)).join(' | ')} |`);
}
