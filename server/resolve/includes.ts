// The headers that a C file sees.
import type { Analysis } from './analysis';
import { foldersAround, joinPath, stemOf } from './paths';
import type { ProjectFile } from './project';
import type { Source } from './source';

const INCLUDE = /^[ \t]*#[ \t]*(?:include|import)[ \t]*["<]([^">\r\n]+)/gm;
const DEEPEST_INCLUDE = 3;
const MOST_HEADERS_READ = 40;

/** The paths that a file includes, without extensions: first its own, then those of these headers, and so on. */
export function includedStems(analysis: Analysis, source: Source): string[][] {
  return analysis.cached(source, 'includes', () => {
    const { project } = analysis;
    const { root, path } = source.file;
    const folders = foldersAround(path).flatMap((folder) => [folder, joinPath(folder, 'include')]);
    const levels = [includesIn(source.text)];
    const read = new Set<ProjectFile>();
    while (levels.length < DEEPEST_INCLUDE) {
      const further: string[] = [];
      for (const written of levels[levels.length - 1]) {
        const header = folders.map((folder) => project.fileAt(root, joinPath(folder, written))).find(Boolean);
        if (!header || read.has(header) || read.size >= MOST_HEADERS_READ) continue;
        read.add(header);
        further.push(...includesIn(project.textOf(header) ?? ''));
      }
      levels.push(further);
    }
    return levels.map((paths) => paths.map((written) => stemOf(written.replace(/^(\.\.?\/)+/, ''))));
  });
}

function includesIn(text: string): string[] {
  return Array.from(text.matchAll(INCLUDE), ([, path]) => path);
}
