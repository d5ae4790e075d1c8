// Repeats the experiments of the AAPST paper. Prints the tables of docs/tree.md and redraws its pictures.
// Usage: npm run bench:paper [-- [--seed N] [PART...]]
import { mkdirSync, writeFileSync } from 'node:fs';
import { cpus, loadavg } from 'node:os';
import { parseArgs } from 'node:util';
import { format } from 'prettier';
import {
  compareOnBursts,
  compareWorkloads,
  costPerWindow,
  meanAgainstSize,
  SIZE,
  spreadOverSeeds,
  type Table,
} from './experiments';
import { realNames } from './names';
import { timeOperations } from './operations';
import { drawCurves, drawWorkedExample } from './plots';
import { timeLookups } from './timing';

const { values, positionals } = parseArgs({
  options: { seed: { type: 'string', default: '1' } },
  allowPositionals: true,
});
const seed = Number(values.seed);

// Times come first, while the compiled code has met only one comparator, as it would in a real program.
const PARTS: Record<string, () => Promise<void> | void> = {
  time: () => print('Time', timeLookups(realNames(SIZE, seed), seed, progress)),
  operations: () => print('Other operations', timeOperations(seed)),
  comparisons: () => print('Comparisons', compareWorkloads(seed, progress)),
  seeds: () => print('Other seeds', spreadOverSeeds(seed, progress)),
  bursts: () => print('Bursts', compareOnBursts(seed, progress)),
  pictures: drawPictures,
};

if (!Number.isSafeInteger(seed)) refuse('The seed must be a whole number.');
for (const name of positionals) {
  if (!Object.hasOwn(PARTS, name)) refuse(`No part named "${name}". Choose from ${Object.keys(PARTS).join(', ')}.`);
}
for (const [name, part] of Object.entries(PARTS)) {
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  progress(name);
  await part();
}
console.log(`Measured on ${cpus().length} cores of ${cpus()[0]?.model}, Node ${process.version}, seed ${seed}.`);
progress(`done, at a load average of ${loadavg()[0].toFixed(1)}`);

function drawPictures(): void {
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
}

function refuse(reason: string): never {
  console.error(reason);
  process.exit(2);
}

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
