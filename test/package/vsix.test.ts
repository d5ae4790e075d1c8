import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { thirdPartyNotices } from '../../scripts/package/notices.mjs';
import { packageExtension } from '../../scripts/package/vsix.mjs';

const folder = mkdtempSync(join(tmpdir(), 'hot-symbols-package-'));
await packageExtension(join(folder, 'test.vsix'));
const bytes = readFileSync(join(folder, 'test.vsix'));
rmSync(folder, { recursive: true });

const archive = await JSZip.loadAsync(bytes);
const files = Object.keys(archive.files).map((path) => path.replace('extension/', ''));
const read = (path) => archive.file(`extension/${path}`).async('string');

test('it is under 6 MB', () => {
  expect(bytes.length).toBeLessThan(6_000_000);
});

test('it holds every file that its manifest names, and a licence', async () => {
  const { main, icon, contributes } = JSON.parse(await read('package.json'));
  const pages = contributes.walkthroughs.flatMap(({ steps }) => steps.map(({ media }) => media.markdown));
  const plugins = contributes.typescriptServerPlugins.map(({ name }) => `node_modules/${name}/index.js`);
  const needed = [posix.normalize(main), icon, ...pages, ...plugins, 'dist/server.js', 'LICENSE.txt'];
  expect(needed.filter((path) => !files.includes(path))).toEqual([]);
});

test('it holds no sources, source maps, native modules or npm-only files', () => {
  expect(files.filter((path) => /\.(ts|map|node)$|\/(cli|aapst)\.js$/.test(path))).toEqual([]);
});

test('its notices cover the bundled libraries, direct or not, and no build tool', async () => {
  const notices = await read('dist/THIRD-PARTY-NOTICES.txt');
  const listed = [...notices.matchAll(/^={80}\n(\S+) /gm)].map(([, name]) => name);
  expect(listed).toEqual(
    expect.arrayContaining(['iconv-lite', 'd3-hierarchy', 'vscode-languageclient', 'vscode-jsonrpc']),
  );
  expect(listed).not.toContain('esbuild');
  expect(notices).toContain('Permission is hereby granted');
});

test('a file of unknown origin stops the packaging', async () => {
  await expect(thirdPartyNotices(['dist/stray.js'])).rejects.toThrow('does not make dist/stray.js');
});

test('every setting is described, in the manifest and in the manual', async () => {
  const { properties } = JSON.parse(await read('package.json')).contributes.configuration;
  const manual = await read('readme.md');
  for (const [key, { description, markdownDescription }] of Object.entries(properties)) {
    expect(description ?? markdownDescription, key).toBeTruthy();
    expect(manual).toContain(`| \`${key.replace('hotSymbols.', '')}\``);
  }
});
