// Declares the names in a pattern such as `a, b`, `{ a, b: [c] }` or `Some(a)`.
import type { Span } from './code';
import type { Local, LocalScopes } from './local-scopes';
import { DEEPEST_TERM, type MaybeTerm } from './terms';
import { readType } from './types';

export interface Binding {
  visible: Span;
  role?: Local['role'];
  /** Whether a capitalised name is a constant that is compared, as in a `match`. */
  isRefutable?: boolean;
}

const MODIFIER = /^([&*.%]|mut|ref|let|var|val|case|const)$/;

/** `value` is that of the whole pattern. */
export function bindPattern(scopes: LocalScopes, span: Span, value: MaybeTerm, binding: Binding, depth = 0): void {
  const parts = scopes.code.split(span);
  parts.forEach((part, position) => {
    const term: MaybeTerm = parts.length > 1 ? { form: 'part', of: value, position } : value;
    if (depth < DEEPEST_TERM) bindOne(scopes, part, term, binding, depth + 1);
  });
}

function bindOne(scopes: LocalScopes, span: Span, value: MaybeTerm, binding: Binding, depth: number): void {
  const { code } = scopes;
  let { from } = span;
  while (from + 1 < span.to && MODIFIER.test(code.at(from))) from++;
  let last = from;
  while (code.isWord(last) && /^(::|\.)$/.test(code.at(last + 1)) && last + 2 < span.to) last += 2;
  const open = code.isWord(last) ? last + 1 : last;
  if (open >= span.to || !/^[([{]$/.test(code.at(open))) {
    const isConstant = binding.isRefutable && /^\p{Lu}/u.test(code.at(from));
    if (last === from && !isConstant) scopes.add(from, binding.visible, value, binding.role);
    if (code.at(from + 1) === '@') bindOne(scopes, { from: from + 2, to: span.to }, value, binding, depth);
    return;
  }
  const isNamed = open > last;
  // `a[0] = …` and `f(a).b = …` declare nothing.
  if (isNamed && !binding.isRefutable) return;
  const colon = code.next(open);
  let whole = code.at(colon) === ':' && colon < span.to ? readType(code, colon + 1).term : value;
  if (isNamed)
    whole = /^(Some|Ok)$/.test(code.at(last)) ? { form: 'unwrapped', of: value } : { form: 'name', token: last };
  const entries = code.split(code.inside(open));
  if (code.at(open) === '{') for (const entry of entries) bindEntry(scopes, entry, whole, binding, depth);
  else if (entries.length === 1 && code.at(open) === '(' && whole?.form !== 'name')
    bindPattern(scopes, entries[0], whole, binding, depth);
  else
    for (let from = open + 1, position = 0, { to } = code.inside(open); from < to; position++) {
      // An empty place, as in `[, b]`, counts too.
      const end = code.find(',', from, to);
      bindPattern(scopes, { from, to: end }, { form: 'part', of: whole, position }, binding, depth);
      from = end + 1;
    }
}

/** `key`, `key = default`, `key: pattern` or `...rest`. */
function bindEntry(scopes: LocalScopes, { from, to }: Span, whole: MaybeTerm, binding: Binding, depth: number): void {
  const { code } = scopes;
  const equals = code.find('=', from, to);
  const colon = code.find(':', from, equals);
  const value: MaybeTerm = code.at(from) === '.' ? whole : { form: 'member', of: whole, name: code.at(colon - 1) };
  const isRenamed = colon < equals && colon > from;
  bindPattern(scopes, { from: isRenamed ? colon + 1 : from, to: equals }, value, binding, depth);
}
