// The part of Vitest's interface that the protocol tests use, with Vitest's own matchers, for where Vitest cannot run.
import { setTimeout } from 'node:timers/promises';
import { format } from 'node:util';
import { chai, JestAsymmetricMatchers, JestChaiExpect, JestExtend } from '@vitest/expect';

/** These limits only end a hung test. */
const TEST_MS = 120_000;
const POLL_MS = 30_000;

const tests = [];
let cleanUps = [];

for (const plugin of [JestExtend, JestChaiExpect, JestAsymmetricMatchers]) chai.use(plugin);

export const expect = Object.assign((value, message) => chai.expect(value, message), chai.expect, {
  poll: (read) => pollWith(read, (assertion) => assertion),
});

export function test(name, body) {
  tests.push({ name, body });
}
test.each = eachOf(test);
test.skipIf = (isSkipped) => {
  const declare = (name, body) => test(name, isSkipped ? undefined : body);
  return Object.assign(declare, { each: eachOf(declare) });
};

export function describe(_name, declare) {
  declare();
}
describe.each = eachOf(describe);

export function onTestFinished(cleanUp) {
  cleanUps.unshift(cleanUp);
}

export async function runAll() {
  const counts = { passed: 0, failed: 0, skipped: 0 };
  for (const { name, body } of tests) {
    const errors = body ? await runOne(body) : [];
    const outcome = !body ? 'skipped' : errors.length > 0 ? 'failed' : 'passed';
    counts[outcome]++;
    if (outcome !== 'passed') console.log(`${outcome}: ${name}`);
    for (const error of errors) console.log(error);
  }
  console.log(`Node ${process.version} for ${process.platform}, in ${Math.round(process.uptime())} s:`, counts);
  process.exit(counts.failed === 0 && counts.passed > 0 ? 0 : 1);
}

async function runOne(body) {
  const errors = [];
  const attempt = async (work) => {
    const hung = setTimeout(TEST_MS).then(() => new Error('It hung.'));
    const error = await Promise.race([
      Promise.resolve()
        .then(work)
        .then(
          () => undefined,
          (thrown) => thrown ?? new Error('It threw.'),
        ),
      hung,
    ]);
    if (error) errors.push(error);
  };
  cleanUps = [];
  await attempt(body);
  for (const cleanUp of cleanUps) await attempt(cleanUp);
  return errors;
}

function eachOf(declare) {
  return (cases) => (name, body) => {
    for (const one of cases) {
      const values = cases.every(Array.isArray) ? one : [one];
      declare(format(name, ...values.slice(0, name.match(/%[sdij]/g)?.length ?? 0)), () => body(...values));
    }
  };
}

/** Any matcher on the result retries until it holds. */
function pollWith(read, prepare) {
  const retry = async (matcher, args) => {
    for (const deadline = Date.now() + POLL_MS; ; await setTimeout(25)) {
      try {
        return prepare(expect(await read()))[matcher](...args);
      } catch (error) {
        if (Date.now() > deadline) throw error;
      }
    }
  };
  const get = (_, key) =>
    key === 'not' ? pollWith(read, (assertion) => assertion.not) : (...args) => retry(key, args);
  return new Proxy({}, { get });
}
