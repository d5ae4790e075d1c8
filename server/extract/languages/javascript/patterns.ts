import { Kind } from '../../kind';
import { scopeInside, type Scope } from '../../scope';
import { MemberReader, type Place } from './members';
import { isString, pathAt, valueAt, type Path, type Value } from './values';

const GLOBAL_OBJECTS = new Set(['exports', 'window', 'global', 'globalThis', 'self', 'this']);
const DEEPEST_WRAPPER = 8;

/** Reads the expressions that declare things without a keyword: CommonJS exports, prototypes and module wrappers. */
export abstract class PatternReader extends MemberReader {
  private wrapperDepth = 0;

  /** Reads the statements of a function that wraps a module. */
  protected abstract readWrapped(body: number, scope: Scope): void;

  protected readExpressionStatement(start: number, place: Place): void {
    const { tokens } = this;
    let from = start;
    while (/^[!+~-]$/.test(tokens.type(from)) || tokens.word(from) === 'void') from++;
    const value = valueAt(tokens, from, place.to);
    let path = pathAt(tokens, from);
    if (path.to === place.to && path.names.at(-2) === 'prototype') {
      // A bare `Type.prototype.name;` declares a property for the sake of its comment.
      this.declare(path.last, Kind.Property, { ...place, scope: ownerScope(path.names.slice(0, -1), place.scope) });
    }
    for (
      ;
      path.names.length > 0 && tokens.type(path.to) === '=' && path.to < place.to;
      path = pathAt(tokens, path.to + 1)
    )
      this.readAssignment(path, value, place);
    if (value.form === 'call') this.readDefiningCall(value, place);
    this.readWrappers(value, place.scope);
  }

  /** The value of `export default` or `module.exports`, which may carry a name of its own. */
  protected readExportedValue(value: Value, place: Place): void {
    if (value.name >= 0) this.declareValue(value.name, value, Kind.Variable, place);
    else if (value.form === 'object') this.readMembers(value.from, place.scope, 'object');
    else {
      this.readValue(value, scopeInside(place.scope, '', Kind.Class), 'functions');
      for (const argument of value.form === 'call' ? this.argumentsOf(value.open) : []) {
        if (argument.name >= 0) this.declareValue(argument.name, argument, Kind.Variable, place);
      }
    }
  }

  /** Reads the functions that wrap a module: one that is called at once, and the factory given to that or to `define`. */
  protected readWrappers({ form, from, open }: Value, scope: Scope): void {
    const { tokens } = this;
    if (form !== 'call' || this.wrapperDepth === DEEPEST_WRAPPER) return;
    const isMethodCall = tokens.type(open - 2) === '.' && /^(call|apply)$/.test(tokens.word(open - 1));
    const callee = valueAt(tokens, from, isMethodCall ? open - 2 : open);
    if (callee.form !== 'function' && !(callee.form === 'name' && tokens.word(from) === 'define')) return;
    this.wrapperDepth++;
    for (const wrapper of [callee, ...this.argumentsOf(open)])
      if (wrapper.form === 'function' && wrapper.open >= 0) this.readWrapped(wrapper.open, scope);
    this.wrapperDepth--;
  }

  /** Whether a value is code, and not data: a function, a class or an object with methods. */
  protected isCode({ form, from, to }: Value): boolean {
    const { tokens } = this;
    for (let at = from + 1; form === 'object' && at < to; at = tokens.next(at)) {
      if (tokens.type(at) === '=>' || (tokens.type(at) === '(' && tokens.type(tokens.next(at)) === '{')) return true;
    }
    return form === 'function' || form === 'class';
  }

  private readAssignment({ names, last }: Path, value: Value, place: Place): void {
    const { tokens } = this;
    if (names.join('.') === 'module.exports') return this.readExportedValue(value, place);
    if (value.form === 'import' || tokens.word(value.from) === 'void') return;
    if (names.at(-1) === 'prototype') return this.readValue(value, ownerScope(names, place.scope), 'object');
    const owner = names.at(-2) ?? '';
    if (owner === 'exports' && value.form === 'name' && tokens.word(value.from) === names.at(-1)) return;
    const isOwnObject = names.length > 1 && (/^\p{Lu}/u.test(owner) || this.hasDeclaredValue(names[0], place.scope));
    const isState = owner === 'exports' || owner === 'prototype' || (this.isJavaScript && isOwnObject);
    if (!isState && !this.isCode(value)) return;
    const scope = ownerScope(names.slice(0, -1), place.scope);
    this.declareValue(last, value, scope.holdsMembers ? Kind.Property : Kind.Variable, {
      ...place,
      scope,
      isStatic: owner !== 'prototype',
    });
  }

  /** `Object.defineProperty(a, 'b', …)`, and calls that copy an object's members to another, such as `Object.assign`. */
  private readDefiningCall({ open }: Value, place: Place): void {
    const { tokens } = this;
    const { names, to } = pathAt(tokens, open + 1);
    if (names.length === 0 || tokens.type(to) !== ',') return;
    const callee = tokens.word(open - 1);
    const scope = ownerScope(names, place.scope);
    const isPrototype = names.at(-1) === 'prototype';
    if (/^define(Property|Getter|Setter|Method)$/.test(callee)) {
      // On `exports`, it is what compilers write for a re-export.
      if (isString(tokens, to + 1) && names.at(-1) !== 'exports')
        this.declare(to + 1, Kind.Property, { ...place, scope });
    } else if (tokens.type(to + 1) === '{' && callee === 'defineProperties') {
      for (let at = to + 2; at < tokens.next(to + 1); at = tokens.next(at)) {
        if (tokens.type(at + 1) === ':') this.declare(at, Kind.Property, { scope, from: at, to: tokens.next(at + 2) });
      }
    } else if (tokens.type(to + 1) === '{' && (callee === 'assign' || callee === 'extend' || isPrototype)) {
      this.readMembers(to + 1, scope, isPrototype ? 'object' : 'functions');
    }
  }
}

/** The scope of what is assigned to a property of `path`. Exports and globals belong to the file itself. */
function ownerScope(path: string[], scope: Scope): Scope {
  const names = path
    .slice(path[0] === 'module' ? 1 : 0)
    .filter((name, index) => name !== 'prototype' && (index > 0 || !GLOBAL_OBJECTS.has(name)));
  if (names.length === 0) return scope;
  return scopeInside(scope, names.slice(names[0] === scope.name ? 1 : 0).join('.'), Kind.Class);
}
