// The locals of one file as they are found, and where each is visible.
import type { Code, Span } from './code';
import { matchingEnd } from './embedded';
import type { MaybeTerm } from './terms';

/** A variable, a parameter, a type parameter, or a function or type that is declared inside a function. */
export interface Local extends Span {
  token: number;
  role: 'variable' | 'parameter' | 'type parameter' | 'type';
  /** Where it is given a value, in source order. Without a term, the value is what is written at the name. */
  assignments: { token: number; term: MaybeTerm }[];
}

/** Reads the construct that a word or a mark may announce. */
export type LocalReader = (scopes: LocalScopes, at: number) => void;

const CONTROL_WORD = /^(if|for|while|switch|select|else|match)$/;

export class LocalScopes {
  readonly byName = new Map<string, Local[]>();
  readonly byToken = new Map<number, Local>();
  /** From each function's parameters to the end of its body. */
  readonly functions: Span[] = [];
  /** The names that a function assigns to without declaring them, as Python's `global` says. */
  readonly outerNames: number[] = [];

  /** `declared` has the extent of each declaration that the index lists, by the token of its name. */
  constructor(
    readonly code: Code,
    readonly declared: ReadonlyMap<number, Span & { isLocal: boolean }>,
    /** The tokens in imports. `const a = require(…)` declares no variable of its own. */
    private readonly imported: ReadonlyMap<number, unknown>,
  ) {}

  add(token: number, visible: Span, term?: MaybeTerm, role: Local['role'] = 'variable'): void {
    const { code } = this;
    const name = code.at(token);
    const isListed = (role === 'variable' || role === 'type') && this.declared.get(token)?.isLocal === false;
    if (!code.isName(token) || name === '_' || isListed || this.byToken.has(token) || this.imported.has(token)) return;
    const namesakes = this.byName.get(name) ?? [];
    const earlier = code.dialect.reassigns ? namesakes.findLast(({ to }) => to === visible.to) : undefined;
    const local = earlier ?? { token, role, from: visible.from, to: visible.to, assignments: [] };
    local.assignments.push({ token, term });
    if (!earlier) namesakes.push(local);
    this.byName.set(name, namesakes);
    this.byToken.set(token, local);
  }

  /** The innermost local of a name that is visible at a token. */
  find(name: string, at: number): Local | undefined {
    let found: Local | undefined;
    for (const local of this.byName.get(name) ?? [])
      if (local.from <= at && at < local.to && local.from >= (found?.from ?? 0)) found = local;
    return found;
  }

  /** The innermost function around a token, or the whole file. */
  functionAround(at: number): Span {
    return this.functions.findLast(({ from, to }) => from <= at && at < to) ?? { from: 0, to: this.code.count + 1 };
  }

  isInFunction(at: number): boolean {
    return this.functionAround(at).to <= this.code.count;
  }

  /** The block in which a declaration at a token holds. In the head of an `if` or a loop, that is the whole statement. */
  blockAround(at: number): Span {
    const { code } = this;
    const { dialect } = code;
    if (dialect.hasBareConditions) {
      const keyword = this.controlWordBefore(at);
      if (keyword >= 0) return { from: keyword, to: this.bodyEnd(at, dialect.headReachesElse) };
    }
    let open = code.parent(at);
    for (; open >= 0 && code.at(open) !== '{'; open = code.parent(open))
      if (/^(for|foreach|catch|try|using|await|fixed)$/.test(code.at(open - 1)))
        return {
          from: open,
          to: code.isEmbedding(code.parent(open)) ? this.markupEnd(open) : this.bodyEnd(code.next(open)),
        };
    const to = open < 0 ? code.count + 1 : code.next(open);
    if (dialect.hasOptionalBraces) return { from: open + 1, to: Math.min(to, code.outdent(at, code.indent(at)) + 1) };
    return { from: open + 1, to: dialect.hasBareConditions && open >= 0 ? this.clauseEnd(at, open) : to };
  }

  /** The token after the block that follows `from`, or after the statement if no block comes first. */
  bodyEnd(from: number, includesElse = false): number {
    const { code } = this;
    const { to } = code.inside(code.parent(from));
    const limit = code.dialect.hasBareConditions ? to : code.statementEnd(from);
    let at = code.find('{', from, limit);
    // In Go, a brace that touches a type starts a literal.
    while (
      code.dialect.hasPrefixTypes &&
      at < limit &&
      ((code.touchesPrevious(at) && code.at(at - 1) !== ')') || code.at(at - 1) === 'struct')
    )
      at = code.find('{', code.next(at), limit);
    if (at === limit && code.at(at) !== '{') return Math.min(limit + 1, code.count + 1);
    for (at = code.next(at); includesElse && code.at(at) === 'else';) at = code.next(code.find('{', at, to));
    return at;
  }

  /** The `if` or `for` in whose head a token stands, where heads have no parentheses; or -1. */
  controlWordBefore(token: number): number {
    const { code } = this;
    for (let at = token; at > code.parent(token); at = code.previous(at)) {
      if (CONTROL_WORD.test(code.at(at))) return at;
      if (code.startsLine(at) && !/^[&,]$/.test(code.at(at)) && code.at(at - 1) !== ',') break;
      if (code.at(at) === '{' && !code.touchesPrevious(at)) break;
    }
    return -1;
  }

  /** The body of a loop in Razor is markup, whose braces are no tokens. */
  private markupEnd(head: number): number {
    const { code } = this;
    const body = code.text.indexOf('{', code.end(code.next(head) - 1));
    return code.tokenFrom(matchingEnd(code.text, body + 1, /\{|(\})/g)) + 1;
  }

  /** Each `case` of a switch is a block of its own. */
  private clauseEnd(token: number, open: number): number {
    const { code } = this;
    const end = code.next(open);
    if (!/^(case|default)$/.test(code.at(open + 1))) return end;
    let at = code.next(token);
    while (at < end && !(code.startsLine(at) && /^(case|default)$/.test(code.at(at)))) at = code.next(at);
    return Math.min(at, end);
  }
}
