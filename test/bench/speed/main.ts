// npm run bench [-- PART...]: Hot Symbols beside its peers, in one run, as Markdown tables.
import { cpSync, readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join, relative } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { ensureCtags, sourceFolder } from '../sources';
import { timeActivation } from './activation';
import { editAndIdle } from './edits';
import { measureInUse } from './in-use';
import { measureKernel } from './kernel';
import { peakMegabytes, printTable, scratchFolder, spreadOf, timeEach } from './measure';
import { search, startUp } from './ours';
import { keystrokesFor } from './queries';
import { FUZZYSORT_MODES, runCtags, runFuzzysort, runServer, SERVERS } from './rivals';

const ROUNDS = 3;
/** A start of under a second is at the mercy of the machine's drift, so it is tried more often. */
const SHORT_ROUNDS = 9;
/** A slow search while indexing is rare, so it takes many starts to see one. */
const SEARCHED_STARTS = 10;
const IDLE_SERVERS = 5;
const SLOW_SEARCH_MS = 50;
const TENTH = 'tenth';
const ACTIVATION = 'activation';
const FOLDERS = ['typescript', 'python', TENTH, 'large'];
const PARTS = [...FOLDERS, 'in-use', 'kernel', 'meanwhile', 'edits', ACTIVATION];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : PARTS;
const tables = { indexing: [], keystrokes: [], servers: [], meanwhile: [] };
const median = (values: number[]) => spreadOf(values).median;

ensureCtags();
console.log(`${availableParallelism()} cores of ${cpus()[0].model}, Node ${process.versions.node}`);
for (const name of chosen.filter((part) => FOLDERS.includes(part)))
  await measure(name, name === TENTH ? await tenthOfLarge() : sourceFolder(name));
if (chosen.includes('in-use')) await measureInUse(sourceFolder('large'));
if (chosen.includes('kernel')) await measureKernel(sourceFolder('kernel'));
if (chosen.includes('meanwhile')) await measureMeanwhile(sourceFolder('large'));
if (chosen.includes('edits')) await measureEdits(sourceFolder('large'));
printTable(
  'Indexing',
  [
    'Folder',
    'Files',
    'Symbols',
    'Ctags, ms',
    'Cold, ms',
    '× Ctags',
    'Warm, ms',
    '× Ctags',
    'Cold peak, MB',
    'Warm peak, MB',
  ],
  tables.indexing,
);
printTable(
  'Keystrokes',
  ['Folder', 'Tool', 'Median, ms', '99th percentile, ms', 'Worst, ms', 'Median × ours', '99th × ours'],
  tables.keystrokes,
);
printTable(
  'Language servers',
  ['Folder', 'Server', 'First answer, ms', '× our cold index', 'Peak, MB'],
  tables.servers,
);
printTable(
  'Searching while indexing',
  ['Folder', 'Start', 'Searches', 'Median, ms', '99th percentile, ms', 'Worst, ms', `Over ${SLOW_SEARCH_MS} ms`],
  tables.meanwhile,
);
if (chosen.includes(ACTIVATION))
  printTable('Activation', ['Measure', 'Median, ms', 'Worst, ms'], await timeActivation(sourceFolder('python')));

