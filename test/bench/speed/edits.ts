import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { uriOf, type LspClient } from '../../support/lsp-client';
import { cpuMilliseconds, scratchFolder, spreadOf, statusOf } from './measure';
import { search } from './ours';

const EDITS = 10_000;
/** Long enough for the last worker to exit, and for V8 to hand back spare memory. */
const SETTLING_MS = 240_000;
/** Lets one server start its worker again before the next is timed. */
const TURN_MS = 2000;

type Timing = { searchable: number; found: number };

/** Adds a copy of a Java file to the workspace. Each edit to it is timed until its new name is found. */
async function editorOf(server: LspClient) {
  const [{ location }] = (await search(server, 'ArrayList kind:class in:java/util/ArrayList.java')).items;
  const original = readFileSync(fileURLToPath(location.uri), 'utf8');
  const path = join(scratchFolder(), basename(location.uri));
  const uri = uriOf(path);
  let version = 0;
  const edit = async (send: (text: string) => unknown): Promise<Timing> => {
    const name = `Edited${++version}`;
    const started = performance.now();
    await send(`${original}\nclass ${name} {}\n`);
    while ((await server.request('hotSymbols/status')).state !== 'ready') await setTimeout(1);
    const searchable = performance.now() - started;
    if ((await search(server, name)).items[0]?.name !== name) throw new Error(`${name} was not indexed.`);
    return { searchable, found: performance.now() - started };
  };
  await server.notify('workspace/didChangeWorkspaceFolders', {
    event: { added: [{ uri: uriOf(join(path, '..')), name: 'edits' }], removed: [] },
  });
  await server.ready();
  return {
    open: () =>
      server.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'java', version, text: original } }),
    close: () => server.notify('textDocument/didClose', { textDocument: { uri } }),
    type: () =>
      edit((text) =>
        server.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] }),
      ),
    save: () =>
      edit((text) => {
        writeFileSync(path, text);
        return server.notify('workspace/didChangeWatchedFiles', { changes: [{ uri, type: 2 }] });
      }),
  };
}

async function timeEdits(edit: (turn: number) => Promise<Timing>, count: number) {
  const runs: Timing[] = [];
  while (runs.length < count) runs.push(await edit(runs.length));
  return ['searchable', 'found'].flatMap((measure) => {
    const { median, p99 } = spreadOf(runs.map((run) => run[measure]));
    return [median, p99];
  });
}

/** Times edits, then watches memory and idleness. `others` idle alongside, as a pause gives one sample a server. */
export async function editAndIdle(server: LspClient, others: LspClient[]) {
  const { pid } = server.child;
  const editor = await editorOf(server);
  const saved = await timeEdits(editor.save, 100);
  await editor.open();
  const typed = await timeEdits(editor.type, 100);
  const editors = [editor];
  for (const other of others) {
    editors.push(await editorOf(other));
    await timeEdits(editors.at(-1).save, 100);
  }
  const resident: number[] = [];
  for (let i = 0; i <= EDITS; i++) {
    await editor.type();
    if (i % (EDITS / 4) === 0) resident.push(statusOf(pid, 'VmRSS') / 1024);
  }
  await editor.close();
  const idle = await watchIdle(pid);
  const afterIdle = await timeEdits((turn) => setTimeout(TURN_MS).then(editors[turn].save), editors.length);
  return { saved, typed, resident, idle, afterIdle };
}

async function watchIdle(pid: number) {
  const busyThreads = statusOf(pid, 'Threads');
  const cpuAtLastEdit = cpuMilliseconds(pid);
  await setTimeout(SETTLING_MS);
  const cpuBefore = cpuMilliseconds(pid);
  await setTimeout(60_000);
  return {
    settlingCpu: cpuBefore - cpuAtLastEdit,
    cpu: cpuMilliseconds(pid) - cpuBefore,
    threadsEnded: busyThreads - statusOf(pid, 'Threads'),
    resident: statusOf(pid, 'VmRSS') / 1024,
  };
}
