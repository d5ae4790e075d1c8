// A declaration's shape: a hash of the text after its name, by which history knows it under another name or in another
// place. Shapes are stored, and one that changes counts as an edit of every declaration, so leave the method as it is.
import type { Finding } from './collector';

/** The shape of a declaration whose text is not known. */
export const NO_SHAPE = 0;

/** From the highest bit down: 12 for the kind and the parameters, 19 for the start of the body, 1 for `isDistinctive`. */
const HEAD_SHIFT = 20;
const BODY_MASK = 0xffffe;
/** A word or a mark each. Reading no further keeps the cost of nested declarations linear. */
const MOST_PARTS = 48;
const DISTINCTIVE_WORDS = 6;

const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;
const [LINE_FEED, SPACE, OPEN, CLOSE, SEMICOLON, BRACE] = Array.from('\n ();{', (mark) => mark.charCodeAt(0));
const IS_WORD_CHARACTER = Uint8Array.from({ length: 128 }, (_, code) => Number(/\w/.test(String.fromCharCode(code))));

export function haveSameHead(a: number, b: number): boolean {
  return a >> HEAD_SHIFT === b >> HEAD_SHIFT;
}

export function haveSameBody(a: number, b: number): boolean {
  return (a & BODY_MASK) === (b & BODY_MASK);
}

/** Whether it has enough words that two declarations are unlikely to share it, unless one is a copy. */
export function isDistinctive(shape: number): boolean {
  return (shape & 1) === 1;
}

export interface Shapes {
  /** Leaves out the declaration's own name, since renaming a recursive function changes its body too. */
  shape: number;
  /** Keeps that name, since a rename leaves the body alone where the name in it means something else. */
  literalShape: number;
}

/** White space does not count, nor does the name of the container, which a rename changes. */
export function shapesOf(text: string, finding: Finding): Shapes {
  const { shape, hasLeftOutWord } = hashText(text, finding, finding.name);
  return { shape, literalShape: hasLeftOutWord ? hashText(text, finding, '').shape : shape };
}

function hashText(text: string, finding: Finding, leftOut: string): { shape: number; hasLeftOutWord: boolean } {
  const { name, nameStart, kind, scope, shapeEnd: end = finding.end } = finding;
  const container = scope.path.slice(scope.path.lastIndexOf('.') + 1);
  let head = Math.imul(FNV_BASIS ^ kind, FNV_PRIME);
  let hash = FNV_BASIS;
  let words = 0;
  let hasLeftOutWord = false;
  /** Open parentheses, or -1 once the parameters have ended or cannot come. */
  let depth = 0;
  for (let at = nameStart + name.length, parts = 0; at < end && (parts < MOST_PARTS || depth > 0);) {
    const start = at;
    const code = text.charCodeAt(at++);
    if (depth === 0 && (code === LINE_FEED || code === BRACE || code === SEMICOLON)) depth = -1;
    if (code <= SPACE) continue;
    if (++parts > 4 * MOST_PARTS) break;
    let part = code;
    if (isWordCharacter(code)) {
      for (let next; at < end && isWordCharacter((next = text.charCodeAt(at))); at++)
        part = (Math.imul(part, 31) + next) | 0;
      const isLeftOut = isAt(leftOut, text, start, at);
      if (isLeftOut || isAt(container, text, start, at)) part = 0;
      hasLeftOutWord ||= isLeftOut;
      words++;
    }
    hash = Math.imul(hash ^ part, FNV_PRIME) ^ (hash >>> 15);
    if (depth >= 0 && code === OPEN) depth++;
    else if (depth > 0 && code === CLOSE && --depth === 0) {
      head ^= hash;
      hash = FNV_BASIS;
      depth = -1;
    }
  }
  const body = (Math.imul(hash, FNV_PRIME) >>> 12) & BODY_MASK;
  const shape = ((Math.imul(head, 0x9e3779b1) >> HEAD_SHIFT) << HEAD_SHIFT) | body | Number(words >= DISTINCTIVE_WORDS);
  return { shape, hasLeftOutWord };
}

function isWordCharacter(code: number): boolean {
  return code >= 128 || IS_WORD_CHARACTER[code] === 1;
}

function isAt(word: string, text: string, start: number, end: number): boolean {
  return word.length === end - start && text.startsWith(word, start);
}
