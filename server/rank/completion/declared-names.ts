import { Kind } from '../../extract/kind';
import { Role } from '../../extract/mentions/hashes';
import { PRIVATE_FLAG } from '../../extract/packed';
import type { Usage } from '../../history/usage';
import { declarationsAround, isReachable } from '../../index/enclosing';
import { folderAndStemOf, type IndexedFile } from '../../index/indexed-file';
import type { FamilyMentions } from '../../index/mentions';
import { prefixRange } from '../../index/names';
import { Reach, reachFrom } from '../../index/qualifiers';
import { NO_ROW, type Row } from '../../index/rows';
import { fold } from '../../index/spelling';
import type { SymbolIndex } from '../../index/symbol-index';
import { MatchBounds } from '../../match/match-bounds';
import { Matcher } from '../../match/matcher';
import type { Scorer } from '../scorer';
import { WEIGHTS } from '../weights';
import type { CompletionSite } from './site';

/** Each source of declared names gives this many at most: the used, the near and the most mentioned. */
const NAMES_A_SOURCE = 60;
/** In files that mention a name. */
const MENTION_RANGES = [
  [8, Infinity],
  [1, 7],
  [0, 0],
];
/** Of a name's declarations that are neither used nor in the document's folder, no more than this are weighed. */
const MOST_NAMESAKES = 20;
/** In these dialects a member is often written without a receiver: a column, a selector, an imported function. */
const HAS_BARE_MEMBERS = /^(elixir|graphql|objective-c|objective-cpp|sql|terraform)$/;
/** A component's template sees the members that its script declares. */
const COMPONENT = /^(astro|razor|svelte|vue)$/;
/** In these, what is not public is still shared within a folder. */
const SHARES_WITHIN_FOLDER = /^(java|rust)$/;

/** Finds the workspace's declarations that begin with the typed letters, and whose form fits the site. */
export class DeclaredNames {
  private readonly typed: string;
  private readonly bounds: MatchBounds;
  private readonly mentions: FamilyMentions;
  private readonly aroundCaret: Row[];
  private readonly file: IndexedFile | undefined;
  private readonly folder: string;

  constructor(
    private readonly index: SymbolIndex,
    private readonly usage: Usage,
    private readonly site: CompletionSite,
    /** Whether a member may stand there although no accessor comes before it. */
    readonly admitsMembers = HAS_BARE_MEMBERS.test(site.language.id),
  ) {
    this.typed = fold(site.prefix);
    this.bounds = new MatchBounds(new Matcher(site.prefix), index.names.letters);
    this.mentions = index.mentions.in(site.language.family);
    this.file = index.files.get(site.address);
    this.folder = folderAndStemOf(site.address).folder;
    this.aroundCaret = declarationsAround(index, this.file, site.line);
  }

  /** Used names with at least `minWeight` decayed uses, hottest first, from a range query on the tree. */
  hot(limit: number, minWeight = 0): Row[] {
    const rows: Row[] = [];
    for (const { key, priority } of this.index.names.tree.hottest(prefixRange(this.site.prefix))) {
      if (rows.length === limit || priority < minWeight) break;
      const [best] = this.usage
        .ofName(this.index.names.at(key).text)
        .filter(({ row }) => this.fits(row))
        .sort((a, b) => this.usage.weightOf(b) - this.usage.weightOf(a));
      if (best) rows.push(best.row);
    }
    return rows;
  }

  /** The used, the near and the most mentioned. */
  candidates(scorer: Scorer): string[] {
    const hot = this.hot(NAMES_A_SOURCE).map((row) => this.index.nameOf(row).text);
    const { prefix, accessor, language } = this.site;
    // With no letter typed the scan would visit every name, and in Go only the folder's names can stand alone.
    const scans = prefix !== '' && (accessor !== '' || language.id !== 'go');
    return [...hot, ...this.nearNames(scorer), ...(scans ? this.mostMentionedNames() : [])];
  }

  /** The files that mention a name in the site's form: after an accessor, or not. */
  mentionsOf(hash: number): number {
    const { mentions } = this;
    const asMember = mentions.of(hash | Role.member);
    return this.site.accessor ? asMember : mentions.ofName(hash) - asMember;
  }

