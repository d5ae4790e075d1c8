// Keystrokes to accept the names of real files: ours with and without history, beside simpler orders.
import { join } from 'node:path';
import { sourceFolder } from '../sources';
import { fuzzy, hotSymbols, nearestWord, type Order } from './orders';
import { passagesIn, type Passage } from './passages';

const ROWS = 10;
const FILES = 12;
/** One name in this many is measured. Measuring teaches nothing, so the others need not be typed. */
const SAMPLING = 5;
const PROJECTS = [
  { title: 'Django (Python)', set: 'python', folder: '', languageId: 'python', extension: '.py' },
  { title: 'Go: net', set: 'large', folder: 'go/net', languageId: 'go', extension: '.go' },
  { title: 'JDK: java.desktop', set: 'large', folder: 'jdk/java.desktop', languageId: 'java', extension: '.java' },
];

export async function countKeystrokes() {
  console.log('| Project | Names | Typed in full | Nearest word | fuzzysort | No history | With history |');
  console.log(`${'| --- '.repeat(7)}|`);
  for (const { title, set, folder, languageId, extension } of PROJECTS) {
    const root = join(sourceFolder(set), folder);
    const passages = passagesIn(root, languageId, extension, FILES).map((passage) => ({
      ...passage,
      names: passage.names.filter((_, i) => i % SAMPLING === 0),
    }));
    const names = passages.flatMap((passage) => passage.names);
    const ours = await hotSymbols(root);
    const costs = [names.map(({ name }) => name.length)];
    for (const order of [nearestWord(), await fuzzy(ours.namesOutside), ours])
      costs.push(await keystrokes(passages, order));
    const [withHistory, wasUsed] = [[], []];
    for (const [i, neighbour] of passagesIn(root, languageId, extension, FILES, undefined, 1).entries()) {
      await retype(neighbour, ours);
      withHistory.push(...(await keystrokes([passages[i]], ours)));
      wasUsed.push(...passages[i].names.map(({ name }) => ours.usedNames.has(name)));
    }
    await ours.close();
    const printRow = (label: string, isCounted: (i: number) => boolean) => {
      const columns = [...costs, withHistory].map((column) => column.filter((_, i) => isCounted(i)));
      const means = columns.map((column) => (column.reduce((a, b) => a + b, 0) / column.length).toFixed(2));
      console.log(`| ${label} | ${columns[0].length} | ${means.join(' | ')} |`);
    };
    printRow(title, () => true);
    printRow('of those, used before', (i) => wasUsed[i]);
  }
}

/** Types two letters of each name, and accepts it if it is in sight. */
async function retype(passage: Passage, ours: Awaited<ReturnType<typeof hotSymbols>>) {
  for (const { name, offset } of passage.names) {
    ours.moveTo(passage, passage.text.slice(0, offset));
    if ((await ours.suggest(name.slice(0, 2))).slice(0, ROWS).includes(name)) await ours.accept(name);
  }
  await ours.leave();
}

/** Letters, arrows and one key to accept, in the cheapest mix; or all the letters, where that is no dearer. */
async function keystrokes(passages: Passage[], order: Order) {
  const costs: number[] = [];
  for (const passage of passages) {
    for (const { name, offset } of passage.names) {
      await order.moveTo(passage, passage.text.slice(0, offset));
      let least = name.length;
      for (let length = 1; length + 1 < least; length++) {
        const arrows = (await order.suggest(name.slice(0, length))).slice(0, ROWS).indexOf(name);
        if (arrows >= 0) least = Math.min(least, length + arrows + 1);
      }
      costs.push(least);
    }
    await order.leave?.();
  }
  return costs;
}
