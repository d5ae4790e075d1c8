import type { Finding } from '../../collector';
import { MOST_ADDED_CONTAINERS } from '../../declaration';
import type { Grammar } from '../../grammar';
import { Kind } from '../../kind';
import { fileImport } from '../../mentions/imports';
import { Reader } from '../../reading/reader';
import { byConvention, DEEPEST_SCOPE, scopeInFunction, scopeInside, TOP_LEVEL, type Scope } from '../../scope';
import { isKeyword, methodNameAt } from './blocks';
import { CLASS_BODY_CALL, CLASS_FACTORY, DECLARING_CALLS, REOPENING_CALL, TASK_CALL } from './conventions';
import { syntax } from './syntax';

export const ruby: Grammar = {
  syntax,
  read: (tokens, found) => new RubyReader(tokens, found).read(),
  conventions: { imports: { require: fileImport, require_relative: fileImport }, reopensModules: true },
};

interface Block {
  /** The token after its `end`. */
  to: number;
  scope: Scope;
  /** Under `Name.class_eval`, the class that gets the members. Constants still belong to `scope`. */
  reopened?: Scope;
  /** The method whose body this is. */
  method?: string;
  /** Whether it is the block of a call such as `test`, which runs later and on some object. */
  runsLater?: boolean;
  /** Within Rake's `namespace`, where tasks are listed. */
  tasks?: Scope;
}

/** In tokens. It keeps a chain of assignments from costing quadratic time. */
const LONGEST_LINE = 200;

/** Visits every token, since Ruby defines methods and constants wherever their definitions run. */
class RubyReader extends Reader {
  private readonly blocks: Block[] = [{ to: Infinity, scope: TOP_LEVEL }];

  read(): void {
    const { tokens, blocks } = this;
    for (let at = 0; at < tokens.count; at++) {
      while (this.block.to <= at) blocks.pop();
      if (blocks.length > DEEPEST_SCOPE || !(tokens.isWord(at) || tokens.type(at) === '{')) continue;
      const word = tokens.textOf(at);
      if (tokens.type(at + 1) === '=' || /^[|,]$/.test(tokens.type(at + 1))) this.readAssignment(at, word);
      if (tokens.type(at - 1) === '.' && REOPENING_CALL.test(word)) this.readReopening(at);
      if (!isKeyword(tokens, at)) continue;
      if (word === 'def') this.readMethod(at);
      else if (word === 'class' || word === 'module') this.readClass(at, word === 'class' ? Kind.Class : Kind.Module);
      else if (/^(c|m|class_)?attr(_reader|_writer|_accessor)?$/.test(word))
        this.readNamedArguments(at, Kind.Property, this.owner, Infinity);
      else if (/^(alias_method|define_method|define_singleton_method)$/.test(word))
        this.readNamedArguments(at, this.methodKind(''), this.owner, 1);
      else if (word === 'alias') this.readAlias(at);
      else if (word === 'do' || word === '{') this.readBlock(at);
      else if (tokens.isWord(at) && this.startsStatement(at)) this.readCall(at, word);
    }
  }

  private get block(): Block {
    return this.blocks[this.blocks.length - 1];
  }

  /** Where methods, attributes and instance variables are listed. */
  private get owner(): Scope {
    return this.block.reopened ?? this.block.scope;
  }

  private readMethod(keyword: number): void {
    const { tokens } = this;
    const { scope, reopened } = this.block;
    const method = methodNameAt(tokens, keyword);
    const to = tokens.isWord(keyword) ? this.lineEnd(keyword) : tokens.next(keyword);
    if (method) {
      const receiver = method.first > keyword + 1 ? tokens.word(keyword + 1) : '';
      const owner =
        /^\p{Lu}/u.test(receiver) && receiver !== scope.name ? scopeInside(scope, receiver, Kind.Class) : this.owner;
      const kind = owner === this.owner ? this.methodKind(method.name) : Kind.Method;
      this.found.add({ ...this.finding(method.first, kind, owner, keyword, to), name: method.name });
    }
    this.blocks.push({ to, scope, reopened, method: method?.name ?? '' });
  }

  private methodKind(name: string): Kind {
    if (!this.owner.holdsMembers) return Kind.Function;
    return name === 'initialize' ? Kind.Constructor : Kind.Method;
  }

  /** `class << self` has no name, and what it holds belongs to the class around it. */
  private readClass(keyword: number, kind: Kind): void {
    const { tokens } = this;
    let { scope } = this.block;
    let name = tokens.type(keyword + 1) === '::' ? keyword + 2 : keyword + 1;
    if (!tokens.isWord(name) || tokens.startsLine(name)) return;
    for (; tokens.type(name + 1) === '::' && tokens.isWord(name + 2) && !tokens.startsLine(name + 2); name += 2)
      scope = scopeInside(scope, tokens.word(name), Kind.Module);
    const to = tokens.next(keyword);
    const inside = this.open(this.finding(name, kind, { ...scope, holdsMembers: false }, keyword, to));
    this.blocks.push({ to, scope: { ...inside, holdsMembers: true } });
    const base = tokens.type(name + 2) === '::' ? name + 3 : name + 2;
    if (tokens.type(name + 1) === '<' && /^(Struct|Data)\./.test(this.factoryAt(base) ?? ''))
      this.readNamedArguments(base + 2, Kind.Property, byConvention(this.owner), Infinity);
  }

