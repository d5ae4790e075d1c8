// Repeats the experiments of the AAPST paper. Prints the tables of docs/tree.md and redraws its pictures.
// Usage: npm run bench:paper [-- --seed N]
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import { compareWorkloads, costPerWindow, meanAgainstSize, spreadOverSeeds, type Table } from './experiments';
import { timeOperations } from './operations';
import { drawCurves, drawWorkedExample } from './plots';

const seed = Number(parseArgs({ options: { seed: { type: 'string', default: '1' } } }).values.seed);
if (!Number.isSafeInteger(seed)) {
  console.error('The seed must be a whole number.');
  process.exit(2);
}

save('structure', drawWorkedExample());
save(
  'size',
  drawCurves(
    meanAgainstSize(seed, progress),
    { type: 'log', label: 'Keys', ticks: [100, 1000, 10_000, 100_000], tickFormat: '~s' },
    { zero: true, nice: true },
  ),
);
save(
  'windows',
  drawCurves(
    costPerWindow(seed, progress),
    { label: 'Lookups so far', ticks: 5, tickFormat: '~s' },
    { type: 'log', domain: [3, 66], ticks: [3, 4, 5, 10, 20, 30, 50, 66], tickFormat: (tick) => String(tick) },
  ),
);

const { comparisons, nanoseconds } = compareWorkloads(seed, progress);
await print('Comparisons', comparisons);
await print('Other seeds', spreadOverSeeds(seed, progress));
await print('Time', nanoseconds);
progress('other operations');
await print('Other operations', timeOperations(seed));
console.log(`Measured on ${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}, seed ${seed}.`);
progress('done');

function progress(step: string): void {
  console.error(`[${process.uptime().toFixed(0).padStart(3)} s] ${step}`);
}

function save(name: string, svg: string): void {
  mkdirSync('docs/images', { recursive: true });
  writeFileSync(`docs/images/tree-${name}.svg`, svg);
}

async function print(title: string, [heading, ...rows]: Table): Promise<void> {
  const alignment = heading.map((_, column) => (column === 0 ? '---' : '--:'));
  const lines = [heading, alignment, ...rows].map((cells) => `| ${cells.join(' | ')} |`);
  console.log(await format(`### ${title}\n\n${lines.join('\n')}`, { parser: 'markdown' }));
}
