import { setTimeout } from 'node:timers/promises';
import { LspClient } from '../../support/lsp-client';
import { millisecondsOf } from './measure';

const USES = 2000;

export const search = (server: LspClient, query: string) => server.request('hotSymbols/search', { query, limit: 50 });

export async function launch(root: string, storagePath: string) {
  const server = new LspClient([process.execPath, 'dist/server.js', '--stdio'], {
    roots: [root],
    initializationOptions: { storagePath },
  });
  await server.initialize();
  return server;
}

/** From launch until every file is in. Given queries, it types them meanwhile, ten a second. */
export async function startUp(root: string, storagePath: string, queries: string[] = []) {
  let server: LspClient;
  const waits: number[] = [];
  const milliseconds = await millisecondsOf(async () => {
    server = await launch(root, storagePath);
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

/** Fills the history with uses of names from all over the workspace. */
export async function learn(server: LspClient, names: string[]) {
  for (let i = 0; i < USES; i++) {
    const [item] = (await search(server, names[(i * 7919) % names.length])).items;
    if (item) await server.request('hotSymbols/use', item);
  }
}
