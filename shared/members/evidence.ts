// What the document and other files say of each member that might follow a receiver.
import {
  accessesAfter,
  accessesBetween,
  accessPlaceAt,
  nameOfReceiver,
  type Access,
  type AccessPlace,
} from './accesses';
import { TypedNames } from './typed-names';
import type { MemberSignals } from './weights';

export interface MemberQuestion {
  text: string;
  /** Where the member's name starts. */
  offset: number;
  /** The names of the receiver's types, as far as they are known. */
  types: readonly string[];
  /** The texts of other files that may write the receiver or its types, the most relevant first. */
  otherTexts: (names: string[]) => Iterable<string>;
}

/** How often a member is written in each way. */
export class Tally {
  /** After a receiver of the same name. */
  sameReceiver = 0;
  /** After that or a variable of its type, and like the caret's place in a further way. */
  sameLead = 0;
  samePrevious = 0;
  /** The files in which it follows the receiver or its type. */
  files = 0;
  /** The files in which it follows a variable that has the type there. */
  typedFiles = 0;
}

/** This many characters of the document are read on each side of the caret. */
const REACH = 30_000;
/** The other files are read until either is reached. */
const [MOST_FILES, MOST_CHARACTERS] = [40, 600_000];
/** The words of this many characters above the caret count as its surroundings. */
const NEAR = 400;
/** At this many characters above the caret, having been written is worth no more than anywhere in the document. */
const FAR = 8000;
const NOWHERE = new Tally();

export class MemberEvidence {
  readonly place: AccessPlace;
  readonly here = new Map<string, Tally>();
  readonly elsewhere = new Map<string, Tally>();
  /** The members that the document writes after any receiver. */
  readonly written = new Set<string>();
  /** The member last written after this receiver, above the caret. */
  readonly previous: string;
  private readonly afterSameLead = new Map<string, number>();
  /** The offset at which each member last followed this receiver, above the caret. */
  private readonly latestOnReceiver = new Map<string, number>();
  private readonly namesAbove = new Map<string, number>();
  private readonly wordsOnLine: Set<string>;
  private readonly wordsAbove: Set<string>;
  private readonly wordsOfFunction: Set<string>;

  constructor({ text, offset, types, otherTexts }: MemberQuestion) {
    const place = (this.place = accessPlaceAt(text, offset));
    const [start, end] = [Math.max(0, offset - REACH), offset + REACH];
    const accesses = accessesBetween(text, start, end).filter((access) => access.offset !== offset);
    const above = accesses.filter((access) => access.offset < offset);
    this.previous = above.findLast(({ receiver }) => receiver === place.receiver)?.member ?? '';
    for (const { member, lead } of accesses) {
      this.written.add(member);
      if (lead === place.lead && lead !== '') this.afterSameLead.set(member, (this.afterSameLead.get(member) ?? 0) + 1);
    }
    for (const { member, receiver, offset: at } of above)
      if (receiver === place.receiver) this.latestOnReceiver.set(member, at);
    // What follows the caret says what came after the missing member, and not after the previous one.
    const next = accesses.find((access) => access.offset > offset && access.receiver === place.receiver);
    if (next) next.previous = undefined;
    const typed = new TypedNames(text.slice(start, end), types);
    this.count(this.here, accesses, (name, at) => typed.hasTypeAt(name, at - start));
    this.readOthers(otherTexts, types);

    const near = text.slice(Math.max(0, offset - NEAR), offset - place.lineStart.length);
    const line = place.lineStart.slice(0, Math.max(0, place.lineStart.lastIndexOf(nameOfReceiver(place.receiver))));
    const far = text.slice(Math.max(0, offset - FAR), offset);
    for (const { 0: name, index } of far.matchAll(/(?<![.\w])\w+/g))
      this.namesAbove.set(keyOf(name), offset - far.length + index);
    this.wordsOnLine = new Set(wordsOf(line));
    this.wordsAbove = new Set(wordsOf(near));
    this.wordsOfFunction = new Set(wordsOf(functionNameAtEnd(far)));
  }

  /** How many characters above the caret the member last followed this receiver. */
  distanceAbove(member: string): number {
    return this.place.offset - (this.latestOnReceiver.get(member) ?? -Infinity);
  }

