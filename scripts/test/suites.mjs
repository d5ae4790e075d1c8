// The test suites. `prepare` installs the programs that a suite needs, and `args` are what Node runs.
import { ensureCodeServer } from '../editor/code-server-install.mjs';
import { hasDisplay } from '../editor/desktop.mjs';
import { CHROMIUM, EMACS, FZF, GIT, NEOVIM, WINE, ensureSystemPackages } from '../setup/system-packages.mjs';

const VITEST = ['node_modules/vitest/vitest.mjs', 'run'];

/** The slowest come first, so that suites that run side by side end at about the same time. */
export const SUITES = {
  ui: { prepare: ensureBrowserEditor, args: [...VITEST, '--config', 'test/editor/ui/vitest.config.mjs'] },
  /** test/unit and test/protocol. */
  core: {
    prepare: () => ensureSystemPackages(GIT, NEOVIM, ...(process.platform === 'linux' ? [EMACS, FZF] : [])),
    args: VITEST,
  },
  windows: { prepare: () => ensureSystemPackages(WINE), args: ['scripts/windows/run-tests.mjs'] },
  package: {
    prepare: () => ensureSystemPackages(GIT),
    args: [...VITEST, '--config', 'test/package/vitest.config.mjs'],
  },
  host: { prepare: () => hasDisplay() || ensureBrowserEditor(), args: ['test/editor/host/run.mjs'] },
};

/** Prepares every suite but those in `leftOut`, and gives their arguments by name. */
export function prepareSuites(leftOut) {
  if (hasDisplay()) console.log('Not run: ui, which drives code-server. On Linux, run it with `npm test -- ui`.');
  const chosen = Object.entries(SUITES).filter(([name]) => !leftOut.includes(name) && (name !== 'ui' || !hasDisplay()));
  for (const [, { prepare }] of chosen) prepare();
  return Object.fromEntries(chosen.map(([name, { args }]) => [name, args]));
}

function ensureBrowserEditor() {
  ensureCodeServer();
  ensureSystemPackages(CHROMIUM);
}
