// Passes over HTML, and records the components that it uses and the names in its embedded code.
import { NO_MATCH, type Attempt, type Lexer, type Rule } from '../lexing/lexer';

/** How one language puts code into HTML. */
export interface Template {
  /** Offered each offset in text, and in a tag between its attributes. */
  embedded: Rule;
  /** Whether it is also offered each offset in a quoted value. */
  embedsInQuotes?: boolean;
  /** Told of each attribute, which ends at `end`. True if its quoted value is code. */
  readAttribute?: (lexer: Lexer, name: string, end: number) => boolean;
  /** Whether `<order-form>` is the component `OrderForm`. */
  hasKebabTags?: boolean;
}

const TAG = /<(\/?)(\p{L}[\p{L}\p{N}_.:-]*)/uy;
const ATTRIBUTE = /([^\s=<>"'/{]+)(\s*=\s*["']?)?/y;
const VOID_ELEMENT = /^(area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;

/** Reads to the end of the text. */
export function readHtml(lexer: Lexer, start: number, template: Template): number {
  return readNodes(lexer, start, template, false).end;
}

/** Reads the element that opens at `start`. It fails if that is never closed. */
export function readElement(lexer: Lexer, start: number, template: Template): Attempt {
  return readNodes(lexer, start, template, true);
}

function readNodes(lexer: Lexer, start: number, template: Template, isOneElement: boolean): Attempt {
  const { text } = lexer;
  /** Only tags of the first one's name are counted, as HTML lets others stay open. */
  let outermost: string | undefined;
  let depth = 0;
  for (let at = start; at < text.length;) {
    const tag = text[at] === '<' && lexer.match(TAG, at);
    if (!tag) {
      at = text.startsWith('<!--', at) ? after(text, '-->', at) : Math.max(template.embedded(lexer, at), at + 1);
      continue;
    }
    const [whole, slash, name] = tag;
    mentionComponent(lexer, name, at + whole.length, template);
    at = readAttributes(lexer, at + whole.length, template);
    const isEmpty = text[at - 2] === '/' || VOID_ELEMENT.test(name);
    if (!slash && !isEmpty && (name === 'script' || name === 'style')) at = after(text, `</${name}>`, at);
    else if (name === (outermost ??= name) && !isEmpty) depth += slash ? -1 : 1;
    if (isOneElement && depth <= 0) return { end: at, hasMatched: true };
  }
  return { end: text.length, hasMatched: false };
}

/** A plain name in lower case is an element of the page. */
function mentionComponent(lexer: Lexer, name: string, end: number, { hasKebabTags }: Template): void {
  const start = end - name.length;
  if (/^\p{Lu}|\./u.test(name)) {
    for (let at = start; at < end; at++) at = lexer.looseWord(at);
    // A component's name is being typed.
    if (end === lexer.text.length) lexer.endsInText ??= false;
  } else if (hasKebabTags && name.includes('-')) lexer.looseWord(start, end);
}

/** Gives the offset after the tag. One that lacks its end stops at the next. */
function readAttributes(lexer: Lexer, start: number, template: Template): number {
  const { text } = lexer;
  let at = start;
  while (at < text.length && text[at] !== '>' && text[at] !== '<') {
    const attribute = lexer.match(ATTRIBUTE, at);
    const skipped = attribute?.[2] ? NO_MATCH : template.embedded(lexer, at);
    if (skipped !== NO_MATCH || !attribute) {
      at = Math.max(skipped, at + 1);
      continue;
    }
    const isCode = template.readAttribute?.(lexer, attribute[1], at + attribute[1].length) ?? false;
    at += attribute[0].length;
    const quote = text[at - 1];
    if (quote === '"' || quote === "'")
      at = 1 + (isCode ? lexer.skipCode(at, quote) : valueEnd(lexer, at, quote, template));
  }
  return Math.min(text[at] === '>' ? at + 1 : at, text.length);
}

function valueEnd(lexer: Lexer, start: number, quote: string, { embedded, embedsInQuotes }: Template): number {
  let at = start;
  while (at < lexer.text.length && lexer.text[at] !== quote)
    at = Math.max(embedsInQuotes ? embedded(lexer, at) : NO_MATCH, at + 1);
  return at;
}

/** The offset after the next `mark`, or the end of the text. */
export function after(text: string, mark: string, from: number): number {
  const at = text.indexOf(mark, from);
  return at < 0 ? text.length : at + mark.length;
}
