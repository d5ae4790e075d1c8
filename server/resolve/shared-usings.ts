// The namespaces that a C# file sees without a `using` statement of its own.
import type { Analysis } from './analysis';
import { foldersAround, joinPath, sharedFolders } from './paths';
import type { Source } from './source';

const GLOBAL_USING = /^[ \t]*global\s+using\s+(?:static\s+)?(?:global::)?([\w.]+)\s*;/gm;
const RAZOR_USING = /^[ \t]*@using\s+(?:static\s+)?([\w.]+)/gm;
const RAZOR_IMPORTS = ['_Imports.razor', '_ViewImports.cshtml'];
/** Where `global using` is written. Reading every file that has the word would cost too much. */
const FILE_OF_USINGS = /(using|global|import|program)[^/]*\.cs$/i;

/** Those of `global using`, and for a Razor file those of its own and its folders' `@using`. */
export function sharedUsings(analysis: Analysis, source: Source): string[] {
  return analysis.cached(source, 'usings', () => {
    const { project } = analysis;
    const { root, path, family, languageId } = source.file;
    const namespacesIn = (text: string | undefined, pattern: RegExp): string[] =>
      Array.from(text?.matchAll(pattern) ?? [], ([, name]) => name);
    const razorTexts =
      languageId !== 'razor'
        ? []
        : foldersAround(path).flatMap((folder) =>
            RAZOR_IMPORTS.map((name) => project.readFile(root, joinPath(folder, name))?.text),
          );
    const files = analysis.cached(analysis, 'files of usings', () =>
      project.filesWith('global', family).filter((file) => FILE_OF_USINGS.test(file.path)),
    );
    // The nearest are taken to be of the same project.
    const nearest = Math.max(...files.map((file) => sharedFolders(file.path, path)));
    return [
      ...[source.text, ...razorTexts].flatMap((text) => namespacesIn(text, RAZOR_USING)),
      ...files
        .filter((file) => sharedFolders(file.path, path) === nearest)
        .flatMap((file) => namespacesIn(project.textOf(file), GLOBAL_USING)),
    ];
  });
}
