// Sets up, builds and tests. Usage: npm test [-- SUITE [ARGUMENT...]], such as `npm test -- ui picker`.
import { ensureCodeServer } from './editor/code-server-install.mjs';
import { hasDisplay } from './editor/desktop.mjs';
import { main, node } from './setup/commands.mjs';
import { installAndBuild } from './setup/project.mjs';
import { CHROMIUM, EMACS, GIT, NEOVIM, ensureSystemPackages } from './setup/system-packages.mjs';

const vitest = (...args) => node(['node_modules/vitest/vitest.mjs', 'run', ...args]);

const SUITES = {
  /** test/unit and test/protocol. */
  core(args) {
    ensureSystemPackages(GIT, NEOVIM, ...(process.platform === 'linux' ? [EMACS] : []));
    vitest(...args);
  },
  host() {
    if (!hasDisplay()) ensureBrowserEditor();
    node(['test/editor/host/run.mjs']);
  },
  ui(args) {
    ensureBrowserEditor();
    vitest('--config', 'test/editor/ui/vitest.config.mjs', ...args);
  },
  package(args) {
    ensureSystemPackages(GIT);
    vitest('--config', 'test/package/vitest.config.mjs', ...args);
  },
};

await main(() => {
  const [only, ...args] = process.argv.slice(2);
  const all = Object.keys(SUITES);
  if (only && !all.includes(only)) throw new Error(`There is no suite "${only}". Choose from: ${all.join(', ')}.`);
  installAndBuild();
  if (only) return SUITES[only](args);

  const suites = all.filter((name) => name !== 'ui' || !hasDisplay());
  for (const name of suites) {
    console.log(`\n=== ${name} tests ===`);
    SUITES[name]([]);
  }
  console.log(`\nPassed: ${suites.join(', ')}.`);
  if (hasDisplay()) console.log('Not run: ui, which drives code-server. On Linux, run it with `npm test -- ui`.');
});

function ensureBrowserEditor() {
  ensureCodeServer();
  ensureSystemPackages(CHROMIUM);
}
