// An ESLint rule against import cycles. The published ones pass over `import type`, and a cycle of types ties files
// together just as much.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

export const noCycle = {
  create(context) {
    const importsByFile = new Map();
    const importsOf = (file) => importsByFile.get(file) ?? importsByFile.set(file, readImports(file)).get(file);
    const visited = new Set();
    /** The files through which `file` imports the one being checked, or nothing if it does not. */
    const wayBack = (file) => {
      if (file === context.filename) return [];
      if (visited.has(file)) return undefined;
      visited.add(file);
      for (const next of importsOf(file)) {
        const rest = wayBack(next);
        if (rest) return [file, ...rest];
      }
    };
    const check = ({ source }) => {
      const target = source && fileFor(source.value, context.filename);
      const way = target && wayBack(target);
      const names = way?.map((file) => relative(context.cwd, file)).join(', ');
      if (way) context.report({ node: source, message: `This is an import cycle, through ${names}.` });
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};

function readImports(file) {
  const { importedFiles } = ts.preProcessFile(readFileSync(file, 'utf8'));
  return importedFiles.flatMap(({ fileName }) => fileFor(fileName, file) ?? []);
}

function fileFor(specifier, importer) {
  const path = resolve(dirname(importer), specifier);
  return specifier.startsWith('.') ? [`${path}.ts`, resolve(path, 'index.ts')].find(existsSync) : undefined;
}
