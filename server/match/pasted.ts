// Finds the name, and the place, in a piece of code, a test id or a line of a stack trace.

export interface Pasted {
  /** The name last, after its qualifiers. Empty if the text gives only a place. */
  parts: string[];
  place?: Place;
}

export interface Place {
  /** With forward slashes, as it was written: it may be longer or shorter than the workspace's path. */
  path: string;
  /** From 0. */
  line?: number;
}

const FILE = String.raw`((?:[A-Za-z]:)?[^\s"'()@]*[^\s"'()@:.]\.[A-Za-z]\w*)`;
/** The usual ways to write a file and a line. The first that matches counts. */
const PLACES = [
  /File "([^"]+)", line (\d+)/,
  new RegExp(String.raw`${FILE}(?:\?\S*?)?(?::\s?line |:| on line |, line )(\d+)(?::\d+)?`),
  new RegExp(String.raw`${FILE}\((\d+)(?:,\d+)?\)`),
  new RegExp(String.raw`${FILE}(?=::| > )`),
];
/** PHP gives the place of the call, and then the function that was called. */
const PLACE_OF_CALLER = /^\s*#\d+ .*?\(\d+\): /;
/** A component's tag. Without its hyphens, one in lower case spells the name. */
const TAG = /^\s*<\/?([\w.-]+)(?:\s(?!as\b).*|\s*\/?>.*)?$/;
/** What runtimes and test runners put around a name. */
const NOISE = [
  /\b0x[\da-f]+\b|\+ ?(?:0x[\da-f]+|\d+)\s*$/gi,
  /^\s*(?:#?\d+:?|-+ ?\w+:)\s/,
  /^\s*at\s+(?:[\w.@-]*\/+(?=[\w.$]+\.[\w$<>]+\())?/,
  /::h[\da-f]{16}\b|(?:::|\.)(?:\{\{closure\}\}|<anonymous(?: closure)?>|func\d+(?:\.\d+)*\b|<init>|\.ctor\b)/g,
  /\b(?:FAILED|PASSED|ERROR|FAIL)\b(?::|(?=\s|$))(?! *\()| \.\.\. \w+$/g,
];
const DECLARING_WORD =
  /^(?:class|struct|enum|interface|trait|type|typealias|object|record|module|defmodule|namespace|protocol|union|message|impl|defp?|defmacro|fn|fun|func|function|const|let|var|val|new|#define)\*?$/;
const FRAME_WORD = /^(?:at|in|from|async|block|rescue|method|upvalue|local|field|main|chunk)$/;
const RECEIVER = /^(?:self|\$?this|cls|super|static|parent|Self|Object|crate|[@$]*)$/;
const SEPARATOR = /\??\.|&\.|::|\??->|(?<=.)[#\\:/$]|^\\/;
/** Stands where the arguments of a call were. */
const CALL = '\0';

/** Nothing if the text holds neither a name nor a place, or is a qualifier whose name is yet to be typed. */
export function readPasted(text: string): Pasted | undefined {
  if (/^\s*[\w.:]+(?:[.:#\\]|->)\s*$/.test(text)) return undefined;
  let rest = text.replace(PLACE_OF_CALLER, '').replace(TAG, (_, name: string) => name.replaceAll('-', ''));
  const found = PLACES.map((form) => form.exec(rest)).find(Boolean);
  const place = found
    ? { path: found[1].replaceAll('\\', '/'), line: found[2] ? Number(found[2]) - 1 : undefined }
    : undefined;
  if (found) rest = rest.replace(found[0], ' ');
  for (const noise of NOISE) rest = rest.replace(noise, '');
  const token = tokenWithName(withoutBrackets(withPlainOwners(rest)), place !== undefined || rest !== text);
  const parts = (token ?? '')
    .replace(/\/\d+$|(?<=^Test\w+)\/.*/, '')
    .split(SEPARATOR)
    .filter((part, i, all) => i === all.length - 1 || !RECEIVER.test(part))
    .map((part, i, all) => (i < all.length - 1 ? part.replace(/^[$@]+|!$/g, '') : part))
    .filter((part) => /\D/.test(part));
  return parts.length > 0 || place ? { parts, place } : undefined;
}

/** Rewrites the forms in which an owner or a name stands inside brackets. */
function withPlainOwners(text: string): string {
  return text
    .replace(/\.\(\*?(\w+)(?:\[.*?\])?\)\./, '.$1.')
    .replace(/\bfunc \(\w* ?\*?(\w+)(?:\[.*?\])?\) /, 'func $1.')
    .replace(/<([\w:]+)(?:<.*?>)? as .*?>+::/, '$1::')
    .replace(/\.<(\w+)>[a-z]__\w+(?:\.MoveNext)?/, '.$1')
    .replace(/\blambda\$(\w+)\$\d+/, '$1')
    .replace(/[-+]\[(\w+)(?:\(\w*\))? (\w+)[\w:]*\]/, '$1.$2')
    .replace(/`\d+/g, '')
    .replace(/ > /g, '.');
}

/** Without arguments, type arguments and bodies, closed or not. */
function withoutBrackets(text: string): string {
  let [kept, depth] = ['', 0];
  for (let at = 0; at < text.length; at++) {
    const unit = text[at];
    const isArrow = unit === '>' && /[-=]/.test(text[at - 1] ?? '');
    if ('([{<'.includes(unit))
      kept += depth++ === 0 && unit === '(' && /[\p{L}\p{N}_>?!\]]/u.test(text[at - 1] ?? '') ? CALL : '';
    else if (')]}>'.includes(unit) && !isArrow) depth = Math.max(0, depth - 1);
    else if (depth === 0) kept += unit;
  }
  return kept;
}

/** The one that a keyword declares, or else the last that is called, or else the only one. */
function tokenWithName(text: string, isFrame: boolean): string | undefined {
  const tokens = text.split(/[\s,;='"`]+/).filter((token) => /[\p{L}_]/u.test(token));
  const declared = tokens.find((token, i) => DECLARING_WORD.test(tokens[i - 1] ?? '') && !DECLARING_WORD.test(token));
  const called = tokens.findLast((token) => token.includes(CALL));
  const others = isFrame ? tokens.filter((token) => !FRAME_WORD.test(token.replace(/^:/, ''))) : tokens;
  const only =
    isFrame && others.length === 0 && tokens.at(-1) === 'main'
      ? 'main'
      : isFrame || others.length === 1
        ? others.at(-1)
        : undefined;
  // In a chain of calls, nothing is known of the receiver of the last.
  const last = (declared ?? called ?? only)?.split(CALL).findLast((link) => /[\p{L}_]/u.test(link));
  return last?.replace(/^[&*!:.]+|^->|[:@.]+$/g, '');
}
