import type { Collector } from '../collector';
import { Kind } from '../kind';
import { expressionEnd } from '../languages/javascript/boundaries';
import type { Place } from '../languages/javascript/members';
import { StatementReader } from '../languages/javascript/statements';
import { isString, type Value } from '../languages/javascript/values';
import type { Tokens } from '../lexing/tokens';
import { afterAngles } from '../reading/angles';
import { scopeInside, TOP_LEVEL, type Scope } from '../scope';

/** Vue's macros, whose argument or type argument declares members of the component. */
const MACRO = /^define(Props|Emits|Slots)$/;

/** Reads a component's scripts as one module. What Vue makes a member of the component is listed under its name. */
export class ScriptReader extends StatementReader {
  private readonly component: Scope;

  constructor(tokens: Tokens, found: Collector, isJavaScript: boolean, componentName: string) {
    super(tokens, found, isJavaScript);
    this.component = scopeInside(TOP_LEVEL, componentName, Kind.Class);
  }

  override read(): void {
    const { tokens } = this;
    super.read();
    for (let at = 0; at < tokens.count; at++) {
      if (tokens.word(at) === '$' && tokens.type(at + 1) === ':') this.readReactiveStatement(at);
      if (!MACRO.test(tokens.word(at))) continue;
      if (tokens.type(at + 1) === '<') this.readType(at + 2, afterAngles(tokens, at + 1), this.component);
      else if (tokens.type(at + 1) === '(') this.declareKeys(at + 2, Kind.Property);
    }
  }

  /** The options in `export default { … }`, also within a call, only group the members. */
  protected override readExportedValue(value: Value, place: Place): void {
    const { tokens } = this;
    const options = value.form === 'call' ? value.open + 1 : value.from;
    if (tokens.type(options) !== '{') return super.readExportedValue(value, place);
    for (const key of this.keysOf(options)) {
      const option = tokens.word(key);
      if (/^(props|emits|computed)$/.test(option)) this.declareKeys(key + 2, Kind.Property);
      else if (option === 'methods' || option === 'watch') this.declareKeys(key + 2, Kind.Method);
      else if (option === 'data' || tokens.type(key + 1) === '(') this.declareKey(key, Kind.Method, options);
      if (option !== 'data') continue;
      const end = expressionEnd(tokens, key, key, tokens.next(options) - 1);
      // `data: () => ({ … })`, or else a body that returns the object.
      const parenthesis = tokens.find('=>', key, end) + 1;
      if (parenthesis < end && tokens.type(parenthesis) === '(') this.declareKeys(parenthesis + 1, Kind.Property);
      for (let at = tokens.find('{', key, end) + 1; at < end; at = tokens.next(at))
        if (tokens.word(at) === 'return') this.declareKeys(at + 1, Kind.Property);
    }
  }

  /** In Svelte, `$: doubled = 2 * count` declares `doubled`, unless something else has. */
  private readReactiveStatement(from: number): void {
    const { tokens } = this;
    if (!/^[^$]/.test(tokens.word(from + 2)) || tokens.type(from + 3) !== '=') return;
    const to = expressionEnd(tokens, from + 4, from, tokens.count);
    this.declare(from + 2, Kind.Variable, { scope: TOP_LEVEL, from, to });
  }

  private declareKeys(open: number, kind: Kind): void {
    for (const key of this.keysOf(open)) this.declareKey(key, kind, open);
  }

  private declareKey(key: number, kind: Kind, open: number): void {
    const to = expressionEnd(this.tokens, key, key, this.tokens.next(open) - 1);
    this.declare(key, kind, { scope: this.component, from: key, to });
  }

  /** Those of the object literal that starts at `open`, or the strings of the array that does. */
  private keysOf(open: number): number[] {
    const { tokens } = this;
    const keys: number[] = [];
    for (let at = open + 1; tokens.type(open) === '[' && at < tokens.next(open); at = tokens.next(at))
      if (isString(tokens, at)) keys.push(at);
    for (let at = open + 1; tokens.type(open) === '{' && at < tokens.next(open); at = tokens.next(at)) {
      const first = tokens.word(at - 1) === 'async' ? at - 1 : at;
      const startsEntry = first === open + 1 || tokens.type(first - 1) === ',' || tokens.isLevelWith(first, open + 1);
      if (startsEntry && tokens.isWord(at) && /^[:(]$/.test(tokens.type(at + 1))) keys.push(at);
    }
    return keys;
  }
}
