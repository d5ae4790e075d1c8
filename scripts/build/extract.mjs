// TypeScript's parser with the code that walks its trees, as a bundle that a worker loads when it first needs it.
import { readFileSync } from 'node:fs';

/**
 * The package is the whole compiler inside one function, which a bundler cannot look into. Its parser's sections,
 * taken out as a module, let unused code be dropped.
 */
const parserOnly = {
  name: 'typescript-parser-only',
  setup(build) {
    build.onLoad({ filter: /typescript[\\/]lib[\\/]typescript\.js$/ }, ({ path }) => {
      const source = readFileSync(path, 'utf8');
      const licence = source.slice(0, source.indexOf('*/') + 2);
      const code = sections(source, 'corePublic', 'commandLineParser').replace(sections(source, 'sys', 'path'), '');
      const helpers = source.slice(source.indexOf('var __defProp'), source.indexOf('var __copyProps'));
      const names = [...code.matchAll(/^(?:function\*?|var) (\w+)/gm)].map(([, name]) => name);
      return {
        contents: `${licence}\n${helpers}${withUsedMessagesOnly(code)}\nexport { ${[...new Set(names)].join(', ')} };`,
      };
    });
  },
};

export const bundles = [
  {
    entryPoints: ['server/extract/typescript/main.ts'],
    outfile: 'dist/typescript-reader.js',
    plugins: [parserOnly],
    minify: true,
    sourcemap: false,
  },
];

/** The code from the compiler's source file `first` up to the file `next`. */
function sections(source, first, next) {
  const [start, end] = [first, next].map((name) => source.indexOf(`\n// src/compiler/${name}.ts\n`));
  if (start < 0 || end < start) throw new Error(`TypeScript's bundle has no sections from ${first} to ${next}.`);
  return source.slice(start, end);
}

/** The error messages are one object, most of which only the type checker uses. */
function withUsedMessagesOnly(code) {
  const used = new Set(code.match(/(?<=\bDiagnostics\.)\w+/g));
  return code.replace(/^ {2}(\w+): diag\((?:\n {4}.*)*(?:\n {2}\))?.*\n/gm, (entry, name) =>
    used.has(name) ? entry : '',
  );
}
