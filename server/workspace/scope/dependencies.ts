// Which folders hold other people's code, or a tool's.
import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { LANGUAGES } from '../../extract/catalog';

/** The catalog adds those of single languages. */
const DEPENDENCY_FOLDERS = new Set([
  ...['node_modules', 'bower_components', 'jspm_packages', '.yarn', '.pnpm-store', 'Pods', '.gradle'],
  ...['site-packages', 'dist-packages', '__pycache__', '__pypackages__', '.venv', 'venv', '.tox', '.nox', '.eggs'],
]);

/** A folder that holds one of these is an environment or a cache, whatever its name. */
export const ENVIRONMENT_MARKERS = new Set(['pyvenv.cfg', 'conda-meta', 'CACHEDIR.TAG']);

/** Shared by several languages. */
const VENDOR_SIGNS = [
  ...['go.mod', 'go.work', 'Gopkg.toml', 'glide.yaml', 'composer.json', 'Gemfile', 'gems.rb', 'Cargo.toml'],
  ...['deno.json', 'deno.jsonc', 'vendor/modules.txt', 'vendor/vendor.json', 'vendor/autoload.php'],
];

/** A folder with an everyday name counts only if one of its signs exists: a manifest beside it, or a record in it. */
const SIGNS = new Map([['vendor', VENDOR_SIGNS]]);
for (const [name, signs] of LANGUAGES.flatMap(({ toolFolders }) => Object.entries(toolFolders))) {
  if (signs.length === 0) DEPENDENCY_FOLDERS.add(name);
  else SIGNS.set(name, [...(SIGNS.get(name) ?? []), ...signs]);
}

/** Why the folder `name` in `parent` is a dependency's, if it is. */
export function dependencyReason(parent: string, name: string): string | undefined {
  const isDependency = DEPENDENCY_FOLDERS.has(name) || SIGNS.get(name)?.some((sign) => existsSync(join(parent, sign)));
  return isDependency ? `in the dependency folder "${name}"` : undefined;
}

/** Whether the entry `name` makes a dependency folder of the one that it is in. */
export function isDependencyRecord(folder: string, name: string): boolean {
  return SIGNS.get(basename(folder))?.includes(`${basename(folder)}/${name}`) ?? false;
}

/** The folders that are dependency folders beside one of `names`. */
export function foldersManagedBy(names: ReadonlySet<string>): string[] {
  return [...SIGNS].flatMap(([folder, signs]) => (signs.some((sign) => names.has(sign)) ? [folder] : []));
}

/** The same for the nearest such folder above a path. */
export function dependencyReasonAbove(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  return dependencyReason(dirname(folder), basename(folder)) ?? dependencyReasonAbove(folder);
}

/** Whether a reason for leaving something out is one that nearly every workspace has. */
export function isDependencyReason(reason: string): boolean {
  const named = /"(?:\*\*\/|\/)?([^"/]+)\/?"/.exec(reason)?.[1] ?? '';
  return DEPENDENCY_FOLDERS.has(named) || /^in (the dependency folder|an environment)/.test(reason);
}
