import { keyOf, type Collector, type Finding } from '../../collector';
import { Kind } from '../../kind';
import { Tokens } from '../../lexing/tokens';
import { afterAngles } from '../../reading/angles';
import { enumerators } from '../../reading/enumerators';
import { Reader } from '../../reading/reader';
import { pairBrackets } from '../../recovery/brackets';
import { byConvention, scopeInside, TOP_LEVEL, type Scope } from '../../scope';
import { CReader } from '../c/reader';
import { ANNOTATION, CONTAINER_KEYWORD, ENUM_MACRO, MACRO } from './words';

/** Numbered after the C declarations of the same name, so that a stored use of one of those stays with it. */
const OUTERMOST = byConvention(TOP_LEVEL);

export class ObjectiveCReader extends Reader {
  /** The tokens that are left to C. */
  private readonly rest: Tokens;
  /** A class or a method that the file both declares and implements is listed once, where it is implemented. */
  private readonly declared: { key: string; finding: Finding }[] = [];
  private readonly implemented = new Set<string>();
  /** The class or protocol that is open, up to its `@end`. A category's finding is not listed. */
  private container?: { finding: Finding; inside: Scope; isImplementation: boolean };
  /** The token after the last container's head, or after `@optional` or `@required`. */
  private containerHeadEnd = -1;

  constructor(tokens: Tokens, found: Collector) {
    super(tokens, found);
    this.rest = new Tokens(tokens.text);
    for (const directive of tokens.directives) this.rest.directives.push(directive);
  }

  read(): void {
    const { tokens } = this;
    for (let at = 0; at < tokens.count;) {
      if (tokens.type(at) === '@' && this.startsStatement(at)) at = this.readDirective(at);
      else if (this.container && this.startsMethod(at)) at = this.readMethod(at, this.container.inside);
      else if (ENUM_MACRO.test(tokens.word(tokens.word(at) === 'typedef' ? at + 1 : at))) at = this.readEnum(at);
      else at = this.leaveToC(at);
    }
    for (const { key, finding } of this.declared) if (!this.implemented.has(key)) this.found.add(finding);
    new CReader(pairBrackets(this.rest).paired, this.found).read();
  }

  /** A caret that starts a block's declarator counts as a pointer's star. */
  private leaveToC(at: number): number {
    const { tokens } = this;
    if (ANNOTATION.test(tokens.word(at))) return this.afterMacro(at);
    const code = tokens.type(at) === '^' && tokens.type(at - 1) === '(' ? '*'.charCodeAt(0) : tokens.code(at);
    const followsAnnotation = ANNOTATION.test(tokens.word(at - 1)) && tokens.startsLine(at - 1);
    this.rest.push(
      code,
      tokens.start(at),
      tokens.end(at),
      tokens.layout(followsAnnotation && !tokens.startsLine(at) ? at - 1 : at),
    );
    return at + 1;
  }

  /** Unlike `@selector(a)` and `@"text"`, which are values. */
  private startsStatement(sign: number): boolean {
    const word = this.tokens.word(sign + 1);
    if (CONTAINER_KEYWORD.test(word)) return this.tokens.type(sign + 2) !== '(';
    return /^(end|property|class|import|synthesize|dynamic|optional|required|compatibility_alias)$/.test(word);
  }

  private startsMethod(at: number): boolean {
    const { tokens } = this;
    if (tokens.type(at) !== '-' && tokens.type(at) !== '+') return false;
    const isAtMargin = tokens.startsLine(at) && tokens.indent(at) <= 1;
    return (
      (isAtMargin || /^[;}]$/.test(tokens.type(at - 1)) || this.containerHeadEnd === at) &&
      /^(word|\()$/.test(tokens.type(at + 1))
    );
  }

  /** Each of the `read` methods gives the token at which to go on. */
  private readDirective(sign: number): number {
    const { tokens } = this;
    const keyword = tokens.word(sign + 1);
    // This ends a macro or a half-typed declaration before the directive.
    this.rest.push(';'.charCodeAt(0), tokens.end(sign - 1), tokens.end(sign - 1), -1);
    if (keyword === 'end') {
      if (this.container) this.container.finding.end = tokens.end(sign + 1);
      this.container = undefined;
    }
    if (/^(end|optional|required)$/.test(keyword)) return (this.containerHeadEnd = sign + 2);
    const isForward = /^[;,]$/.test(tokens.type(sign + 3)) && keyword === 'protocol';
    if (CONTAINER_KEYWORD.test(keyword) && tokens.isWord(sign + 2) && !isForward)
      return (this.containerHeadEnd = this.readContainer(sign));
    const to = this.statementEnd(sign + 2, sign);
    if (keyword === 'property' && this.container) {
      const first = tokens.type(sign + 2) === '(' ? tokens.next(sign + 2) : sign + 2;
      for (const name of this.declaredNames(first, to))
        this.add(name, Kind.Property, asVariable(this.container.inside), sign, to);
    }
    return to;
  }

