// Completion of a name that follows no accessor: what is in scope, the workspace's names, and the document's words.
import { nameHash } from '../extract/mentions/hashes';
import type { Row } from '../index/rows';
import { fold } from '../index/spelling';
import { DeclaredNames } from '../rank/completion/declared-names';
import type { WordEvidence } from '../rank/completion/document-words';
import { keywordsOf } from '../rank/completion/keywords';
import type { CompletionSite } from '../rank/completion/site';
import { COMPLETION_WEIGHTS, pointsOfName, type Signals } from '../rank/completion/weights';
import type { Scorer } from '../rank/scorer';
import { inScopeAt, type InScope } from '../resolve/in-scope';
import type { Target } from '../resolve/project';
import { plainUse } from '../resolve/use';
import type { Caret } from './caret';
import type { Parts } from './parts';

export interface RankedName {
  text: string;
  /** What it is, or most likely is. Nothing for a keyword, a library's name or a mere word. */
  declaration: Row | Target | undefined;
  isKeyword?: boolean;
  /** Whether it begins with the prefix, in any case. The others are names that the editor may match loosely. */
  hasPrefix: boolean;
  points: number;
}

/** Points that no sum of signals reaches. Typing all of `pass` and Enter must not give `password`. */
const TIER = { typedInFull: 2000, local: 1000 };
/** At this distance, being at hand is worth nothing any more. */
const FARTHEST_USE = Math.exp(-COMPLETION_WEIGHTS.atHand / COMPLETION_WEIGHTS.distance);
/** Following a name to its declaration may parse a file, so only the rows that are shown first get that. */
const RESOLVED_ROWS = 6;
const MOST_BESIDE_OTHERS = 3;
/** To go on top of another provider's list, a name needs the weight of one use within the last 200. */
const MIN_WEIGHT_BESIDE_OTHERS = 0.25;

export function byRank(a: RankedName, b: RankedName): number {
  return Number(b.hasPrefix) - Number(a.hasPrefix) || b.points - a.points || (a.text < b.text ? -1 : 1);
}

/** The few used names that may go on top of another provider's list. `caretOf` is called only if there are any. */
export function hotNamesAt(parts: Parts, site: CompletionSite, caretOf: () => Caret | undefined): RankedName[] {
  const { index, usage, project } = parts;
  const rows = site.prefix === '' ? [] : new DeclaredNames(index, usage, site, true).hot(20, MIN_WEIGHT_BESIDE_OTHERS);
  const caret = rows.length > 0 ? caretOf() : undefined;
  if (!caret) return [];
  const { locals, members } = inScopeAt(caret.analysis, caret.source, caret.token, () => false);
  const names = new DeclaredNames(index, usage, site);
  const isMeant = (row: Row): boolean => {
    const { name, container } = project.targetOf(row);
    const local = locals.find((each) => each.name === name);
    if (local) return project.rowOf(local) === row;
    return names.fits(row) || members.some((member) => member.name === name && member.container === container);
  };
  return rows
    .filter(isMeant)
    .slice(0, MOST_BESIDE_OTHERS)
    .map((row) => ({ text: index.nameOf(row).text, declaration: row, hasPrefix: true, points: 0 }));
}

export class NameCompletion {
  private readonly typed: string;
  private readonly names: DeclaredNames;

  constructor(
    private readonly parts: Parts,
    private readonly site: CompletionSite,
    /** VS Code drops its own word suggestions as soon as any provider answers, so the document's words are offered too. */
    private readonly words: ReadonlyMap<string, WordEvidence>,
    private readonly scope: InScope,
    private readonly caret: Caret,
    private readonly scorer: Scorer,
  ) {
    this.typed = fold(site.prefix);
    this.names = new DeclaredNames(parts.index, parts.usage, site, scope.isDeclaring || undefined);
  }

