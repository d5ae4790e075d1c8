import { readdirSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Steps } from '../../../shared/pacing';
import { ancestorsOf, childPath, kindAt, realPathOf, relativeInside, type EntryKind } from '../paths';
import type { Discovery, Visit } from '../scope/discovery';
import { mayBeMisnamed } from '../scope/listing';

export interface UpdateListener {
  /** A file that was in scope, or might have been, is not now. */
  onFileGone(address: string): void;
  /** Called before the folder is entered again, if it is. */
  onFolderDropped(path: string): void;
}

/**
 * Brings a finished scan up to date with one batch of changed paths. It looks only at those entries and at what they
 * decide, so its cost follows the size of the change.
 */
export class Update {
  private needsFullScan = false;
  private readonly redone = new Set<string>();
  private readonly changedNames = new Map<Visit, Set<string>>();
  private readonly listings = new Map<string, Listing>();

  constructor(
    private readonly discovery: Discovery,
    private readonly listener: UpdateListener,
  ) {}

  /** Gives false if only a full scan can tell the outcome. */
  *apply(paths: Iterable<string>): Steps<boolean> {
    // Folders come before what is in them, which they make needless.
    for (const path of [...paths].sort((a, b) => a.length - b.length)) {
      yield* this.take(path);
      if (this.needsFullScan) return false;
      yield;
    }
    for (const [visit, names] of this.changedNames) {
      if (this.discovery.visits.get(visit.folder.path) !== visit) continue;
      for (const name of visit.folder.entriesDecidedBy(names, () => this.listingOf(visit).names)) {
        yield* this.redo(visit, name);
      }
    }
    return !this.needsFullScan;
  }

  private *take(given: string): Steps {
    const { visits, links } = this.discovery;
    const path = this.indexedSpellingOf(given);
    const chain = [path, ...ancestorsOf(path)];
    if (chain.some((one) => this.redone.has(one))) return;
    // The entry to look at is the one in the nearest folder that was entered.
    const depth = chain.findIndex((one, i) => i > 0 && visits.has(one));
    const visit = visits.get(chain[depth]);
    if (!visit || this.holdsRoot(path)) {
      this.needsFullScan ||= this.holdsRoot(path) || links.areAffectedBy(given);
      return;
    }
    const name = basename(chain[depth - 1]);
    if (visit.folder.isOutdatedBy(name)) return yield* this.redoFolder(visit.folder.path);

    // Only a listing can show an entry whose name is not UTF-8.
    if (mayBeMisnamed(name)) return yield* this.redoFolder(visit.folder.path);

    const spelled = yield* this.spellingOnDisk(visit, name);
    if (spelled !== name)
      return yield* this.take(childPath(visit.folder.path, spelled) + path.slice(chain[depth - 1].length));
    const entry = visit.entries.get(name);
    const staysRefused = typeof entry === 'object' && visit.folder.reasonToRefuse(name) !== undefined;
    if (depth > 1 && (staysRefused || links.byPath.has(chain[depth - 1]))) {
      this.needsFullScan ||= links.areAffectedBy(path);
      return;
    }
    this.changedNames.set(visit, (this.changedNames.get(visit) ?? new Set<string>()).add(name));
    yield* this.redo(visit, name);
  }

  /** An event may name the real path of something that is indexed through a link. */
  private indexedSpellingOf(path: string): string {
    const { visits, spellings } = this.discovery;
    for (const above of [path, ...ancestorsOf(path)]) {
      if (visits.has(above)) break;
      const spelling = spellings.get(above);
      if (spelling !== undefined) return spelling + path.slice(above.length);
    }
    return path;
  }

  private holdsRoot(path: string): boolean {
    return this.discovery.roots.some(({ config }) => relativeInside(path, config.path) !== undefined);
  }

  private *redoFolder(path: string): Steps {
    const parent = this.discovery.visits.get(dirname(path));
    if (parent) yield* this.redo(parent, basename(path));
    else this.needsFullScan = true;
  }

