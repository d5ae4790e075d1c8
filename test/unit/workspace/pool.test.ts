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
  if (address === 'large') return { type: 'indexed', declarations: { names: Array(1000).fill('name') } };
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

/** Whether its one worker has answered all that it was given, and the main thread has yet to take that in. */
const isParsed = (pool) => pool.arrivals.length > 0 && [...pool.threads][0].batches.length === 0;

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

test.each([
  ['stays free in a short run', 60_000, 1],
  ['joins a long run', 0, 2],
])('the last core %s, however many jobs it has', async (_, longRunMs, workers) => {
  const { pool, run } = poolWith({ size: 2, longRunMs });
  await Promise.all(Array.from({ length: 2000 }, (_, i) => run(`file${i}`)));
  expect(pool.workers).toBe(workers);
});

test('the last core joins a run that a hang holds up', async () => {
  const { pool, run } = poolWith({ size: 2, timeoutMs: 10_000, longRunMs: 60_000 });
  let hasGivenUp = false;
  void run('hang').then(() => (hasGivenUp = true));
  await addresses.map((address) => run(address)).at(-1);
  expect([pool.workers, hasGivenUp]).toEqual([2, false]);
});

test.each([
  ['small files run ahead of', 'file', true],
  ['files with many names wait for', 'large', false],
])('%s a main thread that is held up', async (_, address, runsAhead) => {
  const { pool } = poolWith({ size: 1 });
  let isHeld = true;
  onTestFinished(() => void (isHeld = false));
  for (let i = 0; i < 400; i++)
    pool.run({ address }, false, function* () {
      while (isHeld) yield;
    });
  await expect.poll(() => isParsed(pool), { timeout: 10_000 }).toBe(true);
  expect(pool.waiting === 0).toBe(runsAhead);
});

test('an urgent outcome passes those that wait for the main thread', async () => {
  const { pool } = poolWith({ size: 1 });
  const handed = [];
  let isHeld = true;
  onTestFinished(() => void (isHeld = false));
  const run = (address, isUrgent) =>
    pool.run({ address }, isUrgent, function* () {
      while (isHeld) yield;
      handed.push(address);
    });
  const allParsed = () => expect.poll(() => isParsed(pool) && pool.waiting === 0, { timeout: 10_000 }).toBe(true);
  for (const address of addresses) run(address, false);
  await allParsed();
  run('open', true);
  await allParsed();
  isHeld = false;
  await expect.poll(() => handed.length).toBe(addresses.length + 1);
  expect(handed.indexOf('open')).toBeLessThan(20);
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
