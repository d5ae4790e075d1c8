import { readlinkSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, resolve, sep } from 'node:path';
import type { Steps } from '../../shared/pacing';
import { childPath, realPathOf, relativeInside } from './paths';
import { dependencyReason, Folder, type RootConfig, type RootRules } from './scope';

/** A file that the rules let in. `languageId` is missing when its name is not a source file's. */
export interface Placement {
  key: string;
  root: RootConfig;
  path: string;
  languageId: string | undefined;
}

export interface DiscoveryListener {
  onFile(placement: Placement): void;
  /** Called before the folder is listed, so that a watcher set up here misses nothing. */
  onFolder(path: string): void;
  onRuleFile(path: string): void;
}

/** One pass over the workspace folders, and afterwards the map of what it met. */
export class Discovery {
  /** Folders that could not be listed, with the reason. */
  readonly faults = new Map<string, string>();
  private readonly links = new Set<string>();
  /** Where links lead that has no indexed path of its own, or does not exist yet. */
  private readonly linkTargets = new Set<string>();
  private readonly folders = new Map<string, Folder>();
  /** Real path to the path under which a folder, or a file reached by its own link, is indexed. */
  private readonly spellings = new Map<string, string>();
  private readonly pendingLinks: { folder: Folder; name: string }[] = [];
  /** Innermost first, so that a file in nested folders belongs to the nearest. */
  private readonly roots: readonly RootRules[];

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
      this.listener.onFolder(path);
      yield* this.walkFolder(this.rootFolder(rules), real);
    }
    // Links go last, so a file that has a path of its own is indexed under that one.
    for (const { folder, name } of this.pendingLinks) yield* this.followLink(folder, name);
  }

  hasFolder(path: string): boolean {
    return this.folders.has(path);
  }

  /** Whether a change at `path` may alter what a link brings in. */
  affectsLink(path: string): boolean {
    if (this.links.has(path)) return true;
    for (const target of this.linkTargets) {
      if (relativeInside(target, path) !== undefined || relativeInside(path, target) !== undefined) return true;
    }
    return false;
  }

  /** The path under which the file at `key` is indexed, when `key` leads there through a link or in another case. */
  respell(key: string): string {
    const real = isAbsolute(key) ? realPathOf(key) : undefined;
    if (real === undefined) return key;
    const folder = this.spellings.get(dirname(real));
    return this.spellings.get(real) ?? (folder === undefined ? key : childPath(folder, basename(real)));
  }

  /** Where any path stands, whether or not it exists, or the reason that it is left out. */
  place(key: string): Placement | string {
    for (const rules of this.roots) {
      const relativePath = relativeInside(rules.config.path, key);
      if (!relativePath) continue;
      const names = relativePath.split('/');
      let folder: Folder | string = this.folders.get(rules.config.path) ?? this.rootFolder(rules);
      for (const name of names.slice(0, -1)) {
        folder = this.folders.get(childPath(folder.path, name)) ?? folder.enter(name);
        if (typeof folder === 'string') return folder;
      }
      const name = names[names.length - 1];
      return folder.reasonToOmitFile(name) ?? placementIn(folder, name);
    }
    const languageId = this.outside.detector.detect(key, basename(key));
    const dependency = key.split(sep).map(dependencyReason).find(Boolean);
    return dependency ?? { key, root: this.outside.config, path: key, languageId };
  }

  /** Whether a scan would enter the folder at `path`. */
  wouldEnter(path: string): boolean {
    const parent = this.folders.get(dirname(path));
    if (parent) return typeof parent.enter(basename(path)) !== 'string';
    return (
      this.roots.some(({ config }) => config.path === path) ||
      (dirname(path) !== path && this.wouldEnter(dirname(path)))
    );
  }

  private rootFolder(rules: RootRules): Folder {
    return Folder.root(rules, (path) => this.listener.onRuleFile(path));
  }

  private *walkFolder(start: Folder, startReal: string): Steps {
    const stack = [{ parent: start, parentReal: startReal, name: '' }];
    for (let next = stack.pop(); next; next = stack.pop()) {
      const real = next.name ? childPath(next.parentReal, next.name) : startReal;
      if (this.spellings.has(real)) continue;
      const folder = next.name ? next.parent.enter(next.name, (path) => this.listener.onFolder(path)) : start;
      if (typeof folder === 'string') continue;
      this.spellings.set(real, folder.path);
      this.folders.set(folder.path, folder);
      if (folder.fault) this.faults.set(folder.path, folder.fault);
      for (const entry of folder.takeEntries()) {
        const { name } = entry;
        if (entry.isDirectory()) stack.push({ parent: folder, parentReal: real, name });
        else if (entry.isSymbolicLink()) this.deferLink(folder, name);
        else if (entry.isFile() && !this.spellings.has(childPath(real, name))) this.offerFile(folder, name);
        yield;
      }
    }
  }

  private deferLink(folder: Folder, name: string): void {
    this.links.add(childPath(folder.path, name));
    this.pendingLinks.push({ folder, name });
  }

  private *followLink(folder: Folder, name: string): Steps {
    const path = childPath(folder.path, name);
    const real = realPathOf(path);
    if (real === undefined) return this.noteTarget(path);
    if (this.spellings.has(real)) return;
    const stats = statSync(real, { throwIfNoEntry: false });
    if (stats?.isDirectory()) {
      // A link to a folder above the workspace would pull in everything around it.
      const root = folder.rules.config.path;
      if (relativeInside(real, realPathOf(root) ?? root) !== undefined) return;
      const target = folder.enter(name, (entered) => this.listener.onFolder(entered));
      if (typeof target === 'string') return;
      this.noteTarget(path, real);
      yield* this.walkFolder(target, real);
    } else if (stats?.isFile()) {
      const home = this.folders.get(this.spellings.get(dirname(real)) ?? '');
      if (home && admits(home, basename(real))) return;
      if (!this.offerFile(folder, name)) return;
      this.noteTarget(path, real);
      this.spellings.set(real, path);
    }
  }

  private noteTarget(link: string, real?: string): void {
    if (real) this.linkTargets.add(real);
    try {
      this.linkTargets.add(resolve(dirname(link), readlinkSync(link)));
    } catch {
      // The link has just gone, which brings a scan of its own.
    }
  }

  private offerFile(folder: Folder, name: string): boolean {
    const placement = admits(folder, name);
    if (placement) this.listener.onFile(placement);
    return placement !== undefined;
  }
}

function admits(folder: Folder, name: string): Placement | undefined {
  const placement = placementIn(folder, name);
  return placement.languageId !== undefined && !folder.reasonToOmitFile(name) ? placement : undefined;
}

function placementIn(folder: Folder, name: string): Placement {
  const key = childPath(folder.path, name);
  const { config, detector } = folder.rules;
  return { key, root: config, path: folder.relativePathOf(name), languageId: detector.detect(key, name) };
}
