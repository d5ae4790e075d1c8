import type { Declaration, Extent } from './declaration';
import type { Kind } from './kind';
import type { Tokens } from './lexing/tokens';
import { Lines } from './lines';
import { scopeInside, type Scope } from './scope';

/** A declaration as a reader reports it, in offsets. */
export interface Finding {
  name: string;
  nameStart: number;
  kind: Kind;
  scope: Scope;
  start: number;
  end: number;
}

/** Gathers one file's findings, in any order, and turns them into declarations. */
export class Collector {
  findings: Finding[] = [];
  private readonly keysAddedOnce = new Set<string>();

  constructor(private readonly text: string) {}

  add(finding: Finding): void {
    this.findings.push(finding);
  }

  /** For declaration by assignment, where only the first assignment to a name counts. */
  addOnce(finding: Finding): void {
    const key = `${finding.scope.path} ${finding.name}`;
    if (this.keysAddedOnce.has(key)) return;
    this.keysAddedOnce.add(key);
    this.add(finding);
  }

  /** Adds the finding, and gives the scope inside it. */
  open(finding: Finding): Scope {
    this.add(finding);
    return scopeInside(finding.scope, finding.name, finding.kind);
  }

  declarations(withExtents: boolean): Declaration[] {
    if (this.findings.length === 0) return [];
    const lines = new Lines(this.text);
    return this.findings
      .sort((left, right) => left.nameStart - right.nameStart)
      .filter(({ name, nameStart }, index, all) => isListable(name) && nameStart !== all[index - 1]?.nameStart)
      .map((finding) => {
        const { name, nameStart, kind, scope } = finding;
        const line = lines.lineOf(nameStart);
        const column = nameStart - lines.startOf(line);
        const declaration: Declaration = {
          name,
          kind,
          container: scope.path,
          isMember: scope.holdsMembers,
          line,
          column,
        };
        if (withExtents) declaration.extent = extentOf(finding, lines);
        return declaration;
      });
  }
}

/** The finding whose name is the token `name`, and which runs from the token `from` up to the token `to`. */
export function findingAt(tokens: Tokens, name: number, kind: Kind, scope: Scope, from: number, to: number): Finding {
  return {
    name: tokens.textOf(name),
    nameStart: tokens.start(name),
    kind,
    scope,
    start: tokens.start(from),
    end: tokens.end(to - 1),
  };
}

/** The same, for a name that runs on through the token `last`, as far as its line goes. */
export function extendName(finding: Finding, tokens: Tokens, last: number): Finding {
  const [name] = tokens.text.slice(finding.nameStart, tokens.end(last)).split(/\s*[\r\n]/, 1);
  return { ...finding, name };
}

function isListable(name: string): boolean {
  return name !== '' && !/[\r\n]/.test(name);
}

function extentOf(finding: Finding, lines: Lines): Extent {
  const start = Math.min(finding.start, finding.nameStart);
  const end = Math.max(finding.end, finding.nameStart + finding.name.length);
  const startLine = lines.lineOf(start);
  const endLine = lines.lineOf(end);
  return { startLine, startColumn: start - lines.startOf(startLine), endLine, endColumn: end - lines.startOf(endLine) };
}