  /** Reads `Name.class_eval do`, from the method's name. */
  private readReopening(call: number): void {
    const { tokens } = this;
    const { scope, method } = this.block;
    const names: string[] = [];
    for (let at = call - 2; /^\p{Lu}/u.test(tokens.word(at)) && names.length < MOST_ADDED_CONTAINERS; at -= 2) {
      names.unshift(tokens.word(at));
      if (tokens.type(at - 1) !== '::') break;
    }
    if (tokens.type(call + 1) !== '{' || names.length === 0 || names.at(-1) === scope.name) return;
    const inside = names.reduce((outer, name) => scopeInside(outer, name, Kind.Class), scope);
    this.blocks.push({
      to: tokens.next(call + 1),
      scope,
      method,
      reopened: { ...inside, addedContainers: names.length },
    });
  }

  /** Reads a statement that starts with the name of a call, for what it declares by convention. */
  private readCall(call: number, word: string): void {
    const { tokens, block, owner } = this;
    if (block.method !== undefined) return this.readLambda(call, block.method);
    if (block.runsLater || !/^[a-z_]/.test(word) || /^[.=|]$/.test(tokens.type(call + 1))) return;
    const to = this.lineEnd(call);
    const tasks = block.tasks ?? byConvention(block.scope);
    if (owner.holdsMembers) {
      const declaring = DECLARING_CALLS.get(word);
      if (declaring)
        this.readNamedArguments(call, declaring.kind, byConvention(owner), declaring.most, declaring.skipped);
      if (word === 'enum' && tokens.isWord(call + 1))
        this.addFirstArgument(call, Kind.Property, byConvention(owner), to);
    } else if (TASK_CALL.test(word)) this.addFirstArgument(call, Kind.Function, tasks, to);
    else if (word === 'namespace') {
      const name = this.firstArgument(call, Kind.Namespace, tasks)?.name ?? '';
      this.blocks.push({ ...block, to, tasks: scopeInside(tasks, name, Kind.Namespace) });
    }
  }

  /** A block in the body of a class runs later, unless the call on its line makes it a part of that body. */
  private readBlock(opener: number): void {
    const { tokens, block } = this;
    if (block.method !== undefined || block.runsLater || !this.owner.holdsMembers) return;
    for (let at = opener; !tokens.startsLine(at) && at > opener - LONGEST_LINE;)
      if (CLASS_BODY_CALL.test(tokens.word(--at)) || this.factoryAt(at)) return;
    this.blocks.push({ ...block, to: tokens.next(opener), runsLater: true });
  }

  /** In a method, `name = ->(…) { … }` and the like name a function. */
  private readLambda(name: number, method: string): void {
    const { tokens } = this;
    if (tokens.type(name + 1) !== '=' || !/^[a-z_]/.test(tokens.word(name))) return;
    const isBlockCall = /^(lambda|proc)$/.test(tokens.word(name + 2)) && tokens.type(name + 3) === '{';
    if (isBlockCall || tokens.type(name + 2) === '->')
      this.found.addOnce(
        this.finding(name, Kind.Function, scopeInFunction(this.owner, method), name, this.lineEnd(name)),
      );
  }

