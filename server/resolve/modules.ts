// Finds the file or the package that an import names.
import { isNamespace } from '../extract/kind';
import type { Analysis } from './analysis';
import { aliasedPaths, crateNameOf, goImportPathOf, npmPackageOf } from './manifests';
import { baseNameOf, endsWithPath, folderOf, foldersAround, joinPath, sharedFolders } from './paths';
import { pathOf, pathsOutward, type ProjectFile } from './project';
import type { Source } from './source';
import type { Scope } from './values';

const SCRIPT_ENDINGS = ['', '.ts', '.tsx', '.d.ts', '.js', '.jsx', '.mjs', '.cjs', '.mts', '.cts', '.vue', '.svelte'];
const PYTHON_ENDINGS = ['.py', '/__init__.py', '.pyi', '/__init__.pyi'];

/** What no file of the workspace provides is a library's namespace. Nothing, if it should be here and is not. */
export function findModule(analysis: Analysis, { file, dialect }: Source, written: string): Scope | undefined {
  const outside: Scope = { form: 'namespace', paths: [`library:${written}`] };
  switch (dialect.id) {
    case 'go':
      return { form: 'package', path: written };
    case 'javascript':
      return findScript(analysis, file, written);
    case 'python':
      return findPythonModule(analysis, file, written) ?? (written.startsWith('.') ? undefined : outside);
    case 'lua': {
      const path = written.replaceAll('.', '/');
      return moduleOf(nearestEndingWith(analysis, file, [`${path}.lua`, `${path}/init.lua`])) ?? outside;
    }
    default: {
      // Dart's `package:shop/cart.dart` is lib/cart.dart, in a folder that is named after the package or is the root.
      const [, name, path] = /^package:(\w+)\/(.*)/.exec(written) ?? [];
      if (!path) return moduleOf(firstFile(analysis, file, [joinPath(folderOf(file.path), written)])) ?? outside;
      const isNamed = ({ root, path: found }: ProjectFile): boolean =>
        analysis.project
          .readFile(root, joinPath(found.slice(0, -`lib/${path}`.length), 'pubspec.yaml'))
          ?.text.match(/^name:\s*(\w+)/m)?.[1]
          .localeCompare(name)
          ? false
          : true;
      return moduleOf(nearestEndingWith(analysis, file, [`lib/${path}`], isNamed)) ?? outside;
    }
  }
}

/** Whether a file is part of the Go or npm package that is imported as `path`. */
export function isInPackage(analysis: Analysis, file: ProjectFile, path: string): boolean {
  if (file.languageId !== 'go') {
    const name = npmPackageOf(analysis, file);
    return name !== undefined && (path === name || path.startsWith(`${name}/`));
  }
  if (file.packageName.endsWith('_test')) return false;
  const folder = folderOf(file.path);
  const own = analysis.cached(analysis, `import path ${file.root} ${folder}`, () => goImportPathOf(analysis, file));
  if (own !== undefined) return own === path || endsWithPath(own, `vendor/${path}`);
  return path.includes('/') && folder !== '' && (endsWithPath(path, folder) || endsWithPath(folder, path));
}

/** The files of the Go or npm package that `from` imports as `path`. */
export function filesOfPackage(analysis: Analysis, from: ProjectFile, path: string): ProjectFile[] {
  const among = (files: ProjectFile[]): ProjectFile[] => files.filter((file) => isInPackage(analysis, file, path));
  // What a Go package's tests declare is compiled only along with tests.
  const isTest = (file: ProjectFile): boolean => file.path.endsWith('_test.go');
  const all = filesOf(analysis, from).filter((file) => !isTest(file) || isTest(from));
  // Only a module's top folder can have another name than its package, and the disk must be asked about each folder.
  const name = baseNameOf(path);
  const named = from.languageId === 'go' ? among(all.filter((file) => endsWithPath(folderOf(file.path), name))) : [];
  return named.length > 0 ? named : among(all);
}

