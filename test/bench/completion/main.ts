// npm run bench:completion: keystrokes to accept each name of real files, ours beside simpler orders, as a Markdown table.
import { join } from 'node:path';
import { sourceFolder } from '../sources';
import { fuzzy, hotSymbols, nearestWord, type Order } from './orders';
import { passagesIn, type Passage } from './passages';

const ROWS = 10;
const PROJECTS = [
  { title: 'Django (Python)', set: 'python', folder: '', languageId: 'python', extension: '.py' },
  { title: 'Go: net', set: 'large', folder: 'go/net', languageId: 'go', extension: '.go' },
  { title: 'JDK: java.desktop', set: 'large', folder: 'jdk/java.desktop', languageId: 'java', extension: '.java' },
];

console.log('| Project | Names | Typed in full | Nearest word | fuzzysort | Hot Symbols |');
console.log(`${'| --- '.repeat(6)}|`);
for (const { title, set, folder, languageId, extension } of PROJECTS) {
  const root = join(sourceFolder(set), folder);
  const passages = passagesIn(root, languageId, extension);
  const names = passages.flatMap((passage) => passage.names);
  const ours = await hotSymbols(root);
  const totals = [names.reduce((sum, { name }) => sum + name.length, 0)];
  for (const order of [nearestWord(), await fuzzy(ours.namesOutside), ours])
    totals.push(await keystrokes(passages, order));
  await ours.close();
  console.log(
    `| ${title} | ${names.length} | ${totals.map((total) => (total / names.length).toFixed(2)).join(' | ')} |`,
  );
}

/** Letters, arrows and one key to accept, in the cheapest mix; or all the letters, where that is no dearer. */
async function keystrokes(passages: Passage[], order: Order) {
  let total = 0;
  for (const passage of passages) {
    for (const { name, offset } of passage.names) {
      await order.moveTo(passage, passage.text.slice(0, offset));
      let best = { cost: name.length, prefix: '' };
      for (let length = 1; length + 1 < best.cost; length++) {
        const prefix = name.slice(0, length);
        const arrows = (await order.suggest(prefix)).slice(0, ROWS).indexOf(name);
        if (arrows >= 0 && length + arrows + 1 < best.cost) best = { cost: length + arrows + 1, prefix };
      }
      total += best.cost;
      if (best.prefix !== '') await order.accept?.(name);
    }
    await order.leave?.();
  }
  return total;
}
