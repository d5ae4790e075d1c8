import { Kind } from '../../extract/kind';
import { Role } from '../../extract/mentions/hashes';
import { PRIVATE_FLAG } from '../../extract/packed';
import type { Usage } from '../../history/usage';
import { declarationsAround, isReachable } from '../../index/enclosing';
import type { FamilyMentions } from '../../index/mentions';
import { prefixRange, type Name } from '../../index/names';
import type { Row } from '../../index/rows';
import { fold } from '../../index/spelling';
import type { SymbolIndex } from '../../index/symbol-index';
import { MatchBounds } from '../../match/match-bounds';
import { Matcher, NO_MATCH } from '../../match/matcher';
import type { Scorer } from '../scorer';
import type { CompletionSite } from './site';

/** Each source of declared names gives this many at most: the used, the near and the most mentioned. */
const NAMES_A_SOURCE = 100;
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
    this.aroundCaret = declarationsAround(index, index.files.get(site.address), site.line);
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
    return [...hot, ...this.nearNames(scorer), ...this.mostMentionedNames()];
  }

  /** The files that mention a name in the site's form: after an accessor, or not. */
  mentionsOf(hash: number): number {
    const { mentions } = this;
    const asMember = mentions.of(hash | Role.member);
    return this.site.accessor ? asMember : mentions.ofName(hash) - asMember;
  }

  likeliestOf(name: string, scorer: Scorer): Row | undefined {
    let [best, most]: [Row | undefined, number] = [undefined, -Infinity];
    for (const row of this.index.declarationsOf(name)) {
      if (!this.fits(row)) continue;
      const use = this.usage.of(row);
      const points = scorer.standingOf(row) + (use ? scorer.usePoints(use) : 0);
      if (points > most) [best, most] = [row, points];
    }
    return best;
  }

  private nearNames({ context }: Scorer): Set<string> {
    const { index } = this;
    const names = new Set<string>();
    for (const { file } of context.nearFiles) {
      for (const row of file.rows) {
        if (this.bounds.bound(index.rows.nameId(row)) === NO_MATCH || !this.hasPrefix(index.nameOf(row))) continue;
        if (this.fits(row) && names.add(index.nameOf(row).text).size === NAMES_A_SOURCE) return names;
      }
    }
    return names;
  }

  private mostMentionedNames(): string[] {
    const { names, rows, mentions } = this.index;
    const best: { name: Name; merit: number }[] = [];
    const trim = (): unknown => best.sort((a, b) => b.merit - a.merit).splice(NAMES_A_SOURCE);
    let least = -1;
    this.bounds.scanPrefixed((id) => {
      if (mentions.byNameId[id] === 0 && least >= 1) return;
      const hash = names.hashOf(id);
      const merit = 1 + this.mentionsOf(hash);
      if (merit <= least) return;
      const name = names.withId(id);
      if (!this.hasPrefix(name) || !rows.of(id).some((row) => this.fits(row))) return;
      if (best.push({ name, merit }) < 2 * NAMES_A_SOURCE) return;
      trim();
      least = best[best.length - 1].merit;
    });
    trim();
    return best.map(({ name }) => name.text);
  }

  private hasPrefix({ folded }: Name): boolean {
    return folded.startsWith(this.typed);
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
    const { folder } = index.fileOf(row);
    const isInFolder = site.address.startsWith(folder) && !/[/\\]/.test(site.address.slice(folder.length));
    if (site.language.id === 'go') return isInFolder;
    return (index.rows.traits(row) & PRIVATE_FLAG) === 0 || (isInFolder && SHARES_WITHIN_FOLDER.test(site.language.id));
  }
}
