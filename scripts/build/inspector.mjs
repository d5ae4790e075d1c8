// The inspector's page: one script and one style sheet, loaded only when the panel is shown.
export const bundles = [
  {
    entryPoints: ['client/inspector/webview/main.ts', 'client/inspector/webview/styles/main.css'],
    entryNames: '[name]',
    outdir: 'dist/inspector',
    platform: 'browser',
    format: 'iife',
    // The Chromium of VS Code 1.91.
    target: 'chrome122',
    minify: true,
  },
];
