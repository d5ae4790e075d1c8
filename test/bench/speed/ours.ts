import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { LspClient, uriOf } from '../../support/lsp-client';
import { cpuMilliseconds, millisecondsOf, scratchFolder, spreadOf, statusOf } from './measure';

const USES = 2000;
const EDITS = 10_000;
/** Long enough for the last worker to exit, and for V8 to hand back spare memory. */
const SETTLING_MS = 240_000;

export const search = (server: LspClient, query: string, activeUri?: string) =>
  server.request('hotSymbols/search', { query, limit: 50, activeUri });

/** From launch until every file is in. Given queries, it types them meanwhile, ten a second. */
export async function startUp(root: string, storagePath: string, queries: string[] = []) {
  let server: LspClient;
  const waits: number[] = [];
  const milliseconds = await millisecondsOf(async () => {
    server = new LspClient([process.execPath, 'dist/server.js', '--stdio'], {
      roots: [root],
      initializationOptions: { storagePath },
    });
    await server.initialize();
    let isReady = false;
    const ready = server.ready().then(() => (isReady = true));
    for (let i = 0; !isReady && queries.length > 0; i++) {
      waits.push(await millisecondsOf(() => search(server, queries[i % queries.length])));
      await Promise.race([ready, setTimeout(100)]);
    }
    await ready;
  });
  return { server, milliseconds, waits };
}

/** Fills the history with uses of names from all over the workspace, and gives the last one's location. */
export async function learn(server: LspClient, names: string[]) {
  let last;
  for (let i = 0; i < USES; i++) {
    const [item] = (await search(server, names[(i * 7919) % names.length])).items;
    if (item) await server.request('hotSymbols/use', (last = item));
  }
  return last.location;
}

/** Times edits to a copy of a Java file, each until its new name is found; then watches memory and idleness. */
export async function editAndIdle(server: LspClient) {
  const [{ location }] = (await search(server, 'ArrayList kind:class in:java/util/ArrayList.java')).items;
  const original = readFileSync(fileURLToPath(location.uri), 'utf8');
  const path = join(scratchFolder(), basename(location.uri));
  const uri = uriOf(path);
  const { pid } = server.child;
  let version = 0;
  const edit = async (send: (text: string) => unknown) => {
    const name = `Edited${++version}`;
    const started = performance.now();
    await send(`${original}\nclass ${name} {}\n`);
    while ((await server.request('hotSymbols/status')).state !== 'ready') await setTimeout(1);
    const searchable = performance.now() - started;
    if ((await search(server, name)).items[0]?.name !== name) throw new Error(`${name} was not indexed.`);
    return { searchable, found: performance.now() - started };
  };
  const save = (text: string) => {
    writeFileSync(path, text);
    return server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri, type: 2 }] });
  };
  const type = (text: string) =>
    server.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
  const timeEdits = async (send: (text: string) => unknown, count: number) => {
    const runs = [];
    while (runs.length < count) runs.push(await edit(send));
    return ['searchable', 'found'].flatMap((measure) => {
      const { median, worst } = spreadOf(runs.map((run) => run[measure]));
      return [median, worst];
    });
  };

  await server.notify('workspace/didChangeWorkspaceFolders', {
    event: { added: [{ uri: uriOf(join(path, '..')), name: 'edits' }], removed: [] },
  });
  await server.ready();
  const saved = await timeEdits(save, 100);
  await server.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'java', version, text: original } });
  const typed = await timeEdits(type, 100);
  const resident: number[] = [];
  for (let i = 0; i <= EDITS; i++) {
    await edit(type);
    if (i % (EDITS / 4) === 0) resident.push(statusOf(pid, 'VmRSS') / 1024);
  }
  await server.notify('textDocument/didClose', { textDocument: { uri } });
  const busyThreads = statusOf(pid, 'Threads');
  const cpuAtLastEdit = cpuMilliseconds(pid);
  await setTimeout(SETTLING_MS);
  const cpuBefore = cpuMilliseconds(pid);
  await setTimeout(60_000);
  const idle = {
    settlingCpu: cpuBefore - cpuAtLastEdit,
    cpu: cpuMilliseconds(pid) - cpuBefore,
    threadsEnded: busyThreads - statusOf(pid, 'Threads'),
    resident: statusOf(pid, 'VmRSS') / 1024,
  };
  return { saved, typed, resident, idle, afterIdle: await timeEdits(save, 1) };
}
