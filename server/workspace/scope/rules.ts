// Which files of a workspace folder are indexed, and the rule that keeps each of the others out.
import { existsSync } from 'node:fs';
import { parse } from 'node:path';
import { errorCode, errorMessage } from '../../../shared/errors';
import { dependencyReason, ENVIRONMENT_MARKERS, foldersManagedBy, isDependencyRecord } from './dependencies';
import { LanguageDetector } from './detection';
import { GitRules } from './gitignore';
import { Globs } from '../../../shared/globs';
import { listFolder, type ListedEntry } from './listing';
import { childPath, kindAt, relativeInside } from '../paths';

/** A workspace folder with the settings that apply in it. */
export interface RootConfig {
  path: string;
  name: string;
  include: readonly string[];
  /** With `when`, a pattern applies only where that sibling exists, as in `files.exclude`. */
  exclude: readonly { pattern: string; setting: string; when?: string }[];
  /** Patterns under which the editor reports no changes. */
  unwatched: readonly string[];
  associations: Readonly<Record<string, string>>;
  encoding: string;
  /** Only where it differs from `encoding`, and missing if it nowhere does. */
  encodingByLanguage?: Readonly<Record<string, string>>;
  maxBytes: number;
}

export const VERSION_CONTROL = new Set(['.git', '.hg', '.svn', '.jj']);
/** Whether a folder holds these decides the rules in it. */
const DECIDING_NAMES = new Set(['.git', ...ENVIRONMENT_MARKERS]);

/** One workspace folder's settings, compiled. */
export class RootRules {
  readonly detector: LanguageDetector;
  readonly include: Globs;
  private readonly exclude: { globs: Globs; reason: string; when?: string; isOwn: boolean }[];
  private readonly unwatched: Globs;

  constructor(readonly config: RootConfig) {
    this.detector = new LanguageDetector(config.associations);
    this.include = new Globs(config.include);
    this.unwatched = new Globs(
      config.unwatched.flatMap((pattern) => [pattern, `${pattern.replace(/(\/\*\*)*\/?$/, '')}/**/*`]),
    );
    this.exclude = config.exclude.map(({ pattern, setting, when }) => ({
      globs: new Globs([pattern]),
      reason: `excluded by "${pattern}" in ${setting}`,
      isOwn: setting.startsWith('hotSymbols'),
      when,
    }));
  }

