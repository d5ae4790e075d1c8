import type { Grammar } from '../../grammar';
import { Kind } from '../../kind';
import { Reader } from '../../reading/reader';
import { scopeInside, TOP_LEVEL, type Scope } from '../../scope';
import { syntax } from './syntax';

export const sql: Grammar = { syntax, read: (tokens, found) => new SqlReader(tokens, found).read() };

const KINDS = new Map<string, Kind>([
  ['table', Kind.Struct],
  ['view', Kind.Interface],
  ['type', Kind.TypeAlias],
  ['domain', Kind.TypeAlias],
  ['function', Kind.Function],
  ['procedure', Kind.Function],
  ['proc', Kind.Function],
  ['aggregate', Kind.Function],
  ['trigger', Kind.Function],
  ['index', Kind.Constant],
  ['sequence', Kind.Variable],
  ['schema', Kind.Namespace],
  ['package', Kind.Module],
]);
/** Objects that are not listed, and in whose statements one of the words above may follow. */
const OTHER_OBJECT =
  /^(policy|rule|role|user|extension|publication|cast|operator|database|statistics|method|on|for|as|create|go)$/;
/** In tokens, with room for MySQL's `DEFINER = user@host`. */
const LONGEST_PREFIX = 16;
const CONSTRAINT = /^(constraint|primary|foreign|unique|check|like)$/;

/** Lists what CREATE statements make. */
class SqlReader extends Reader {
  read(): void {
    for (let at = 0; at < this.tokens.count;) at = this.keyword(at) === 'create' ? this.readCreate(at) : at + 1;
  }

  /** In lower case. A word in quotes is a name, and no keyword. */
  private keyword(at: number): string {
    const { tokens } = this;
    return /["`\]]/.test(tokens.text[tokens.end(at)] ?? '') ? '' : tokens.word(at).toLowerCase();
  }

  /** Gives the token at which to go on. */
  private readCreate(from: number): number {
    const { tokens } = this;
    let object = from + 1;
    for (; !KINDS.has(this.keyword(object)); object++)
      if (object >= from + LONGEST_PREFIX || tokens.type(object) === ';' || OTHER_OBJECT.test(this.keyword(object)))
        return from + 1;
    const to = this.statementEnd(from);
    let name = object + 1;
    while (/^(concurrently|if|not|exists|body|authorization)$/.test(this.keyword(name))) name++;
    let scope = TOP_LEVEL;
    for (; tokens.type(name + 1) === '.' && tokens.isWord(name + 2) && name + 2 < to; name += 2)
      scope = scopeInside(scope, tokens.word(name), Kind.Namespace);
    // An index may go without a name.
    if (name >= to || !tokens.isWord(name) || this.keyword(name) === 'on') return to;
    const isEnum = this.keyword(name + 1) === 'as' && this.keyword(name + 2) === 'enum';
    const isRecord = this.keyword(object) === 'type' && tokens.type(name + 2) === '(';
    const kind = isEnum ? Kind.Enum : isRecord ? Kind.Struct : (KINDS.get(this.keyword(object)) ?? Kind.Struct);
    const inside = this.open(this.finding(name, kind, scope, from, to));
    const list = name + (isEnum ? 3 : isRecord ? 2 : 1);
    if ((isEnum || kind === Kind.Struct) && tokens.type(list) === '(') this.readList(list, inside);
    return to;
  }

  /** It ends at a semicolon outside a routine's body, or without one where the next CREATE or GO starts a line. */
  private statementEnd(from: number): number {
    const { tokens } = this;
    let blocks = 0;
    for (let at = from + 1; at < tokens.count; at = tokens.next(at)) {
      const word = this.keyword(at);
      if (tokens.type(at) === ';' && blocks <= 0) return at + 1;
      if (tokens.type(at) === '$' && this.keyword(at - 1) === 'as') {
        const close = tokens.find('$', at + 1, tokens.count);
        if (close < tokens.count) at = close;
      } else if (word === 'begin' || word === 'case') blocks += this.keyword(at - 1) === 'end' ? 0 : 1;
      else if (word === 'end') blocks -= /^(if|loop|while|repeat)$/.test(this.keyword(at + 1)) ? 0 : 1;
      else if (
        (word === 'create' || word === 'go') &&
        (blocks <= 0 ? tokens.startsLine(at) : tokens.isLevelWith(at, from))
      )
        return at;
    }
    return tokens.count;
  }

  /** The columns of a table or a record, or the labels of an enum. */
  private readList(open: number, scope: Scope): void {
    const { tokens } = this;
    const close = tokens.next(open) - 1;
    for (let from = open + 1, to = from; from < close; from = to + Number(tokens.type(to) === ',')) {
      to = tokens.type(from) === ',' ? from : tokens.next(from);
      while (to < close && tokens.type(to) !== ',' && !this.startsEntry(to, from)) to = tokens.next(to);
      const finding = this.finding(from, Kind.Field, scope, from, to);
      const label = scope.kind === Kind.Enum && /^'([^']+)'$/.exec(finding.name)?.[1];
      if (label) this.found.add({ ...finding, kind: Kind.EnumMember, name: label, nameStart: finding.nameStart + 1 });
      else if (tokens.isWord(from) && !this.isConstraint(from)) this.found.add(finding);
    }
  }

  /** A line level with the entry before it starts another, even if a comma is missing, unless it reads as a clause. */
  private startsEntry(at: number, from: number): boolean {
    const isClause =
      /^(references|on|not|null|default|deferrable|initially|generated|collate|comment|as|with|using|where)$/;
    return (
      this.tokens.startsLine(from) &&
      this.tokens.isLevelWith(at, from) &&
      this.tokens.type(at) !== '(' &&
      !isClause.test(this.keyword(at)) &&
      !/^(references|on)$/.test(this.keyword(at - 1))
    );
  }

  /** `KEY by_name (name)` is an index, and `key varchar(20)` a column. */
  private isConstraint(at: number): boolean {
    const { tokens } = this;
    const word = this.keyword(at);
    if (word === 'period') return this.keyword(at + 1) === 'for';
    if (/^(fulltext|spatial)$/.test(word) && /^(key|index)$/.test(this.keyword(at + 1))) return true;
    if (!/^(key|index|exclude|fulltext|spatial)$/.test(word)) return CONSTRAINT.test(word);
    const list = tokens.type(at + 1) === '(' ? at + 1 : at + 2;
    const namesColumns = tokens.type(list) === '(' && tokens.isWord(list + 1) && this.keyword(list + 1) !== 'max';
    return namesColumns || this.keyword(at + 1) === 'using';
  }
}
