// Finds the references of a subject, by reading the files that mention any of its names.
import type { Steps } from '../../../shared/pacing';
import { Kind } from '../../extract/kind';
import { EVERY_NAME, type Import } from '../../extract/scopes/imports';
import type { Analysis } from '../analysis';
import { defaultExportOf, followImport, isPassedOn } from '../imports';
import type { Inquiry } from '../inquiry';
import { baseNameOf, stemOf } from '../paths';
import {
  comparePlaces,
  identityOf,
  isSameTarget,
  lastName,
  type Project,
  type ProjectFile,
  type Target,
} from '../project';
import { nuxtNameOf } from '../resolution';
import type { Resolver } from '../resolver';
import { hasTags, sitesNamed } from '../sites';
import type { Source } from '../source';
import { spellingsOf } from '../use';
import type { Reference, Subject } from './subject';
import { templatesNaming } from './templates';

export type OnProgress = (filesRead: number, filesToRead: number) => void;

/** An inquiry holds on to every file that it reads, so a long search starts a new one this often. */
const FILES_AN_INQUIRY = 32;

/** In the order of files and positions. Declarations are among them. */
export function* referencesOf(resolver: Resolver, subject: Subject, onProgress?: OnProgress): Steps<Reference[]> {
  const { project } = resolver;
  let inquiry = resolver.inquiry();
  const aliases = new Set<string>();
  const mentioning = yield* inquiry.ask((analysis) => filesToRead(analysis, subject));
  const importers = subject.targets.length === 1 ? yield* importersOfDefault(inquiry, project, subject.targets[0]) : [];
  const waiting = distinctFiles([...mentioning, ...importers], subject.file);
  const found = new Map<string, Reference[]>();
  for (let read = 0; read < waiting.length; read++, onProgress?.(read, waiting.length)) {
    if (read % FILES_AN_INQUIRY === FILES_AN_INQUIRY - 1) inquiry = resolver.inquiry();
    const file = waiting[read].address === subject.file.address ? subject.file : waiting[read];
    const source = yield* inquiry.ask((analysis) => analysis.source(file));
    if (!source) continue;
    const own = yield* inquiry.ask((analysis) => aliasesIn(analysis, source, subject, aliases));
    for (const { alias } of own.filter((item) => !aliases.has(item.alias) && isPassedOn(source, item))) {
      aliases.add(alias);
      for (const other of project.filesWith(alias, file.family)) waiting.push(other);
    }
    found.set(
      file.address,
      yield* referencesIn(inquiry, source, subject, [...aliases, ...own.map(({ alias }) => alias)]),
    );
  }
  const all = [...found.values()].flat();
  for (const template of yield* templatesNaming(resolver, subject.targets))
    all.push(...(yield* referencesIn(resolver.inquiry(), template, subject, [])));
  // A component is declared by its file, and not by a name in it.
  const declared = new Set(all.map(identityOf));
  for (const target of subject.targets)
    if (target.name !== '' && target.line + target.column === 0 && !declared.has(identityOf(target)))
      all.push({ ...target, length: target.name.length, role: 'declaration', holder: target });
  return all.sort(comparePlaces);
}

/** Those in the file where the question was asked. */
export function* referencesInOwnFile(inquiry: Inquiry, subject: Subject): Steps<Reference[]> {
  const source = yield* inquiry.ask((analysis) => analysis.source(subject.file));
  if (!source) return [];
  const aliases = yield* inquiry.ask((analysis) => aliasesIn(analysis, source, subject));
  return yield* referencesIn(
    inquiry,
    source,
    subject,
    aliases.map(({ alias }) => alias),
  );
}