/** The file of a Python package's or a Rust module's child. In Rust, the child `super` is the parent. */
export function findSubmodule(
  analysis: Analysis,
  { file, container }: Scope & { form: 'module' },
  name: string,
): Scope | undefined {
  if (/(^|\/)__init__\.pyi?$/.test(file.path))
    return moduleOf(
      firstFile(
        analysis,
        file,
        PYTHON_ENDINGS.map((ending) => joinPath(folderOf(file.path), name + ending)),
      ),
    );
  if (file.languageId !== 'rust') return undefined;
  if (name === 'super')
    return container
      ? { form: 'module', file, container: pathsOutward(container)[1] }
      : moduleOf(rustParent(analysis, file));
  // The root of a crate, such as tests/a.rs, has its children beside it.
  const folders = ownsItsFolder(file)
    ? [folderOf(file.path)]
    : [file.path.slice(0, -'.rs'.length), folderOf(file.path)];
  const isDeclared = analysis
    .source(file)
    ?.named(name)
    .some(({ kind }) => isNamespace(kind));
  const paths = folders.slice(0, isDeclared ? 2 : 1).map((folder) => joinPath(folder, ...container.split('.'), name));
  return moduleOf(
    firstFile(
      analysis,
      file,
      paths.flatMap((path) => [`${path}.rs`, `${path}/mod.rs`]),
    ),
  );
}

/** `crate`, `self`, `super`, or another crate of the workspace. */
export function findRustRoot(analysis: Analysis, source: Source, name: string, token: number): Scope | undefined {
  const inner = source.around(token).find(({ kind }) => isNamespace(kind));
  const self = { form: 'module', file: source.file, container: inner ? pathOf(inner) : '' } as const;
  if (name === 'self') return self;
  if (name === 'super') return findSubmodule(analysis, self, name);
  if (name !== 'crate')
    return moduleOf(
      nearestEndingWith(analysis, source.file, ['lib.rs'], (root) => crateNameOf(analysis, root) === name),
    );
  let root = source.file;
  for (let parent; (parent = rustParent(analysis, root));) root = parent;
  return moduleOf(root);
}

function ownsItsFolder({ path }: ProjectFile): boolean {
  return /(^|\/)(mod|lib|main)\.rs$/.test(path);
}

function rustParent(analysis: Analysis, file: ProjectFile): ProjectFile | undefined {
  const name = baseNameOf(file.path);
  if (name === 'lib.rs' || name === 'main.rs' || file.path === 'mod.rs') return undefined;
  const own = name === 'mod.rs' ? folderOf(file.path) : file.path.slice(0, -'.rs'.length);
  const folder = folderOf(own);
  const paths = [`${folder}.rs`, ...['mod.rs', 'lib.rs', 'main.rs'].map((each) => joinPath(folder, each))];
  const parents = paths.flatMap((path) => analysis.project.fileAt(file.root, path) ?? []);
  // A library and a program may share a folder.
  const declares = (parent: ProjectFile): boolean =>
    analysis.project.declarationsIn(parent).some((each) => each.name === baseNameOf(own));
  return parents.length > 1 ? (parents.find(declares) ?? parents[0]) : parents[0];
}

