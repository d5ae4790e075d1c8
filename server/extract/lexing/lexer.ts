import { DOUBLE_COLON, DOUBLE_EQUALS, FAT_ARROW, LITERAL, THIN_ARROW, Tokens, WORD } from './tokens';

/** Reads whatever starts at `start` and gives the offset after it, or NO_MATCH to leave it as plain punctuation. */
export type Rule = (lexer: Lexer, start: number) => number;
export const NO_MATCH = -1;

export interface Attempt {
  /** How far it read. */
  end: number;
  hasMatched: boolean;
}

export interface Syntax extends SyntaxOptions {
  /** By character code. */
  rules: readonly (Rule | undefined)[];
  classes: Uint8Array;
}

export interface SyntaxOptions {
  /** Punctuation that counts as letters. */
  wordMarks?: string;
  /** Reads what comes before the first line of code. */
  preamble?: Rule;
  /** Offered the start of each line, after its indent. It may read up to the line's end. */
  lineStart?: Rule;
  /** The syntax to use instead for a whole file, where the language has dialects. */
  forFile?: (text: string) => Syntax;
  /** Retypes tokens before brackets are paired, where keywords act as brackets or brackets do not. */
  markBrackets?: (tokens: Tokens) => void;
}

/** `rules` are keyed by the punctuation mark that sets them off. */
export function defineSyntax(rules: Record<string, Rule>, options: SyntaxOptions = {}): Syntax {
  const characters = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  const classOf = (character: string): number => {
    if (/\d/.test(character)) return DIGIT;
    if (/\w/.test(character) || options.wordMarks?.includes(character)) return LETTER;
    if (character === '\n' || character === '\r') return LINE_END;
    return character <= ' ' ? SPACE : MARK;
  };
  return { rules: characters.map((mark) => rules[mark]), classes: Uint8Array.from(characters, classOf), ...options };
}

const SPACE = 0;
const LINE_END = 1;
const MARK = 2;
const LETTER = 3;
const DIGIT = 4;

const TAB_WIDTH = 8;
const DEEPEST_INTERPOLATION = 64;
/** Each literal without an end costs a scan of the remaining text, so only this many are cut short. */
const MOST_CUTS = 16;

/** Splits one text into tokens. The language's rules deal with comments and strings, through the methods here. */
export class Lexer {
  readonly tokens: Tokens;
  /** Whether the first construct that met the end of the text was a comment or a string. */
  endsInText?: boolean;
  /** How many strings and comments had no end. */
  unterminated = 0;
  /** The start and end of each string that runs over a line end. */
  readonly longStrings: [number, number][] = [];
  /** The start of each string that lacks its closing quote, and was ended at its line. */
  readonly cutStrings: number[] = [];
  /** Readers of here-documents, whose text starts on the next line. */
  readonly pendingBodies: Rule[] = [];
  /** That of the next token; see `Tokens.layout`. */
  private layout = 0;
  private interpolationDepth = 0;
  private cuts = 0;
  private readInVain = 0;
  private readonly hasCarriageReturns: boolean;
  /** Copies of the syntax's. Its shape differs by language, and V8 would compile the inner loops again for each. */
  private readonly classes: Syntax['classes'];
  private readonly rules: Syntax['rules'];
  private readonly lineStart: Rule | undefined;

  /** A string that starts at `cutAt` is taken to lack its closing quote. */
  constructor(
    readonly text: string,
    readonly syntax: Syntax,
    readonly cutAt = -1,
  ) {
    this.tokens = new Tokens(text);
    this.hasCarriageReturns = text.includes('\r');
    [this.classes, this.rules, this.lineStart] = [syntax.classes, syntax.rules, syntax.lineStart];
  }

  run(): this {
    this.readCode(this.readIndent(this.syntax.preamble?.(this, 0) ?? 0), '');
    return this;
  }

  get isAtLineStart(): boolean {
    return this.layout >= 0;
  }

  /** Adds a token, and gives its end. */
  emit(code: number, start: number, end: number): number {
    this.tokens.push(code, start, end, this.layout);
    if (this.layout >= 0) this.layout = ~this.layout;
    return end;
  }

  /** The word that ends at `offset`, such as a string's prefix; '' if there is none. */
  wordBefore(offset: number): string {
    const last = this.tokens.count - 1;
    return this.tokens.end(last) === offset ? this.tokens.word(last) : '';
  }

  /** Takes the last token back, and gives its start. */
  retract(): number {
    const last = this.tokens.count - 1;
    const start = this.tokens.start(last);
    this.layout = this.tokens.layout(last);
    this.tokens.count = last;
    return start;
  }

  /** Passes over embedded code up to the first of `stops` outside brackets, and gives that offset. Its words stay loose. */
  skipCode(start: number, stops: string): number {
    const { layout } = this;
    const { count } = this.tokens;
    this.emit('('.charCodeAt(0), start, start);
    const end = this.nested(start, () => this.readCode(start, stops));
    for (let at = count; at < this.tokens.count; at++)
      if (this.tokens.isWord(at)) this.tokens.looseWords.push(this.tokens.start(at), this.tokens.end(at));
    this.tokens.embeddedCode.push(start, end);
    this.tokens.count = count;
    this.layout = layout;
    if (end === this.text.length) this.endsInText ??= false;
    return end;
  }

