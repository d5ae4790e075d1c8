import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { slashComment } from '../lexing/comments';
import { defineSyntax, type Lexer } from '../lexing/lexer';
import { quoted, readString } from '../lexing/strings';
import { pathImport } from '../mentions/imports';
import { afterAngles } from '../reading/angles';
import { ClassReader, type Head } from '../reading/class-reader';
import { TOP_LEVEL, type Scope } from '../scope';

export const java: Grammar = {
  syntax: defineSyntax({ '/': slashComment, '"': string, "'": quoted({ close: "'" }) }, { wordMarks: '$' }),
  read: (tokens, found) => new JavaReader(tokens, found).read(),
  conventions: {
    imports: { import: pathImport },
    packageKeyword: 'package',
    isPrivate: (head, { container }) => (container === '' ? !/\bpublic\b/.test(head) : /\bprivate\b/.test(head)),
  },
};

function string(lexer: Lexer, start: number): number {
  const close = lexer.text.startsWith('"""', start) ? '"""' : '"';
  return readString(lexer, start, start + close.length, { close, spansLines: close !== '"' });
}

const MODIFIERS = new Set(
  'public protected private static final abstract native synchronized transient volatile strictfp default sealed non'.split(
    ' ',
  ),
);
const TYPE_KINDS = new Map<string, Kind>([
  ['class', Kind.Class],
  ['record', Kind.Class],
  ['interface', Kind.Interface],
  ['enum', Kind.Enum],
]);

class JavaReader extends ClassReader {
  protected readonly modifiers = MODIFIERS;
  protected readonly typeKinds = TYPE_KINDS;
  protected readonly recordComponentKind = Kind.Field;

  read(): void {
    this.readMembers(0, this.tokens.count, TOP_LEVEL);
  }

  protected afterAttribute(start: number): number {
    const { tokens } = this;
    if (
      tokens.type(start) !== '@' ||
      !tokens.isWord(start + 1) ||
      tokens.startsLine(start + 1) ||
      tokens.word(start + 1) === 'interface'
    )
      return start;
    let at = start + 2;
    while (tokens.type(at) === '.' && tokens.isWord(at + 1)) at += 2;
    return tokens.type(at) === '(' ? tokens.next(at) : at;
  }

  protected readNested(at: number, from: number, limit: number, scope: Scope): number {
    const { tokens } = this;
    if (tokens.type(at) === '->') return this.readNamedLambda(at, from, limit, scope);
    if (!tokens.isWord(at) || !tokens.isWord(at + 1)) return at;
    if (tokens.word(at) !== 'new') {
      const isType = this.startsType(at) && /^(word|[<({])$/.test(tokens.type(at + 2));
      return isType && tokens.word(at + 1) !== 'instanceof' ? this.readMember(at, limit, scope) : at;
    }
    let open = at + 2;
    while (tokens.type(open) === '.') open += 2;
    if (tokens.type(open) === '<') open = afterAngles(tokens, open);
    const body = tokens.next(open);
    if (tokens.type(open) !== '(' || tokens.type(body) !== '{') return at;
    this.readCode(open, body, scope, '');
    return this.readAnonymousClass(body, scope);
  }

  protected fieldKind({ modifiers }: Head, scope: Scope): Kind {
    if (modifiers.includes('static') && modifiers.includes('final')) return Kind.Constant;
    if (scope.kind === Kind.Interface) return Kind.Constant;
    return scope.holdsMembers ? Kind.Field : Kind.Variable;
  }
}
