/** A token's type is 'word', 'literal', one of the paired operators, a single punctuation mark, or '' past either end. */
const TYPES = ['', 'word', 'literal', '::', '->', '=>', '=='];
for (let code = TYPES.length; code < 128; code++) TYPES.push(String.fromCharCode(code));

/** Punctuation is stored as its character code; these take the places of control characters. */
export const WORD = 1;
export const LITERAL = 2;
export const DOUBLE_COLON = 3;
export const THIN_ARROW = 4;
export const FAT_ARROW = 5;
export const DOUBLE_EQUALS = 6;

const TYPE = 0;
const START = 1;
const END = 2;
const LAYOUT = 3;
const NEXT = 4;
const FIELDS = 5;

const LARGEST_SPARE = 4 << 20;
let spareFields: Int32Array | undefined;

/** A text's tokens, known by their indexes. Comments are left out, and a string is one token. */
export class Tokens {
  count = 0;
  /** Preprocessor lines, which are not tokens, in source order. */
  readonly directives: Directive[];
  /** The start and end of each name that is code and yet no token, as in an interpolation or a macro's body. */
  readonly looseWords: number[];
  /** The start and end of each stretch of code within a string or markup. Its names are among the loose words. */
  readonly embeddedCode: number[];
  private fields: Int32Array;
  /** Readers look one word up in several sets. While it is the same string, it is hashed only once. */
  private latestText = '';
  private latestStart = 0;

  /** A mended copy shares the directives and loose words of its `original`, whose tokens they refer to. */
  constructor(
    readonly text: string,
    readonly original?: Tokens,
  ) {
    this.directives = original?.directives ?? [];
    this.looseWords = original?.looseWords ?? [];
    this.embeddedCode = original?.embeddedCode ?? [];
    this.fields = spareFields ?? new Int32Array(FIELDS * (16 + (text.length >> 4)));
    spareFields = undefined;
  }

  /** Empties the list, and hands its memory to the next one, which saves an allocation for each file. */
  release(): void {
    if (this.fields.byteLength <= LARGEST_SPARE) spareFields = this.fields;
    this.count = 0;
  }

  type(index: number): string {
    return TYPES[this.code(index)];
  }

  /** The type as a number, for loops over every token. */
  code(index: number): number {
    return index >= 0 && index < this.count ? this.fields[index * FIELDS + TYPE] : 0;
  }

  isWord(index: number): boolean {
    return this.code(index) === WORD;
  }

  /** The token's text if it is a word, and '' if not. */
  word(index: number): string {
    return this.isWord(index) ? this.textOf(index) : '';
  }

  textOf(index: number): string {
    const start = this.start(index);
    const end = this.end(index);
    if (start !== this.latestStart || end - start !== this.latestText.length) {
      this.latestStart = start;
      this.latestText = this.text.slice(start, end);
    }
    return this.latestText;
  }

  start(index: number): number {
    return this.offset(index, START);
  }

  end(index: number): number {
    return this.offset(index, END);
  }

  /** Whether nothing, not even a space, stands between this token and the one before. */
  touchesPrevious(index: number): boolean {
    return index > 0 && index < this.count && this.start(index) === this.end(index - 1);
  }

  /** The width of the white space that starts the token's line. */
  indent(index: number): number {
    const layout = this.layout(index);
    return layout < 0 ? ~layout : layout;
  }

  /** Also true past either end. */
  startsLine(index: number): boolean {
    return this.layout(index) >= 0;
  }

  /** The line's indent for its first token, and the bitwise complement of that for the others. */
  layout(index: number): number {
    return index >= 0 && index < this.count ? this.fields[index * FIELDS + LAYOUT] : 0;
  }

  /** The following token, or for an opening bracket the token after its whole group. */
  next(index: number): number {
    return index < this.count ? this.fields[index * FIELDS + NEXT] : index + 1;
  }

  /** The first token of a type from `from` up to `to`, outside any brackets; `to` if there is none. */
  find(type: string, from: number, to: number): number {
    let at = from;
    while (at < to && this.type(at) !== type) at = this.next(at);
    return Math.min(at, to);
  }

  /** Whether the token starts a line that is indented no further than that of `first`, and so may not belong to it. */
  isLevelWith(index: number, first: number): boolean {
    return index > first && this.startsLine(index) && this.indent(index) <= this.indent(first);
  }

  followsBlankLine(index: number): boolean {
    return (
      this.startsLine(index) && /\n[ \t\r]*\n|\r[ \t]*\r/.test(this.text.slice(this.end(index - 1), this.start(index)))
    );
  }

  push(code: number, start: number, end: number, layout: number): void {
    const at = this.count * FIELDS;
    if (at === this.fields.length) this.grow();
    const { fields } = this;
    fields[at + TYPE] = code;
    fields[at + START] = start;
    fields[at + END] = end;
    fields[at + LAYOUT] = layout;
    fields[at + NEXT] = ++this.count;
  }

  /** Makes a token count as a punctuation mark; its text stays as it is. */
  retype(index: number, mark: string): void {
    this.fields[index * FIELDS + TYPE] = mark.charCodeAt(0);
  }

  /** Records that the group opened at `opener` is followed by the token `next`. */
  endGroup(opener: number, next: number): void {
    this.fields[opener * FIELDS + NEXT] = next;
  }

  private offset(index: number, field: number): number {
    if (index >= this.count) return this.text.length;
    return index < 0 ? 0 : this.fields[index * FIELDS + field];
  }

  private grow(): void {
    const larger = new Int32Array(this.fields.length * 3);
    larger.set(this.fields);
    this.fields = larger;
  }
}

export interface Directive {
  /** Such as 'define' or 'if'. */
  name: string;
  start: number;
  /** Where the text after the name starts. */
  argumentStart: number;
  end: number;
  /** The index of the token that follows. */
  nextToken: number;
}
