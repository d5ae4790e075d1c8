import { uriOf } from '../../support/lsp-client';
import { sourceFolder, UNSEEN } from '../sources';
import { printTable, scratchFolder } from '../speed/measure';
import { startUp } from '../speed/ours';
import { placesOf, startPyright, startTypeScript } from './judges';
import { sampleFiles } from './sites';

const [FILES, SITES_A_FILE] = [100, 25];
const LANGUAGES = [
  { languageId: 'python', extension: /\.py$/, judge: 'Pyright', start: startPyright },
  { languageId: 'typescript', extension: /\.ts$/, judge: 'TypeScript', start: startTypeScript },
];
/** A judge leads from these to a class or a function, though they are no names of one. */
const KEYWORD =
  /^(this|super|return|function|class|new|constructor|async|await|yield|case|default|switch|override|export|const|interface|type|static|readonly|private|protected|public|abstract|declare|namespace)$/;
const MEASURES = ['Name: direct', 'Member: direct', 'Member: first', 'Library: quiet', 'Wrong jump'];

export async function measureAccuracy(listsMisses: boolean) {
  const columns = [];
  for (const language of LANGUAGES) columns.push(await outcomesIn(language, listsMisses));
  const cell = (outcomes: boolean[]) =>
    `${((100 * outcomes.filter(Boolean).length) / outcomes.length).toFixed(1)}% of ${outcomes.length}`;
  printTable(
    'Definitions',
    ['', ...LANGUAGES.map(({ judge }) => `Against ${judge}`)],
    MEASURES.map((measure) => [measure, ...columns.map((column) => cell(column[measure]))]),
  );
}

async function outcomesIn({ languageId, extension, start }: (typeof LANGUAGES)[number], listsMisses: boolean) {
  const root = sourceFolder(UNSEEN[languageId]);
  const files = sampleFiles(root, extension, FILES, SITES_A_FILE);
  const [judge, { server }] = [await start(root, files), await startUp(root, scratchFolder())];
  await server.notify('workspace/didChangeConfiguration', { settings: { hotSymbols: { learn: false } } });
  const outcomes = Object.fromEntries(MEASURES.map((measure) => [measure, [] as boolean[]]));
  for (const file of files) {
    const { uri, text } = file;
    await server.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
    for (const { name, isAfterDot, ...position } of file.sites) {
      const right = !isAfterDot && KEYWORD.test(name) ? [] : await judge.definitions(file, position);
      // The judge cannot tell, or the name is its own declaration.
      if (right.length === 0 || right.includes(`${uri}:${position.line}`)) continue;
      const ours = placesOf(await server.request('textDocument/definition', { textDocument: { uri }, position }));
      const isOutside = !right.some((place) => place.startsWith(uriOf(root)));
      const isDirect = ours.length > 0 && ours.every((place) => right.includes(place));
      if (isOutside) outcomes['Library: quiet'].push(ours.length === 0);
      else outcomes[isAfterDot ? 'Member: direct' : 'Name: direct'].push(isDirect);
      if (!isOutside && isAfterDot) outcomes['Member: first'].push(right.includes(ours[0]));
      if (!isOutside) outcomes['Wrong jump'].push(ours.length === 1 && !isDirect);
      if (listsMisses && (isOutside ? ours.length > 0 : !isDirect))
        console.log(
          [
            `${uri}:${position.line}`,
            name,
            text.split('\n')[position.line].trim(),
            right[0],
            ours.length,
            ours[0],
          ].join('\t'),
        );
    }
    await server.notify('textDocument/didClose', { textDocument: { uri } });
  }
  await Promise.all([judge.stop(), server.stop()]);
  return outcomes;
}
