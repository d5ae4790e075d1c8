import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { slashComment } from '../lexing/comments';
import { defineSyntax } from '../lexing/lexer';
import { quoted } from '../lexing/strings';
import { fileImport } from '../mentions/imports';
import { Reader } from '../reading/reader';
import { DEEPEST_SCOPE, scopeInside, TOP_LEVEL, type Scope } from '../scope';

export const protobuf: Grammar = {
  syntax: defineSyntax({ '/': slashComment, '"': quoted({ close: '"' }), "'": quoted({ close: "'" }) }),
  read: (tokens, found) => new ProtobufReader(tokens, found).read(),
  conventions: { imports: { import: fileImport }, packageKeyword: 'package' },
};

const CONTAINER_KINDS = new Map<string, Kind>([
  ['message', Kind.Struct],
  ['enum', Kind.Enum],
  ['service', Kind.Interface],
]);

class ProtobufReader extends Reader {
  read(): void {
    this.readBlock(0, this.tokens.count, TOP_LEVEL);
  }

  private readBlock(from: number, limit: number, scope: Scope): void {
    if (scope.depth > DEEPEST_SCOPE) return;
    for (let first = from, to; first < limit; first = to) {
      to = this.statementEnd(first, limit);
      this.readStatement(first, to, scope);
    }
  }

  /** A statement ends at a semicolon or after its body; half typed, it ends where a line level with it starts another. */
  private statementEnd(first: number, limit: number): number {
    const { tokens } = this;
    for (let at = first; at < limit; at = tokens.next(at)) {
      if (tokens.type(at) === ';' || tokens.type(at) === '{') return tokens.next(at);
      if (tokens.isWord(at) && tokens.isLevelWith(at, first)) return at;
    }
    return limit;
  }

  private readStatement(from: number, to: number, scope: Scope): void {
    const { tokens } = this;
    const first = /^(export|local)$/.test(tokens.word(from)) && tokens.isWord(from + 2) ? from + 1 : from;
    const keyword = tokens.word(first);
    const equals = tokens.find('=', first, to);
    const body = tokens.find('{', first, to);
    if (keyword === 'option') return;
    if (equals < to) {
      if (!scope.holdsMembers || equals === first || !tokens.isWord(equals - 1)) return;
      const kind = scope.kind === Kind.Enum ? Kind.EnumMember : body < to ? Kind.Struct : Kind.Field;
      // Only a group has both a number and a body.
      return this.readBlock(body + 1, to - 1, this.open(this.finding(equals - 1, kind, scope, from, to)));
    }
    if (first + 1 >= to || !/^(word|\.)$/.test(tokens.type(first + 1))) return;
    const kind = CONTAINER_KINDS.get(keyword);
    if (kind) this.readBlock(body + 1, to - 1, this.open(this.finding(first + 1, kind, scope, from, to)));
    else if (keyword === 'rpc') this.add(first + 1, Kind.Method, scope, from, to);
    else if (keyword === 'extend')
      this.readBlock(
        body + 1,
        to - 1,
        scopeInside(scope, scope.holdsMembers ? '' : tokens.word(body - 1), Kind.Struct),
      );
    else if (keyword === 'oneof') {
      // Its fields are the message's own.
      this.add(first + 1, Kind.Field, scope, from, to);
      this.readBlock(body + 1, to - 1, scopeInside(scope, '', Kind.Struct));
    }
  }
}
