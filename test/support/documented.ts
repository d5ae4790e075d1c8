// Runs the configurations and recipes in docs/ as they stand.
import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { DIST, scratch } from './scratch';

export function documentedBlock(language: string, file = 'editors.md') {
  const page = readFileSync(join(DIST, '../docs', file), 'utf8');
  return page.split(`\`\`\`${language}\n`)[1].split('```')[0];
}

/** An environment with a throw-away home, in which `hot-symbols` is a launcher such as npm installs. */
export function installedEnvironment() {
  const start = `"${process.execPath}" "${join(DIST, 'cli.js')}"`;
  const home = scratch({ 'hot-symbols': `#!/bin/sh\nexec ${start} "$@"\n`, 'hot-symbols.cmd': `@${start} %*\r\n` });
  chmodSync(join(home, 'hot-symbols'), 0o755);
  const inherited = Object.entries(process.env).filter(([name]) => !/^(path|xdg_.*)$/i.test(name));
  return {
    ...Object.fromEntries(inherited),
    HOME: home,
    XDG_STATE_HOME: join(home, 'state'),
    PATH: home + delimiter + process.env.PATH,
  };
}

export function mostUsedIn(cwd: string, env) {
  return spawnSync(process.execPath, [join(DIST, 'cli.js'), 'hot'], { cwd, env, encoding: 'utf8' }).stdout;
}
