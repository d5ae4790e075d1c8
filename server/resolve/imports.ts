// Follows imports and re-exports to what they name.
import { isCallable, Kind } from '../extract/kind';
import type { Span } from '../extract/scopes/code';
import { readExpression } from '../extract/scopes/expressions';
import { EVERY_NAME, type Import, type ImportPath } from '../extract/scopes/imports';
import type { Analysis } from './analysis';
import { namespacesAround } from './enclosing';
import { findModule, findRustRoot, findSubmodule } from './modules';
import { choose, prefer } from './overloads';
import { moduleTarget, type Source } from './source';
import { plainUse, type Use } from './use';
import type { Meaning, Scope } from './values';

/** `use` is where the import's name is used, which may choose among overloads. */
export function followImport(analysis: Analysis, source: Source, path: ImportPath, use?: Use): Meaning | undefined {
  const { names, token } = path;
  return analysis.once(source, `import ${token} ${path.source} ${names.join('.')} ${use?.form} ${use?.open}`, () => {
    const { hasModuleTree, importsFromScope } = source.dialect;
    const startsInScope = hasModuleTree || (importsFromScope && /^\p{Lu}/u.test(names[0]));
    let meaning = startsInScope ? firstOfPath(analysis, source, names[0], token) : rootOf(analysis, source, path);
    for (let i = Number(startsInScope); i < names.length && meaning; i++) {
      const step =
        i === names.length - 1 && use
          ? { ...use, name: names[i] }
          : plainUse(source, names[i], token, i < names.length - 1 ? 'qualifier' : 'any');
      meaning = analysis.lookUpMember(analysis.valueOfMeaning(meaning), step);
    }
    return meaning;
  });
}

/** An import that gives the name. */
export function lookUpImported(analysis: Analysis, use: Use): Meaning | undefined {
  const { source, name, token } = use;
  if (source.dialect.hasModuleTree && /^(crate|self|super)$/.test(name))
    return firstOfPath(analysis, source, name, token);
  const imports = importsAt(analysis, source, token).filter(
    ({ alias, names }) => alias === name && !(use.form === 'qualifier' && names.length > 1 && names[0] === name),
  );
  const meanings = imports.map((item) => followImport(analysis, source, item, use));
  const meaning = meanings.find((each) => each?.targets.length) ?? meanings[0];
  if (imports.length > 0 || !source.dialect.hasModuleTree || use.form !== 'qualifier') return meaning;
  return meaningOfScope(findRustRoot(analysis, source, name, token));
}

/** A module or a namespace of which the file imports every name. */
export function lookUpOpened(analysis: Analysis, use: Use): Meaning | undefined {
  return lookUpInOpened(analysis, use.source, importsAt(analysis, use.source, use.token), use);
}

/** What a file, or a module within one, declares or passes on. */
export function lookUpInModule(analysis: Analysis, scope: Scope & { form: 'module' }, use: Use): Meaning | undefined {
  const { name } = use;
  const source = analysis.source(scope.file);
  if (!source) return undefined;
  return analysis.once(source, `export ${scope.container} ${name} ${use.form} ${use.open}`, () => {
    if (name === 'super' && source.dialect.hasModuleTree) return meaningOfScope(findSubmodule(analysis, scope, name));
    const declared = source
      .named(name)
      .filter(({ isLocal }) => !isLocal)
      .map((declaration) => source.targetOf(declaration));
    const own = choose(
      analysis,
      declared.filter(({ container, isMember }) => container === scope.container && !isMember),
      use,
    );
    const imports = source.imports.all.filter(
      (item) => source.code.parent(item.token) < 0 || scope.container !== '' || !blockOf(source, item),
    );
    // `export { a }` would only lead back here. It is the import or the declaration of `a` that says more.
    const leadsBack = (item: Import): boolean => item.isExportOnly === true && !item.source && item.names[0] === name;
    const named = imports.filter((item) => item.alias === name && !leadsBack(item));
    // One within a function counts only if there is no other, as a module may hand out its names lazily.
    const passedOn = prefer(named, (item) => scope.container !== '' || !blockOf(source, item)).at(-1);
    if (own.length > 0 && !(passedOn?.isExportOnly && passedOn.names[0] !== name)) return { targets: own };
    // In a package's own file, `from . import a` means the file beside it, and must not lead back here.
    const followed = passedOn && followImport(analysis, source, passedOn, use);
    if (followed) return followed;
    if (name === 'default') return defaultExportOf(analysis, source);
    const found =
      meaningOfScope(findSubmodule(analysis, scope, name)) ?? lookUpInOpened(analysis, source, imports, use);
    // CommonJS and Lua export the members of an object.
    const members = source.dialect.exportsObject ? declared : [];
    return found ?? (members.length > 0 ? { targets: members } : undefined);
  });
}

