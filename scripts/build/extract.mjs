// TypeScript's parser with the code that walks its trees, as a bundle that a worker loads when it first needs it.
export const bundles = [
  {
    entryPoints: ['server/extract/typescript/main.ts'],
    outfile: 'dist/typescript-reader.js',
    minify: true,
    sourcemap: false,
  },
];