  private *redo(visit: Visit, name: string): Steps {
    const { discovery } = this;
    const path = childPath(visit.folder.path, name);
    if (this.redone.has(path)) return;
    this.redone.add(path);
    const kind = this.kindAsScanned(visit, name);
    const staysFile = kind === 'file' && visit.entries.get(name) === 'file' && !visit.folder.reasonToOmitFile(name);
    const involvesLink = [path, childPath(visit.real, name)].some((one) => discovery.links.areAffectedBy(one));
    this.needsFullScan ||= this.holdsRoot(path) || (involvesLink && !staysFile);
    if (this.needsFullScan) return;
    const files = yield* this.drop(visit, name);
    if (!(yield* discovery.add(visit, name, kind))) this.needsFullScan = true;
    else yield* this.reportGone(files);
  }

  /** A link that still leads to the file that it brought in counts as that file. */
  private kindAsScanned(visit: Visit, name: string): EntryKind {
    const path = childPath(visit.folder.path, name);
    const link = this.discovery.links.byPath.get(path);
    if (!link) return kindAt(path);
    const isSameFile = link.real !== undefined && link.real === realPathOf(path) && kindAt(link.real) === 'file';
    return isSameFile ? 'file' : 'link';
  }

  private *drop(visit: Visit, name: string): Steps<string[]> {
    const dropped = { files: [childPath(visit.folder.path, name)], folders: [] };
    yield* this.discovery.drop(visit, name, dropped);
    for (const folder of dropped.folders) this.listener.onFolderDropped(folder);
    return dropped.files;
  }

  private *reportGone(files: readonly string[]): Steps {
    for (const address of files) {
      if (this.discovery.visits.get(dirname(address))?.entries.get(basename(address)) !== 'file')
        this.listener.onFileGone(address);
      yield;
    }
  }

  /**
   * A disk that ignores case or Unicode form answers to any spelling of a name, so only its listing shows the true one.
   * The entry under every other spelling is dropped.
   */
  private *spellingOnDisk(visit: Visit, name: string): Steps<string> {
    const variants = new Set([name.toLowerCase(), name.toUpperCase(), name.normalize('NFC'), name.normalize('NFD')]);
    variants.delete(name);
    const folder = visit.folder.path;
    // An entry that is gone answers to no spelling, and the scan may know it under another.
    const isAmbiguous = (variant: string): boolean =>
      visit.entries.has(variant) || kindAt(childPath(folder, variant)) !== 'none';
    if (![...variants].some(isAmbiguous)) return name;
    const { names, byFolded, knownByFolded } = this.listingOf(visit);
    const known = knownByFolded.get(fold(name));
    const spelled = names.has(name) ? name : (byFolded.get(fold(name)) ?? known ?? name);
    for (const other of new Set([name, known ?? name])) {
      if (other === spelled || names.has(other)) continue;
      this.needsFullScan ||= this.discovery.links.areAffectedBy(childPath(folder, other));
      yield* this.reportGone(yield* this.drop(visit, other));
    }
    return spelled;
  }

  private listingOf({ folder, entries }: Visit): Listing {
    const known = this.listings.get(folder.path);
    if (known) return known;
    const names = namesIn(folder.path);
    const folded = (list: Iterable<string>): Map<string, string> => new Map([...list].map((one) => [fold(one), one]));
    const listing = { names: new Set(names), byFolded: folded(names), knownByFolded: folded(entries.keys()) };
    this.listings.set(folder.path, listing);
    return listing;
  }
}

interface Listing {
  names: ReadonlySet<string>;
  byFolded: ReadonlyMap<string, string>;
  /** The entries as the scan knew them. */
  knownByFolded: ReadonlyMap<string, string>;
}

function fold(name: string): string {
  return name.normalize('NFC').toLowerCase();
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}
