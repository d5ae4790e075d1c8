// Completion after `.`, `->` or `::`: joins what the resolver, the workspace's text and history say of each member.
import { MemberEvidence } from '../../shared/members/evidence';
import { pointsOfMember, type MemberSignals } from '../../shared/members/weights';
import { nameHash, Role } from '../extract/mentions/hashes';
import { hasMention } from '../index/mentions';
import type { Row } from '../index/rows';
import { fold } from '../index/spelling';
import { DeclaredNames } from '../rank/completion/declared-names';
import { filesWriting } from '../rank/completion/related-files';
import type { CompletionSite } from '../rank/completion/site';
import type { Scorer } from '../rank/scorer';
import type { Member, Members } from '../resolve/visible';
import { byRank, type RankedName } from './name-completion';
import type { Parts } from './parts';

export interface RankedMember extends RankedName {
  /** Whether it is all but sure to be valid there. */
  isConfident: boolean;
}

/** More types than this, as a wide union has, say little about which files to read. */
const MOST_TYPES = 2;
/** In characters above the caret. */
const [JUST_ABOVE, SAME_FUNCTION] = [300, 1000];

/** What the document's `text` and the nearest files write after the receiver. */
export function evidenceFor(parts: Parts, site: CompletionSite, text: string, receiver: Members): MemberEvidence {
  const types = [...new Set([...receiver.types.slice(0, 1), ...receiver.libraries])].filter((name) =>
    receiver.types.includes(name),
  );
  return new MemberEvidence({
    text,
    offset: site.offset - site.prefix.length,
    types: receiver.isScope ? [] : types.slice(0, MOST_TYPES),
    *otherTexts(names) {
      for (const { address } of filesWriting(parts.index, site, names))
        yield parts.workspace.contents.textOf(address) ?? '';
    },
  });
}

export class MemberCompletion {
  private readonly declared: Map<string, Member>;
  /** The member that is declared next after the one last written, as when cases are listed in order. */
  private readonly afterPrevious: Member | undefined;

  constructor(
    private readonly parts: Parts,
    private readonly site: CompletionSite,
    private readonly evidence: MemberEvidence,
    private readonly receiver: Members,
    private readonly scorer: Scorer,
  ) {
    this.declared = new Map(receiver.targets.map((member) => [member.name, member]));
    const previous = receiver.targets.findIndex(({ name }) => name === evidence.previous);
    this.afterPrevious = previous < 0 ? undefined : receiver.targets[previous + 1];
  }

  /** Those with the prefix first, best first. With `mayGuess`, an unknown receiver gets any type's members too. */
  ranked(mayGuess: boolean): RankedMember[] {
    const { site, receiver, parts } = this;
    const typed = fold(site.prefix);
    const hasMember = receiver.targets.some(({ name }) => fold(name).startsWith(typed));
    const names =
      mayGuess && !receiver.isKnown && !hasMember ? new DeclaredNames(parts.index, parts.usage, site) : undefined;
    const isGuess = !receiver.isKnown || receiver.libraries.includes('');
    const guessed =
      isGuess && mayGuess ? [...this.evidence.written.keys(), ...(names?.candidates(this.scorer) ?? [])] : [];
    const ranked: RankedMember[] = [];
    for (const text of new Set([...this.declared.keys(), ...this.writtenNames(), ...guessed])) {
      const member = this.declared.get(text);
      const hasPrefix = fold(text).startsWith(typed);
      if (!member && (receiver.refused.has(text) || !hasPrefix || this.isHalfTyped(text))) continue;
      const row = member ? this.usedRowOf(member) : names?.likeliestOf(text, this.scorer);
      const points = pointsOfMember(this.evidence.signalsOf(text)) + pointsOfMember(this.signalsOf(text, member, row));
      ranked.push({ text, declaration: row ?? member, hasPrefix, isConfident: this.isConfident(text, member), points });
    }
    return ranked.sort(byRank);
  }

  /** What the workspace writes after the receiver, where its declarations cannot tell all that it has. */
  private writtenNames(): string[] {
    const { here, elsewhere } = this.evidence;
    const { isKnown, libraries, types, isScope, targets } = this.receiver;
    if (isKnown && libraries.length === 0 && targets.length + this.receiver.refused.size > 0) return [];
    const isTyped = isKnown && !isScope && types.length > 0;
    return [
      ...here.keys(),
      ...[...elsewhere].filter(([, tally]) => !isTyped || tally.typedFiles > 0).map(([name]) => name),
    ];
  }

  private isConfident(text: string, member: Member | undefined): boolean {
    const { evidence, receiver, site } = this;
    const [here, elsewhere] = [evidence.here.get(text), evidence.elsewhere.get(text)];
    const distance = evidence.distanceAbove(text);
    // A check just above may have narrowed a union.
    if (member) return !member.isUnusual && (!member.isPartial || distance < JUST_ABOVE);
    // One other file may mean something else by the same name, but then seldom has a member with the typed letters.
    const leastFiles = site.prefix === '' ? 2 : 1;
    if (receiver.isScope) return here !== undefined || (elsewhere?.files ?? 0) >= leastFiles;
    if ((elsewhere?.typedFiles ?? 0) >= leastFiles || distance < SAME_FUNCTION) return true;
    return receiver.targets.length === 0 && (here?.sameReceiver ?? 0) > 0;
  }

  /** With several cursors, the document has the typed letters at each of the others too. */
  private isHalfTyped(text: string): boolean {
    return (
      text === this.site.prefix &&
      this.otherFilesWith(nameHash(text) | Role.member) === 0 &&
      !this.evidence.elsewhere.has(text)
    );
  }

  /** Those that the text around the caret does not give. */
  private signalsOf(text: string, member: Member | undefined, row: Row | undefined): Partial<MemberSignals> {
    const { site, evidence } = this;
    const hash = nameHash(text);
    const use = row === undefined ? undefined : this.parts.usage.of(row);
    return {
      isDeclared: Number(member !== undefined),
      isInherited: Number(member?.isInherited === true),
      isOtherForm: Number(member?.isUnusual === true || member?.isPartial === true),
      isPrivateByName: Number(
        text.startsWith('__') || (text.startsWith('_') && !/^(self|this)$/.test(evidence.place.receiver)),
      ),
      followsPrevious: Number(member !== undefined && member === this.afterPrevious),
      mentions: Math.log1p(this.otherFilesWith(hash | Role.member)),
      use: use ? this.scorer.usePoints(use) : 0,
      otherCase: Number(!text.startsWith(site.prefix)),
    };
  }

  /** The document is left out, as the index may lag behind its text. */
  private otherFilesWith(mention: number): number {
    const { index } = this.parts;
    const own = index.files.get(this.site.address);
    return (
      index.mentions.in(this.site.language.family).of(mention) -
      Number(own !== undefined && hasMention(own.mentions, mention))
    );
  }

  /** The most used of a member's declarations: its overloads, or its prototype and its definition. */
  private usedRowOf({ name, container, file }: Member): Row | undefined {
    const { index, usage } = this.parts;
    const isApart = file.family === 'c';
    return usage
      .ofName(name)
      .filter(
        ({ row }) => index.containerOf(row) === container && (isApart || index.fileOf(row).address === file.address),
      )
      .sort((a, b) => usage.weightOf(b) - usage.weightOf(a))
      .at(0)?.row;
  }
}
