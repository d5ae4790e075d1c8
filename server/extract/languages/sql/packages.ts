// The routines of Oracle's packages and object types.
import { keyOf, type Finding } from '../../collector';
import { Kind } from '../../kind';
import type { Scope } from '../../scope';
import { endsBatch } from './client-commands';
import { METHOD_MODIFIER } from './columns';
import type { Script } from './script';

/** Reads packages, and lists a routine that a file both announces and defines once, at its definition. */
export class PackageReader {
  private readonly announced: Finding[] = [];
  private readonly defined = new Set<string>();

  constructor(private readonly script: Script) {}

  /** Reads from the token after the package's name, and gives the token after the package. */
  read(from: number, scope: Scope): number {
    const { tokens } = this.script;
    let at = from;
    while (!this.isPastPackage(at)) at = this.startsRoutine(at) ? this.readRoutine(at, scope) : tokens.next(at);
    return at;
  }

  /** Takes note of the methods in the brackets of an object type. */
  readMethodHeads(open: number, scope: Scope): void {
    const { tokens } = this.script;
    const close = tokens.next(open) - 1;
    for (let at = open + 1; at < close; at = tokens.next(at))
      if (this.startsRoutine(at) && METHOD_MODIFIER.test(this.script.keyword(at - 1)))
        this.announced.push(this.finding(at, scope, tokens.find(',', at, close)));
  }

  /** Call it after the last package. */
  finish(): void {
    for (const finding of this.announced)
      if (!this.defined.has(keyOf(finding).toLowerCase())) this.script.found.add(finding);
  }

  /** Gives the token after it. The routines nested in it are passed over. */
  private readRoutine(head: number, scope: Scope): number {
    const { script } = this;
    const { tokens } = script;
    /** For each open routine or block, whether its BEGIN has been seen. */
    const open: boolean[] = [];
    let isInHead = true;
    let hasBody = false;
    let at = head + 2;
    for (; !this.isPastPackage(at) && !this.startsSibling(at, head); at = tokens.next(at)) {
      const word = script.keyword(at);
      if (tokens.type(at) === ';' && open.length === 0) break;
      if (tokens.type(at) === ';' || this.startsRoutine(at)) isInHead = tokens.type(at) !== ';';
      else if (isInHead && this.startsBody(at)) {
        [isInHead, hasBody] = [false, true];
        open.push(word === 'begin');
      } else if (word === 'begin' && open.at(-1) === false) open[open.length - 1] = true;
      else if (script.blockChange(at) > 0) open.push(true);
      else if (script.blockChange(at) < 0) open.pop();
    }
    // Only an announcement includes its semicolon, which is how ranking tells the two apart.
    const finding = this.finding(head, scope, !hasBody && tokens.type(at) === ';' ? at + 1 : at);
    if (hasBody) {
      this.defined.add(keyOf(finding).toLowerCase());
      script.found.add(finding);
    } else this.announced.push(finding);
    return at;
  }

  private finding(head: number, scope: Scope, to: number): Finding {
    return this.script.finding({ name: head + 1, scope }, scope.holdsMembers ? Kind.Method : Kind.Function, head, to);
  }

  private startsRoutine(at: number): boolean {
    return /^(procedure|function)$/.test(this.script.keyword(at)) && this.script.tokens.isWord(at + 1);
  }

  /** A routine on a line level with `head` is taken to follow it, even if an END is missing. */
  private startsSibling(at: number, head: number): boolean {
    return this.startsRoutine(at) && this.script.tokens.isLevelWith(at, head);
  }

  /** `AS RESULT` belongs to a constructor's head, and `AS LANGUAGE` names code elsewhere. */
  private startsBody(at: number): boolean {
    const { script } = this;
    return (
      /^(is|as|begin)$/.test(script.keyword(at)) &&
      !/^(language|external)$/.test(script.keyword(at + 1)) &&
      script.keyword(at - 1) !== 'self'
    );
  }

  /** PL/SQL cannot hold a CREATE or an ALTER, so one of those ends a package that no slash follows. */
  private isPastPackage(at: number): boolean {
    const { tokens } = this.script;
    return at >= tokens.count || endsBatch(tokens, at) || this.script.startsDefinition(at);
  }
}
