import type { Finding } from '../../collector';
import { Kind } from '../../kind';
import { byConvention, scopeInside, TOP_LEVEL } from '../../scope';
import { readAlterations } from './alterations';
import { endsBatch } from './client-commands';
import { readColumns } from './columns';
import { startsRunComment } from './comments';
import { PackageReader } from './packages';
import type { QualifiedName, Script } from './script';

const KINDS = new Map<string, Kind>([
  ['table', Kind.Struct],
  ['view', Kind.Interface],
  ['type', Kind.TypeAlias],
  ['domain', Kind.TypeAlias],
  ['synonym', Kind.TypeAlias],
  ['function', Kind.Function],
  ['procedure', Kind.Function],
  ['proc', Kind.Function],
  ['aggregate', Kind.Function],
  ['trigger', Kind.Function],
  ['event', Kind.Function],
  ['index', Kind.Constant],
  ['policy', Kind.Constant],
  ['sequence', Kind.Variable],
  ['schema', Kind.Namespace],
  ['package', Kind.Module],
]);
/** Pairs whose first word does not say what is made: `EVENT TRIGGER`, `AGGREGATE FUNCTION`, `VIEW LOG ON`. */
const COMPOUND_OBJECT =
  /^(event (trigger \S|session \S+ on|notification \S+ on)|aggregate function \S|view log on|schema collection \S)/;
/** Objects that are not listed, and clauses, after which one of the words above may follow. */
const OTHER_OBJECT =
  /^(rule|role|user|extension|publication|cast|operator|database|statistics|method|server|log|on|for|as|to|from|create|alter)$/;
/** These follow a privilege, as in `GRANT CREATE TABLE TO`, or an index that has no name. */
const NO_NAME = /^(on|to|from|by|whenever)$/;
/** Objects that older releases do not list. */
const LISTED_LATER = /^(synonym|event|policy)$/;
/** In tokens, with room for MySQL's `DEFINER = user@host`. */
const LONGEST_PREFIX = 24;

/** A statement up to its name. */
interface Head extends QualifiedName {
  from: number;
  /** Such as 'table'. */
  object: string;
  kind: Kind;
}

/**
 * Lists what CREATE and ALTER statements define. What older releases do not list is marked as indirect, so it is
 * numbered after its namesakes and takes none of their stored uses.
 */
export class StatementReader {
  private readonly packages: PackageReader;
  /** mysqldump makes a stand-in for each view, and the view itself at the end of the file. */
  private readonly standIns = new Map<string, Finding>();

  constructor(private readonly script: Script) {
    this.packages = new PackageReader(script);
  }

  read(): void {
    const { script } = this;
    // Oracle stores a package or a routine without its CREATE, and some tools save it so.
    const bare = /^(package|procedure|function)$/.test(script.keyword(0)) ? this.readHead(0, 0) : undefined;
    for (let at = bare ? this.readDefinition(bare) : 0; at < script.tokens.count;) {
      const word = script.keyword(at);
      if (word === 'insert') this.readSchemaRow(at);
      const isStatement = (word === 'create' || word === 'alter') && script.keyword(at - 1) !== 'show';
      const head = isStatement ? this.readHead(at, this.findObject(at)) : undefined;
      at = !head ? at + 1 : word === 'create' ? this.readDefinition(head) : this.readAlter(head);
    }
    this.packages.finish();
    for (const standIn of this.standIns.values()) script.found.add(standIn);
  }

  /** SQLite dumps a virtual table as `INSERT INTO sqlite_schema(…) VALUES('table', 'name', …)`. */
  private readSchemaRow(from: number): void {
    const { script } = this;
    if (!/^sqlite_(schema|master)$/.test(script.keyword(from + 2))) return;
    const values = script.tokens.next(from + 3);
    if (script.keyword(values) !== 'values' || script.nameAt(values + 2) !== 'table') return;
    const name = script.qualifiedName(values + 4, byConvention(TOP_LEVEL));
    if (name) script.found.add(script.finding(name, Kind.Struct, from, script.statementEnd(from)));
  }

  /** The token that says what the statement at `from` makes, or -1. */
  private findObject(from: number): number {
    const { script } = this;
    const { tokens } = script;
    for (let at = from + 1; at <= from + LONGEST_PREFIX && !/^[;,]?$/.test(tokens.type(at)); at++) {
      const isValue = /^[=@]$/.test(tokens.type(at - 1)) || script.keyword(at - 1) === 'or';
      const word = isValue ? '' : script.keyword(at);
      if (OTHER_OBJECT.test(word)) break;
      if (!KINDS.has(word)) continue;
      const words = [word, script.keyword(at + 1), script.nameAt(at + 2).toLowerCase(), script.keyword(at + 3)];
      if (!COMPOUND_OBJECT.test(words.join(' '))) return at;
      if (!KINDS.has(words[1]) || words[2] === 'on') break;
    }
    return -1;
  }

