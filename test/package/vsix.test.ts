import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, posix } from 'node:path';
import JSZip from 'jszip';
import { expect, test } from 'vitest';
import { LANGUAGES } from '../../server/extract/catalog';
import { thirdPartyNotices } from '../../scripts/package/notices.mjs';
import { packageExtension } from '../../scripts/package/vsix.mjs';
import { ROOT } from '../../scripts/setup/commands.mjs';

async function pack(options = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'hot-symbols-package-'));
  await packageExtension(join(folder, 'test.vsix'), options);
  const packed = readFileSync(join(folder, 'test.vsix'));
  rmSync(folder, { recursive: true });
  return packed;
}

const targetsIn = (markdown: string) =>
  [...markdown.replace(/`[^`\n]*`/g, '').matchAll(/\]\(([^)]*)\)|^\[.*\]: (.*)|(?:src|href)="(.*?)"/gm)].map(
    (match) => match[1] ?? match[2] ?? match[3],
  );

const bytes = await pack();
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

test('its page says why to install it, and then names every language', async () => {
  const [pitch, languages] = (await read('readme.md')).split('\n## ');
  expect(pitch).toContain('Go-to-symbol that learns');
  const spelled = { cpp: 'c++', csharp: 'c#', proto: 'protocol buffers', shellscript: 'shell scripts' };
  const wanted = LANGUAGES.map(({ id }) => spelled[id] ?? id.replace(/react$|(?<=-c)pp$/, ''));
  const listed = languages
    .split('\n\n')[1]
    .toLowerCase()
    .split(/,\s| and |\.$/)
    .filter(Boolean);
  expect(new Set(listed)).toEqual(new Set(wanted));
});

test("without an address for the project's files, its page has no link that could not be followed", async () => {
  expect(targetsIn(await read('readme.md')).filter((target) => !target.startsWith('https://'))).toEqual([]);
});

test('with an address, its page opens with a picture, and each link leads to a file and a heading', async () => {
  const filesUrl = 'https://files.invalid/project/';
  const page = await (await JSZip.loadAsync(await pack({ filesUrl }))).file('extension/readme.md').async('string');
  expect(targetsIn(page.split('\n## ')[0])).toEqual([`${filesUrl}docs/images/picker.png`]);
  const isAlive = (target: string) => {
    const [path, anchor] = join(ROOT, target.slice(filesUrl.length)).split('#');
    if (!target.startsWith(filesUrl) || !existsSync(path)) return false;
    const headings = readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm);
    return (
      !anchor ||
      [...headings].some(
        ([, text]) =>
          text
            .toLowerCase()
            .replaceAll(' ', '-')
            .replace(/[^\w-]/g, '') === anchor,
      )
    );
  };
  expect(targetsIn(page).filter((target) => !isAlive(target))).toEqual([]);
});

test('the pictures of its walkthrough are in it', async () => {
  const pictures = targetsIn(await read('media/walkthrough/search.md'));
  expect(pictures).toHaveLength(1);
  expect(files).toContain(posix.join('media/walkthrough', pictures[0]));
});

test('the MCP library is in neither the extension nor the other commands', async () => {
  const built = (name: string) => readFileSync(join(ROOT, 'dist', name), 'utf8');
  const scripts = await Promise.all(files.filter((path) => /^dist\/.*\.js$/.test(path)).map(read));
  const holdsLibrary = (text: string) => text.includes('tools/call');
  expect([built('mcp.js'), built('cli.js'), scripts.join()].map(holdsLibrary)).toEqual([true, false, false]);
});