function findScript(analysis: Analysis, from: ProjectFile, written: string): Scope | undefined {
  const isRelative = /^\.\.?(\/|$)/.test(written);
  const bases = isRelative ? [joinPath(folderOf(from.path), written)] : aliasedPaths(analysis, from, written);
  // TypeScript imports a.ts as a.js.
  const paths = bases
    .flatMap((base) => [base, base.replace(/\.[cm]?jsx?$/, ''), joinPath(base, 'index')])
    .flatMap((base) => SCRIPT_ENDINGS.map((ending) => base + ending));
  const found = moduleOf(firstFile(analysis, from, paths));
  return found ?? (isRelative || /^([@~]\/|[#$])/.test(written) ? undefined : { form: 'package', path: written });
}

function findPythonModule(analysis: Analysis, from: ProjectFile, written: string): Scope | undefined {
  const dots = /^\.*/.exec(written)?.[0].length ?? 0;
  const path = written.slice(dots).replaceAll('.', '/');
  if (dots > 0) {
    const base = joinPath(folderOf(from.path), '../'.repeat(dots - 1), path);
    const endings = path === '' ? PYTHON_ENDINGS.filter((ending) => ending.startsWith('/')) : PYTHON_ENDINGS;
    const found = firstFile(
      analysis,
      from,
      endings.map((ending) => joinPath(base + ending)),
    );
    return moduleOf(found) ?? { form: 'folder', root: from.root, path: base };
  }
  // A file within a package is not importable by its own name alone. A package without `__init__.py` shows in imports.
  const isPackage = (root: string, folder: string): boolean =>
    analysis.project.fileAt(root, joinPath(folder, '__init__.py')) !== undefined ||
    (folder !== '' &&
      (analysis.source(from)?.imports.all ?? []).some(({ source }) => source?.startsWith(`${baseNameOf(folder)}.`)));
  const isImportable = (file: ProjectFile): boolean =>
    !isPackage(file.root, joinPath(file.path.replace(/(\/__init__)?\.pyi?$/, '').slice(0, -path.length)));
  const endings = PYTHON_ENDINGS.map((ending) => path + ending);
  const found = moduleOf(nearestEndingWith(analysis, from, endings, isImportable));
  if (found) return found;
  // The workspace folder may itself be the package, and a package needs no `__init__.py`.
  const [first, ...rest] = path.split('/');
  if (from.root.replace(/.*[/\\]/, '') === first && analysis.project.fileAt(from.root, '__init__.py'))
    return moduleOf(
      firstFile(
        analysis,
        from,
        PYTHON_ENDINGS.map((ending) => joinPath(rest.join('/') + ending)),
      ),
    );
  const folders = foldersAround(from.path)
    .filter((folder) => !isPackage(from.root, folder))
    .map((folder) => joinPath(folder, path));
  const folder = folders.find((each) => filesOf(analysis, from).some((file) => file.path.startsWith(`${each}/`)));
  return folder === undefined ? undefined : { form: 'folder', root: from.root, path: folder };
}

/** A module in a Python package that has no `__init__.py`. */
export function findInFolder(
  analysis: Analysis,
  { root, path }: Scope & { form: 'folder' },
  name: string,
): Scope | undefined {
  return moduleOf(
    firstFile(
      analysis,
      { root },
      PYTHON_ENDINGS.map((ending) => joinPath(path, name + ending)),
    ),
  );
}

function moduleOf(file: ProjectFile | undefined): Scope | undefined {
  return file && { form: 'module', file, container: '' };
}

function firstFile(
  { project }: Analysis,
  { root }: Pick<ProjectFile, 'root'>,
  paths: readonly string[],
): ProjectFile | undefined {
  for (const path of paths) {
    const file = project.fileAt(root, path);
    if (file) return file;
  }
  return undefined;
}

/** All the files of a file's family. */
export function filesOf(analysis: Analysis, { family }: ProjectFile): ProjectFile[] {
  return analysis.cached(analysis, `files ${family}`, () => [...analysis.project.filesOf(family)]);
}

function nearestEndingWith(
  analysis: Analysis,
  from: ProjectFile,
  endings: readonly string[],
  accepts: (file: ProjectFile) => boolean = () => true,
): ProjectFile | undefined {
  const nearness = (file: ProjectFile): number =>
    file.root === from.root ? 1 + sharedFolders(file.path, from.path) : 0;
  const endingWith = (ending: string): ProjectFile[] =>
    analysis.cached(analysis, `ending ${ending}`, () =>
      filesOf(analysis, from)
        .filter(({ path }) => endsWithPath(path, ending))
        .sort((a, b) => (a.address < b.address ? -1 : 1)),
    );
  return analysis
    .cached(from, `nearest ${endings.join()}`, () =>
      endings.flatMap(endingWith).sort((a, b) => nearness(b) - nearness(a)),
    )
    .find(accepts);
}
