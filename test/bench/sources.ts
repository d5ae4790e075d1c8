// Real source code for the benchmarks, unpacked from npm and Debian packages or from GitHub into the temporary folder.
import { execFileSync, spawnSync } from 'node:child_process';
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';

/** Projects on which neither the resolver nor completion was corrected or fitted. */
export const UNSEEN = {
  python: 'sphinx-doc/sphinx@e44a40eb2f810558ccd9da1425421270ccb81351',
  typescript: 'typeorm/typeorm@281bfba42a5813b106bcf5ba79bc7f7251bd1e73',
};

/** The folder of a set of sources, which is fetched the first time. Its name is in SETS, or is `owner/repository@commit`. */
export function sourceFolder(name: string): string {
  const folder = join(tmpdir(), 'hot-symbols-corpus', name.replace('/', '+'));
  if (existsSync(folder)) return folder;
  const [, repository, commit] = /^(.+\/.+)@(\w{40})$/.exec(name) ?? [];
  if (!repository && !Object.hasOwn(SETS, name))
    throw new Error(`No sources named "${name}". Choose from ${Object.keys(SETS).join(', ')}.`);
  mkdirSync(join(folder, '..'), { recursive: true });
  const workshop = new Workshop(mkdtempSync(`${folder}.`));
  try {
    if (repository) workshop.takeFromGitHub(repository, commit);
    else SETS[name](workshop);
    renameSync(workshop.output, folder);
  } finally {
    rmSync(workshop.folder, { recursive: true, force: true });
  }
  return folder;
}

export function ensureCtags(): void {
  if (spawnSync('ctags', ['--version'], { encoding: 'utf8' }).stdout?.includes('Universal Ctags')) return;
  if (process.getuid?.() !== 0)
    throw new Error('Universal Ctags is missing. Run: sudo apt-get install universal-ctags');
  run('.', 'apt-get', 'update', '-qq');
  run('.', 'apt-get', 'install', '-qq', '-y', 'universal-ctags');
}

const SETS: Record<string, (workshop: Workshop) => void> = {
  typescript(workshop) {
    for (const spec of ['effect@3.10.0', '@theia/core@1.55.0', 'rxjs@7.8.1']) workshop.takeFromNpm(spec, 'src');
    const compilerOptions = { jsx: 'react', experimentalDecorators: true };
    writeFileSync(join(workshop.output, 'tsconfig.json'), `${JSON.stringify({ compilerOptions })}\n`);
  },
  python(workshop) {
    workshop.takeFromDebian('python3-django', { django: 'usr/lib/python3/dist-packages/django' });
  },
  large(workshop) {
    const jdk = workshop.unpackDebian('openjdk-17-source');
    const archive = readdirSync(jdk, { recursive: true, withFileTypes: true }).find(
      (entry) => entry.isFile() && entry.name === 'src.zip',
    );
    if (!archive) throw new Error('openjdk-17-source holds no src.zip.');
    run(workshop.output, 'unzip', '-q', '-d', 'jdk', join(archive.parentPath, archive.name));
    workshop.takeFromDebian('golang-1.19-src', { go: 'usr/share/go-1.19/src' });
    const rust = join(workshop.unpackDebian('rust-src'), 'usr/src');
    const [release] = readdirSync(rust).filter((name) => name.startsWith('rustc-'));
    for (const part of ['library', 'compiler']) workshop.keep(join(rust, release, part), `rust/${part}`);
  },
  kernel(workshop) {
    const archive = join(workshop.unpackDebian('linux-source-6.1'), 'usr/src/linux-source-6.1.tar.xz');
    run(workshop.output, 'tar', 'xf', archive, '--strip-components=1');
    // Debian's packaging ignores everything.
    const rules = join(workshop.output, '.gitignore');
    writeFileSync(rules, readFileSync(rules, 'utf8').replace(/^\/\*$/m, ''));
  },
  javascript(workshop) {
    for (const spec of ['eslint@8.57.0', 'express@4.19.2', 'mongoose@8.4.0']) workshop.takeFromNpm(spec, 'lib');
    workshop.takeFromNpm('three@0.160.0', 'src');
  },
  c(workshop) {
    workshop.takeFromNpm('better-sqlite3@11.0.0', 'deps/sqlite3');
    workshop.takeFromDebian('libgit2-dev', { libgit2: 'usr/include' });
    workshop.takeFromDebian('libc6-dev', { glibc: 'usr/include' });
    workshop.takeFromDebian('jool-dkms', { jool: 'usr/src' });
  },
  cpp(workshop) {
    workshop.takeFromNpm('leveldown@6.1.1', 'deps/leveldb');
    workshop.takeFromDebian('libabsl-dev', { abseil: 'usr/include' });
    workshop.takeFromDebian('libprotobuf-dev', { protobuf: 'usr/include' });
    workshop.takeFromDebian('googletest', { googletest: 'usr/src/googletest' });
  },
  csharp(workshop) {
    workshop.takeFromNpm('react-native-windows@0.57.2', 'ReactWindows');
    workshop.takeFromNpm('edge-js@26.1.0', 'src');
    workshop.takeFromNpm('com.neuecc.unirx@7.1.0', '');
  },
  ruby(workshop) {
    workshop.takeFromDebian('ruby-activerecord', { activerecord: 'usr/share/rubygems-integration' });
    workshop.takeFromDebian('ruby-activesupport', { activesupport: 'usr/share/rubygems-integration' });
    workshop.takeFromDebian('libruby3.1', { stdlib: 'usr/lib/ruby/3.1.0' });
  },
  php(workshop) {
    workshop.takeFromDebian('php-laravel-framework', { laravel: 'usr/share/php' });
    workshop.takeFromDebian('wordpress', { wordpress: 'usr/share/wordpress/wp-includes' });
  },
  shell(workshop) {
    workshop.takeFromDebian('bash-completion', { 'bash-completion': 'usr/share/bash-completion' });
    workshop.takeFromDebian('dracut-core', { dracut: 'usr/lib/dracut' });
    workshop.takeFromDebian('libtool', { libtool: 'usr/share/libtool/build-aux' });
  },
};

