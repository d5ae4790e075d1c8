// Reads where a text writes a member after a receiver. It needs no parser, so many files can be read for one keystroke.

/** What stands before a member's name. */
export interface AccessPlace {
  /** The offset of the name. */
  offset: number;
  /** The last link before the accessor, without its arguments: `items` in `a.items.`, and `get()` in `a.get(1).`. */
  receiver: string;
  /** `.`, `->`, `::` or `:`. */
  accessor: string;
  /** The word and the signs before the whole chain, on its line: `return`, or `total=`. */
  lead: string;
  /** The line so far, without its indentation. */
  lineStart: string;
}

export interface Access extends AccessPlace {
  member: string;
  /** The member that the text last wrote after the same receiver; or empty. */
  previous: string | undefined;
}

const NAME = String.raw`[\p{L}_$][\p{L}\p{M}\p{N}_$]*`;
const ACCESSOR = String.raw`(?:(?<!\.)\.|->|::|(?<=\w):(?=\w+\())`;
const ANY_ACCESS = new RegExp(`${ACCESSOR}(${NAME})`, 'gu');
/** What follows a receiver's name: perhaps arguments or an index, and then a member. */
const AFTER_RECEIVER = new RegExp(
  String.raw`(?:\((?:[^()\n]|\([^()\n]*\)){0,200}\)|\[[^\]\n]{0,80}\])?[?!]?\s{0,80}${ACCESSOR}(${NAME})`,
  'uy',
);
const COMMENT = /^(\*|\/\*|#(?!\[)|--\s)|(^|\s)(\/\/|#\s)/;
/** The segments of a package's path are no members. */
const IMPORT = /^(import|from|package) /;
const CLOSED_STRING = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'/g;
/** Nothing is read further back from a member than this, which bounds the work on a very long line. */
const REACH = 200;
const MOST_ACCESSES_A_FILE = 150;

/** Every access between two offsets, in order. */
export function accessesBetween(text: string, start: number, end: number): Access[] {
  const found: [number, string][] = [];
  for (const { 0: whole, 1: member, index } of text.slice(start, end).matchAll(ANY_ACCESS))
    found.push([start + index + whole.length - member.length, member]);
  return describe(text, found);
}

/** The first accesses whose receiver has one of some names, in order. */
export function accessesAfter(text: string, names: Iterable<string>): Access[] {
  const found: [number, string][] = [];
  for (const name of names) {
    for (const at of occurrencesOf(name, text)) {
      if (found.length === MOST_ACCESSES_A_FILE) break;
      AFTER_RECEIVER.lastIndex = at + name.length;
      const member = AFTER_RECEIVER.exec(text)?.[1];
      if (member) found.push([AFTER_RECEIVER.lastIndex - member.length, member]);
    }
  }
  found.sort((a, b) => a[0] - b[0]);
  return describe(text, found);
}

/** `offset` is where a member's name starts or would start, after an accessor. */
export function accessPlaceAt(text: string, offset: number): AccessPlace {
  const before = text.slice(Math.max(0, offset - REACH), offset);
  const last = linkBefore(before, before.length);
  let chainStart = last?.start ?? before.length;
  for (let link = last; link; link = linkBefore(before, link.start)) chainStart = link.start;
  let wordEnd = chainStart;
  while (wordEnd > 0 && before[wordEnd - 1] !== '\n' && !isWordUnit(before, wordEnd - 1)) wordEnd--;
  return {
    offset,
    receiver: last?.text ?? '',
    accessor: last?.accessor ?? '',
    lead: before.slice(wordStart(before, wordEnd), chainStart).replace(/\s/g, ''),
    lineStart: before.slice(before.lastIndexOf('\n') + 1).trimStart(),
  };
}

/** A receiver without its brackets. */
export function nameOfReceiver(receiver: string): string {
  return receiver.replace(/[([].$/, '');
}

/** The offsets at which a name stands as a whole word. */
export function* occurrencesOf(name: string, text: string): Generator<number> {
  for (let at = name === '' ? -1 : text.indexOf(name); at >= 0; at = text.indexOf(name, at + name.length))
    if (!isWordUnit(text, at - 1) && !isWordUnit(text, at + name.length)) yield at;
}

function describe(text: string, found: [offset: number, member: string][]): Access[] {
  const latest = new Map<string, string>();
  const accesses: Access[] = [];
  for (const [offset, member] of found) {
    const { receiver, accessor, lead, lineStart } = accessPlaceAt(text, offset);
    if (IMPORT.test(lineStart) || endsInCommentOrString(lineStart)) continue;
    accesses.push({ offset, receiver, accessor, lead, lineStart, member, previous: latest.get(receiver) ?? '' });
    latest.set(receiver, member);
  }
  return accesses;
}

/** It sees one line only, and so misses the middle of a long string. Code in an attribute or an interpolation counts. */
function endsInCommentOrString(lineStart: string): boolean {
  const rest = lineStart.replace(CLOSED_STRING, '');
  return COMMENT.test(rest) || /(?<!\w=)"[^{]*$|(?<![&<\w])'[^{]*$/.test(rest);
}

/** The link of a chain before the accessor that ends at `end`. Nothing if no accessor ends there. */
function linkBefore(text: string, end: number): { text: string; start: number; accessor: string } | undefined {
  let at = skipBlanks(text, end);
  const isColon = text[at - 1] === ':' && at === end && isWordUnit(text, at - 2);
  const accessor = isColon ? ':' : ['.', '->', '::'].find((each) => text.endsWith(each, at));
  if (!accessor) return undefined;
  at = skipBlanks(text, at - accessor.length);
  if (text[at - 1] === '?' || text[at - 1] === '!') at--;
  if (text[at - 1] === '"' || text[at - 1] === "'") return { text: '"', start: at - 1, accessor };
  const brackets = text[at - 1] === ')' ? '()' : text[at - 1] === ']' ? '[]' : '';
  for (let depth = 0; brackets !== '' && at > 0;) {
    const unit = text[--at];
    if (unit === brackets[1]) depth++;
    else if (unit === brackets[0] && --depth === 0) break;
  }
  const start = wordStart(text, at);
  return { text: text.slice(start, at) + brackets, start, accessor };
}

function skipBlanks(text: string, end: number): number {
  while (end > 0 && text.charCodeAt(end - 1) <= 0x20) end--;
  return end;
}

function wordStart(text: string, end: number): number {
  while (end > 0 && isWordUnit(text, end - 1)) end--;
  return end;
}

function isWordUnit(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  const lower = code | 0x20;
  return (
    (lower >= 0x61 && lower <= 0x7a) || (code >= 0x30 && code <= 0x39) || code === 0x5f || code === 0x24 || code > 0xbf
  );
}
