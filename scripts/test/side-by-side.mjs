import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { ROOT } from '../setup/commands.mjs';

/** Most steps keep one core busy. More at once would only slow the editor, whose tests wait for it. */
const AT_ONCE = 2;

/** Runs Node with each step's arguments, in order and two at a time. Prints a step's output when it ends, and throws if any failed. */
export async function runSideBySide(argsByName) {
  const waiting = Object.entries(argsByName);
  const [passed, failed] = [[], []];
  async function work() {
    while (waiting.length > 0) {
      const [name, args] = waiting.shift();
      console.log(`Running ${name}…`);
      const started = performance.now();
      const { hasPassed, output } = await runCapturing(args);
      const title = `${name} (${Math.round((performance.now() - started) / 1000)} s)`;
      console.log(`\n=== ${title} ===\n${output}`);
      (hasPassed ? passed : failed).push(title);
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (passed.length > 0) console.log(`Passed: ${passed.join(', ')}.`);
  if (failed.length > 0) throw new Error(`Failed: ${failed.join(', ')}.`);
}

async function runCapturing(args) {
  const child = spawn(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  return { hasPassed: status === 0, output };
}
