// npm run bench:first-day -- SET...: reaching a library's symbols with no history and no open file, as a Markdown table.
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { SymbolKind } from 'vscode-languageserver-types';
import { cheapestWay, ROWS } from '../ranking/typist';
import { sourceFolder } from '../sources';
import { scratchFolder } from '../speed/measure';
import { startUp } from '../speed/ours';

const paths = process.argv.slice(2).map((path) => resolve(process.env.INIT_CWD ?? '.', path));
if (paths.length === 0) {
  console.error('Usage: npm run bench:first-day -- SET...\ndocs/ranking.md gives the format of a set.');
  process.exit(2);
}
console.log(
  '| Library | As used by | Symbols | Keystrokes | First for its name in lower case | First for its qualified name |',
);
console.log(`${'| --- '.repeat(6)}|`);
for (const path of paths) {
  const { source, corpus, cases } = JSON.parse(readFileSync(path, 'utf8'));
  const [set, ...inside] = corpus.split('/');
  const { server } = await startUp(join(sourceFolder(set), ...inside), scratchFolder());
  let [keystrokes, firstByName, firstInFull] = [0, 0, 0];
  for (const [qualified, files] of cases) {
    const [name] = /[^.:]+$/.exec(qualified);
    const arrowsFor = async (query: string) => {
      const { items } = await server.request('hotSymbols/search', { query, limit: ROWS });
      return items.findIndex(
        (item) => item.name === name && files.includes(item.path) && item.kind !== SymbolKind.Constructor,
      );
    };
    keystrokes += await cheapestWay(name.toLowerCase(), arrowsFor);
    firstByName += Number((await arrowsFor(name.toLowerCase())) === 0);
    firstInFull += Number((await arrowsFor(qualified)) === 0);
  }
  await server.stop();
  const shares = [firstByName, firstInFull].map((count) => `${((100 * count) / cases.length).toFixed(1)}%`);
  console.log(`| ${[corpus, source, cases.length, (keystrokes / cases.length).toFixed(2), ...shares].join(' | ')} |`);
}
