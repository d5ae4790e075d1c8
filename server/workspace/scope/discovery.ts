import { basename, dirname, isAbsolute } from 'node:path';
import type { Steps } from '../../../shared/pacing';
import { childPath, kindAt, realPathOf, relativeInside, type EntryKind } from '../paths';
import { dependencyReasonAbove } from './dependencies';
import { BY_SHEBANG } from './detection';
import { Links } from './links';
import { MISNAMED_REASON } from './listing';
import { Folder, VERSION_CONTROL, type RootConfig, type RootRules } from './rules';

/** A file that the rules let in. `languageId` is missing when its name is not a source file's. */
export interface Placement {
  address: string;
  root: RootConfig;
  path: string;
  languageId: string | undefined;
}

export interface DiscoveryListener {
  onFile(placement: Placement & { languageId: string }): void;
  /** Called before the folder is listed, so that a watcher set up here misses nothing. */
  onFolder(path: string, real: string, rules: RootRules, isBehindLink: boolean): void;
  onRuleFile(path: string): void;
  onLinkTarget(path: string): void;
}

/** A folder that was entered, and what became of the entries that matter. */
export interface Visit {
  folder: Folder;
  real: string;
  isBehindLink: boolean;
  entries: Map<string, Entry>;
}

export type Entry = 'file' | 'folder' | 'misnamed' | Omission;

/** A source file that is out, or a folder that was not looked into. */
export type Omission = { reason: string; isFolder: boolean } | { unreadLanguage: string };

/** One pass over the workspace folders, and afterwards the map of what it met, which can be redone in part. */
export class Discovery {
  /** Folders that could not be listed and entries that cannot be named, with the reason. */
  readonly faults = new Map<string, string>();
  readonly visits = new Map<string, Visit>();
  readonly omissions = new Map<string, Omission>();
  readonly links = new Links();
  /** Real path to the path under which a folder, or a file reached by its own link, is indexed. */
  readonly spellings = new Map<string, string>();
  /** Innermost first, so that a file in nested folders belongs to the nearest. */
  readonly roots: readonly RootRules[];
  private readonly pendingLinks: { visit: Visit; name: string }[] = [];

  constructor(
    roots: readonly RootRules[],
    private readonly outside: RootRules,
    private readonly listener: DiscoveryListener,
  ) {
    this.roots = roots.toSorted((a, b) => b.config.path.length - a.config.path.length);
  }

  *walk(): Steps {
    for (const rules of this.roots) {
      const { path } = rules.config;
      const real = realPathOf(path) ?? path;
      if (this.spellings.has(real)) continue;
      this.listener.onFolder(path, real, rules, false);
      yield* this.walkFrom(this.open(this.rootFolder(rules), real, false));
    }
    // Links go last, so a file that has a path of its own is indexed under that one.
    for (const { visit, name } of this.pendingLinks) yield* this.followLink(visit, name);
    this.pendingLinks.length = 0;
  }

  /** Takes in an entry that is new or was dropped. Gives false on meeting a link, which only a full scan can place. */
  *add(visit: Visit, name: string, kind: EntryKind): Steps<boolean> {
    if (kind === 'file') this.offerFile(visit, name);
    const inner = kind === 'folder' && this.enter(visit, name, childPath(visit.real, name), visit.isBehindLink);
    if (inner) yield* this.walkFrom(inner);
    return kind !== 'link' && this.pendingLinks.length === 0;
  }

  /** Takes an entry off the map, with all that is below it, and adds their paths to `dropped`. */
  *drop(visit: Visit, name: string, dropped: { files: string[]; folders: string[] }): Steps {
    const path = childPath(visit.folder.path, name);
    if (visit.entries.get(name) === 'file') dropped.files.push(path);
    visit.entries.delete(name);
    this.omissions.delete(path);
    this.faults.delete(path);
    yield;
    const inner = this.visits.get(path);
    if (!inner) return;
    dropped.folders.push(path);
    this.visits.delete(path);
    this.spellings.delete(inner.real);
    for (const innerName of inner.entries.keys()) yield* this.drop(inner, innerName, dropped);
  }

  /** The path under which the file at `address` is indexed, when `address` leads there through a link or in another case. */
  respell(address: string): string {
    const real = isAbsolute(address) ? realPathOf(address) : undefined;
    if (real === undefined) return address;
    const folder = this.spellings.get(dirname(real));
    return this.spellings.get(real) ?? (folder === undefined ? address : childPath(folder, basename(real)));
  }

  /** Where any path stands, whether or not it exists, or the reason that it is left out. */
  place(address: string): Placement | string {
    for (const rules of this.roots) {
      const relativePath = relativeInside(rules.config.path, address);
      if (!relativePath) continue;
      const names = relativePath.split('/');
      let folder: Folder | string = this.visits.get(rules.config.path)?.folder ?? this.rootFolder(rules);
      for (const name of names.slice(0, -1)) {
        folder = this.visits.get(childPath(folder.path, name))?.folder ?? folder.enter(name);
        if (typeof folder === 'string') return folder;
      }
      const name = names[names.length - 1];
      return folder.reasonToOmitFile(name) ?? placementIn(folder, name);
    }
    const languageId = this.outside.detector.detect(address, basename(address));
    return dependencyReasonAbove(address) ?? { address, root: this.outside.config, path: address, languageId };
  }

