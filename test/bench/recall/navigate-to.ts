import ts from 'typescript';
import type { Reference } from './comparison';
import type { SourceFile } from './corpora';
import { furtherDeclarations, nodesAround, objectionTo } from './typescript-tree';

/** What TypeScript's navigate-to answers for the empty query, which matches every name. What else its tree
 * declares follows as excluded. */
export function navigateToReferences({ path, text }: SourceFile): Reference[] {
  const service = ts.createLanguageService({
    getCompilationSettings: () => ({
      allowJs: true,
      noLib: true,
      noResolve: true,
      types: [],
      jsx: ts.JsxEmit.Preserve,
    }),
    getScriptFileNames: () => [path],
    getScriptVersion: () => '1',
    getScriptSnapshot: (name) => (name === path ? ts.ScriptSnapshot.fromString(text) : undefined),
    getCurrentDirectory: () => '/',
    getDefaultLibFileName: () => 'lib.d.ts',
    readFile: () => undefined,
    fileExists: (name) => name === path,
  });
  const items = service.getNavigateToItems('', undefined, path);
  const file = service.getProgram()?.getSourceFile(path);
  if (!file) throw new Error(`TypeScript did not load ${path}.`);
  const references = items.map(({ name, kind, containerName, textSpan }) => {
    const ancestors = nodesAround(file, textSpan.start, textSpan.start + textSpan.length);
    // A binding without a default value covers just as much as its name does.
    if (ts.isIdentifier(ancestors[ancestors.length - 1])) ancestors.pop();
    const nameNode = ts.getNameOfDeclaration(ancestors.at(-1) as ts.Declaration);
    const { line } = file.getLineAndCharacterOfPosition(nameNode?.getStart() ?? textSpan.start);
    // In TypeScript, unlike in JavaScript, to assign a value to a property is not to declare it.
    const isAssignment = /\.tsx?$/.test(path) && kind === 'property' && ancestors.slice(-2).some(ts.isBinaryExpression);
    const objection = objectionTo(ancestors) ?? (isAssignment ? 'assignment' : undefined);
    const exclusion = kind === ts.ScriptElementKind.alias ? 'import' : objection === 'local' ? objection : undefined;
    // It gives the members of an object type no container.
    const container = containerName || ancestors.findLast(ts.isTypeAliasDeclaration)?.name.text || '';
    return { name, line, kind, container, exclusion, objection };
  });
  service.dispose();
  return [...references, ...furtherDeclarations(file)];
}
