import { fold } from '../../index/spelling';
import { leadOf, MAX_WORD_LENGTH, wordPattern, type CompletionSite } from './site';

/** How a word stands in the document, apart from where it is being typed. */
export interface WordEvidence {
  count: number;
  /** In words, to its nearest occurrence. */
  distance: number;
  /** How often it follows the same word and signs as the caret does. */
  sameLead: number;
  /** How often it follows the same last sign, such as a dot or a bracket. */
  sameSign: number;
}

/** This many characters are read on each side of the caret, so the cost does not grow with the document. */
const REACH = 30_000;

/** The words around the caret that hold the first typed letter, as the editor's own suggestions would have. */
export function documentWords(text: string, { offset, prefix, language }: CompletionSite): Map<string, WordEvidence> {
  const start = Math.max(0, offset - REACH);
  const around = text.slice(start, offset + REACH);
  const caret = offset - start;
  const lead = leadOf(around, caret - prefix.length);
  const typed = fold(prefix);
  const words = new Map<string, WordEvidence>();
  const pattern = wordPattern(language);
  const here = around.slice(0, caret - prefix.length).match(pattern)?.length ?? 0;
  pattern.lastIndex = 0;
  for (let match, i = 0; (match = pattern.exec(around)); i++) {
    const { 0: word, index } = match;
    const isBeingTyped = i === here && index <= caret;
    const isCut = (index === 0 && start > 0) || index + word.length === caret + REACH;
    if (isBeingTyped || isCut || word.length < 2 || word.length > MAX_WORD_LENGTH) continue;
    const folded = fold(word);
    if (!folded.includes(typed.slice(0, 1))) continue;
    const evidence = words.get(word) ?? { count: 0, distance: Infinity, sameLead: 0, sameSign: 0 };
    words.set(word, evidence);
    evidence.count++;
    evidence.distance = Math.min(evidence.distance, Math.max(1, Math.abs(i - here)));
    if (!folded.startsWith(typed)) continue;
    const its = leadOf(around, index);
    if (its.signs.at(-1) === lead.signs.at(-1)) evidence.sameSign++;
    if (its.signs === lead.signs && its.word === lead.word) evidence.sameLead++;
  }
  return words;
}
