// Finds the variables that a text gives a type, from the few characters on each side of the type's name.
import { occurrencesOf } from './accesses';

/** `a: T`, `a: &mut m::T`, and Go's `a *m.T`. */
const NAME_BEFORE = /(?<![\w$])([\w$]+)(?:\??: (?:&(?:'\w+ )?)?(?:mut )?| +\*?)(?:\w+(?:\.|::))*$/;
/** `a = new T(`, `a := &m.T{` and `a = T::new(`. */
const NAME_ASSIGNED = /(?<![\w$])([\w$]+) :?= (?:new |&)?(?:\w+(?:\.|::))*$/;
/** `T a =` and `T<K>& a,`. */
const NAME_AFTER = /^(?:<(?:[^<>;=()]|<[^<>;=()]*>)*>)?[*&]* [*&]?([\w$]+) ?[=;,:()]/;
/** Words that stand before a type and are no variable. */
const KEYWORD = /^(new|return|class|struct|type|const|final|static|import|extends|implements|impl|for|as|in|is)$/;
/** The types that are seldom written by name: a variable gets one from a literal, or from brackets. */
const UNNAMED_TYPES = new Map([
  ['string', /(?<![\w$])([\w$]+) :?= [a-z]?["'`]/g],
  ['array', /(?<![\w$])([\w$]+)(?: = \[|\??: (?:[\w.]+\[\]|(?:list|Array)\b))/g],
  ['map', /(?<![\w$])([\w$]+)(?: = \{\}|: dict\b)/g],
]);
const REACH = 60;
const MOST_DECLARATIONS = 60;
/** Scopes are not known, so a variable is taken to keep its type for this many characters after its declaration. */
const SCOPE = 700;

export class TypedNames {
  /** By name, the offsets of its declarations. */
  private readonly declarations = new Map<string, number[]>();
  private count = 0;

  constructor(text: string, types: readonly string[]) {
    for (const type of types) {
      for (const at of occurrencesOf(type, text)) if (!this.add(nameDeclaredAt(text, at, at + type.length), at)) return;
      const unnamed = UNNAMED_TYPES.get(type);
      for (const { 1: name, index } of unnamed ? text.matchAll(unnamed) : []) if (!this.add(name, index)) return;
    }
  }

  get names(): Iterable<string> {
    return this.declarations.keys();
  }

  hasTypeAt(name: string, offset: number): boolean {
    return this.declarations.get(name)?.some((at) => at < offset && offset < at + SCOPE) ?? false;
  }

  /** Gives whether there is room for more. */
  private add(name: string | undefined, offset: number): boolean {
    if (!name || KEYWORD.test(name)) return true;
    this.declarations.set(name, [...(this.declarations.get(name) ?? []), offset]);
    return ++this.count < MOST_DECLARATIONS;
  }
}

/** The variable that is given the type whose name stands between two offsets. */
function nameDeclaredAt(text: string, start: number, end: number): string | undefined {
  const [before, after] = [text.slice(Math.max(0, start - REACH), start), text.slice(end, end + REACH)];
  if (/^(\.|\[\])/.test(after)) return undefined;
  const isMade = /^([({<]|::(new|default))/.test(after);
  return (NAME_AFTER.exec(after) ?? (isMade ? NAME_ASSIGNED.exec(before) : null) ?? NAME_BEFORE.exec(before))?.[1];
}
