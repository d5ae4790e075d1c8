import type { Collector, Finding } from '../collector';
import { Kind } from '../kind';
import type { Tokens } from '../lexing/tokens';
import { scopeInside, type Scope } from '../scope';

/** What the readers of all languages share. Positions are token indexes, and a range stops short of `to`. */
export abstract class Reader {
  constructor(
    protected readonly tokens: Tokens,
    protected readonly found: Collector,
  ) {}

  abstract read(): void;

  /** The declaration that is named by the token `name` and runs from `from` to `to`. */
  protected finding(name: number, kind: Kind, scope: Scope, from: number, to: number): Finding {
    const { tokens } = this;
    return {
      name: tokens.textOf(name),
      nameStart: tokens.start(name),
      kind,
      scope,
      start: tokens.start(from),
      end: tokens.end(to - 1),
    };
  }

  protected add(name: number, kind: Kind, scope: Scope, from: number, to: number): void {
    this.found.add(this.finding(name, kind, scope, from, to));
  }

  /** Adds a container, and gives the scope inside it. */
  protected open(finding: Finding): Scope {
    this.found.add(finding);
    return scopeInside(finding.scope, finding.name, finding.kind);
  }

  /** The same finding, with a name that runs on through the token `last`, as far as its line goes. */
  protected extendName(finding: Finding, last: number): Finding {
    const [line] = this.tokens.text.slice(finding.nameStart, this.tokens.end(last)).split(/[\r\n]/, 1);
    return { ...finding, name: line.trimEnd() };
  }

  /** Adds the last part of a name such as `a.b.c` as a namespace within the other parts, and gives its finding. */
  protected addNamespace(first: number, separator: string, outer: Scope, to: number): Finding {
    const { tokens } = this;
    let scope = outer;
    let name = first;
    for (; tokens.type(name + 1) === separator && tokens.isWord(name + 2) && !tokens.startsLine(name + 2); name += 2) {
      scope = scopeInside(scope, tokens.word(name), Kind.Namespace);
    }
    const finding = this.finding(name, Kind.Namespace, scope, first - 1, to);
    this.found.add(finding);
    return finding;
  }
}
