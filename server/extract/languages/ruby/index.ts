import type { Finding } from '../../collector';
import type { Grammar } from '../../grammar';
import { Kind } from '../../kind';
import { Reader } from '../../reading/reader';
import { DEEPEST_SCOPE, scopeInside, TOP_LEVEL, type Scope } from '../../scope';
import { isKeyword, methodNameAt } from './blocks';
import { syntax } from './syntax';

export const ruby: Grammar = { syntax, read: (tokens, found) => new RubyReader(tokens, found).read() };

interface Block {
  /** The token after its `end`. */
  to: number;
  scope: Scope;
  /** The method whose body this is. */
  method?: string;
}

/** In tokens. It keeps a chain of assignments from costing quadratic time. */
const LONGEST_LINE = 200;
const CLASS_FACTORY = /^(Struct\.new|Class\.new|Data\.define|Module\.new)\b/;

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
      if (!isKeyword(tokens, at)) continue;
      if (word === 'def') this.readMethod(at);
      else if (word === 'class' || word === 'module') this.readClass(at, word === 'class' ? Kind.Class : Kind.Module);
      else if (/^(c|m|class_)?attr(_reader|_writer|_accessor)?$/.test(word))
        this.readNamedArguments(at, Kind.Property, this.block.scope, Infinity);
      else if (/^(alias_method|define_method|define_singleton_method)$/.test(word))
        this.readNamedArguments(at, this.methodKind(''), this.block.scope, 1);
      else if (word === 'alias') this.readAlias(at);
    }
  }

  private get block(): Block {
    return this.blocks[this.blocks.length - 1];
  }

  private readMethod(keyword: number): void {
    const { tokens } = this;
    const { scope } = this.block;
    const method = methodNameAt(tokens, keyword);
    const to = tokens.isWord(keyword) ? this.lineEnd(keyword) : tokens.next(keyword);
    if (method) {
      const receiver = method.first > keyword + 1 ? tokens.word(keyword + 1) : '';
      const owner =
        /^\p{Lu}/u.test(receiver) && receiver !== scope.name ? scopeInside(scope, receiver, Kind.Class) : scope;
      const kind = owner === scope ? this.methodKind(method.name) : Kind.Method;
      this.found.add({ ...this.finding(method.first, kind, owner, keyword, to), name: method.name });
    }
    this.blocks.push({ to, scope, method: method?.name ?? '' });
  }

  private methodKind(name: string): Kind {
    if (!this.block.scope.holdsMembers) return Kind.Function;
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
  }

  private readAssignment(name: number, word: string): void {
    const { tokens } = this;
    const { scope, method } = this.block;
    const isConstant =
      /^\p{Lu}/u.test(word) &&
      method === undefined &&
      (tokens.type(name - 1) !== '.' || tokens.isLevelWith(name, name - 1));
    const isField = word.startsWith('@') && scope.holdsMembers && (method === undefined || method === 'initialize');
    const isGlobal = /^\$[a-z]\w*$/.test(word) && method === undefined && !/^\$std(in|out|err)$/.test(word);
    const value = isConstant || isField || isGlobal ? this.valueAfter(name) : -1;
    if (value < 0) return;
    const to = this.lineEnd(name);
    const factory = isConstant && CLASS_FACTORY.exec(tokens.text.slice(tokens.start(value), tokens.end(value + 2) + 1));
    if (factory) this.readClassFactory(name, value + 2, to, factory[1]);
    else if (isConstant) this.found.add(this.finding(name, Kind.Constant, scope, name, to));
    else
      this.found.addOnce(
        this.finding(name, isField ? Kind.Field : Kind.Variable, isField ? scope : TOP_LEVEL, name, to),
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

  /** Lists the first `most` arguments of a call that are symbols or plain strings. */
  private readNamedArguments(call: number, kind: Kind, scope: Scope, most: number): void {
    const { tokens } = this;
    const first = tokens.type(call + 1) === '(' ? call + 2 : call + 1;
    if (tokens.startsLine(call + 1)) return;
    const to = first > call + 1 ? tokens.next(call + 1) : this.commandEnd(call);
    for (let at = first, count = 0; at < to && count < most; at = tokens.next(at)) {
      if (at > first && tokens.type(at - 1) !== ',' && !tokens.startsLine(at)) continue;
      const finding = this.literalName(at, kind, scope);
      if (finding) this.found.add(finding);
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
    const { scope } = this.block;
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
