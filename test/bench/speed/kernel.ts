// One round on Linux 6.1, which takes minutes: start-up, memory, keystrokes, closing and references.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { millisecondsOf, peakMegabytes, printTable, scratchFolder, spreadOf, timeEach } from './measure';
import { launch, learn, search, startUp } from './ours';
import { keystrokesFor } from './queries';
import { runCtags } from './rivals';

/** Each is mentioned in a few files. */
const RARE_NAMES = ['tcp_rcv_established', 'ext4_mb_new_blocks', 'oom_badness'];

export async function measureKernel(root: string) {
  if (spawnSync('rg', ['--version']).error) throw new Error('ripgrep is missing. Run: sudo apt-get install ripgrep');
  const ripgrep = (name: string) => millisecondsOf(() => spawnSync('rg', ['-w', name, '.'], { cwd: root }));
  // This fills the page cache.
  await ripgrep(RARE_NAMES[0]);
  const ctags = await runCtags(root);
  const names = ctags.names.filter((_, index) => index % 1000 === 0);
  const queries = keystrokesFor(ctags.names.splice(0));
  const storage = scratchFolder();

  const cold = await startUp(root, storage);
  const [used] = (await search(cold.server, RARE_NAMES[0])).items;
  await cold.server.request('hotSymbols/use', used);
  const coldPeak = peakMegabytes(cold.server.child.pid);
  const firstClose = await millisecondsOf(() => cold.server.stop());

  const { server, firstAnswer, warm } = await restart(root, storage);
  const keystroke = await timeEach(queries, (query) => search(server, query));
  const warmPeak = peakMegabytes(server.child.pid);

  const [ours, theirs] = [[], []];
  for (const name of RARE_NAMES) {
    const [{ location }] = (await search(server, name)).items;
    const { uri, range } = location;
    const text = readFileSync(fileURLToPath(uri), 'utf8');
    await server.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'c', version: 1, text } });
    await server.ready();
    const site = { textDocument: { uri }, position: range.start, context: { includeDeclaration: true } };
    ours.push(await millisecondsOf(() => server.request('textDocument/references', site)));
    theirs.push(await ripgrep(name));
  }
  const [references, grep] = [spreadOf(ours).median, spreadOf(theirs).median];
  const { files, symbols } = await server.request('hotSymbols/status');
  const close = await millisecondsOf(() => server.stop());

  const learner = (await restart(root, storage)).server;
  await learn(learner, names);
  await learner.stop();
  const learned = await restart(root, storage);
  await learned.server.stop();
  printTable(
    `The kernel: ${files} files, ${symbols} symbols`,
    ['Measure', 'Hot Symbols', 'Peer', 'Ratio'],
    [
      ['Cold index, ms; Ctags', cold.milliseconds, ctags.milliseconds, cold.milliseconds / ctags.milliseconds],
      ['Warm start, ms; Ctags', warm, ctags.milliseconds, warm / ctags.milliseconds],
      ['References to a rare name, ms; `rg -w`', references, grep, references / grep],
      ['From launch to a used symbol, warm, ms', firstAnswer, '', ''],
      ['The same after 2,000 uses, ms', learned.firstAnswer, '', ''],
      ['Keystroke: median, ms', keystroke.median, '', ''],
      ['Keystroke: 99th percentile, ms', keystroke.p99, '', ''],
      ['Peak, cold, MB', coldPeak, '', ''],
      ['Peak, warm, MB', warmPeak, '', ''],
      ['Closing straight after a cold index, ms', firstClose, '', ''],
      ['Closing after a warm start, ms', close, '', ''],
    ],
  );
}

/** A warm start, with the times from launch until a used symbol answers and until every file is in. */
async function restart(root: string, storage: string) {
  const started = performance.now();
  const server = await launch(root, storage);
  while (!(await search(server, '')).items[0]?.uses) await setTimeout(10);
  const firstAnswer = performance.now() - started;
  await server.ready();
  return { server, firstAnswer, warm: performance.now() - started };
}
