import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { LspClient, uriOf } from '../../support/lsp-client';
import { installPeer, loadFuzzysort } from '../peers';
import { millisecondsOf, peakMegabytes, scratchFolder, timeEach } from './measure';

const CTAGS_LANGUAGES = 'C,C++,C#,Go,Java,JavaScript,PHP,Python,Ruby,Rust,Sh,TypeScript';

/** Each is given an open file, as some index nothing without one. */
export const SERVERS = {
  typescript: {
    'TypeScript 7.1': () => [process.execPath, join(installPeer('typescript@7.1'), '.bin/tsc'), '--lsp', '--stdio'],
    'TypeScript 5.9': () => [
      process.execPath,
      join(installPeer('typescript@5.9', 'typescript-language-server@4'), '.bin/typescript-language-server'),
      '--stdio',
    ],
  },
  python: {
    'Pyright 1.1.414': () => [
      process.execPath,
      join(installPeer('pyright@1.1.414'), '.bin/pyright-langserver'),
      '--stdio',
    ],
  },
};

export async function runCtags(root: string) {
  const tags = join(scratchFolder(), 'tags');
  const milliseconds = await millisecondsOf(() =>
    execFileSync('ctags', ['--recurse', '--links=no', `--languages=${CTAGS_LANGUAGES}`, '-o', tags, root], {
      stdio: 'ignore',
    }),
  );
  // The kernel's tags are longer than any string can be.
  const names = execFileSync('cut', ['-f1', tags], { encoding: 'latin1', maxBuffer: 2 ** 29 }).split('\n');
  rmSync(tags);
  return {
    milliseconds,
    names: [...new Set(names)].filter((name) => /^\w+$/.test(name) && !name.startsWith('__anon')),
  };
}

/** The two fast ways in its manual: for a list that may change, as an index does, and for one that never will. */
export const FUZZYSORT_MODES = {
  'prepared names': (fuzzysort, names: string[]) => names.map((name) => fuzzysort.prepare(name)),
  'a frozen snapshot': (fuzzysort, names: string[]) => fuzzysort.snapshot(names),
};

/** In this process, with no protocol to pay for. */
export async function runFuzzysort(mode: string, names: string[], queries: string[]) {
  const fuzzysort = await loadFuzzysort();
  const targets = FUZZYSORT_MODES[mode](fuzzysort, names);
  fuzzysort.go('warm', targets);
  return timeEach(queries, (query) => fuzzysort.go(query, targets, { limit: 50, threshold: 0 }));
}

/** The time from launch to the first `workspace/symbol` with a result, then each keystroke's round trip. */
export async function runServer(command: string[], root: string, languageId: string, queries: string[]) {
  const extension = languageId === 'python' ? '.py' : '.ts';
  const file = join(
    root,
    readdirSync(root, { recursive: true })
      .sort()
      .find((path) => path.endsWith(extension)),
  );
  let server: LspClient;
  const firstAnswer = await millisecondsOf(async () => {
    server = new LspClient(command, {
      roots: [root],
      capabilities: { workspace: { symbol: {}, workspaceFolders: true }, textDocument: {} },
    });
    await server.initialize();
    await server.notify('textDocument/didOpen', {
      textDocument: { uri: uriOf(file), languageId, version: 1, text: readFileSync(file, 'utf8') },
    });
    while (!(await server.request('workspace/symbol', { query: 'request' }))?.length) await setTimeout(10);
  });
  const keystroke = await timeEach(queries, (query) => server.request('workspace/symbol', { query }));
  const peak = peakMegabytes(server.child.pid);
  await server.stop();
  return { firstAnswer, keystroke, peak };
}