  likeliestOf(name: string, scorer: Scorer): Row | undefined {
    let [best, most]: [Row | undefined, number] = [undefined, -Infinity];
    let others = 0;
    for (const row of this.index.declarationsOf(name)) {
      const use = this.usage.of(row);
      const isNear = use !== undefined || this.index.fileOf(row).folder === this.folder;
      if ((!isNear && others === MOST_NAMESAKES) || !this.fits(row)) continue;
      if (!isNear) others++;
      const points = this.standingOf(row, scorer) + (use ? scorer.usePoints(use) : 0);
      if (points > most) [best, most] = [row, points];
    }
    return best;
  }

  /** Its points in the picker, with those for being in the document, imported by it or in its folder. */
  standingOf(row: Row, scorer: Scorer): number {
    const { index, file } = this;
    const home = index.fileOf(row);
    const isAtHand = home === file || (file !== undefined && reachFrom(file, index, row) !== Reach.none);
    return (
      scorer.standingOf(row) +
      (isAtHand ? WEIGHTS.file.active : 0) +
      (home.folder === this.folder ? WEIGHTS.file.sameFolder : 0)
    );
  }

  private nearNames({ context }: Scorer): Set<string> {
    const { index } = this;
    const names = new Set<string>();
    const inFolder = index.groups.byFolder.get(this.folder) ?? [];
    for (const file of [...Array.from(context.nearFiles, (near) => near.file), ...inFolder]) {
      for (const row of file.rows) {
        if (!index.names.texts.startsWith(index.rows.nameId(row), this.typed)) continue;
        if (this.fits(row) && names.add(index.nameOf(row).text).size === NAMES_A_SOURCE) return names;
      }
    }
    return names;
  }

  private mostMentionedNames(): string[] {
    const { names, mentions } = this.index;
    const best: { id: number; files: number }[] = [];
    // Most names are seldom mentioned, and are looked at only while the list has room.
    for (const [fewest, most] of MENTION_RANGES) {
      if (best.length === NAMES_A_SOURCE) break;
      let needed = fewest;
      this.bounds.scanPrefixed((id) => {
        if (needed > most || mentions.byNameId[id] < needed || !names.texts.startsWith(id, this.typed)) return;
        const files = this.mentionsOf(names.hashOf(id));
        if (files < needed || files > most || !this.hasFitting(id)) return;
        best.splice(best.findLastIndex((other) => other.files >= files) + 1, 0, { id, files });
        best.splice(NAMES_A_SOURCE);
        if (best.length === NAMES_A_SOURCE) needed = best[NAMES_A_SOURCE - 1].files + 1;
      });
    }
    return best.map(({ id }) => names.withId(id).text);
  }

  private hasFitting(nameId: number): boolean {
    const { rows } = this.index;
    for (let row = rows.first(nameId); row !== NO_ROW; row = rows.next(row)) if (this.fits(row)) return true;
    return false;
  }

  fits(row: Row): boolean {
    const { index, site } = this;
    const { rows } = index;
    const file = index.fileOf(row);
    if (file.family !== site.language.family) return false;
    const isInDocument = file.address === site.address;
    if (site.accessor ? !rows.isMember(row) : rows.isMember(row) && !this.isBareMember(row, isInDocument)) return false;
    if (!isInDocument) return !rows.isLocal(row) && (site.accessor !== '' || this.isShared(row));
    const isBeingTyped = rows.line(row) === site.line && rows.column(row) === site.column;
    return !isBeingTyped && isReachable(index, row, file, this.aroundCaret);
  }

  private isBareMember(row: Row, isInDocument: boolean): boolean {
    const { id, family } = this.site.language;
    const isEnumerator = family === 'c' && this.index.rows.kind(row) === Kind.EnumMember;
    return this.admitsMembers || isEnumerator || (isInDocument && COMPONENT.test(id));
  }

  /** Whether another file's declaration can be reached, if need be by adding an import. */
  private isShared(row: Row): boolean {
    const { index, site } = this;
    const isInFolder = index.fileOf(row).folder === this.folder;
    if (site.language.id === 'go') return isInFolder;
    return (index.rows.traits(row) & PRIVATE_FLAG) === 0 || (isInFolder && SHARES_WITHIN_FOLDER.test(site.language.id));
  }
}
