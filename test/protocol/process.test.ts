import { fork, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DIST, scratch } from '../support/scratch';

/** Answers with the periods of the repeating timers that were started. */
const SPY = `
const periods = [];
const { setInterval } = globalThis;
globalThis.setInterval = (work, period) => (periods.push(period), setInterval(work, period));
process.on('message', ({ method }) => method === '$/periods' && process.send(periods));`;

/** As the editor starts it. */
async function launch(processId: number) {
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
  await ask({ id: 1, method: 'initialize', params: { processId, capabilities: {}, initializationOptions } });
  return { child, ask };
}

test('the server does not poll the client that started it, and ends with their channel', async () => {
  const { child, ask } = await launch(process.pid);
  expect(await ask({ method: '$/periods' })).toEqual([]);
  child.disconnect();
  expect((await once(child, 'exit'))[0]).toBe(1);
});

test('the server ends with a client that did not start it', async () => {
  const client = spawn(process.execPath, ['--eval', 'process.stdin.resume()']);
  const { child, ask } = await launch(client.pid);
  expect(await ask({ method: '$/periods' })).toHaveLength(1);
  client.kill();
  expect((await once(child, 'exit'))[0]).toBe(1);
});