  /** The signals that the text alone gives. */
  signalsOf(member: string): Partial<MemberSignals> {
    const [here, elsewhere] = [this.here.get(member) ?? NOWHERE, this.elsewhere.get(member) ?? NOWHERE];
    const { offset, lineStart, lead } = this.place;
    const nearness = (at = -Infinity): number => Math.max(0, Math.log(FAR / Math.max(offset - at, 30)));
    const words = wordsOf(member);
    const shareIn = (set: Set<string>): number => words.filter((word) => set.has(word)).length / (words.length || 1);
    return {
      isWrittenHere: Number(here.files > 0),
      receiverHere: Math.log1p(here.sameReceiver),
      leadHere: Math.log1p(here.sameLead),
      previousHere: Math.log1p(here.samePrevious),
      anyReceiverLead: Math.log1p(this.afterSameLead.get(member) ?? 0),
      isOnLine: Number(this.distanceAbove(member) <= lineStart.length),
      filesElsewhere: Math.log1p(elsewhere.files),
      leadElsewhere: Math.log1p(elsewhere.sameLead),
      previousElsewhere: Math.log1p(elsewhere.samePrevious),
      nearAsName: nearness(this.namesAbove.get(keyOf(member))),
      wordsOnLine: shareIn(this.wordsOnLine),
      wordsAbove: shareIn(this.wordsAbove),
      wordsOfFunction: shareIn(this.wordsOfFunction),
      fitsCondition: Number(CONDITION.test(lead) && PREDICATE.test(words[0] ?? '')),
    };
  }

  private readOthers(otherTexts: MemberQuestion['otherTexts'], types: readonly string[]): void {
    const name = nameOfReceiver(this.place.receiver);
    // Each class has its own `this`.
    const receivers = /^(\$?this|self|Self|cls|super|"|)$/.test(name) ? [] : [name];
    let [files, characters] = [0, 0];
    for (const text of otherTexts([...receivers, ...types])) {
      const typed = new TypedNames(text, types);
      this.count(this.elsewhere, accessesAfter(text, new Set([...receivers, ...typed.names])), (name, at) =>
        typed.hasTypeAt(name, at),
      );
      if (++files === MOST_FILES || (characters += text.length) >= MOST_CHARACTERS) break;
    }
  }

  /** Adds one file's accesses. */
  private count(
    tallies: Map<string, Tally>,
    accesses: Access[],
    hasType: (name: string, offset: number) => boolean,
  ): void {
    const { place } = this;
    const [counted, countedAsTyped] = [new Set<Tally>(), new Set<Tally>()];
    for (const { member, offset, receiver, accessor, lead, previous } of accesses) {
      if (accessor !== place.accessor) continue;
      const [isSame, isTyped] = [receiver === place.receiver && receiver !== '', hasType(receiver, offset)];
      if (!isSame && !isTyped) continue;
      const tally = tallies.get(member) ?? new Tally();
      tallies.set(member, tally);
      counted.add(tally);
      if (isTyped) countedAsTyped.add(tally);
      if (isSame) tally.sameReceiver++;
      if (lead === place.lead) tally.sameLead++;
      if (previous === this.previous) tally.samePrevious++;
    }
    for (const tally of counted) tally.files++;
    for (const tally of countedAsTyped) tally.typedFiles++;
  }
}

const CONDITION = /^(if|elif|while|not|and|or|assert(True|False)?)\(?!?$|(&&|\|\||!)$/;
const PREDICATE = /^(is|has|can|should|contain|equal|empty|ok|valid|match|matche|start|end|include|exist)$/;
/** A line that begins a function: after its keyword, or after a type or modifiers and with a brace at its end. */
const FUNCTION_HEAD =
  /\b(?:def|fn|fun|function|func(?: \([^)\n]*\))?) (\w+)|^[ \t]*(?:[\w<>[\]*&,]+ +)*(?:\w+::)?(?!(?:if|for|while|switch|catch)\b)(\w+)\([^;\n]*\{$/gm;

function functionNameAtEnd(text: string): string {
  const head = [...text.matchAll(FUNCTION_HEAD)].at(-1);
  return head?.[1] ?? head?.[2] ?? '';
}

/** In lower case and in the singular. */
function wordsOf(text: string): string[] {
  const words = text.match(/\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+/gu) ?? [];
  return words.map((word) => (word.length > 3 && /s$/i.test(word) ? word.slice(0, -1) : word).toLowerCase());
}

/** The same for `userName`, `user_name_` and `setUserName`. */
function keyOf(name: string): string {
  return name.replace(/^[GgSs]et(?=[A-Z_])|_/g, '').toLowerCase();
}
