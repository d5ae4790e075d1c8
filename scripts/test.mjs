// Sets up, builds and tests. Usage: npm test [-- SUITE [ARGUMENT...]], such as `npm test -- ui picker`.
// With WITH_WINE set, a whole run includes the `windows` suite.
import { main, node } from './setup/commands.mjs';
import { installAndBuild } from './setup/project.mjs';
import { runSideBySide } from './test/side-by-side.mjs';
import { SUITES, prepareSuites } from './test/suites.mjs';

await main(async () => {
  const [only, ...args] = process.argv.slice(2);
  const all = Object.keys(SUITES);
  if (only && !all.includes(only)) throw new Error(`There is no suite "${only}". Choose from: ${all.join(', ')}.`);
  installAndBuild();
  if (!only) return runSideBySide(prepareSuites(process.env.WITH_WINE ? [] : ['windows']));
  SUITES[only].prepare();
  node([...SUITES[only].args, ...args]);
});