  private readContainer(sign: number): number {
    const { tokens } = this;
    const kind = tokens.word(sign + 1) === 'protocol' ? Kind.Interface : Kind.Class;
    let isCategory = false;
    let at = sign + 3;
    while (/^[<(:]$/.test(tokens.type(at))) {
      isCategory ||= tokens.type(at) === '(';
      at = tokens.type(at) === ':' && tokens.isWord(at + 1) ? at + 2 : this.afterTerm(at);
    }
    const finding = this.finding(sign + 2, kind, OUTERMOST, sign, at);
    this.container = {
      finding,
      inside: scopeInside(OUTERMOST, finding.name, kind),
      isImplementation: tokens.word(sign + 1) === 'implementation',
    };
    if (!isCategory) this.list(finding);
    if (tokens.type(at) !== '{') return at;
    const close = tokens.next(at) - 1;
    for (let from = at + 1, to; from < close; from = to) {
      to = tokens.type(from) === '@' ? from + 2 : Math.min(this.statementEnd(from + 1, from), close);
      for (const name of this.declaredNames(from, to))
        this.add(name, Kind.Field, asVariable(this.container.inside), from, to);
    }
    return close + 1;
  }

  /**
   * A method is named by the first part of its selector, as the other parts do not stand with it. A later part that is
   * longer is listed too, since people know `tableView:didSelectRowAtIndexPath:` by that.
   */
  private readMethod(sign: number, scope: Scope): number {
    const { tokens } = this;
    let name = tokens.type(sign + 1) === '(' ? tokens.next(sign + 1) : sign + 1;
    if (ANNOTATION.test(tokens.word(name))) name = this.afterMacro(name);
    let to = this.statementEnd(sign + 1, sign);
    const body = tokens.find('{', name, tokens.type(to) === '{' ? to + 1 : to);
    if (tokens.type(body) === '{') to = tokens.next(body);
    if (name >= to || !tokens.isWord(name)) return to;
    const parts: number[] = [];
    for (let at = name; at < Math.min(body, to); at = tokens.next(at)) if (tokens.type(at + 1) === ':') parts.push(at);
    const selector = tokens.type(sign) + parts.map((part) => `${tokens.word(part)}:`).join('');
    for (const part of parts.filter((one) => tokens.word(one).length > tokens.word(name).length))
      this.list(this.finding(part, Kind.Method, byConvention(scope), part, part + 1), selector);
    const isInitializer = /^init(?![a-z])/.test(tokens.word(name)) && tokens.type(sign) === '-';
    this.list(this.finding(name, isInitializer ? Kind.Constructor : Kind.Method, scope, sign, to), selector);
    return to;
  }

  /** `typedef NS_ENUM(NSInteger, Name) { … }`. Its constants are used by their names alone. */
  private readEnum(from: number): number {
    const { tokens } = this;
    const open = tokens.word(from) === 'typedef' ? from + 2 : from + 1;
    const body = tokens.next(open);
    if (tokens.type(open) !== '(' || tokens.type(body) !== '{') return tokens.type(open) === '(' ? body : open;
    const to = tokens.next(body);
    const hasName = tokens.type(body - 3) === ',' && tokens.isWord(body - 2);
    const inside = hasName ? this.open(this.finding(body - 2, Kind.Enum, OUTERMOST, from, to)) : OUTERMOST;
    for (const entry of enumerators(tokens, body + 1, to - 1, (at) => at))
      this.add(entry.name, Kind.EnumMember, { ...inside, holdsMembers: false }, entry.name, entry.to);
    return this.statementEnd(to, from);
  }

  /** The names in `Type<A> *a, *b MACRO;` and in `void (^name)(int);`. */
  private declaredNames(from: number, to: number): number[] {
    const { tokens } = this;
    // As in `DECLARE_LOCK(_lock);`.
    if (
      MACRO.test(tokens.word(from)) &&
      tokens.next(from + 1) === from + 4 &&
      to === from + 5 &&
      tokens.isWord(from + 2)
    )
      return [from + 2];
    const names: number[] = [];
    let name = -1;
    for (let at = from; at < to; at = this.afterTerm(at)) {
      const word = tokens.word(at);
      if (tokens.type(at) === '(' && /^[*^]$/.test(tokens.type(at + 1)) && tokens.isWord(tokens.next(at) - 2))
        return [tokens.next(at) - 2];
      if (word && at > from && !ANNOTATION.test(word) && !MACRO.test(word) && tokens.type(from) !== '@') name = at;
      if (name >= 0 && (tokens.type(at) === ',' || this.afterTerm(at) >= to)) names.push(name);
    }
    return names;
  }

  /** After its semicolon; half typed, it ends at the next line that is level with it or starts a member. */
  private statementEnd(start: number, first: number): number {
    const { tokens } = this;
    for (let at = start; at < tokens.count; at = tokens.next(at)) {
      const type = tokens.type(at);
      if (type === ';') return at + 1;
      if (type === '}' || (type === '@' && tokens.startsLine(at)) || this.startsMethod(at)) return at;
      if (type === '{' && /^[-+]$/.test(tokens.type(first))) return at;
      if (tokens.isLevelWith(at, first) && tokens.type(at + 1) !== ':' && !MACRO.test(tokens.word(at))) return at;
    }
    return tokens.count;
  }

  private list(finding: Finding, selector = ''): void {
    const key = `${keyOf(finding)} ${finding.kind} ${finding.scope.kind} ${selector}`;
    if (!this.container?.isImplementation) return void this.declared.push({ key, finding });
    this.implemented.add(key);
    this.found.add(finding);
  }

  private afterMacro(at: number): number {
    return this.tokens.type(at + 1) === '(' && !/^_N|^__(?!attr)/.test(this.tokens.word(at))
      ? this.tokens.next(at + 1)
      : at + 1;
  }

  private afterTerm(at: number): number {
    return this.tokens.type(at) === '<' ? afterAngles(this.tokens, at) : this.tokens.next(at);
  }
}

/** Read as C++, a header's properties were variables of the file. History goes on naming them so. */
function asVariable(scope: Scope): Scope {
  return { ...scope, addedContainers: 1 };
}
