import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { newestGeneration } from '../../../server/history/generations';
import { History } from '../../../server/history/history';
import { scratch } from '../../support/scratch';

test('three writers, killed at random points as they append and compact, lose and double nothing', async () => {
  const [folder, script] = [scratch(), join(scratch(), 'writer.cjs')];
  buildSync({ entryPoints: [join(import.meta.dirname, 'writer.ts')], outfile: script, bundle: true, platform: 'node' });
  const acknowledged = new Map<string, string>();

  const runUntilKilled = async (name: string, afterUses: number) => {
    const child = spawn(process.execPath, [script, folder, name], { stdio: ['ignore', 'pipe', 'inherit'] });
    let output = '';
    child.stdout.on('data', (chunk) => (output += chunk).length >= afterUses && child.kill('SIGKILL'));
    await once(child, 'close');
    acknowledged.set(name, output);
  };
  const lives = fc.sample(fc.integer({ min: 1, max: 150 }), { seed: 9, numRuns: 30 });
  await Promise.all(
    [0, 1, 2].map(async (lane) => {
      for (let i = lane; i < lives.length; i += 3) await runUntilKilled(`life${i}`, lives[i]);
    }),
  );

  const history = new History(folder, { warn: (message) => expect.fail(message) });
  for (const [name, output] of acknowledged) {
    expect(output).toMatch(/^\.+$/);
    // The use in flight at the kill may be in the log without having been acknowledged.
    expect([0, 1]).toContain([...history.totals.all()].find((one) => one.name === name).uses - output.length);
  }
  expect(newestGeneration(folder)).toBeGreaterThan(30);
  history.close();
});
