import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WorkerPool } from '../../../server/workspace/reading/pool';
import { scratch } from '../../support/scratch';

const MISBEHAVING_WORKER = `
const { parentPort, workerData } = require('node:worker_threads');
parentPort.on('message', (jobs) => parentPort.postMessage(jobs.map(({ address }) => {
  Atomics.add(workerData.begun, 0, 1);
  if (address === 'hang') Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  if (address === 'exit') process.exit(3);
  if (address === 'throw') throw new Error('out of memory');
  return { type: 'done', reason: address };
})));`;

function poolWith(options) {
  const pool = new WorkerPool({
    script: join(scratch({ 'worker.cjs': MISBEHAVING_WORKER }), 'worker.cjs'),
    ...options,
  });
  onTestFinished(() => pool.close());
  const run = (address: string, isUrgent = false) =>
    new Promise((done) => pool.run({ address }, isUrgent, ({ reason }) => done(reason)));
  return { pool, run };
}

const addresses = Array.from({ length: 200 }, (_, i) => `file${i}`);

test('a hang or a death costs that one file', async () => {
  const { run } = poolWith({ size: 2, timeoutMs: 3000 });
  const given = addresses.with(5, 'hang').with(70, 'exit').with(71, 'throw');
  expect(await Promise.all(given.map((address) => run(address)))).toEqual(
    addresses
      .with(5, 'the parser took over 3 s')
      .with(70, 'the parser exited with code 3')
      .with(71, 'the parser failed: out of memory'),
  );
});

test('urgent jobs go first', async () => {
  const { run } = poolWith({ size: 1 });
  expect(await Promise.race([...addresses.map((address) => run(address)), run('open', true)])).toBe('open');
});

test('the last core joins a run of many jobs, and one that a hang holds up', async () => {
  const many = poolWith({ size: 2 });
  for (let i = 0; i < 2000; i++) void many.run(`file${i}`);
  const few = poolWith({ size: 2, timeoutMs: 15_000 });
  const last = addresses
    .with(0, 'hang')
    .map((address) => few.run(address))
    .at(-1);
  await Promise.resolve();
  expect([many.pool.workers, few.pool.workers]).toEqual([2, 1]);
  await last;
  expect(few.pool.workers).toBe(2);
});

test('idle workers exit, and come back for more work', async () => {
  const { pool, run } = poolWith({ size: 3, idleMs: 60 });
  const all = Promise.all(addresses.map((address) => run(address)));
  await Promise.resolve();
  expect(pool.workers).toBe(2);
  await all;
  await expect.poll(() => pool.workers).toBe(0);
  expect(await run('again')).toBe('again');
});

test('the event loop turns while outcomes are handed over, and closing drops the rest', async () => {
  const { pool } = poolWith({ size: 1 });
  let handed = 0;
  const handedAtClose = await new Promise((resolve) => {
    for (const address of addresses) {
      pool.run({ address }, false, () => {
        // Taking in a file may outlast a slice.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 3);
        if (++handed === 1) setImmediate(() => (pool.close(), resolve(handed)));
      });
    }
  });
  await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
  expect(handedAtClose).toBeLessThan(10);
  expect(handed).toBe(handedAtClose);
});