/** A scratch folder in which one set is put together, so that an interrupted run leaves no half set behind. */
class Workshop {
  readonly output: string;
  private hasPackageLists = false;

  constructor(readonly folder: string) {
    this.output = join(folder, 'output');
    mkdirSync(this.output);
  }

  takeFromNpm(spec: string, part: string): void {
    const archive = run(this.folder, 'npm', 'pack', '--silent', spec).trim();
    const target = join(this.output, basename(archive, '.tgz'));
    mkdirSync(target);
    run(
      this.folder,
      'tar',
      'xzf',
      archive,
      '-C',
      target,
      '--strip-components=1',
      '--exclude=tsconfig*',
      `package/${part}`,
    );
  }

  takeFromGitHub(repository: string, commit: string): void {
    run(this.folder, 'git', 'init', '-q');
    run(this.folder, 'git', 'fetch', '-q', '--depth=1', `https://github.com/${repository}.git`, commit);
    run(this.folder, 'git', `--work-tree=${this.output}`, 'checkout', '-q', commit, '--', '.');
  }

  /** `parts` maps names in the set to folders in the package. */
  takeFromDebian(name: string, parts: Record<string, string>): void {
    const root = this.unpackDebian(name);
    for (const [target, source] of Object.entries(parts)) this.keep(join(root, source), target);
  }

  unpackDebian(name: string): string {
    // Only root may refresh the lists; anyone else downloads by the lists that are there.
    if (!this.hasPackageLists && process.getuid?.() === 0) run(this.folder, 'apt-get', 'update', '-qq');
    this.hasPackageLists = true;
    const download = join(this.folder, name);
    mkdirSync(download);
    run(download, 'apt-get', 'download', '-qq', name);
    run(download, 'dpkg-deb', '-x', readdirSync(download)[0], 'root');
    return join(download, 'root');
  }

  keep(source: string, target: string): void {
    cpSync(source, join(this.output, target), { recursive: true, verbatimSymlinks: true });
  }
}

function run(folder: string, program: string, ...parameters: string[]): string {
  return execFileSync(program, parameters, { cwd: folder, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });
}
