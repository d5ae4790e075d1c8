// npm run bench:agents [-- FOLDER...]: the MCP server and the command line beside `rg -w`, as Markdown tables.
import { spawnSync } from 'node:child_process';
import { Client } from '@modelcontextprotocol/client';
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio';
import { sourceFolder } from '../sources';
import { millisecondsOf, peakMegabytes, printTable, scratchFolder, spreadOf } from '../speed/measure';

const SAMPLED_FILES = 40;
const CALL_TIMEOUT_MS = 600_000;
const FUNCTION_ROW = /^(.+:\d+:\d+): (\w+) \((?:function|method)/gm;
const TYPE_ROW = /^(.+:\d+:\d+): (\w+) \((?:class|interface|struct)/gm;

type Server = Awaited<ReturnType<typeof start>>;

if (spawnSync('rg', ['--version']).error) throw new Error('ripgrep is missing. Run: sudo apt-get install ripgrep');
for (const name of process.argv.length > 2 ? process.argv.slice(2) : ['large', 'kernel']) await measure(name);

async function measure(name: string) {
  const [root, storage] = [sourceFolder(name), scratchFolder()];
  const ripgrep = (...args: string[]) =>
    spawnSync('rg', [...args, '.'], { cwd: root, encoding: 'utf8', maxBuffer: Infinity }).stdout;
  // This fills the page cache.
  ripgrep('-w', 'nothing_has_this_name');
  const files = ripgrep('--files', '--glob', '*.{c,go,java,py,rs,ts}').trim().split('\n').sort();
  const sample = Array.from(
    { length: SAMPLED_FILES },
    (_, i) => files[Math.floor(((i + 0.5) * files.length) / SAMPLED_FILES)],
  );

  const cold = await start(root, storage);
  await cold.client.close();
  // The client may have ended the server before its cache was written. The command line waits for that.
  const search = () => spawnSync(process.execPath, ['dist/cli.js', 'search', 'main', root, '--storage', storage]);
  search();
  const command = await millisecondsOf(search);
  const warm = await start(root, storage);
  const rows = await measureTools(warm, sample, (word) => ripgrep('-n', '-w', word));
  const peakInUse = peakMegabytes(warm.pid);
  await warm.client.close();

  printTable(
    `${name}: starting`,
    ['Measure', 'Cold', 'Warm'],
    [
      ['From launch to the first answer, ms', cold.firstAnswer, warm.firstAnswer],
      ['To the first answer from the whole index, ms', cold.wholeAnswer, warm.wholeAnswer],
      ['Peak memory by then, MB', cold.peak, warm.peak],
      ['Peak memory after all the questions, MB', '', peakInUse],
      ['`hot-symbols search`, from launch to exit, ms', '', command],
    ],
  );
  const header = [
    'Tool',
    'Questions',
    'Median, ms',
    'Worst, ms',
    'Median × `rg -w`',
    'Median, bytes',
    'Most, bytes',
    'Cut by the limit',
  ];
  printTable(`${name}: tools`, header, rows);
}

async function start(root: string, storage: string) {
  const started = performance.now();
  const client = new Client({ name: 'bench', version: '1' });
  const args = ['dist/cli.js', 'mcp', root, '--storage', storage];
  const transport = new StdioClientTransport({ command: process.execPath, args });
  await client.connect(transport);
  const call = async (name: string, given: Record<string, string>): Promise<string> =>
    (await client.callTool({ name, arguments: given }, { timeout: CALL_TIMEOUT_MS })).content[0].text;
  const isPartial = async () => (await call('search_symbols', { query: 'main' })).includes('still under way');
  let wasPartial = await isPartial();
  const firstAnswer = performance.now() - started;
  while (wasPartial) wasPartial = await isPartial();
  const wholeAnswer = performance.now() - started;
  return { client, call, pid: transport.pid, firstAnswer, wholeAnswer, peak: peakMegabytes(transport.pid) };
}

/** Asks about the middle function and the first type of each file, and gives a row for each tool and for ripgrep. */
async function measureTools({ call }: Server, paths: string[], ripgrep: (word: string) => string) {
  const answers = new Map<string, { milliseconds: number; text: string }[]>();
  const record = async (label: string, ask: () => string | Promise<string>) => {
    let text = '';
    const milliseconds = await millisecondsOf(async () => (text = await ask()));
    answers.set(label, [...(answers.get(label) ?? []), { milliseconds, text }]);
    return text;
  };
  const ask = (tool: string, given: Record<string, string>) => record(tool, () => call(tool, given));
  for (const path of paths) {
    const outline = await ask('outline_file', { path });
    const functions = [...outline.matchAll(FUNCTION_ROW)];
    if (functions.length === 0) continue;
    const [, place, name] = functions[functions.length >> 1];
    await ask('search_symbols', { query: name });
    for (const tool of ['read_symbol', 'find_references', 'find_callers']) await ask(tool, { query: place });
    for (const [, type] of [...outline.matchAll(TYPE_ROW)].slice(0, 1))
      await ask('find_implementations', { query: type });
    await record('rg -w', () => ripgrep(name));
  }
  const timesOf = (label: string) => spreadOf(answers.get(label).map(({ milliseconds }) => milliseconds));
  return [...answers].map(([label, all]) => {
    const [times, sizes] = [timesOf(label), spreadOf(all.map(({ text }) => Buffer.byteLength(text)))];
    const cut = all.filter(({ text }) => text.includes('\nNote: showing ')).length;
    const ratio = times.median / timesOf('rg -w').median;
    return [`\`${label}\``, all.length, times.median, times.worst, ratio, sizes.median, sizes.worst, cut];
  });
}
