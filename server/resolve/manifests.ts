// What go.mod, Cargo.toml, package.json and tsconfig.json say of how files are imported.
import { parse } from 'jsonc-parser';
import type { Analysis } from './analysis';
import { baseNameOf, folderOf, foldersAround, joinPath } from './paths';
import type { ProjectFile } from './project';

interface Manifest {
  folder: string;
  text: string;
}

/** The `paths` and `baseUrl` of a tsconfig.json, as paths in the workspace folder. */
interface PathOptions {
  aliases?: { folder: string; patterns: Record<string, unknown> };
  baseUrl?: string;
}

const DEEPEST_EXTENSION = 8;

/** The path by which Go imports a file's package; nothing without a go.mod. */
export function goImportPathOf(analysis: Analysis, file: ProjectFile): string | undefined {
  const manifest = nearest(analysis, file, 'go.mod');
  const name = manifest && /^module\s+"?([^\s"]+)/m.exec(manifest.text)?.[1];
  // The standard library's module is no part of its import paths.
  return name && joinPath(name === 'std' ? '' : name, folderOf(file.path).slice(manifest.folder.length));
}

/** The name by which code refers to the crate whose root is a file. */
export function crateNameOf(analysis: Analysis, root: ProjectFile): string {
  return analysis.cached(root, 'crate name', () => {
    const text = nearest(analysis, root, 'Cargo.toml')?.text ?? '';
    const nameIn = (table: string): string | undefined =>
      new RegExp(`^\\[${table}\\](?:(?!^\\[)[^])*?^name\\s*=\\s*"([^"]+)"`, 'm').exec(text)?.[1];
    return (nameIn('lib') ?? nameIn('package') ?? baseNameOf(folderOf(folderOf(root.path)))).replaceAll('-', '_');
  });
}

export function npmPackageOf(analysis: Analysis, file: ProjectFile): string | undefined {
  const manifest = nearest(analysis, file, 'package.json');
  const name = manifest && analysis.cached(manifest, 'name', () => objectOf(parse(manifest.text)).name);
  return typeof name === 'string' ? name : undefined;
}

/** Where an import that is not relative may lead, without an extension. */
export function aliasedPaths(analysis: Analysis, file: ProjectFile, written: string): string[] {
  const found: string[] = [];
  for (const folder of foldersAround(file.path)) {
    for (const name of ['tsconfig.json', 'jsconfig.json', 'tsconfig.app.json']) {
      const { aliases, baseUrl } = pathOptions(analysis, file.root, joinPath(folder, name), 0);
      const patterns = Object.entries(aliases?.patterns ?? {}).sort(
        ([a], [b]) => b.replace(/\*.*/, '').length - a.replace(/\*.*/, '').length,
      );
      for (const [pattern, targets] of patterns) {
        const [start, end] = pattern.split('*') as [string, string?];
        if (end === undefined ? written !== pattern : !written.startsWith(start) || !written.endsWith(end)) continue;
        const middle = written.slice(start.length, written.length - (end?.length ?? 0));
        for (const target of stringsOf(targets))
          found.push(
            joinPath(
              baseUrl ?? aliases?.folder ?? '',
              target.replace('*', () => middle),
            ),
          );
      }
      if (baseUrl !== undefined) found.push(joinPath(baseUrl, written));
    }
  }
  // SvelteKit, Nuxt and most Vite projects have these aliases, often in a file that is generated or is code.
  const [, alias, rest = ''] = /^(\$lib|[@~]{1,2})(?:\/(.*))?$/.exec(written) ?? [];
  const starts = !alias ? [] : alias === '$lib' ? ['src/lib'] : ['src', '', 'app'];
  return [
    ...found,
    ...foldersAround(file.path).flatMap((folder) => starts.map((start) => joinPath(folder, start, rest))),
  ];
}

function pathOptions(analysis: Analysis, root: string, path: string, depth: number): PathOptions {
  const manifest = depth < DEEPEST_EXTENSION ? read(analysis, root, path) : undefined;
  if (!manifest) return {};
  return analysis.cached(manifest, 'options', () => {
    const { folder, text } = manifest;
    const config = objectOf(parse(text));
    const { paths, baseUrl } = objectOf(config.compilerOptions);
    const options: PathOptions = {};
    for (const base of stringsOf(config.extends)
      .filter((each) => each.startsWith('.'))
      .slice(0, 3))
      Object.assign(
        options,
        pathOptions(analysis, root, joinPath(folder, base.replace(/(\.json)?$/, '.json')), depth + 1),
      );
    if (paths) options.aliases = { folder, patterns: objectOf(paths) };
    if (typeof baseUrl === 'string') options.baseUrl = joinPath(folder, baseUrl);
    return options;
  });
}

function nearest(analysis: Analysis, { root, path }: ProjectFile, name: string): Manifest | undefined {
  for (const folder of foldersAround(path)) {
    const manifest = read(analysis, root, folder === '' ? name : `${folder}/${name}`);
    if (manifest) return manifest;
  }
  return undefined;
}

function read(analysis: Analysis, root: string, path: string): Manifest | undefined {
  return analysis.cached(analysis, `manifest ${root} ${path}`, () => {
    const text = analysis.project.manifestAt(root, path);
    return text === undefined ? undefined : { folder: folderOf(path), text };
  });
}

function objectOf(value: unknown): Record<string, unknown> {
  return typeof value === 'object' && value !== null ? (value as Record<string, unknown>) : {};
}

function stringsOf(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string');
}
