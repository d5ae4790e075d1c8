// Programs that npm cannot supply. Each is found if present, installed when we are root, and otherwise named.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { findProgram, run } from './commands.mjs';

export const GIT = { name: 'git', find: () => findProgram('git'), debian: ['git'] };
export const FZF = { name: 'fzf', find: () => findProgram('fzf'), debian: ['fzf'] };
export const NEOVIM = { name: 'Neovim', find: () => findProgram('nvim'), debian: ['neovim'] };
export const EMACS = {
  name: 'Emacs with Eglot',
  find: () =>
    findProgram('emacs') &&
    spawnSync('emacs', ['--batch', '--funcall', 'package-initialize', '--load', 'eglot']).status === 0,
  debian: ['emacs-nox', 'elpa-eglot'],
};
export const WINE = { name: 'Wine', find: () => findProgram('wine'), debian: ['wine', 'wine64'] };
export const CHROMIUM = {
  name: 'Chromium (or set CHROMIUM_PATH)',
  find: () =>
    process.env.CHROMIUM_PATH ||
    findProgram('chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'),
  // The headless shell runs the editor tests on less CPU time than the whole browser does.
  debian: ['chromium-headless-shell', 'fonts-dejavu-core'],
};
export const BUILD_TOOLS = {
  name: 'a C++ toolchain',
  find: () => findProgram('g++', 'c++') && findProgram('make') && findProgram('python3'),
  debian: ['g++', 'make', 'python3'],
};

export function ensureSystemPackages(...needs) {
  const missing = needs.filter((need) => !need.find());
  if (missing.length === 0) return;
  const packages = missing.flatMap((need) => need.debian);
  const names = missing.map((need) => need.name).join(', ');
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) {
    throw new Error(`Missing: ${names}. Install with:\n  ${installCommand(packages)}`);
  }
  console.log(`Installing ${packages.join(', ')}…`);
  const options = { quiet: true, env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };
  run('apt-get', ['update'], options);
  run('apt-get', ['install', '--yes', '--no-install-recommends', ...packages], options);
}

function installCommand(packages) {
  if (process.platform === 'darwin') return `brew install ${packages.join(' ')}`;
  if (process.platform === 'win32') return packages.map((name) => `winget install ${name}`).join('\n  ');
  return `sudo apt-get install ${packages.join(' ')}    (Debian's names; use your system's package manager)`;
}