export function meaningOfScope(scope: Scope | undefined): Meaning | undefined {
  if (!scope) return undefined;
  return { targets: scope.form === 'module' && scope.container === '' ? [moduleTarget(scope.file)] : [], value: scope };
}

/** Those in the blocks around a token, innermost first. */
function importsAt(analysis: Analysis, source: Source, token: number): Import[] {
  const innermostFirst = analysis.cached(source, 'imports by block', () =>
    source.imports.all
      .filter(({ isExportOnly }) => !isExportOnly)
      .map((item) => ({ item, block: blockOf(source, item) }))
      .sort((a, b) => (b.block?.from ?? -1) - (a.block?.from ?? -1)),
  );
  return innermostFirst
    .filter(({ block }) => !block || (block.from < token && token < block.to))
    .map(({ item }) => item);
}

/** Where an import holds, unless that is the whole file. */
function blockOf(source: Source, { token }: Import): Span | undefined {
  const { code, dialect } = source;
  const open = code.parent(token);
  // Braces that belong to no declaration are a macro's, as in `cfg_unix! { … }`.
  if (open >= 0 && dialect.hasMacroCalls && source.around(token).length === 0) return undefined;
  if (open >= 0) return { from: open, to: code.next(open) };
  return dialect.hasIndentedBlocks && code.indent(token) > 0
    ? source.around(token).find(({ kind }) => isCallable(kind))
    : undefined;
}

function lookUpInOpened(analysis: Analysis, source: Source, imports: readonly Import[], use: Use): Meaning | undefined {
  for (const item of imports) {
    if (item.alias !== EVERY_NAME) continue;
    const meaning = analysis.lookUpMember(analysis.valueOfMeaning(followImport(analysis, source, item)), use);
    if (meaning?.targets.length || meaning?.value?.form === 'module') return meaning;
    // Rust's `use super::*` also brings what that module imports from libraries.
    if (meaning && source.dialect.hasModuleTree && meaning.receiver?.form === 'module') return meaning;
  }
  return undefined;
}

function rootOf(
  analysis: Analysis,
  source: Source,
  { source: written, names, token }: ImportPath,
): Meaning | undefined {
  if (written !== undefined) {
    const meaning = meaningOfScope(findModule(analysis, source, written));
    const isWhole = names.length === 0 && source.code.at(token) === 'require' && meaning?.value?.form === 'module';
    const exporter = isWhole && analysis.source(meaning.targets[0].file);
    const exported = exporter ? defaultExportOf(analysis, exporter) : undefined;
    return exported?.targets.some(({ kind }) => kind === Kind.Class || kind === Kind.Function) ? exported : meaning;
  }
  // JavaScript's `export { a as b }` names what the file has.
  if (source.dialect.topLevel === 'file')
    return { targets: [], value: { form: 'module', file: source.file, container: '' } };
  const isRelative = source.dialect.hasRelativeImports;
  return { targets: [], value: { form: 'namespace', paths: isRelative ? namespacesAround(source, token) : [''] } };
}

function firstOfPath(analysis: Analysis, source: Source, name: string, token: number): Meaning | undefined {
  const isKeyword = /^(crate|self|super)$/.test(name);
  if (isKeyword) return meaningOfScope(findRustRoot(analysis, source, name, token));
  return analysis.lookUpName(plainUse(source, name, token, 'qualifier'));
}

/** What follows `export default` or `module.exports =`. A component is its file's default export. */
export function defaultExportOf(analysis: Analysis, source: Source): Meaning | undefined {
  const { code, ownComponent } = source;
  if (ownComponent) return { targets: [ownComponent] };
  for (let at = 0; at < code.count; at = code.next(at)) {
    const isDefault = code.at(at) === 'default' && code.at(at - 1) === 'export';
    if (!isDefault && !(code.at(at) === '=' && code.at(at - 1) === 'exports')) continue;
    let name = at + 1;
    while (/^(async|abstract|function|class|interface|\*)$/.test(code.at(name))) name++;
    if (source.declarationsByToken.has(name)) return analysis.meaningAt(source, name);
    const term = readExpression(code, at + 1);
    if (term?.form === 'name' && name === at + 1) return analysis.meaningAt(source, term.token);
    const target = { ...moduleTarget(source.file), ...source.placeOf(code.start(code.statementStart(at))) };
    return { targets: [target], value: { form: 'module', file: source.file, container: '' } };
  }
  return meaningOfScope({ form: 'module', file: source.file, container: '' });
}

/** Whether other files can import a name from the file that imports it. */
export function isPassedOn({ code, dialect }: Source, { isExportOnly, token }: Import): boolean {
  return isExportOnly === true || code.at(token - 1) === 'pub' || dialect.passesImportsOn;
}