  private startsStatement(at: number): boolean {
    const { tokens } = this;
    return tokens.startsLine(at) ? tokens.type(at - 1) !== ',' : /^(;|\{|do)$/.test(tokens.textOf(at - 1));
  }

  private addFirstArgument(call: number, kind: Kind, scope: Scope, to: number): void {
    const finding = this.firstArgument(call, kind, scope);
    if (finding) this.found.addOnce({ ...finding, start: this.tokens.start(call), end: this.tokens.end(to - 1) });
  }

  /** The name in `task :name`, `task 'name'` or `task name: :other`. */
  private firstArgument(call: number, kind: Kind, scope: Scope): Finding | undefined {
    const { tokens } = this;
    const at = tokens.type(call + 1) === '(' ? call + 2 : call + 1;
    if (tokens.startsLine(call + 1)) return undefined;
    const isKey = tokens.isWord(at) && tokens.type(at + 1) === ':';
    return isKey ? this.finding(at, kind, scope, at, at + 1) : this.literalName(at, kind, scope);
  }

  /** The likes of `Struct.new`, if one starts here. */
  private factoryAt(at: number): string | undefined {
    const { tokens } = this;
    if (tokens.type(at + 1) !== '.') return undefined;
    return CLASS_FACTORY.exec(tokens.text.slice(tokens.start(at), tokens.end(at + 2) + 1))?.[1];
  }

  private readAssignment(name: number, word: string): void {
    const { tokens } = this;
    const { scope, method, runsLater } = this.block;
    const isConstant =
      /^\p{Lu}/u.test(word) &&
      method === undefined &&
      (tokens.type(name - 1) !== '.' || tokens.isLevelWith(name, name - 1));
    const isField =
      word.startsWith('@') && this.owner.holdsMembers && (method === undefined ? !runsLater : method === 'initialize');
    const isGlobal = /^\$[a-z]\w*$/.test(word) && method === undefined && !/^\$std(in|out|err)$/.test(word);
    const value = isConstant || isField || isGlobal ? this.valueAfter(name) : -1;
    if (value < 0) return;
    const to = this.lineEnd(name);
    const factory = isConstant && this.factoryAt(value);
    if (factory) this.readClassFactory(name, value + 2, to, factory);
    else if (isConstant) this.found.add(this.finding(name, Kind.Constant, scope, name, to));
    else
      this.found.addOnce(
        this.finding(name, isField ? Kind.Field : Kind.Variable, isField ? this.owner : TOP_LEVEL, name, to),
      );
  }

  /** The first token of the value in `name = value`, `name ||= value` or `name, other = values`; -1 for anything else. */
  private valueAfter(name: number): number {
    const { tokens } = this;
    let at = name + 1;
    while (tokens.type(at) === ',' && tokens.isWord(at + 1) && at < name + 100) at += 2;
    if (at === name + 1 && tokens.type(at) === '|' && tokens.type(at + 1) === '|') at += 2;
    const isTarget = tokens.type(name + 1) !== ',' || tokens.startsLine(name) || /^[,;]$/.test(tokens.type(name - 1));
    return isTarget && tokens.type(at) === '=' && !(tokens.type(at + 1) === '~' && tokens.touchesPrevious(at + 1))
      ? at + 1
      : -1;
  }

  /** Reads `Name = Struct.new(:a, :b) do … end` and the like. `call` is the factory method. */
  private readClassFactory(name: number, call: number, to: number, factory: string): void {
    const kind = factory === 'Module.new' ? Kind.Module : Kind.Class;
    const scope = {
      ...this.open(this.finding(name, kind, { ...this.block.scope, holdsMembers: false }, name, to)),
      holdsMembers: true,
    };
    if (!factory.startsWith('Class')) this.readNamedArguments(call, Kind.Property, scope, Infinity);
    this.blocks.push({ to, scope });
  }

  /** Lists those of a call's first `most` arguments that are symbols or plain strings, but for the first `skipped`. */
  private readNamedArguments(call: number, kind: Kind, scope: Scope, most: number, skipped = 0): void {
    const { tokens } = this;
    const first = tokens.type(call + 1) === '(' ? call + 2 : call + 1;
    if (tokens.startsLine(call + 1)) return;
    const to = first > call + 1 ? tokens.next(call + 1) : this.commandEnd(call);
    for (let at = first, count = 0; at < to && count < most; at = tokens.next(at)) {
      if (at > first && tokens.type(at - 1) !== ',' && !tokens.startsLine(at)) continue;
      const finding = this.literalName(at, kind, scope);
      if (finding && count >= skipped) this.found.add(finding);
      count++;
    }
  }

  /** The token after a call without parentheses, whose arguments may go on after a comma or on indented lines. */
  private commandEnd(call: number): number {
    const { tokens } = this;
    let at = this.lineEnd(call);
    while (
      at < this.block.to &&
      tokens.type(at) === 'literal' &&
      (tokens.type(at - 1) === ',' || !tokens.isLevelWith(at, call))
    )
      at = this.lineEnd(at);
    return at;
  }

  private readAlias(keyword: number): void {
    const scope = this.owner;
    const method = methodNameAt(this.tokens, keyword);
    const kind = this.methodKind('');
    const finding = method
      ? { ...this.finding(method.first, kind, scope, keyword, this.lineEnd(keyword)), name: method.name }
      : this.literalName(keyword + 1, kind, scope);
    if (!finding || this.tokens.startsLine(keyword + 1)) return;
    this.found.add(finding.name.startsWith('$') ? { ...finding, kind: Kind.Variable, scope: TOP_LEVEL } : finding);
  }

  private literalName(at: number, kind: Kind, scope: Scope): Finding | undefined {
    const literal =
      this.tokens.type(at) === 'literal' && /^(?::([^\s"']+)|["']([^\s#"']+)["'])$/.exec(this.tokens.textOf(at));
    if (!literal) return undefined;
    return {
      ...this.finding(at, kind, scope, at, at + 1),
      name: literal[1] ?? literal[2],
      nameStart: this.tokens.start(at) + 1,
    };
  }

  /** The token after the line that holds `start`, and after any blocks that open on it. */
  private lineEnd(start: number): number {
    const { tokens } = this;
    let at = tokens.next(start);
    for (let steps = 0; steps < LONGEST_LINE && !tokens.startsLine(at) && !/^[;}]$/.test(tokens.type(at)); steps++)
      at = tokens.next(at);
    return Math.min(at, this.block.to);
  }
}
