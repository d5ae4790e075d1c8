import type { Grammar } from '../grammar';
import { Kind } from '../kind';
import { lineComment, slashComment } from '../lexing/comments';
import { expectHeredoc, markerLine } from '../lexing/heredocs';
import { defineSyntax, NO_MATCH, type Lexer } from '../lexing/lexer';
import { quoted, skipInterpolation } from '../lexing/strings';
import { LITERAL } from '../lexing/tokens';
import type { ImportReader } from '../mentions/conventions';
import { Reader } from '../reading/reader';
import { scopeInside, TOP_LEVEL, type Scope } from '../scope';

/** Makes the word before `.name` count as a module, so that `var.region` points at the variable, not at an output. */
const qualifier: ImportReader = (tokens, at, imports) => imports.bind(tokens.word(at), [tokens.word(at)]);

export const terraform: Grammar = {
  syntax: defineSyntax(
    { '#': lineComment, '/': slashComment, '"': quoted({ close: '"', embedded: template }), '<': heredoc },
    { wordMarks: '-' },
  ),
  read: (tokens, found) => new TerraformReader(tokens, found).read(),
  conventions: { imports: { var: qualifier, local: qualifier, module: qualifier, data: qualifier } },
};

const HEREDOC_OPENING = /<<-?([A-Za-z_][\w-]*)(?=[ \t]*[\r\n])/y;

/** `${value}` and `%{directive}`. A doubled sign makes either plain text. */
function template(lexer: Lexer, at: number): number {
  const { text } = lexer;
  if (text[at] !== '$' && text[at] !== '%') return NO_MATCH;
  if (text[at + 1] === text[at] && text[at + 2] === '{') return at + 3;
  return text[at + 1] === '{' ? skipInterpolation(lexer, at + 2, '}') : NO_MATCH;
}

function heredoc(lexer: Lexer, start: number): number {
  const opening = lexer.match(HEREDOC_OPENING, start);
  if (!opening) return NO_MATCH;
  expectHeredoc(lexer, { start, terminator: markerLine(opening[1], true), embedded: template });
  return lexer.emit(LITERAL, start, start + opening[0].length);
}

/** A block's container is what expressions write before its name: `var.region`, `data.aws_ami.base`. */
const BLOCKS = new Map<string, { kind: Kind; prefix: string; labels: number }>([
  ['resource', { kind: Kind.Struct, prefix: '', labels: 2 }],
  ['data', { kind: Kind.Struct, prefix: 'data', labels: 2 }],
  ['ephemeral', { kind: Kind.Struct, prefix: 'ephemeral', labels: 2 }],
  ['action', { kind: Kind.Function, prefix: 'action', labels: 2 }],
  ['module', { kind: Kind.Module, prefix: 'module', labels: 1 }],
  ['variable', { kind: Kind.Variable, prefix: 'var', labels: 1 }],
  ['output', { kind: Kind.Property, prefix: 'output', labels: 1 }],
  ['check', { kind: Kind.Function, prefix: 'check', labels: 1 }],
]);

class TerraformReader extends Reader {
  read(): void {
    const { tokens } = this;
    for (let at = 0; at < tokens.count; at = tokens.next(at)) {
      if (!tokens.startsLine(at) && tokens.type(at - 1) !== '}') continue;
      if (tokens.word(at) === 'locals' && tokens.type(at + 1) === '{') this.readLocals(at + 1);
      else this.readBlock(at);
    }
  }

  private readBlock(keyword: number): void {
    const { tokens } = this;
    const block = BLOCKS.get(tokens.word(keyword));
    if (!block) return;
    const last = keyword + block.labels;
    const [type, name] = [this.labelAt(keyword + 1), this.labelAt(last)];
    if (!type || !name) return;
    const to = tokens.type(last + 1) === '{' ? tokens.next(last + 1) : last + 1;
    const scope = scopeNamed(block.prefix, block.labels > 1 ? type : '');
    const nameStart = tokens.start(last) + (tokens.isWord(last) ? 0 : 1);
    this.found.add({ ...this.finding(last, block.kind, scope, keyword, to), name, nameStart });
  }

  private readLocals(open: number): void {
    const { tokens } = this;
    const close = tokens.next(open) - 1;
    const isKey = (at: number): boolean => tokens.isWord(at) && tokens.type(at + 1) === '=';
    for (let from = open + 1, to = from; from < close; from = to) {
      do to = tokens.next(to);
      while (to < close && !isKey(to));
      if (isKey(from)) this.add(from, Kind.Constant, scopeNamed('local', ''), from, to);
    }
  }

  /** A label may go without quotes. */
  private labelAt(at: number): string | undefined {
    return this.tokens.startsLine(at) ? undefined : /^("?)([\p{L}\p{N}_-]+)\1$/u.exec(this.tokens.textOf(at))?.[2];
  }
}

function scopeNamed(prefix: string, type: string): Scope {
  return scopeInside(scopeInside(TOP_LEVEL, prefix, Kind.Struct), type, Kind.Struct);
}