  private rootFolder(rules: RootRules): Folder {
    return Folder.root(rules, (path) => this.listener.onRuleFile(path));
  }

  private open(folder: Folder, real: string, isBehindLink: boolean): Visit {
    const visit: Visit = { folder, real, isBehindLink, entries: new Map() };
    this.visits.set(folder.path, visit);
    this.spellings.set(real, folder.path);
    if (folder.fault) this.faults.set(folder.path, folder.fault);
    return visit;
  }

  private enter(parent: Visit, name: string, real: string, isBehindLink: boolean): Visit | undefined {
    if (this.spellings.has(real)) return undefined;
    const { rules } = parent.folder;
    const folder = parent.folder.enter(name, (path) => this.listener.onFolder(path, real, rules, isBehindLink));
    const reason = typeof folder === 'string' ? folder : folder.reasonClosed;
    if (reason === undefined) parent.entries.set(name, 'folder');
    else this.omit(parent, name, { reason, isFolder: true });
    return typeof folder === 'string' ? undefined : this.open(folder, real, isBehindLink);
  }

  private *walkFrom(start: Visit): Steps {
    const subfolders: { parent: Visit; name: string }[] = [];
    for (let visit: Visit | undefined = start; visit;) {
      for (const entry of visit.folder.takeEntries()) {
        const { name } = entry;
        if (entry.isMisnamed) this.noteMisnamed(visit, name, entry.isDirectory());
        else if (entry.isDirectory()) subfolders.push({ parent: visit, name });
        else if (entry.isSymbolicLink()) this.pendingLinks.push({ visit, name });
        else if (entry.isFile() && !this.spellings.has(childPath(visit.real, name))) this.offerFile(visit, name);
        yield;
      }
      visit = undefined;
      for (let next; !visit && (next = subfolders.pop());) {
        visit = this.enter(next.parent, next.name, childPath(next.parent.real, next.name), next.parent.isBehindLink);
      }
    }
  }

  private *followLink(visit: Visit, name: string): Steps {
    const { folder } = visit;
    const path = childPath(folder.path, name);
    const real = realPathOf(path);
    const link = { real, isFollowed: false };
    for (const target of this.links.add(path, link)) this.listener.onLinkTarget(target);
    if (real === undefined || this.spellings.has(real)) return;
    const kind = kindAt(real);
    if (kind === 'folder') {
      // A link to a folder above the workspace would pull in everything around it.
      const root = folder.rules.config.path;
      if (relativeInside(real, realPathOf(root) ?? root) !== undefined) return;
      const target = this.enter(visit, name, real, true);
      link.isFollowed = target !== undefined;
      if (target) yield* this.walkFrom(target);
    } else if (kind === 'file') {
      const home = this.visits.get(this.spellings.get(dirname(real)) ?? '');
      link.isFollowed = home?.entries.get(basename(real)) !== 'file' && this.offerFile(visit, name);
      if (link.isFollowed) this.spellings.set(real, path);
    }
  }

  private offerFile(visit: Visit, name: string): boolean {
    const { folder, entries } = visit;
    const { address, root, path, languageId } = placementIn(folder, name);
    if (languageId === undefined) {
      const unreadLanguage = folder.rules.detector.unreadLanguageOf(address, name);
      if (unreadLanguage && !folder.reasonToOmitFile(name)) this.omit(visit, name, { unreadLanguage });
      return false;
    }
    const reason = folder.reasonToOmitFile(name);
    if (reason) {
      if (languageId !== BY_SHEBANG) this.omit(visit, name, { reason, isFolder: false });
      return false;
    }
    entries.set(name, 'file');
    this.listener.onFile({ address, root, path, languageId });
    return true;
  }

  /** It counts as skipped if it would be in under a proper name. */
  private noteMisnamed({ folder, entries }: Visit, name: string, isFolder: boolean): void {
    const { address, languageId = BY_SHEBANG } = placementIn(folder, name);
    if (isFolder ? folder.reasonToRefuse(name) : languageId === BY_SHEBANG || folder.reasonToOmitFile(name)) return;
    entries.set(name, 'misnamed');
    this.faults.set(address, MISNAMED_REASON);
  }

  private omit({ folder, entries }: Visit, name: string, omission: Omission): void {
    entries.set(name, omission);
    if (!VERSION_CONTROL.has(name)) this.omissions.set(childPath(folder.path, name), omission);
  }
}

function placementIn(folder: Folder, name: string): Placement {
  const address = childPath(folder.path, name);
  const { config, detector } = folder.rules;
  return { address, root: config, path: folder.relativePathOf(name), languageId: detector.detect(address, name) };
}
