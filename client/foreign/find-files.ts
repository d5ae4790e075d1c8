// The server knows only source files, but a query may name any file, such as `README.md`.
import { posix } from 'node:path';
import { workspace } from 'vscode';
import { SymbolKind } from 'vscode-languageserver-types';
import type { SearchItem } from '../../shared/protocol';

/** A path with an extension, and with nothing that a glob would misread. */
const FILE_PATH = /^[\p{L}\p{N}_./-]*\.[a-z\d]{1,5}$/u;
const MOST_FOUND = 200;
const MOST_SHOWN = 10;

/** The files whose path ends with the query, the outermost first. */
export async function findNamedFiles(query: string): Promise<SearchItem[]> {
  const path = query.trim().replace(/^\.\//, '');
  if (!FILE_PATH.test(path)) return [];
  const start = { line: 0, character: 0 };
  return (await workspace.findFiles(`**/${path}`, excludedGlob(), MOST_FOUND))
    .sort((a, b) => a.path.split('/').length - b.path.split('/').length || a.path.localeCompare(b.path))
    .slice(0, MOST_SHOWN)
    .map((uri) => ({
      name: posix.basename(uri.path),
      kind: SymbolKind.File,
      location: { uri: uri.toString(), range: { start, end: start } },
      path: workspace.asRelativePath(uri),
      uses: 0,
      isFile: true,
    }));
}

/** By itself `findFiles` applies only `files.exclude`. Braces cannot be nested. */
function excludedGlob(): string {
  const globs = ['files', 'search'].flatMap((section) =>
    Object.entries(workspace.getConfiguration(section).get<Record<string, unknown>>('exclude') ?? {}),
  );
  return `{${globs.flatMap(([glob, isOn]) => (isOn === true && !/[{,]/.test(glob) ? [glob] : [])).join(',')}}`;
}