async function measure(name: string, root: string) {
  console.error(`Measuring ${name}…`);
  // This run also fills the page cache for everyone.
  const { names } = await runCtags(root);
  const queries = keystrokesFor(names);
  console.error(`${queries.length} queries from ${names.length} distinct names`);
  const rounds = [];
  const rivals = Object.entries(SERVERS[name] ?? {}).map(([tool, commandOf]) => ({ tool, commandOf, runs: [] }));
  for (let round = 0; round < (name === 'typescript' ? SHORT_ROUNDS : ROUNDS); round++) {
    const ctags = (await runCtags(root)).milliseconds;
    for (const { commandOf, runs } of rivals)
      runs.push(await runServer(commandOf(), root, name, round === 0 ? queries : []));
    const storage = scratchFolder();
    const cold = await startUp(root, storage);
    // The cache is written just after the index is ready, and belongs in the peak.
    await setTimeout(1500);
    const coldPeak = peakMegabytes(cold.server.child.pid);
    await cold.server.stop();
    const warm = await startUp(root, storage);
    const keystroke = await timeEach(queries, (query) => search(warm.server, query));
    const status = await warm.server.request('hotSymbols/status');
    rounds.push({
      ctags,
      cold: cold.milliseconds,
      warm: warm.milliseconds,
      coldPeak,
      warmPeak: peakMegabytes(warm.server.child.pid),
      ...keystroke,
      ...status,
    });
    await warm.server.stop();
  }
  const ours = Object.fromEntries(
    Object.keys(rounds[0]).map((key) => [key, median(rounds.map((round) => round[key]))]),
  );
  tables.indexing.push([
    name,
    ours.files,
    ours.symbols,
    ours.ctags,
    ours.cold,
    ours.cold / ours.ctags,
    ours.warm,
    ours.warm / ours.ctags,
    ours.coldPeak,
    ours.warmPeak,
  ]);

  const addKeystrokes = (tool: string, { median, p99, worst }) =>
    tables.keystrokes.push([name, tool, median, p99, worst, median / ours.median, p99 / ours.p99]);
  if (name !== TENTH) addKeystrokes('Hot Symbols', ours);
  for (const { tool, runs } of rivals) {
    const firstAnswer = median(runs.map((run) => run.firstAnswer));
    addKeystrokes(tool, runs[0].keystroke);
    tables.servers.push([name, tool, firstAnswer, firstAnswer / ours.cold, runs[0].peak]);
  }
  if (name !== 'large') return;

  for (const mode of Object.keys(FUZZYSORT_MODES)) {
    const tool = `fuzzysort 4, with ${mode}`;
    addKeystrokes(tool, await runFuzzysort(mode, names, queries));
  }
}

async function measureMeanwhile(root: string) {
  const queries = keystrokesFor((await runCtags(root)).names);
  let storage: string;
  for (const start of ['cold', 'warm']) {
    const waits: number[] = [];
    for (let round = 0; round < SEARCHED_STARTS; round++) {
      const run = await startUp(root, start === 'cold' ? (storage = scratchFolder()) : storage, queries);
      waits.push(...run.waits);
      await run.server.stop();
    }
    const { median, p99, worst } = spreadOf(waits);
    const slow = waits.filter((wait) => wait > SLOW_SEARCH_MS).length;
    tables.meanwhile.push(['large', start, waits.length, median, p99, worst, slow]);
  }
}

async function measureEdits(root: string) {
  const storage = scratchFolder();
  await (await startUp(root, storage)).server.stop();
  const { server } = await startUp(root, storage);
  const others = [];
  while (others.length < IDLE_SERVERS - 1) others.push((await startUp(root, storage)).server);
  const { saved, typed, afterIdle, resident, idle } = await editAndIdle(server, others);
  for (const one of [server, ...others]) await one.stop();
  printTable(
    'Edits, on large',
    ['Edit', 'Searchable: median, ms', '99th percentile, ms', 'Found: median, ms', '99th percentile, ms'],
    [
      ['A saved file, 100 times', ...saved],
      ['An unsaved edit, 100 times', ...typed],
      [`A saved file after five idle minutes, ${IDLE_SERVERS} times`, ...afterIdle],
    ],
  );
  printTable(
    'Memory and idleness, on large',
    ['Measure', 'Result'],
    [
      ['Resident MB at each quarter of 10,000 edits', resident.map(Math.round).join(', ')],
      ['Resident MB when idle afterwards', idle.resident],
      ['Threads that ended while idle', idle.threadsEnded],
      ['CPU ms in the first four idle minutes', idle.settlingCpu],
      ['CPU ms in the fifth', idle.cpu],
    ],
  );
}

/** Every tenth file, in its place. */
async function tenthOfLarge() {
  const [large, tenth] = [sourceFolder('large'), scratchFolder()];
  const paths = readdirSync(large, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  for (const path of paths.sort().filter((_, i) => i % 10 === 0)) cpSync(path, join(tenth, relative(large, path)));
  // A file that has only just been written is not trusted to the cache.
  await setTimeout(2500);
  return tenth;
}
