// Reads git's configuration as text, since running git in an untrusted folder can run that folder's code.
import { readFileSync, statSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { decode } from '../reading/decode';

/** A comment, a section's header, or a name with perhaps a value. A backslash at a line's end continues the value. */
const ENTRY = /[#;].*|\[([^\]\n]*)\]|([a-z][\w-]*)[ \t]*(?:=((?:"(?:[^"\\\n]|\\[^])*"|\\[^]|[^"\\#;\n])*))?/gi;
const ESCAPES: Record<string, string | undefined> = { n: '\n', t: '\t', b: '\b', '\n': '' };
/** Git's own limit, which ends a cycle. */
const DEEPEST_INCLUDE = 10;

/** The settings in force in a repository, by names in lower case such as `core.excludesfile`. */
export function readGitConfig(gitFolder: string): Map<string, string> {
  const { env } = process;
  const system = isTrue(env.GIT_CONFIG_NOSYSTEM) ? [] : [env.GIT_CONFIG_SYSTEM ?? '/etc/gitconfig'];
  const user = env.GIT_CONFIG_GLOBAL ?? [join(userGitFolder(), 'config'), join(homeFolder(), '.gitconfig')];
  const settings = new Map<string, string>();
  for (const path of [system, user, join(gitFolder, 'config')].flat()) readInto(settings, path, []);
  return settings;
}

export function isTrue(value: string | undefined): boolean {
  return /^(true|yes|on|0*[1-9]\d*)$/i.test(value ?? '');
}

export function userGitFolder(): string {
  return join(process.env.XDG_CONFIG_HOME || join(homeFolder(), '.config'), 'git');
}

/** A path from a setting, which may start with `~/`. */
export function resolveGitPath(base: string, path: string): string {
  return resolve(base, path.replace(/^~(?=\/)/, homeFolder));
}

/** Empty if it cannot be read, as git takes a missing file. */
export function textOf(path: string): string {
  try {
    return statSync(path).isFile() ? decode(readFileSync(path), 'utf8').text : '';
  } catch {
    return '';
  }
}

/** Git goes by `HOME` on Windows too. */
function homeFolder(): string {
  return process.env.HOME || homedir();
}

function readInto(settings: Map<string, string>, path: string, includers: readonly string[]): void {
  if (includers.includes(path) || includers.length > DEEPEST_INCLUDE) return;
  let section = '';
  for (const match of textOf(path).replaceAll('\r\n', '\n').matchAll(ENTRY)) {
    const [, header, name, written] = match as (string | undefined)[];
    section = header ?? section;
    if (name === undefined) continue;
    const [key, value] = [`${section}.${name}`.toLowerCase(), written === undefined ? 'true' : unquote(written)];
    if (key === 'include.path') readInto(settings, resolveGitPath(dirname(path), value), [...includers, path]);
    else settings.set(key, value);
  }
}

function unquote(written: string): string {
  return written.trim().replace(/\\([^])|"/g, (_, escaped = '') => ESCAPES[escaped as string] ?? (escaped as string));
}
