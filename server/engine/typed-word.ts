// Keeps what completion has worked out at one letter of a word for the letters that follow.
import type { MemberEvidence } from '../../shared/members/evidence';
import type { WordEvidence } from '../rank/completion/document-words';
import type { InScope } from '../resolve/in-scope';
import type { Members } from '../resolve/visible';
import type { Parts } from './parts';

/** The word being typed. All this holds as it grows, and each optional field is filled when first needed. */
export interface TypedWord {
  /** The document's text, with a placeholder for the word. */
  readonly text: string;
  /** The same, cut to what matters at the word if it is long. */
  textToParse?: string;
  /** Those that its first letters fit, among which are all that fit later. */
  words?: ReadonlyMap<string, WordEvidence>;
  scope?: InScope;
  receiver?: Members;
  evidence?: MemberEvidence;
}

/** With it, a half-typed keyword or a dot at the end of a line does not change how the code around it reads. */
const PLACEHOLDER = 'beingTyped';

const latestWords = new WeakMap<Parts, { word: TypedWord; prefix: string; setting: string }>();

/** The word of the previous completion, if it has only grown since and no other file has changed. Otherwise a new one. */
export function typedWordAt(parts: Parts, address: string, whole: string, offset: number, prefix: string): TypedWord {
  const text = whole.slice(0, offset - prefix.length) + PLACEHOLDER + whole.slice(offset);
  const setting = [address, parts.index.versionApartFrom(address), parts.workspace.diskVersion].join();
  const latest = latestWords.get(parts);
  const hasGrown = latest !== undefined && prefix !== latest.prefix && prefix.startsWith(latest.prefix);
  const word = hasGrown && latest.setting === setting && latest.word.text === text ? latest.word : { text };
  latestWords.set(parts, { word, prefix, setting });
  return word;
}
