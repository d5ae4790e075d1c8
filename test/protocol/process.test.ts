import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { uriOf } from '../support/lsp-client';
import { DIST, scratch } from '../support/scratch';

/** Answers with the periods of the repeating timers that were started. */
const SPY = `
const periods = [];
const { setInterval } = globalThis;
globalThis.setInterval = (work, period) => (periods.push(period), setInterval(work, period));
process.on('message', ({ method }) => method === '$/periods' && process.send(periods));`;

/** As the editor starts it. */
async function launch(processId: number, more = {}) {
  const child = fork(join(DIST, 'server.js'), ['--node-ipc', `--clientProcessId=${processId}`], {
    execArgv: ['--require', join(scratch({ 'spy.cjs': SPY }), 'spy.cjs')],
    stdio: 'pipe',
  });
  onTestFinished(() => void child.kill());
  const ask = async (message: object) => {
    child.send({ jsonrpc: '2.0', ...message });
    return (await once(child, 'message'))[0];
  };
  const initializationOptions = { storagePath: scratch() };
  await ask({ id: 1, method: 'initialize', params: { processId, capabilities: {}, initializationOptions, ...more } });
  return { child, ask, ...initializationOptions };
}

test('the server does not poll the client that started it, and ends with their channel', async () => {
  const { child, ask } = await launch(process.pid);
  expect(await ask({ method: '$/periods' })).toEqual([]);
  child.disconnect();
  expect((await once(child, 'exit'))[0]).toBe(1);
});

test('a shutdown that the editor does not wait for still writes the cache', async () => {
  const root = scratch({ 'a.py': 'def first(): pass', 'b.py': 'def second(): pass' });
  // A file that has only just changed is not cached.
  await setTimeout(2100);
  const { child, ask, storagePath } = await launch(process.pid, { rootUri: uriOf(root) });
  const caches = () => readdirSync(storagePath, { recursive: true }).filter((path) => String(path).endsWith('.index'));
  child.send({ jsonrpc: '2.0', method: 'initialized', params: {} });
  await expect.poll(caches).toHaveLength(1);
  rmSync(join(storagePath, 'cache'), { recursive: true });
  rmSync(join(root, 'b.py'));
  await expect.poll(async () => (await ask({ id: 2, method: 'hotSymbols/status' })).result?.symbols).toBe(1);
  child.send({ jsonrpc: '2.0', id: 3, method: 'shutdown' });
  // Requests are refused from the moment that the shutdown begins.
  await ask({ id: 4, method: 'hotSymbols/status' });
  child.disconnect();
  await once(child, 'exit');
  expect(caches()).toHaveLength(1);
});

test('the server ends with a client that did not start it', async () => {
  const client = spawn(process.execPath, ['--eval', 'process.stdin.resume()']);
  const { child, ask } = await launch(client.pid);
  expect(await ask({ method: '$/periods' })).toHaveLength(1);
  client.kill();
  expect((await once(child, 'exit'))[0]).toBe(1);
});