  private readHead(from: number, objectAt: number): Head | undefined {
    const { script } = this;
    const object = script.keyword(objectAt);
    const kind = KINDS.get(object);
    const isBody = /^(package|type)$/.test(object) && script.keyword(objectAt + 1) === 'body';
    const first = script.skip(objectAt + 1 + Number(isBody), /^(concurrently|if|not|exists|authorization|only)$/);
    if (kind === undefined || NO_NAME.test(script.keyword(first)) || script.startsDefinition(first)) return undefined;
    const isPlain =
      script.keyword(from) === 'create' &&
      !LISTED_LATER.test(object) &&
      !startsRunComment(script.tokens.text, script.tokens.start(from));
    const name = script.qualifiedName(first, isPlain ? TOP_LEVEL : byConvention(TOP_LEVEL));
    return name && { ...name, from, object: isBody ? `${object} body` : object, kind };
  }

  /** Gives the token at which to go on. */
  private readDefinition(head: Head): number {
    const { script } = this;
    const { tokens } = script;
    const { from, name, object } = head;
    const kind = this.refineKind(head);
    let to = script.statementEnd(from);
    const finding = script.finding(head, kind, from, to);
    const inside = scopeInside(head.scope, script.nameAt(name), kind);
    const list = this.findList(head);
    if (object === 'view') this.standIns.delete(finding.name);
    if (this.isStandIn(head)) {
      this.standIns.set(finding.name, finding);
      return to;
    }
    if (/^package|body$/.test(object)) to = Math.max(name + 1, this.packages.read(name + 1, byConvention(inside)));
    else if (kind === Kind.Function) to = this.batchEnd(to);
    else if (list >= 0) {
      readColumns(script, list, kind === Kind.TypeAlias ? byConvention(inside) : inside);
      if (kind === Kind.TypeAlias) this.packages.readMethodHeads(list, byConvention(inside));
    }
    script.found.add({ ...finding, end: tokens.end(to - 1), shapeEnd: finding.end });
    return to;
  }

  /** `ALTER PROCEDURE name … AS` holds a whole definition, and `ALTER FUNCTION name OWNER TO` none. */
  private readAlter(head: Head): number {
    const { script } = this;
    const to = script.statementEnd(head.from);
    if (head.kind === Kind.Function || head.kind === Kind.Interface)
      for (let at = head.name + 1; at < to; at = script.tokens.next(at))
        if (/^(as|returns)$/.test(script.keyword(at))) return this.readDefinition(head);
    readAlterations(script, head, head.kind, to);
    // Where semicolons are left out, `to` may lie beyond statements that define something.
    return head.name + 1;
  }

  private refineKind({ name, object, kind }: Head): Kind {
    if (this.script.keyword(name + 1) === 'as' && this.script.keyword(name + 2) === 'enum') return Kind.Enum;
    return object === 'type' && this.script.tokens.type(name + 2) === '(' ? Kind.Struct : kind;
  }

  /** The bracket that opens its columns or labels, or -1. */
  private findList({ name, object }: Head): number {
    const { script } = this;
    let at = name + 1;
    if (object === 'type') {
      at = script.skip(at, /^(force|authid|current_user|definer|as|is|enum|object|table)$/);
      if (script.keyword(at) === 'under') at = (script.qualifiedName(at + 1, TOP_LEVEL)?.name ?? at) + 1;
    }
    const mayHaveList = object === 'table' || (object === 'type' && at > name + 1);
    return mayHaveList && script.tokens.type(at) === '(' ? at : -1;
  }

  /** The real view has an algorithm between CREATE and VIEW. */
  private isStandIn({ from, name, object }: Head): boolean {
    const { tokens } = this.script;
    return /^(table|view)$/.test(object) && name === from + 2 && startsRunComment(tokens.text, tokens.start(from));
  }

  /** Semicolons do not end a routine in a script of batches. Gives `from` if the next definition comes first. */
  private batchEnd(from: number): number {
    const { script } = this;
    for (let at = from; at < script.tokens.count && script.keyword(at) !== 'create'; at++) {
      if (endsBatch(script.tokens, at)) return at;
      if (script.startsDefinition(at)) break;
    }
    return from;
  }
}
