// Takes a fresh clone to a built one.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, node, npm } from './commands.mjs';

export function installAndBuild() {
  const [major, minor] = process.versions.node.split('.').map(Number);
  if (!(major > 22 || (major === 22 && minor >= 12) || (major === 20 && minor >= 19))) {
    throw new Error(`The build and test tools need Node 20.19, or 22.12 or later. This is ${process.versions.node}.`);
  }
  if (!matchesLockFile()) {
    console.log('Installing dependencies…');
    // The only install scripts are for native add-ons, and the project uses none of them.
    npm(['ci', '--ignore-scripts', '--include=dev']);
  }
  console.log('Building…');
  node(['scripts/build.mjs']);
}

export function readJson(...path) {
  return JSON.parse(readFileSync(join(...path), 'utf8'));
}

function matchesLockFile() {
  return Object.entries(readJson(ROOT, 'package-lock.json').packages).every(([folder, { version, optional }]) => {
    if (folder === '') return true;
    const manifest = join(ROOT, folder, 'package.json');
    return existsSync(manifest) ? readJson(manifest).version === version : optional;
  });
}
