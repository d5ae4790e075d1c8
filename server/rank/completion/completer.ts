import { nameHash, qualifiedHash, qualifierHash, Role } from '../../extract/mentions/hashes';
import type { Usage } from '../../history/usage';
import { declarationsAround, isReachable } from '../../index/enclosing';
import type { FamilyMentions } from '../../index/mentions';
import { prefixRange, type Name } from '../../index/names';
import { qualifierAt, qualifierCount } from '../../index/qualifiers';
import type { Row } from '../../index/rows';
import { fold } from '../../index/spelling';
import type { SymbolIndex } from '../../index/symbol-index';
import { MatchBounds } from '../../match/match-bounds';
import { Matcher, NO_MATCH } from '../../match/matcher';
import type { Scorer } from '../scorer';
import type { WordEvidence } from './document-words';
import type { CompletionSite } from './site';
import { COMPLETION_WEIGHTS, type Signals } from './weights';

export interface Suggestion {
  text: string;
  /** Its likeliest declaration, unless it is only a word of the document. */
  row: Row | undefined;
  /** Whether it begins with the prefix, in any case. The others are words that the editor may match loosely. */
  hasPrefix: boolean;
}

/** Each source of declared names gives this many at most: the used, the near and the most mentioned. */
const NAMES_A_SOURCE = 100;
/** At this distance, being at hand is worth nothing any more. */
const FARTHEST_USE = Math.exp(-COMPLETION_WEIGHTS.atHand / COMPLETION_WEIGHTS.distance);

/** Ranks the names that may stand at one place. */
export class Completer {
  private readonly typed: string;
  private readonly bounds: MatchBounds;
  /** The hash of the word before the dot, or 0. */
  private readonly qualifier: number;
  private readonly mentions: FamilyMentions;
  private readonly aroundCaret: Row[];

  constructor(
    private readonly index: SymbolIndex,
    private readonly usage: Usage,
    private readonly site: CompletionSite,
  ) {
    this.typed = fold(site.prefix);
    this.bounds = new MatchBounds(new Matcher(site.prefix), index.names.letters);
    this.qualifier = site.qualifier === '' ? 0 : qualifierHash(site.qualifier);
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

  /** Names with the prefix, best first, and then the document's other words, nearest first. */
  ranked(scorer: Scorer, words: ReadonlyMap<string, WordEvidence>): Suggestion[] {
    const { index } = this;
    const hot = this.hot(NAMES_A_SOURCE).map((row) => index.nameOf(row).text);
    const declared = [...hot, ...this.nearNames(scorer), ...this.mostMentionedNames()];
    const scored: (Suggestion & { score: number })[] = [];
    for (const text of new Set([...words.keys(), ...declared])) {
      const word = words.get(text);
      const hasPrefix = fold(text).startsWith(this.typed);
      const rows = hasPrefix ? index.declarationsOf(text) : [];
      const row = this.likeliestOf(rows, scorer);
      // After a dot, a name that is declared only at the top level is out, unless the document has it after one.
      if (row === undefined && this.site.isMember && rows.some((one) => this.isOfFamily(one)) && !word?.sameSign)
        continue;
      const score = hasPrefix ? pointsFor(this.signalsOf(text, word, row, scorer)) : -(word?.distance ?? 0);
      scored.push({ text, row, hasPrefix, score });
    }
    return scored.sort(
      (a, b) => Number(b.hasPrefix) - Number(a.hasPrefix) || b.score - a.score || (a.text < b.text ? -1 : 1),
    );
  }

  private signalsOf(text: string, word: WordEvidence | undefined, row: Row | undefined, scorer: Scorer): Signals {
    const hash = nameHash(text);
    const use = row === undefined ? undefined : this.usage.of(row);
    // A name that was used lately is as fresh in the mind as a word nearby.
    const distance = Math.min(word?.distance ?? Infinity, use ? (1 + scorer.context.ageOf(use)) ** 3 : Infinity);
    const isAtHand = word !== undefined || distance < FARTHEST_USE;
    return {
      atHand: Number(isAtHand),
      distance: isAtHand ? Math.log(distance) : 0,
      count: Math.log(word?.count ?? 1),
      sameLead: Math.log1p(word?.sameLead ?? 0),
      sameSign: word ? word.sameSign / word.count : 0,
      otherCase: Number(!text.startsWith(this.site.prefix)),
      mentions: Math.log1p(this.mentionsOf(hash)),
      afterQualifier: Math.log1p(this.qualifiedMentionsOf(hash)),
      standing: row === undefined ? 0 : scorer.standingOf(row),
      use: use ? scorer.usePoints(use) : 0,
    };
  }

  private mentionsOf(hash: number): number {
    const { mentions } = this;
    const asMember = mentions.of(hash | Role.member);
    return this.site.isMember ? asMember : mentions.ofName(hash) - asMember;
  }

  private qualifiedMentionsOf(hash: number): number {
    return this.qualifier && this.mentions.of(qualifiedHash(hash, this.qualifier));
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
      const merit = (1 + this.mentionsOf(hash)) * (1 + this.qualifiedMentionsOf(hash)) ** 2;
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

  private likeliestOf(rows: Row[], scorer: Scorer): Row | undefined {
    let [best, most]: [Row | undefined, number] = [undefined, -Infinity];
    for (const row of rows) {
      if (!this.fits(row)) continue;
      const use = this.usage.of(row);
      const points = scorer.standingOf(row) + (use ? scorer.usePoints(use) : 0);
      if (points > most) [best, most] = [row, points];
    }
    return best;
  }

  private hasPrefix({ folded }: Name): boolean {
    return folded.startsWith(this.typed);
  }

  private isOfFamily(row: Row): boolean {
    return this.index.fileOf(row).family === this.site.language.family;
  }

  private fits(row: Row): boolean {
    const { index, site } = this;
    const { rows } = index;
    if (!this.isOfFamily(row) || (site.isMember && !rows.isMember(row) && !this.isInQualifier(row))) return false;
    if (index.fileOf(row).address !== site.address) return !rows.isLocal(row);
    const isBeingTyped = rows.line(row) === site.line && rows.column(row) === site.column;
    return !isBeingTyped && isReachable(index, row, index.fileOf(row), this.aroundCaret);
  }

  /** Whether the word before the dot is the declaration's module or package. */
  private isInQualifier(row: Row): boolean {
    for (let distance = 0; distance < qualifierCount(this.index, row); distance++)
      if (this.qualifier !== 0 && qualifierAt(this.index, row, distance) === this.qualifier) return true;
    return false;
  }
}

function pointsFor(signals: Signals): number {
  let points = 0;
  for (const signal in signals)
    points += signals[signal as keyof Signals] * COMPLETION_WEIGHTS[signal as keyof Signals];
  return points;
}
