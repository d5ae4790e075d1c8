import { extname } from 'node:path';
import { sourceFolder } from '../sources';
import { millisecondsOf, printTable, scratchFolder, spreadOf } from '../speed/measure';
import { search, startUp } from '../speed/ours';
import { sampleFiles } from './sites';

const [FILES, SITES_A_FILE] = [300, 5];
const LANGUAGE_IDS = { '.java': 'java', '.go': 'go', '.rs': 'rust' };

/** Each file is opened and asked about at once, so a fifth of the requests find nothing parsed. */
export async function measureLatency() {
  const root = sourceFolder('large');
  const files = sampleFiles(root, /\.(java|go|rs)$/, FILES, SITES_A_FILE);
  const { server } = await startUp(root, scratchFolder());
  const times = { definition: [], alone: [], behind: [] };
  for (const [i, { uri, text, sites }] of files.entries()) {
    await server.notify('textDocument/didOpen', {
      textDocument: { uri, languageId: LANGUAGE_IDS[extname(uri)], version: 1, text },
    });
    await server.ready(1);
    for (const { name, line, character } of sites) {
      const define = () =>
        server.request('textDocument/definition', { textDocument: { uri }, position: { line, character } });
      const keystroke = () => millisecondsOf(() => search(server, name, uri));
      if (i % 3 > 0) times.definition.push(await millisecondsOf(define));
      else {
        times.alone.push(await keystroke());
        times.behind.push((await Promise.all([define(), keystroke()]))[1]);
      }
    }
    await server.notify('textDocument/didClose', { textDocument: { uri } });
  }
  await server.stop();
  const rows = {
    Definition: times.definition,
    'A keystroke in the picker': times.alone,
    'The same, sent just after a definition': times.behind,
  };
  printTable(
    'Latency on large, in ms',
    ['', 'Median', '99th percentile', 'Worst'],
    Object.entries(rows).map(([title, values]) => [title, ...Object.values(spreadOf(values))]),
  );
}
