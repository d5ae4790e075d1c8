// Rival tools, installed on demand into the temporary folder and never into this package.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** Installs the packages together, once, and gives their node_modules folder. */
export function installPeer(...specs: string[]) {
  const folder = join(tmpdir(), 'hot-symbols-peers', specs.join('+'));
  if (!existsSync(join(folder, 'package-lock.json'))) {
    mkdirSync(folder, { recursive: true });
    execFileSync('npm', ['install', '--silent', '--ignore-scripts', '--prefix', folder, ...specs], {
      stdio: ['ignore', 2, 2],
    });
  }
  return join(folder, 'node_modules');
}

export async function loadFuzzysort() {
  const path = createRequire(join(installPeer('fuzzysort@4.0.2'), 'x')).resolve('fuzzysort');
  return (await import(pathToFileURL(path).href)).default;
}