  /** Names with the prefix, best first, and then the document's other words, nearest first. */
  ranked(): RankedName[] {
    const { scope, site, names, scorer, caret } = this;
    const byName = (targets: Target[]): Map<string, Target> =>
      new Map(
        targets
          .toReversed()
          .map((target) => [site.language.id === 'php' ? target.name.replace('$', '') : target.name, target]),
      );
    const [locals, members, imported] = [byName(scope.locals), byName(scope.members), new Set(scope.imported)];
    const keywords = new Set(keywordsOf(caret.source.dialect.id, site.language.id));
    const all = [
      ...locals.keys(),
      ...members.keys(),
      ...imported,
      ...keywords,
      ...this.words.keys(),
      ...names.candidates(scorer),
    ];
    const ranked: RankedName[] = [];
    for (const text of new Set(all)) {
      const word = this.words.get(text);
      const folded = fold(text);
      const hasPrefix = folded.startsWith(this.typed);
      if (!hasPrefix && !(word && folded.includes(this.typed[0]))) continue;
      const [local, isKeyword] = [locals.get(text), keywords.has(text)];
      const target = local ?? members.get(text);
      const row = target
        ? this.usedRowOf(target)
        : hasPrefix && !isKeyword
          ? names.likeliestOf(text, scorer)
          : undefined;
      const isInScope = target !== undefined || isKeyword || imported.has(text) || this.isOwn(row);
      if (!isInScope && row === undefined && this.isStrayWord(text)) continue;
      let points = hasPrefix ? pointsOfName(this.signalsOf(text, word, row, isInScope)) : -(word?.distance ?? 0);
      if (text === site.prefix && isInScope) points += TIER.typedInFull;
      else if (local && text.startsWith(site.prefix) && !scope.isDeclaring) points += TIER.local;
      ranked.push({ text, declaration: row ?? target, isKeyword: isKeyword && !target, hasPrefix, points });
    }
    ranked.sort(byRank);
    for (const name of ranked.slice(0, RESOLVED_ROWS))
      if (name.hasPrefix && !name.isKeyword && !locals.has(name.text) && !members.has(name.text))
        name.declaration = this.trueDeclarationOf(name, imported.has(name.text));
    return ranked;
  }

  /** A word that means nothing at the caret: another class's field, another function's local, or another cursor's letters. */
  private isStrayWord(text: string): boolean {
    const { index } = this.parts;
    if (text === this.site.prefix) return index.mentions.in(this.site.language.family).ofName(nameHash(text)) < 2;
    return this.scope.confined.has(text) && !this.names.admitsMembers;
  }

  /** An imported name is what its import says, even if that is a library's. Any other may yet be imported. */
  private trueDeclarationOf({ text, declaration }: RankedName, isImported: boolean): RankedName['declaration'] {
    if (declaration === undefined && !isImported) return undefined;
    const { analysis, source, token } = this.caret;
    const targets = analysis.lookUpName(plainUse(source, text, token))?.targets;
    const isAmong =
      typeof declaration === 'number' && targets?.some((target) => this.parts.project.rowOf(target) === declaration);
    if (!targets || isAmong) return declaration;
    return (
      targets.find(({ name }) => name !== '') ??
      (isImported || source.dialect.builtins.has(text) ? undefined : declaration)
    );
  }

  private usedRowOf(target: Target): Row | undefined {
    return this.parts.usage.ofName(target.name).length > 0 ? this.parts.project.rowOf(target) : undefined;
  }

  private isOwn(row: Row | undefined): boolean {
    return (
      row !== undefined &&
      this.parts.index.fileOf(row).address === this.site.address &&
      this.caret.source.named(this.parts.index.nameOf(row).text).length > 0
    );
  }

  private signalsOf(text: string, word: WordEvidence | undefined, row: Row | undefined, isInScope: boolean): Signals {
    const { scorer } = this;
    const use = row === undefined ? undefined : this.parts.usage.of(row);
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
      mentions: Math.log1p(this.names.mentionsOf(nameHash(text))),
      inScope: Number(isInScope),
      standing: row === undefined ? 0 : this.names.standingOf(row, scorer),
      use: use ? scorer.usePoints(use) : 0,
    };
  }
}