  /** The editor matches these patterns against both the relative and the absolute path. */
  isUnwatched(path: string): boolean {
    if (this.config.unwatched.length === 0) return false;
    const spellings = [relativeInside(this.config.path, path) ?? '', path.replaceAll('\\', '/').replace(/^\//, '')];
    return spellings.some((spelling) => this.unwatched.match(spelling) !== undefined);
  }

  /** Whether the coming or going of `name` can decide a `when` clause. */
  mayBeSibling(name: string): boolean {
    return this.exclude.some(({ when }) => {
      const parts = when?.split('$(basename)');
      return parts !== undefined && name.startsWith(parts[0]) && name.endsWith(parts[parts.length - 1]);
    });
  }

  /** Whether a `when` clause for the entry `name` asks for one of `siblings`. */
  asksForSibling(name: string, relativePath: string, siblings: ReadonlySet<string>): boolean {
    return this.exclude.some(
      ({ globs, when }) => when && siblings.has(siblingOf(name, when)) && globs.match(relativePath),
    );
  }

  /** Our own exclusions come apart from the editor's, as `include` overrides only the latter. */
  reasonToExclude(folder: string, name: string, relativePath: string, own: boolean): string | undefined {
    const hasSibling = (when: string): boolean => existsSync(childPath(folder, siblingOf(name, when)));
    return this.exclude.find(
      ({ globs, when, isOwn }) => isOwn === own && globs.match(relativePath) && (!when || hasSibling(when)),
    )?.reason;
  }
}

/** A folder's listing and the rules in force there, as of the moment it was entered. */
export class Folder {
  /** Why the folder could not be listed. */
  readonly fault: string | undefined;
  private entries: readonly ListedEntry[] = [];
  private readonly git: GitRules;
  private readonly decidingNames: readonly string[];
  /** Why everything here is out unless `include` names it. */
  private readonly shutOut: string | undefined;

  private constructor(
    readonly rules: RootRules,
    readonly path: string,
    private readonly prefix: string,
    private readonly isIncluded: boolean,
    inherited: { git: GitRules; shutOut?: string },
  ) {
    try {
      this.entries = listFolder(path);
    } catch (error) {
      if (errorCode(error) !== 'ENOENT' || prefix === '') this.fault = `unreadable: ${errorMessage(error)}`;
    }
    const holds = (name: string): boolean => this.entries.some((entry) => entry.name === name);
    const marker = prefix === '' ? undefined : this.entries.find(({ name }) => ENVIRONMENT_MARKERS.has(name));
    this.decidingNames = this.entries.filter(({ name }) => DECIDING_NAMES.has(name)).map(({ name }) => name);
    this.shutOut = inherited.shutOut ?? (marker && `in an environment or a cache, marked by ${prefix}${marker.name}`);
    this.git = inherited.git.within(path, { isRepository: holds('.git'), hasIgnoreFile: holds('.gitignore') });
  }

  static root(rules: RootRules, onRuleFile: (path: string) => void): Folder {
    return new Folder(rules, rules.config.path, '', false, { git: GitRules.above(rules.config.path, onRuleFile) });
  }

  /** Why nothing here can get in, though the folder had to be listed to learn that. */
  get reasonClosed(): string | undefined {
    return this.isIncluded || this.rules.include.mayMatchBelow(this.prefix.slice(0, -1)) ? undefined : this.shutOut;
  }

  /** The listing, given once so that it is not kept. It is empty where nothing could get in. */
  takeEntries(): readonly ListedEntry[] {
    const { entries } = this;
    this.entries = [];
    return this.reasonClosed ? [] : entries;
  }

  /** Whether a change to the entry `name` has altered the rules in this folder. */
  isOutdatedBy(name: string): boolean {
    if (name === '.gitignore' || isDependencyRecord(this.path, name)) return true;
    return (
      DECIDING_NAMES.has(name) && this.decidingNames.includes(name) === (kindAt(childPath(this.path, name)) === 'none')
    );
  }

  /** The entries that the coming or going of `names` can let in or keep out. */
  entriesDecidedBy(names: ReadonlySet<string>, listing: () => Iterable<string>): string[] {
    const candidates = [...names].some((name) => this.rules.mayBeSibling(name)) ? [...listing()] : [];
    const decided = candidates.filter((name) => this.rules.asksForSibling(name, this.relativePathOf(name), names));
    return [...decided, ...foldersManagedBy(names)];
  }

  relativePathOf(name: string): string {
    return this.prefix + name;
  }

  reasonToOmitFile(name: string): string | undefined {
    return this.ownReason(name) ?? (this.includes(name) ? undefined : this.defaultReason(name, false));
  }

  /** Why the subfolder is not entered, if it is not. */
  reasonToRefuse(name: string): string | undefined {
    const refusal = VERSION_CONTROL.has(name) ? `in the version control folder "${name}"` : this.ownReason(name);
    if (refusal) return refusal;
    const mayHoldIncluded = this.includes(name) || this.rules.include.mayMatchBelow(this.relativePathOf(name));
    return mayHoldIncluded ? undefined : this.defaultReason(name, true);
  }

  /** The subfolder, or the reason that it is not entered. `beforeListing` runs first if it is. */
  enter(name: string, beforeListing?: (path: string) => void): Folder | string {
    const refusal = this.reasonToRefuse(name);
    if (refusal) return refusal;
    const relativePath = this.relativePathOf(name);
    const isIncluded = this.includes(name);
    const shutOut = isIncluded || this.rules.config.include.length === 0 ? undefined : this.defaultReason(name, true);
    const path = childPath(this.path, name);
    beforeListing?.(path);
    return new Folder(this.rules, path, `${relativePath}/`, isIncluded, { git: this.git.descend(name), shutOut });
  }

  private includes(name: string): boolean {
    return this.isIncluded || this.rules.include.match(this.relativePathOf(name)) !== undefined;
  }

  private ownReason(name: string): string | undefined {
    return this.rules.reasonToExclude(this.path, name, this.relativePathOf(name), true);
  }

  private defaultReason(name: string, isFolder: boolean): string | undefined {
    return (
      this.shutOut ??
      this.rules.reasonToExclude(this.path, name, this.relativePathOf(name), false) ??
      this.git.reasonToIgnore(name, isFolder) ??
      (isFolder ? dependencyReason(this.path, name) : undefined)
    );
  }
}

function siblingOf(name: string, when: string): string {
  return when.replaceAll('$(basename)', () => parse(name).name);
}
