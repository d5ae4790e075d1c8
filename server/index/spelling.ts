// How names are read: letter case and accents folded away, and where words begin.

const [OTHER, LOWER, UPPER, DIGIT] = [0, 1, 2, 3];

const NON_ASCII = /[^\0-\x7f]/;
const ASCII_CLASSES = Uint8Array.from({ length: 128 }, (_, code) => classify(String.fromCharCode(code)));

let sharedBuffer = new Uint16Array(0);

/** A text with its folded form. */
export interface Spelling {
  readonly text: string;
  readonly folded: string;
}

export function spell(text: string): Spelling {
  return { text, folded: fold(text) };
}

/** Whether what was typed is the whole name. A lower-case letter spells either case; a capital must match. */
export function spells(typed: string, { text }: Spelling): boolean {
  if (typed.length !== text.length) return false;
  if (typed === text || typed === text.toLowerCase()) return true;
  for (let i = 0; i < text.length; i++) if (typed[i] !== text[i] && typed[i] !== text[i].toLowerCase()) return false;
  return true;
}

/** Lower case without accents. Each UTF-16 unit gives exactly one, so positions carry over. */
export function fold(text: string): string {
  if (!NON_ASCII.test(text)) return text.toLowerCase();
  return text.replace(/[^]/g, (unit) => {
    const [base, ...marks] = unit.toLowerCase().normalize('NFD');
    // Hangul also decomposes, into letters and not accents.
    return marks.every((mark) => /\p{M}/u.test(mark)) ? base.replace('ς', 'σ') : unit;
  });
}

/**
 * The number of the word that each unit of `text` is in, from 1. A word begins where the number rises: in
 * `_parseHTTPReply2`, at `p`, `H`, `R` and `2`. The result is good until the next call.
 */
export function wordNumbersOf(text: string): Uint16Array {
  if (sharedBuffer.length < text.length) sharedBuffer = new Uint16Array(text.length + 64);
  const words = sharedBuffer;
  let count = 0;
  let previous = OTHER;
  let current = classAt(text, 0);
  for (let i = 0; i < text.length; i++) {
    const next = classAt(text, i + 1);
    if (current === previous) {
      if (current === UPPER && next === LOWER) count++;
    } else if (current !== OTHER && (current !== LOWER || previous !== UPPER)) {
      count++;
    }
    words[i] = count;
    previous = current;
    current = next;
  }
  return words;
}

/** The distinct words, folded, without the signs between them. */
export function wordsIn({ text, folded }: Spelling): string[] {
  const numbers = wordNumbersOf(text);
  const words: string[] = [];
  for (let start = 0, end = 1; end <= text.length; end++) {
    if (end < text.length && numbers[end] === numbers[start]) continue;
    let last = end;
    while (last > start && classAt(text, last - 1) === OTHER) last--;
    const word = folded.slice(start, last);
    if (word !== '' && !words.includes(word)) words.push(word);
    start = end;
  }
  return words;
}

function classAt(text: string, index: number): number {
  if (index >= text.length) return OTHER;
  const code = text.charCodeAt(index);
  return code < 128 ? ASCII_CLASSES[code] : classify(text[index]);
}

function classify(unit: string): number {
  if (/\p{Lu}/u.test(unit)) return UPPER;
  if (/\p{Nd}/u.test(unit)) return DIGIT;
  return /[\p{L}\p{M}\p{Cs}]/u.test(unit) ? LOWER : OTHER;
}