  /** Records the name at `start`, if there is one, as mentioned in code. It adds no token, and gives the name's end. */
  looseWord(start: number, end = this.wordEnd(start)): number {
    if (end > start && this.classes[this.text.charCodeAt(start)] !== DIGIT) this.tokens.looseWords.push(start, end);
    return end;
  }

  /** Applies a rule that may recurse. Past a fixed depth it reads nothing, which keeps the stack from overflowing. */
  nested(start: number, rule: Rule): number {
    if (this.interpolationDepth === DEEPEST_INTERPOLATION) return start;
    this.interpolationDepth++;
    const end = rule(this, start);
    this.interpolationDepth--;
    return end;
  }

  /** Tries a reading that may prove wrong far ahead. Failures may cost a few scans of the text in all; then none is tried. */
  attempt(start: number, read: (lexer: Lexer, start: number) => Attempt): number {
    if (this.readInVain > MOST_CUTS * this.text.length) return NO_MATCH;
    const { endsInText, unterminated } = this;
    const cutsBefore = this.cutStrings.length;
    const wordsBefore = this.tokens.looseWords.length;
    const codeBefore = this.tokens.embeddedCode.length;
    const { end, hasMatched } = read(this, start);
    if (hasMatched) return end;
    this.readInVain += end - start;
    this.endsInText = endsInText;
    this.unterminated = unterminated;
    this.cutStrings.length = cutsBefore;
    this.tokens.looseWords.length = wordsBefore;
    this.tokens.embeddedCode.length = codeBefore;
    return NO_MATCH;
  }

  /** Where to go on after a string or comment at `start` that never ends: at the end of its line, to save the rest. */
  cutShort(start: number): number {
    this.endsInText ??= true;
    this.unterminated++;
    return this.backToLineEnd(start);
  }

  backToLineEnd(start: number): number {
    return ++this.cuts > MOST_CUTS ? this.text.length : this.lineEnd(start);
  }

  lineEnd(from: number): number {
    const { text } = this;
    if (!this.hasCarriageReturns) {
      const end = text.indexOf('\n', from);
      return end < 0 ? text.length : end;
    }
    let at = from;
    while (at < text.length && text[at] !== '\n' && text[at] !== '\r') at++;
    return at;
  }

  /** The offset after the line end at `offset`. */
  afterLineEnd(offset: number): number {
    return Math.min(offset + (this.text.startsWith('\r\n', offset) ? 2 : 1), this.text.length);
  }

  wordEnd(from: number): number {
    const { text, classes } = this;
    let at = from;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 128 ? classes[code] < LETTER : isWideSpace(code)) break;
    }
    return at;
  }

  /** Matches a sticky pattern at `offset`. */
  match(pattern: RegExp, offset: number): RegExpExecArray | null {
    pattern.lastIndex = offset;
    return pattern.exec(this.text);
  }

  private readCode(start: number, stops: string): number {
    const { text, classes, rules } = this;
    let depth = 0;
    let at = start;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      const characterClass = code < 128 ? classes[code] : isWideSpace(code) ? SPACE : LETTER;
      if (characterClass === SPACE) at++;
      else if (characterClass === LETTER) at = this.emit(WORD, at, this.wordEnd(at + 1));
      else if (characterClass === DIGIT) at = this.emit(LITERAL, at, this.wordEnd(at + 1));
      else if (characterClass === LINE_END) at = this.startLine(at);
      else {
        if (stops !== '' && depth === 0 && stops.includes(text[at])) return at;
        const end = rules[code]?.(this, at) ?? NO_MATCH;
        if (end === NO_MATCH && stops !== '') depth = Math.max(0, depth + depthChange(text[at]));
        at = end === NO_MATCH ? this.readMark(code, at) : end;
      }
    }
    return text.length;
  }

  private readMark(code: number, at: number): number {
    const { text } = this;
    const second = at + 1 < text.length ? text.charCodeAt(at + 1) : 0;
    if (second === 0x3e && code === 0x2d) return this.emit(THIN_ARROW, at, at + 2);
    if (second === 0x3e && code === 0x3d) return this.emit(FAT_ARROW, at, at + 2);
    if (second === code && code === 0x3a) return this.emit(DOUBLE_COLON, at, at + 2);
    if (second === code && code === 0x3d) return this.emit(DOUBLE_EQUALS, at, at + 2);
    return this.emit(code, at, at + 1);
  }

  private startLine(lineEnd: number): number {
    if (this.pendingBodies.length === 0) return this.readIndent(lineEnd + 1);
    let at = lineEnd;
    for (const readBody of this.pendingBodies.splice(0)) at = readBody(this, at);
    return this.readIndent(at);
  }

  private readIndent(lineStart: number): number {
    const { text } = this;
    let width = 0;
    let at = lineStart;
    for (; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code === 0x20) width++;
      else if (code === 0x09) width += TAB_WIDTH - (width % TAB_WIDTH);
      else if (code === 0x0c) width = 0;
      else break;
    }
    this.layout = width;
    return Math.max(at, this.lineStart?.(this, at) ?? NO_MATCH);
  }
}

/** How a token or character changes the number of open brackets. */
export function depthChange(mark: string): number {
  if (mark === '(' || mark === '[' || mark === '{') return 1;
  return mark === ')' || mark === ']' || mark === '}' ? -1 : 0;
}

/** Every other character outside ASCII counts as a letter, as it can only be part of a name. */
function isWideSpace(code: number): boolean {
  return code <= 0xa0 || /[\s\u200b]/.test(String.fromCharCode(code));
}
