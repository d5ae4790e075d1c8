import { readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { uriOf } from '../support/lsp-client';
import { defs, scratch, write } from '../support/scratch';
import { start } from '../support/server';

const FILES = { 'pkg/a.py': defs('alpha', 'beta'), 'b.py': defs('gamma') };

test('order, counts and the cheap lookup survive a restart, and the workspace is untouched', async () => {
  const first = await start(FILES);
  await first.use('beta', { times: 6 });
  await first.use('gamma');
  await first.stop();
  const second = await start(first.root, { storagePath: first.storagePath });
  expect(await second.names()).toEqual(['beta', 'gamma', 'alpha']);
  expect(await second.use('beta')).toMatchObject({ find: 1, depthBefore: 0 });
  expect(readdirSync(first.root, { recursive: true }).sort()).toEqual(['b.py', 'pkg', join('pkg', 'a.py')]);
});

test('two servers, killed at random points while they write and compact, keep every acknowledged use', async () => {
  const [root, storagePath] = [scratch(FILES), scratch()];
  const acknowledged = { alpha: 0, beta: 0 };
  const lives = fc.sample(fc.integer({ min: 300, max: 900 }), { seed: 3, numRuns: 8 });
  const burst = 8;
  await Promise.all(
    Object.keys(acknowledged).map(async (name, lane) => {
      for (const life of lives.slice(lane * 4, lane * 4 + 4)) {
        const server = await start(root, { storagePath });
        const [{ location }] = await server.named(name);
        const last = acknowledged[name] + life;
        const useUntilKilled = async () => {
          while (await server.request('hotSymbols/use', { name, location }).catch(() => false)) {
            if (++acknowledged[name] >= last) return server.kill();
          }
        };
        await Promise.all(Array.from({ length: burst }, useUntilKilled));
      }
    }),
  );
  const server = await start(root, { storagePath });
  for (const [name, count] of Object.entries(acknowledged)) {
    const [{ uses }] = await server.named(name);
    expect(uses).toBeGreaterThanOrEqual(count);
    expect(uses).toBeLessThanOrEqual(count + 4 * burst);
  }
  expect(readdirSync(storagePath, { recursive: true }).some((path) => /[\\/][2-9][\\/]uses/.test(path))).toBe(true);
});

test('a second window learns from the first as it goes', async () => {
  const first = await start(FILES);
  const second = await start(first.root, { storagePath: first.storagePath });
  await first.use('gamma', { times: 3 });
  expect((await second.search(''))[0]).toMatchObject({ name: 'gamma', uses: 3 });
});

test('history follows a folder rename, a branch without the symbol, and a move made while the server was down', async () => {
  const server = await start(FILES);
  const { root, storagePath } = server;
  await server.use('beta', { times: 2 });
  renameSync(join(root, 'pkg'), join(root, 'lib'));
  await server.changed('pkg', 'lib');
  expect(await server.usesOf('beta')).toEqual(['lib/a.py 2']);
  rmSync(join(root, 'lib'), { recursive: true });
  await server.changed('lib');
  expect(await server.usesOf('beta')).toEqual([]);
  await server.stop();
  write(root, { 'c.py': defs('beta') });
  expect(await (await start(root, { storagePath })).usesOf('beta')).toEqual(['c.py 2']);
});

test('history follows a moved workspace, and not a copy or a stranger', async () => {
  const parent = scratch({
    'old/a.py': defs('alpha'),
    'copy/a.py': defs('alpha'),
    'other/a.py': defs('omega'),
    'other/b.py': defs('alpha'),
  });
  const first = await start(join(parent, 'old'));
  await first.use('alpha');
  await first.stop();
  const usesIn = async (folder: string) =>
    (await start(join(parent, folder), { storagePath: first.storagePath })).usesOf('alpha');
  expect(await usesIn('copy')).toEqual(['a.py 0']);
  renameSync(join(parent, 'old'), join(parent, 'new'));
  expect([await usesIn('other'), await usesIn('new')]).toEqual([['b.py 0'], ['a.py 1']]);
});

test('work in one folder of a window ages the others', async () => {
  const roots = [scratch({ 'a.py': defs('early') }), scratch({ 'a.py': defs('late') })];
  const server = await start(roots[0], { roots });
  await server.use('early', { times: 20 });
  await server.use('late', { times: 19 });
  await server.stop();
  expect(await (await start(roots[0], { roots, storagePath: server.storagePath })).names()).toEqual(['late', 'early']);
});

test('forget, export, reset and import', async () => {
  const server = await start(FILES);
  await server.use('beta', { times: 3 });
  await server.use('gamma', { times: 2 });
  const [gamma] = await server.named('gamma');
  expect(await server.request('hotSymbols/forget', gamma)).toEqual({ forgotten: true });
  expect(await server.request('hotSymbols/forget', gamma)).toEqual({ forgotten: false });
  const { text, symbols } = await server.request('hotSymbols/exportHistory');
  expect([symbols, text.includes(server.root)]).toEqual([1, false]);
  await server.request('hotSymbols/resetHistory');
  expect(await server.names()).toEqual(['alpha', 'beta', 'gamma']);

  const elsewhere = await start(FILES);
  await elsewhere.use('gamma');
  for (let i = 0; i < 2; i++)
    expect(await elsewhere.request('hotSymbols/importHistory', { text })).toEqual({ symbols: 1 });
  expect((await elsewhere.search('')).map(({ name, uses }) => `${name} ${uses}`)).toEqual([
    'beta 3',
    'gamma 1',
    'alpha 0',
  ]);
});

test('reset removes of the loose files just what export gives, and import brings it back', async () => {
  const [storagePath, loose] = [scratch(), scratch({ 'x.py': defs('mine'), 'y.py': defs('theirs') })];
  const [ours, other] = [await start(FILES, { storagePath }), await start(FILES, { storagePath })];
  await ours.open(uriOf(join(loose, 'x.py')), 'python', defs('mine'));
  await other.open(uriOf(join(loose, 'y.py')), 'python', defs('theirs'));
  await ours.use('mine', { times: 2 });
  await other.use('theirs');
  const { text, symbols } = await ours.request('hotSymbols/exportHistory');
  await ours.request('hotSymbols/resetHistory');
  const counts = async () => [(await ours.named('mine'))[0].uses, (await other.named('theirs'))[0].uses];
  expect([symbols, await counts()]).toEqual([1, [0, 1]]);
  await ours.request('hotSymbols/importHistory', { text });
  expect(await counts()).toEqual([2, 1]);
});

test.each(['hotSymbols/resetHistory', 'hotSymbols/forget'])(
  '%s leaves no name behind, wherever the folder has been',
  async (method) => {
    const [parent, storagePath] = [scratch({ 'one/a.py': defs('secret') }), scratch()];
    for (const [from, to] of [
      ['one', 'two'],
      ['two', 'three'],
    ]) {
      const server = await start(join(parent, from), { storagePath });
      await server.use('secret');
      await server.stop();
      renameSync(join(parent, from), join(parent, to));
    }
    const server = await start(join(parent, 'three'), { storagePath });
    const [secret] = await server.named('secret');
    await server.request(method, secret);
    const logs = readdirSync(storagePath, { recursive: true }).filter((path) => path.endsWith('.jsonl'));
    expect([secret.uses, logs.filter((path) => readFileSync(join(storagePath, path)).includes('secret'))]).toEqual([
      2,
      [],
    ]);
  },
);

test('a workspace that is moved back keeps what it learned while away', async () => {
  const [parent, storagePath] = [scratch({ 'here/a.py': defs('alpha') }), scratch()];
  for (const [turn, [from, to]] of [
    ['here', 'there'],
    ['there', 'here'],
    ['here', 'there'],
    ['there', 'here'],
  ].entries()) {
    const server = await start(join(parent, from), { storagePath });
    expect(await server.usesOf('alpha')).toEqual([`a.py ${turn}`]);
    await server.use('alpha');
    await server.stop();
    renameSync(join(parent, from), join(parent, to));
  }
});

test('two clones that are mounted in turn each keep their history, also when one is reset', async () => {
  const text = defs('alpha', 'beta');
  const [parent, storagePath] = [scratch({ 'a-off/m.py': text, 'b-off/m.py': text }), scratch()];
  async function visit(clone, work) {
    renameSync(join(parent, `${clone}-off`), join(parent, clone));
    const server = await start(join(parent, clone), { storagePath });
    const result = await work(server);
    await server.stop();
    renameSync(join(parent, clone), join(parent, `${clone}-off`));
    return result;
  }
  await visit('a', (server) => server.use('alpha', { times: 2 }));
  await visit('b', (server) => server.use('beta', { times: 5 }));
  expect(await visit('a', (server) => server.usesOf('alpha'))).toEqual(['m.py 2']);
  await visit('a', (server) => server.request('hotSymbols/resetHistory', {}));
  expect(await visit('b', (server) => server.usesOf('beta'))).toEqual(['m.py 5']);
  expect(await visit('a', (server) => server.usesOf('beta'))).toEqual(['m.py 0']);
});

test('paused learning looks the name up and changes nothing', async () => {
  const server = await start(FILES, { initializationOptions: { settings: { hotSymbols: { learn: false } } } });
  const cost = await server.use('gamma', { times: 3 });
  expect(cost).toMatchObject({ learned: false, find: cost.balanced, depthAfter: cost.depthBefore });
  expect(await server.usesOf('gamma')).toEqual(['b.py 0']);
});

test('storage that cannot be written gives one warning, and learning goes on', async () => {
  const server = await start(FILES, { storagePath: join(scratch({ file: '' }), 'file', 'below') });
  await server.use('gamma', { times: 3 });
  expect(await server.usesOf('gamma')).toEqual(['b.py 3']);
  expect(server.warnings).toEqual([expect.stringMatching(/History cannot be saved.*ENOTDIR/)]);
  expect(await server.stop()).toBe(0);
});
