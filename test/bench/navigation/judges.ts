// The type-aware tools whose answers count as right. A place is `uri:line`.
import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { LspClient, uriOf } from '../../support/lsp-client';
import type { SampledFile } from './sites';

export interface Judge {
  definitions(file: SampledFile, position: { line: number; character: number }): Promise<string[]>;
  stop(): Promise<unknown>;
}

export const placesOf = (locations): string[] =>
  (locations ?? []).map(({ uri, range }) => `${uriOf(fileURLToPath(uri))}:${range.start.line}`);

export async function startPyright(root: string): Promise<Judge> {
  const server = new LspClient([process.execPath, 'node_modules/pyright/langserver.index.js', '--stdio'], {
    roots: [root],
    capabilities: {},
  });
  await server.initialize();
  await server.notify('workspace/didChangeConfiguration', { settings: {} });
  let open: string | undefined;
  return {
    async definitions({ uri, text }, position) {
      if (open && open !== uri) await server.notify('textDocument/didClose', { textDocument: { uri: open } });
      if (open !== uri)
        await server.notify('textDocument/didOpen', { textDocument: { uri, languageId: 'python', version: 1, text } });
      open = uri;
      return placesOf(await server.request('textDocument/definition', { textDocument: { uri }, position }));
    },
    stop: () => server.kill(),
  };
}

export function startTypeScript(root: string, files: SampledFile[]): Judge {
  const compilerOptions = {
    target: 'ES2022',
    module: 'ES2022',
    moduleResolution: 'Bundler',
    jsx: 'preserve',
    strict: true,
  };
  const service = ts.createLanguageService({
    ...ts.sys,
    useCaseSensitiveFileNames: () => ts.sys.useCaseSensitiveFileNames,
    getCompilationSettings: () => ts.convertCompilerOptionsFromJson(compilerOptions, root).options,
    getDefaultLibFileName: ts.getDefaultLibFilePath,
    getScriptFileNames: () => files.map(({ uri }) => fileURLToPath(uri)),
    getScriptVersion: () => '1',
    getScriptSnapshot: (path) =>
      ts.sys.fileExists(path) ? ts.ScriptSnapshot.fromString(ts.sys.readFile(path)) : undefined,
  });
  const program = service.getProgram();
  return {
    async definitions({ uri }, { line, character }) {
      const path = fileURLToPath(uri);
      const found = service.getDefinitionAtPosition(
        path,
        program.getSourceFile(path).getPositionOfLineAndCharacter(line, character),
      );
      // An import that is not installed leads to itself.
      const definitions = (found ?? []).filter(
        ({ kind, fileName }) => kind !== 'alias' && program.getSourceFile(fileName),
      );
      return definitions.flatMap(({ fileName, textSpan }) => {
        const source = program.getSourceFile(fileName);
        const starts = [
          textSpan.start,
          ...overloadsAt(source, textSpan.start).map(({ name }) => name.getStart(source)),
        ];
        return starts.map((start) => `${uriOf(fileName)}:${source.getLineAndCharacterOfPosition(start).line}`);
      });
    },
    stop: async () => service.dispose(),
  };
}

/** The signatures of the function or method that is named at an offset. TypeScript leads to the one that fits the call. */
function overloadsAt(parent: ts.Node, offset: number) {
  const children = [];
  parent.forEachChild((child) => void children.push(child));
  const holder = children.find(({ pos, end }) => pos <= offset && offset < end);
  const nameOf = (node) => (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node)) && node.name?.text;
  if (!holder) return [];
  if (!nameOf(holder) || offset >= holder.name.end) return overloadsAt(holder, offset);
  return children.filter((child) => nameOf(child) === nameOf(holder));
}
