import type { Use, Usage } from '../history/usage';
import { pathOf } from '../index/enclosing';
import type { IndexedFile } from '../index/indexed-file';
import type { Name } from '../index/names';
import type { Row } from '../index/rows';
import { spell, wordsIn } from '../index/spelling';
import type { SymbolIndex } from '../index/symbol-index';
import { ActiveMentions } from './active-mentions';
import type { EditorFocus } from './editor-focus';
import { findNearFiles, shareInCommon, type Nearness } from './near-files';
import { Shortlist } from './shortlist';
import { worthOf } from './traits';
import { MOST_FOR_COLD, UseDigest } from './use-digest';
import { WEIGHTS } from './weights';

/** Where the person is working. It does not depend on the query, so one serves every keystroke of a search. */
export class WorkingContext {
  /** The files that earn points, best first. */
  readonly nearFiles: Nearness[];
  readonly digest: UseDigest;
  /** The declarations that have come straight after the one used last. */
  readonly following: Use[];
  readonly mentions: ActiveMentions;
  /** This window's latest use of a declaration that the cursor is not in. */
  readonly previous: Use | undefined;
  /** No less than `relatednessOf`, without reading the name. */
  readonly relatednessBound: (nameId: number) => number;
  private readonly list: Shortlist;
  private isListFilled = false;
  private readonly byFileId: ReadonlyMap<number, Nearness>;
  private readonly followers: readonly number[];
  private readonly latestName: string;
  private readonly latestWords: string[];
  private readonly relatedness = new Map<number, number>();

  /** It takes what it can from the context that it `replaces`, which must not be used again. */
  constructor(
    private readonly index: SymbolIndex,
    usage: Usage,
    readonly focus: EditorFocus,
    replaces?: WorkingContext,
  ) {
    const { activeAddress, cursor } = focus;
    this.digest = replaces?.isCurrent ? replaces.digest : new UseDigest(index, usage);
    this.list = replaces?.list ?? new Shortlist(index);
    this.followers = usage.latest?.next ?? [];
    this.latestName = usage.latest?.name ?? '';
    this.latestWords = wordsIn(spell(this.latestName));
    this.relatednessBound = index.names.letters.shareBoundFor(this.latestWords);
    this.following = this.followers.flatMap((fingerprint) => usage.withFingerprint(fingerprint));
    this.byFileId = findNearFiles(index, this.digest.heats, focus);
    this.mentions = new ActiveMentions(index, index.files.get(activeAddress ?? ''), cursor?.names ?? []);
    this.previous = cursor && this.digest.latestVisits.find(({ row }) => !this.holdsCursor(row));
    this.nearFiles = [...this.byFileId.values()].sort((a, b) => b.total - a.total);
  }

  get isCurrent(): boolean {
    return this.digest.isCurrent;
  }

  /** Whether the cursor is anywhere inside the declaration. */
  holdsCursor(row: Row): boolean {
    return this.focus.cursor?.around.includes(row) ?? false;
  }

  /** How many uses there have been since its last. */
  ageOf({ record, history }: Use): number {
    return history.totals.clock - record.tick;
  }

  /** Whether it is in the class or module that the cursor is in. */
  isBesideCursor(row: Row): boolean {
    const { index } = this;
    const at = this.focus.cursor?.row;
    if (at === undefined || index.fileOf(at) !== index.fileOf(row) || index.containerOf(row) === '') return false;
    return index.rows.containerId(at) === index.rows.containerId(row) || index.containerOf(row) === pathOf(index, at);
  }

  isOfCursorKind(row: Row): boolean {
    const at = this.focus.cursor?.row;
    return at !== undefined && this.index.rows.kind(at) === this.index.rows.kind(row);
  }

  /** The most that a declaration earns by being in this file, apart from its name. */
  mostFor({ file, total }: Nearness): number {
    const at = this.focus.cursor?.row;
    if (at === undefined) return total;
    return total + WEIGHTS.cursor.sameKind + (this.index.fileOf(at) === file ? WEIGHTS.cursor.sameContainer : 0);
  }

  editPoints(row: Row): number {
    const later = this.focus.editedRows?.indexOf(row) ?? -1;
    return later < 0 ? 0 : WEIGHTS.justEdited / Math.sqrt(1 + later);
  }

  nearness(fileId: number): Nearness | undefined {
    return this.byFileId.get(fileId);
  }

  /** The nearest first, then the project's own code, then the shortest path. */
  likeliestFirst(files: readonly IndexedFile[]): IndexedFile[] {
    const pointsOf = ({ id, traits }: IndexedFile): number => (this.nearness(id)?.total ?? 0) + worthOf(traits).points;
    return files.toSorted(
      (a, b) => pointsOf(b) - pointsOf(a) || a.path.length - b.path.length || (a.address < b.address ? -1 : 1),
    );
  }

  /** The warm declarations, and those of near files. The likeliest come first, which raises a threshold early. */
  get shortlist(): Shortlist {
    const { index, digest, mentions, list } = this;
    if (this.isListFilled) return list;
    list.clear();
    this.isListFilled = true;
    const add = (row: Row, nameId: number, points: number, isNear: boolean): void => {
      const forRelatedName = isNear ? WEIGHTS.relatedName * this.relatednessBound(nameId) : 0;
      list.add(row, nameId, points + mentions.mostFor(nameId) + forRelatedName);
    };
    for (const { use, most, nameId, fileId } of digest.warm) {
      const near = this.nearness(fileId);
      add(use.row, nameId, most + (near ? this.mostFor(near) : 0), near !== undefined);
    }
    for (const near of this.nearFiles) {
      const [{ rows }, points] = [near.file, this.mostFor(near)];
      for (let i = 0; i < rows.length; i++) {
        const nameId = index.rows.nameId(rows[i]);
        add(rows[i], nameId, points + (digest.mayBeUsed(rows[i], nameId) ? MOST_FOR_COLD : 0), true);
      }
    }
    return list;
  }

  /** How often this declaration came straight after the one used last. */
  timesFollowed({ record }: Use): number {
    let times = 0;
    for (const follower of this.followers) if (follower === record.fingerprint) times++;
    return times;
  }

  /** From 0 to 1: the words that a name shares with the one used last, out of the words in either. */
  relatednessOf(name: Name): number {
    if (this.latestWords.length === 0) return 0;
    let share = this.relatedness.get(name.id);
    if (share === undefined) {
      // The name itself counts as half related: people come back to it, but less often than they move on.
      share = name.text === this.latestName ? 0.5 : shareInCommon(this.latestWords, wordsIn(name));
      this.relatedness.set(name.id, share);
    }
    return share;
  }
}