function* referencesIn(
  inquiry: Inquiry,
  source: Source,
  subject: Subject,
  aliases: readonly string[],
): Steps<Reference[]> {
  const spellings = new Set([...subject.names].flatMap((name) => spellingsOf(source.dialect, name)));
  const isOwnName = (name: string): boolean => spellings.has(source.keyOf(name));
  const references: Reference[] = [];
  for (const site of sitesNamed(source, (name) => isOwnName(name) || aliases.includes(name))) {
    const reference = yield* inquiry.ask((analysis) => subject.referenceAt(analysis, site, !isOwnName(site.name)));
    if (reference) references.push(reference);
  }
  return references;
}

function filesToRead(analysis: Analysis, { file, names, targets }: Subject): ProjectFile[] {
  const { project } = analysis;
  const dialect = analysis.source(file)?.dialect;
  const files = [file, ...targets.map((target) => target.file)];
  const clues = new Set(targets.flatMap((target) => otherCluesTo(analysis, target)));
  if (dialect && !(targets.length > 0 && targets.every(({ isLocal }) => isLocal))) {
    // Mentions are recorded as they are spelled, so they cannot rule a file out if any case will do.
    if (dialect.ignoresCase) return distinctFiles([...files, ...project.files()], file);
    for (const name of names) for (const spelling of spellingsOf(dialect, name)) clues.add(spelling);
  }
  return distinctFiles([...files, ...[...clues].flatMap((name) => project.filesWith(name, file.family))], file);
}

/** The names that a file has if it refers to a target without a mention of the target's own name. */
function otherCluesTo(analysis: Analysis, target: Target): string[] {
  const source = analysis.source(target.file);
  if (!source) return [];
  const token = source.tokenOf(target);
  // A named argument stands in a call of its function, or of its constructor's type.
  if (source.locals.byToken.get(token)?.role === 'parameter' && source.dialect.argumentLabel) {
    const holder = source.around(token).at(0);
    return !holder ? [] : holder.kind === Kind.Constructor ? [holder.name, lastName(holder.container)] : [holder.name];
  }
  if (target.isLocal) return [];
  // A prop is written in its component's tag.
  if (source.ownComponent) return [source.ownComponent.name, nuxtNameOf(target.file.path)];
  return target.isMember && hasTags(source) ? componentsIn(source) : [];
}

/** A default export or a component may be imported under any name, so only its file's name gives the importers away. */
function* importersOfDefault(inquiry: Inquiry, project: Project, target: Target): Steps<ProjectFile[]> {
  const isDefault = yield* inquiry.ask((analysis) => {
    const source = analysis.source(target.file);
    if (!source?.dialect.exportsObject || target.isLocal) return false;
    return (
      source.ownComponent !== undefined ||
      defaultExportOf(analysis, source)?.targets.some((each) => isSameTarget(each, target))
    );
  });
  const stem = baseNameOf(stemOf(target.file.path).replace(/\/index$/, ''));
  const importers: ProjectFile[] = [];
  for (const file of isDefault ? [...project.files()] : []) {
    if (file.family === target.file.family && project.textOf(file)?.includes(`/${stem}`)) importers.push(file);
    yield;
  }
  return importers;
}

/** The declarations of a file that a tag can name. */
function componentsIn({ declarations }: Source): string[] {
  return declarations
    .filter(({ container, name }) => container === '' && /^\p{Lu}/u.test(name))
    .map(({ name }) => name);
}

/** The imports that give the subject another name. `known` are the aliases under which other files pass it on. */
function aliasesIn(analysis: Analysis, source: Source, subject: Subject, known?: ReadonlySet<string>): Import[] {
  return source.imports.all.filter((item) => {
    const imported = item.names.at(-1) ?? '';
    const mayLeadThere = !known || imported === 'default' || subject.names.has(imported) || known.has(imported);
    if (!mayLeadThere || item.alias === EVERY_NAME || subject.names.has(item.alias)) return false;
    return followImport(analysis, source, item)?.targets.some((target) => subject.includes(analysis, target));
  });
}

function distinctFiles(files: readonly ProjectFile[], { family }: ProjectFile): ProjectFile[] {
  return [...new Map(files.filter((file) => file.family === family).map((file) => [file.address, file])).values()];
}
