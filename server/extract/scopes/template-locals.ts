// The variables that a component's markup declares: Vue's `v-for` and slots, and Svelte's blocks.
import type { Span } from './code';
import { matchingEnd } from './embedded';
import { readExpression } from './expressions';
import { declareParameters } from './functions';
import type { LocalScopes } from './local-scopes';
import { bindPattern } from './patterns';
import type { MaybeTerm } from './terms';

const VUE_DIRECTIVE = /\s(v-for|v-slot[^\s=]*|#[^\s=]+)\s*=\s*["']$/;
const SVELTE_BLOCK = /\{[#:](each|await|then|catch|snippet)\b/y;

/** Reads the code in an attribute or a block, which starts at the token `open`. */
export function readTemplateLocals(scopes: LocalScopes, open: number): void {
  const { code } = scopes;
  const start = code.start(open);
  const directive = VUE_DIRECTIVE.exec(code.text.slice(Math.max(0, start - 80), start))?.[1];
  if (directive) return readVueDirective(scopes, open, directive);
  SVELTE_BLOCK.lastIndex = Math.max(0, start - 12) + code.text.slice(Math.max(0, start - 12), start).lastIndexOf('{');
  const block = SVELTE_BLOCK.exec(code.text)?.[1];
  if (block) readSvelteBlock(scopes, open, block);
}

function readVueDirective(scopes: LocalScopes, open: number, directive: string): void {
  const { code } = scopes;
  const { from, to } = code.inside(open);
  const tagStart = code.text.lastIndexOf('<', code.start(open));
  const tag = /^[\w-]*/.exec(code.text.slice(tagStart + 1, tagStart + 80))?.[0] ?? '';
  const visible = { from: code.tokenFrom(tagStart), to: code.tokenFrom(elementEnd(code.text, tagStart, tag)) };
  if (directive !== 'v-for') return bindPattern(scopes, { from, to }, undefined, { visible });
  const sign = Math.min(code.find('in', from, to), code.find('of', from, to));
  bindLoop(
    scopes,
    code.at(from) === '(' ? code.inside(from) : { from, to: sign },
    readExpression(code, sign + 1, to),
    visible,
  );
}

function readSvelteBlock(scopes: LocalScopes, open: number, block: string): void {
  const { code } = scopes;
  const { from: first, to } = code.inside(open);
  const keyword = code.find(block, first, to);
  const from = keyword < to ? keyword + 1 : first;
  const name = block === 'then' || block === 'catch' ? 'await' : block;
  const end = matchingEnd(code.text, code.end(to), new RegExp(`\\{(?:#|(/))${name}\\b`, 'g'));
  const visible = { from: to, to: code.tokenFrom(end) };
  if (block === 'each') {
    const sign = code.find('as', from, to);
    bindLoop(scopes, { from: sign + 1, to: code.find('(', sign, to) }, readExpression(code, from, sign), visible);
  } else if (block === 'snippet') {
    scopes.add(from, { from: 0, to: code.count });
    if (code.at(from + 1) === '(') declareParameters(scopes, from + 1, visible.to, -1);
  } else
    bindPattern(scopes, { from: block === 'await' ? code.find('then', from, to) + 1 : from, to }, undefined, {
      visible,
    });
}

/** `item, index`. */
function bindLoop(scopes: LocalScopes, names: Span, collection: MaybeTerm, visible: Span): void {
  scopes.code
    .split(names)
    .forEach((part, i) =>
      bindPattern(scopes, part, i === 0 ? { form: 'iterated', of: collection } : undefined, { visible }),
    );
}

/** The offset at which the element that starts at `start` is closed. */
function elementEnd(text: string, start: number, tag: string): number {
  const tags = new RegExp(`<(/)?${tag}(?![\\w-])(?:[^>"]|"[^"]*"){0,5000}?(/)?>`, 'g');
  tags.lastIndex = start;
  const isEmpty = tags.exec(text)?.[2] !== undefined || /^(img|input|br|hr|source)$/.test(tag);
  return isEmpty ? tags.lastIndex : matchingEnd(text, tags.lastIndex || text.length, tags);
}
