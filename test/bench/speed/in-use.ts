// The picker after a year of use, with the cursor in another file for each lookup, beside the same on the first day.
import { setTimeout } from 'node:timers/promises';
import fc from 'fast-check';
import { millisecondsOf, peakMegabytes, printTable, scratchFolder, spreadOf } from './measure';
import { startUp } from './ours';

const [USES, USED_SYMBOLS, LOOKUPS, MOST_LETTERS, ROUNDS] = [30_000, 10_000, 100, 6, 3];
const MEASURES = {
  keystroke: 'Keystroke: median, ms',
  slowKeystroke: 'Keystroke: 99th percentile, ms',
  opening: 'Opening the picker: median, ms',
  first: 'The first search after a start, ms',
  start: 'Warm start, ms',
  peak: 'Peak memory, MB',
};

export async function measureInUse(root: string) {
  const storage = scratchFolder();
  const symbols = await someSymbols(root, storage);
  const pick = fc.nat(symbols.length - 1).map((at) => symbols[at]);
  const lookups = fc.sample(fc.noBias(fc.tuple(pick, pick)), { seed: 1, numRuns: LOOKUPS });
  const fresh = await medianOfRounds(() => lookUp(root, storage, lookups, false));
  // Each symbol is used once, and the other uses go mostly to a few hundred.
  const repeats = fc.sample(fc.noBias(fc.nat(999)), { seed: 2, numRuns: USES - symbols.length });
  const used = [...symbols, ...repeats.map((n) => symbols[Math.floor((n / 1000) ** 3 * symbols.length)])];
  const { server } = await startUp(root, storage);
  const useTimes: number[] = [];
  for (const symbol of used) useTimes.push(await millisecondsOf(() => server.request('hotSymbols/use', symbol)));
  await server.stop();
  const inUse = await medianOfRounds(() => lookUp(root, storage, lookups, true));
  printTable(
    'In use, on large',
    ['Measure', 'First day', 'In use', 'Ratio'],
    [
      ...Object.entries(MEASURES).map(([key, label]) => [label, fresh[key], inUse[key], inUse[key] / fresh[key]]),
      ['A use: median, ms', '', spreadOf(useTimes).median, ''],
      ['The slowest use, ms', '', spreadOf(useTimes).worst, ''],
    ],
  );
}

/** The best rows for each letter. It also leaves a cache. */
async function someSymbols(root: string, storage: string) {
  const { server } = await startUp(root, storage);
  const letters = [...'abcdefghiklmnoprstuw'];
  const symbols = [];
  for (const query of letters)
    symbols.push(...(await server.request('hotSymbols/search', { query, limit: USED_SYMBOLS / letters.length })).items);
  await setTimeout(1500);
  await server.stop();
  return symbols;
}

async function lookUp(root: string, storage: string, lookups, hasCursor: boolean) {
  const { server, milliseconds: start } = await startUp(root, storage);
  const [openings, keystrokes] = [[], []];
  for (const [{ name }, { location }] of lookups) {
    const focus = hasCursor ? { activeUri: location.uri, activePosition: location.range.start } : {};
    const timeOf = (query: string) =>
      millisecondsOf(() => server.request('hotSymbols/search', { query, limit: 50, ...focus }));
    openings.push(await timeOf(''));
    for (let letters = 1; letters <= Math.min(MOST_LETTERS, name.length); letters++)
      keystrokes.push(await timeOf(name.slice(0, letters).toLowerCase()));
  }
  const [first, peak] = [openings[0], peakMegabytes(server.child.pid)];
  await server.stop();
  const { median: keystroke, p99: slowKeystroke } = spreadOf(keystrokes);
  return { keystroke, slowKeystroke, opening: spreadOf(openings).median, first, start, peak };
}

async function medianOfRounds(measure: () => Promise<Record<string, number>>) {
  const rounds = [];
  while (rounds.length < ROUNDS) rounds.push(await measure());
  return Object.fromEntries(Object.keys(MEASURES).map((key) => [key, spreadOf(rounds.map((one) => one[key])).median]));
}
