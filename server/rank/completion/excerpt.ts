// Shortens a long document to what matters at one line, so that parsing it costs no more than parsing a usual one.
import { IndentedLines } from './indented-lines';

/** A declaration of the document, as the index last saw it. Its lines may have moved a little since. */
export interface Landmark {
  name: string;
  line: number;
  firstLine: number;
  isType: boolean;
}

/** A shorter document is parsed whole. */
export const LONG_DOCUMENT = 60_000;
const [LINES_ABOVE, LINES_BELOW] = [100, 20];
const MOST_DECLARATIONS = 120;
/** Where a declaration is looked for, from the line that the index has for it. */
const SHIFTS = [0, 1, -1, 2, -2, 3, -3];
const IMPORT = /\n[ \t]{0,4}(?:import|from|(?:pub )?use|using|@using|@inject|@model|@inherits)\b/g;
/** Lines that say what the rest of the file is or where it belongs. Their blocks are not wanted. */
const FRAME = /\n(?:package\b|namespace\b|#\s*(?:include|import)|<\/?(?:script|style|template)\b|<\?|---)/g;

/**
 * The text with all lines emptied but those near `caretLine`, the imports, and the heads of the declarations that are
 * named nearby or stand nearest. Each comes with the blocks around it, which are told by indentation. No line moves.
 * `landmarks` are in source order.
 */
export function excerptOf(text: string, caretLine: number, landmarks: readonly Landmark[]): string {
  const lines = new IndentedLines(text);
  // A stretch that starts and ends at a declaration cuts no comment or string in two.
  const [top, bottom] = [caretLine - LINES_ABOVE, caretLine + LINES_BELOW];
  const first = landmarks.findLast(({ firstLine }) => firstLine <= top && firstLine > top - LINES_ABOVE);
  const next = landmarks.find(({ firstLine }) => firstLine >= bottom && firstLine < bottom + LINES_ABOVE);
  const [from, to] = [Math.max(0, first?.firstLine ?? top), Math.min(lines.count, next?.firstLine ?? bottom)];
  for (let line = from; line < to; line++) lines.keepHead(line);
  lines.keepHead(0);
  for (const { index } of text.matchAll(IMPORT)) lines.keepBlock(lines.lineAt(index + 1));
  for (const { index } of text.matchAll(FRAME)) lines.keepHead(lines.lineAt(index + 1));

  const nearWords = new Set(lines.textOf(from, to).match(/[\p{L}\p{N}_$]+/gu));
  const named = landmarks.filter(({ name }) => nearWords.has(name));
  const lists = [named.filter(({ isType }) => isType), named, landmarks];
  for (const { name, line } of new Set(lists.flatMap((list) => nearest(list, caretLine)))) {
    const shift = SHIFTS.find((each) => lines.textOf(line + each).includes(name));
    if (shift !== undefined) lines.keepHead(line + shift);
  }
  return lines.keptText();
}

function nearest(landmarks: readonly Landmark[], caretLine: number): Landmark[] {
  const above = landmarks.findLastIndex(({ line }) => line <= caretLine);
  const start = Math.max(0, Math.min(above - MOST_DECLARATIONS / 2, landmarks.length - MOST_DECLARATIONS));
  return landmarks.slice(start, start + MOST_DECLARATIONS);
}
