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
      return (found ?? [])
        .filter(({ kind, fileName }) => kind !== 'alias' && program.getSourceFile(fileName))
        .map(
          ({ fileName, textSpan }) =>
            `${uriOf(fileName)}:${program.getSourceFile(fileName).getLineAndCharacterOfPosition(textSpan.start).line}`,
        );
    },
    stop: async () => service.dispose(),
  };
}
