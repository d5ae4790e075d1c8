import { execFileSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { LANGUAGES } from '../../../server/extract/catalog';
import { Discovery } from '../../../server/workspace/scope/discovery';
import { readGitConfig } from '../../../server/workspace/scope/git-config';
import { LANGUAGE_NAME_BY_EXTENSION } from '../../../server/workspace/scope/known-languages';
import { RootRules } from '../../../server/workspace/scope/rules';
import { readRootConfig } from '../../../server/engine/settings';
import { scratch, write } from '../../support/scratch';

const empty = (...paths: string[]) => Object.fromEntries(paths.map((path) => [path, '']));

function discover(roots: string[], settings = {}) {
  const rules = (path: string) =>
    new RootRules(readRootConfig({ path, name: '', settings }, (message) => expect.fail(message)));
  const found: string[] = [];
  const discovery = new Discovery(roots.map(rules), rules(''), {
    onFile: ({ path }) => found.push(path),
    onFolder() {},
    onRuleFile() {},
    onLinkTarget() {},
  });
  Array.from(discovery.walk());
  return { found: found.sort(), discovery };
}

/** Of `kept` and `dropped`, only the first are found. */
function check(behaviour: string, { rules = {}, settings = {}, kept, dropped }) {
  test(behaviour, () =>
    expect(discover([scratch({ ...empty(...kept, ...dropped), ...rules })], settings).found).toEqual(kept.toSorted()),
  );
}

check('dependencies and environments stay out', {
  rules: empty('env3/pyvenv.cfg', 'target/CACHEDIR.TAG'),
  kept: ['env/a.py', '.github/a.sh', 'UPPER.PY'],
  dropped: [
    'a/node_modules/b.js',
    '.venv/a.py',
    'env3/a.py',
    'env3/lib/a.py',
    'target/a.rs',
    '.git/hooks/a.sh',
    'a.txt',
  ],
});
check('a folder named vendor is out only where a package manager owns it', {
  rules: empty('go/go.mod', 'php/vendor/autoload.php'),
  kept: ['app/vendor/invoice.py', 'go/app/vendor/a.go'],
  dropped: ['go/vendor/a.go', 'php/vendor/lib/a.php'],
});
check("a language's own folders are out, and those with everyday names only beside its manifest", {
  rules: empty('flutter/pubspec.yaml', 'android/build.gradle', 'web/obj/project.assets.json'),
  kept: ['phoenix/mix.exs', 'deps/a.ex', 'build/a.kt', 'obj/a.cs', 'android/src/build/a.kt'],
  dropped: [
    'phoenix/deps/a.ex',
    'flutter/build/a.dart',
    'android/build/a.kt',
    'web/obj/a.cs',
    '.nuxt/a.vue',
    '.terraform/a.tf',
  ],
});
check("patterns follow the editor's syntax, not the shell's", {
  settings: {
    files: { exclude: { 'app/(shop)/**': true, '{one}': true, 'a+(b)': true, '[!x]y.py': true, '!c.py': true } },
  },
  kept: ['app/shop/a.py', 'ab/a.py', 'xy.py', 'c.py'],
  dropped: ['app/(shop)/a.py', 'one/a.py', 'a+(b)/a.py', 'zy.py', '!c.py'],
});
check('a nested ignore file can let a folder back in', {
  rules: { '.gitignore': 'build/\n', 'app/.gitignore': '!build/\n/here.py\n' },
  kept: ['app/build/a.py', 'app/sub/here.py', 'here.py'],
  dropped: ['build/a.py', 'app/here.py'],
});
check('ignore files with a byte-order mark and CRLF', {
  rules: { '.gitignore': '\ufeffa.py\r\nb.py\r\n' },
  kept: ['c.py'],
  dropped: ['a.py', 'b.py'],
});
check('a nested repository starts afresh, with its own exclude file', {
  rules: {
    '.gitignore': 'a.py\n',
    'sub/.git': 'gitdir: ../.git/modules/sub\n',
    '.git/modules/sub/info/exclude': 'b.py\n',
  },
  kept: ['b.py', 'sub/a.py'],
  dropped: ['a.py', 'sub/b.py'],
});
check("the editor's excludes", {
  settings: {
    files: { exclude: { '**/gen': true, old: true, '**/*.js': { when: '$(basename).ts' } } },
    search: { exclude: { old: false, 'docs/**': true, '*.{c,h}': true } },
  },
  kept: ['old/a.py', 'a.ts', 'b.js', 'x/docs/a.py', 'x/a.c'],
  dropped: ['x/gen/a.py', 'a.js', 'docs/a.py', 'a.c'],
});
check('include overrides all but our own exclude', {
  rules: { '.gitignore': 'out/\n' },
  settings: { hotSymbols: { include: ['node_modules/ours', 'out/*.ts'], exclude: ['**/*.spec.js'] } },
  kept: ['node_modules/ours/lib/a.js', 'out/a.ts'],
  dropped: ['node_modules/other/a.js', 'node_modules/a.js', 'node_modules/ours/a.spec.js', 'out/a.js'],
});
check('associations add and take away', {
  settings: { files: { associations: { '*.INC': 'php', '*.h': 'fortran', 'conf/*.cfg': 'python' } } },
  kept: ['x/a.inc', 'conf/a.cfg'],
  dropped: ['a.h', 'a.cfg'],
});

test("rules above the workspace and the user's own apply, unless they ignore the workspace itself", () => {
  const home = scratch({ '.gitconfig': '[core]\n\texcludesFile = ~/ignored\n', ignored: 'mine.py\n' });
  vi.stubEnv('HOME', home);
  const top = scratch({
    '.git/info/exclude': 'local.py\n',
    '.gitignore': '/app/gen.py\nout\n',
    ...empty('app/gen.py', 'app/local.py', 'app/mine.py', 'app/a.py', 'out/a.py'),
  });
  expect([discover([join(top, 'app')]).found, discover([join(top, 'out')]).found]).toEqual([['a.py'], ['a.py']]);
  vi.unstubAllEnvs();
});

test('GIT_CONFIG_GLOBAL takes the place of the configuration in the home folder', () => {
  const home = scratch({
    '.gitconfig': '[core]\nexcludesFile = ~/a',
    other: '[core] excludesfile = ~/b',
    a: 'a.py',
    b: 'b.py',
  });
  vi.stubEnv('HOME', home);
  vi.stubEnv('GIT_CONFIG_GLOBAL', join(home, 'other'));
  expect(discover([scratch(empty('.git/HEAD', 'a.py', 'b.py'))]).found).toEqual(['a.py']);
  vi.unstubAllEnvs();
});

test.each([
  '[core] excludesfile = one',
  '[CORE]ExcludesFile=one ; two\r\n',
  '[core]\n# excludesfile = two\nexcludesfile = "one #" more\n[core "x"]\nexcludesfile = three',
  '[core]\nexcludesfile = C:\\\\one\\\r\n\\"two',
  '[alias]\nx = "[core] excludesfile = two"\n[core]\nbare\nexcludesfile = one',
  '[core]\nexcludesfile = two\n[include]\npath = sub/more',
])('git agrees on the configuration %j', (config) => {
  const folder = scratch({ config, 'sub/more': '[include] path = last', 'sub/last': '[core] excludesfile = one' });
  const query = ['config', '--includes', '--file', join(folder, 'config'), 'core.excludesfile'];
  expect(`${readGitConfig(folder).get('core.excludesfile')}\n`).toBe(execFileSync('git', query, { encoding: 'utf8' }));
});

test('links end, and each file is found once, under its own path if it has one', () => {
  const outside = scratch(empty('o.py'));
  const root = scratch({ '.gitignore': '/out\n', ...empty('z/a.py', 'out/g.py') });
  const links = {
    a: 'z',
    'z/up': '..',
    'b.py': 'z/a.py',
    self: 'self',
    gone: 'nowhere',
    above: '..',
    ext1: outside,
    ext2: outside,
    'o.py': join(outside, 'o.py'),
    gen: 'out',
  };
  for (const [path, target] of Object.entries(links)) symlinkSync(target, join(root, path));
  const { found, discovery } = discover([root]);
  expect(found).toEqual(['ext1/o.py', 'gen/g.py', 'z/a.py']);
  expect(discovery.respell(join(root, 'b.py'))).toBe(join(root, 'z/a.py'));
});

test('a file in nested workspace folders is found once', () => {
  const root = scratch(empty('a.py', 'inner/b.py'));
  expect(discover([root, join(root, 'inner')]).found).toEqual(['a.py', 'b.py']);
});

test('each omission names its rule', () => {
  const root = scratch({ '.gitignore': '# note\ngen/\n' });
  const { discovery } = discover([root], { search: { exclude: { '**/*.d.ts': true } } });
  expect(['gen/x/a.py', 'a.d.ts', 'node_modules/a.js'].map((path) => discovery.place(join(root, path)))).toEqual([
    `ignored by "gen/" in ${join(root, '.gitignore')}:2`,
    'excluded by "**/*.d.ts" in search.exclude',
    'in the dependency folder "node_modules"',
  ]);
});

test('git agrees on random ignore files', () => {
  const folders = ['', 'a/', 'b/', 'a/b/', 'a/b/a/', '[x] y/', '[x] y/a/'];
  const root = scratch(
    empty(...folders.flatMap((folder) => ['a.py', 'b.py', 'B.py', '#c.py', '!d.py'].map((name) => folder + name))),
  );
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'core.excludesFile=', ...args], { cwd: root, encoding: 'utf8' });
  git('init', '-q');
  const segment = fc.constantFrom(
    'a',
    'b',
    '*',
    '**',
    'a.py',
    '*.py',
    '?.py',
    '[ab].py',
    '[!a].py',
    '\\#c.py',
    '\\!d.py',
    '#c.py',
    'b.*',
  );
  const pattern = fc
    .tuple(
      fc.constantFrom('', '', '!'),
      fc.constantFrom('', '', '/'),
      fc.array(segment, { minLength: 1, maxLength: 3 }),
      fc.constantFrom('', '', '/', '  '),
    )
    .map(([not, anchor, segments, end]) => not + anchor + segments.join('/') + end);
  const ruleFiles = ['.git/info/exclude', ...['', 'a/', 'a/b/', '[x] y/'].map((folder) => `${folder}.gitignore`)];
  fc.assert(
    fc.property(fc.tuple(...ruleFiles.map(() => fc.array(pattern, { maxLength: 3 }))), (rules) => {
      write(root, Object.fromEntries(ruleFiles.map((path, i) => [path, rules[i].join('\n')])));
      const byGit = git('ls-files', '-z', '--others', '--exclude-standard')
        .split('\0')
        .filter((path) => path.endsWith('.py'));
      expect(discover([root]).found).toEqual(byGit.sort());
    }),
    { seed: 4, numRuns: 200 },
  );
});

test('no language or extension is both read and reported as unread', () => {
  const read = new Set(LANGUAGES.flatMap(({ id, extensions }) => [id, ...extensions]));
  expect([...LANGUAGE_NAME_BY_EXTENSION].flat().filter((text) => read.has(text.toLowerCase()))).toEqual([]);
  expect(LANGUAGE_NAME_BY_EXTENSION.get('.luau')).toBe('Luau');
});
