// The tree as a library: `hot-symbols/aapst`.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

export const bundles = [{ entryPoints: ['server/aapst/index.ts'], outfile: 'dist/aapst.js' }];

/** The modules that the public types mention. Each declares its types in full, so none needs a whole-program check. */
const PUBLIC_MODULES = ['index', 'tree', 'types'];

export function finish() {
  // An `import` would first scan all of the compiler's source for export names, which doubles the time.
  const typescript = createRequire(import.meta.url)('typescript');
  mkdirSync('dist/types', { recursive: true });
  for (const name of PUBLIC_MODULES) {
    const fileName = `server/aapst/${name}.ts`;
    const { outputText, diagnostics } = typescript.transpileDeclaration(readFileSync(fileName, 'utf8'), { fileName });
    if (diagnostics.length > 0) {
      throw new Error(`${fileName}: ${typescript.flattenDiagnosticMessageText(diagnostics[0].messageText, '\n')}`);
    }
    writeFileSync(`dist/types/${name}.d.ts`, outputText);
  }
}
