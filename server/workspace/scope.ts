// Which files of a workspace folder are indexed, and the rule that keeps each of the others out.
import { existsSync, readdirSync, type Dirent } from 'node:fs';
import { parse } from 'node:path';
import { errorCode, errorMessage } from '../../shared/errors';
import { LanguageDetector } from './detection';
import { GitRules } from './gitignore';
import { Globs } from './globs';
import { childPath } from './paths';

/** A workspace folder with the settings that apply in it. */
export interface RootConfig {
  path: string;
  name: string;
  include: readonly string[];
  /** With `when`, a pattern applies only where that sibling exists, as in `files.exclude`. */
  exclude: readonly { pattern: string; setting: string; when?: string }[];
  associations: Readonly<Record<string, string>>;
  encoding: string;
  maxBytes: number;
}

const VERSION_CONTROL = new Set(['.git', '.hg', '.svn', '.jj']);
const DEPENDENCY_FOLDERS = new Set([
  ...['node_modules', 'bower_components', 'jspm_packages', '.yarn', '.pnpm-store', 'vendor', 'Pods', '.gradle'],
  ...['site-packages', 'dist-packages', '__pycache__', '__pypackages__', '.venv', 'venv', '.tox', '.nox', '.eggs'],
]);
/** A folder that holds one of these is an environment or a cache, whatever its name. */
const MARKERS = new Set(['pyvenv.cfg', 'conda-meta', 'CACHEDIR.TAG']);

export function dependencyReason(name: string): string | undefined {
  return DEPENDENCY_FOLDERS.has(name) ? `in the dependency folder "${name}"` : undefined;
}

/** One workspace folder's settings, compiled. */
export class RootRules {
  readonly detector: LanguageDetector;
  readonly include: Globs;
  private readonly exclude: { globs: Globs; reason: string; when?: string; isOwn: boolean }[];

  constructor(readonly config: RootConfig) {
    this.detector = new LanguageDetector(config.associations);
    this.include = new Globs(config.include);
    this.exclude = config.exclude.map(({ pattern, setting, when }) => ({
      globs: new Globs([pattern]),
      reason: `excluded by "${pattern}" in ${setting}`,
      isOwn: setting.startsWith('hotSymbols'),
      when,
    }));
  }

  /** Our own exclusions come apart from the editor's, as `include` overrides only the latter. */
  reasonToExclude(folder: string, name: string, relativePath: string, own: boolean): string | undefined {
    const hasSibling = (when: string): boolean =>
      existsSync(
        childPath(
          folder,
          when.replaceAll('$(basename)', () => parse(name).name),
        ),
      );
    return this.exclude.find(
      ({ globs, when, isOwn }) => isOwn === own && globs.match(relativePath) && (!when || hasSibling(when)),
    )?.reason;
  }
}

/** A folder's listing and the rules in force there, as of the moment it was entered. */
export class Folder {
  /** Why the folder could not be listed. */
  readonly fault: string | undefined;
  private entries: readonly Dirent[] = [];
  private readonly git: GitRules;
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
      this.entries = readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    } catch (error) {
      if (errorCode(error) !== 'ENOENT' || prefix === '') this.fault = `unreadable: ${errorMessage(error)}`;
    }
    const holds = (name: string): boolean => this.entries.some((entry) => entry.name === name);
    const marker = prefix === '' ? undefined : this.entries.find(({ name }) => MARKERS.has(name));
    this.shutOut = inherited.shutOut ?? (marker && `in an environment or a cache, marked by ${prefix}${marker.name}`);
    this.git = inherited.git.within(path, { isRepository: holds('.git'), hasIgnoreFile: holds('.gitignore') });
  }

  static root(rules: RootRules, onRuleFile: (path: string) => void): Folder {
    return new Folder(rules, rules.config.path, '', false, { git: GitRules.above(rules.config.path, onRuleFile) });
  }

  /** The listing, given once so that it is not kept. It is empty where nothing could get in. */
  takeEntries(): readonly Dirent[] {
    const { entries } = this;
    this.entries = [];
    const isShut = this.shutOut && !this.isIncluded && !this.rules.include.mayMatchBelow(this.prefix.slice(0, -1));
    return isShut ? [] : entries;
  }

  relativePathOf(name: string): string {
    return this.prefix + name;
  }

  reasonToOmitFile(name: string): string | undefined {
    return this.ownReason(name) ?? (this.includes(name) ? undefined : this.defaultReason(name, false));
  }

  /** The subfolder, or the reason that it is not entered. `beforeListing` runs first if it is. */
  enter(name: string, beforeListing?: (path: string) => void): Folder | string {
    const refusal = VERSION_CONTROL.has(name) ? `in the version control folder "${name}"` : this.ownReason(name);
    if (refusal) return refusal;
    const relativePath = this.relativePathOf(name);
    const isIncluded = this.includes(name);
    const shutOut = isIncluded ? undefined : this.defaultReason(name, true);
    if (shutOut && !this.rules.include.mayMatchBelow(relativePath)) return shutOut;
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
      (isFolder ? dependencyReason(name) : undefined)
    );
  }
}
