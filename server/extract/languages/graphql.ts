import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { lineComment } from '../lexing/comments';
import { defineSyntax, NO_MATCH } from '../lexing/lexer';
import { onceOrThriceQuoted } from '../lexing/strings';
import { Reader } from '../reading/reader';
import { scopeInside, TOP_LEVEL, type Scope } from '../scope';

export const graphql: Grammar = {
  syntax: defineSyntax({
    '#': lineComment,
    '"': onceOrThriceQuoted(
      {},
      {
        isRaw: true,
        embedded: ({ text }, at) => (text[at] === '\\' && text.startsWith('"""', at + 1) ? at + 4 : NO_MATCH),
      },
    ),
  }),
  read: (tokens, found) => new GraphqlReader(tokens, found).read(),
};

const KINDS = new Map<string, Kind>([
  ['type', Kind.Class],
  ['interface', Kind.Interface],
  ['input', Kind.Struct],
  ['enum', Kind.Enum],
  ['union', Kind.TypeAlias],
  ['scalar', Kind.TypeAlias],
  ['directive', Kind.Function],
  ['query', Kind.Function],
  ['mutation', Kind.Function],
  ['subscription', Kind.Function],
  ['fragment', Kind.Struct],
]);
/** The bodies of operations and fragments select fields, and declare none. */
const HAS_MEMBERS = /^(type|interface|input|enum)$/;

class GraphqlReader extends Reader {
  read(): void {
    const { tokens } = this;
    for (let at = 0; at < tokens.count;) at = this.nameAfter(at) < 0 ? tokens.next(at) : this.readDefinition(at);
  }

  /** The name of the definition that starts at `keyword`; -1 if none starts there. */
  private nameAfter(keyword: number): number {
    const { tokens } = this;
    const name = tokens.word(keyword) === 'directive' ? keyword + 2 : keyword + 1;
    return KINDS.has(tokens.word(keyword)) && tokens.isWord(name) && !tokens.startsLine(name) ? name : -1;
  }

  /** Gives the token after it. An extension is no symbol, but its fields are. */
  private readDefinition(keyword: number): number {
    const { tokens } = this;
    const name = this.nameAfter(keyword);
    let body = name + 1;
    while (body < tokens.count && !/^(\{|literal)$/.test(tokens.type(body)) && tokens.word(body) !== 'extend') {
      if (this.nameAfter(body) >= 0) break;
      body = tokens.next(body);
    }
    const to = tokens.type(body) === '{' ? tokens.next(body) : body;
    const kind = KINDS.get(tokens.word(keyword)) ?? Kind.Class;
    if (tokens.word(keyword - 1) !== 'extend' || tokens.startsLine(keyword))
      this.add(name, kind, TOP_LEVEL, keyword, to);
    if (HAS_MEMBERS.test(tokens.word(keyword)))
      this.readMembers(body + 1, to - 1, scopeInside(TOP_LEVEL, tokens.word(name), kind));
    return to;
  }

  private readMembers(first: number, close: number, scope: Scope): void {
    const { tokens } = this;
    const isEnum = scope.kind === Kind.Enum;
    const isName = (at: number): boolean =>
      tokens.isWord(at) &&
      (tokens.type(at - 1) !== '@' || tokens.startsLine(at)) &&
      (isEnum || /^[:(]$/.test(tokens.type(at + 1)));
    for (let from = first, to = from; from < close; from = to) {
      do to = tokens.next(to);
      while (to < close && !isName(to) && !(tokens.type(to) === 'literal' && tokens.startsLine(to)));
      if (isName(from)) this.add(from, isEnum ? Kind.EnumMember : Kind.Field, scope, from, to);
    }
  }
}
