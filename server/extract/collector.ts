import type { Declaration, Extent } from './declaration';
import type { Kind } from './kind';
import { Lines } from './lines';
import type { Scope } from './scope';

/** A declaration as a reader reports it, in offsets. */
export interface Finding {
  name: string;
  nameStart: number;
  kind: Kind;
  scope: Scope;
  start: number;
  end: number;
  /** Where its shape stops, if that is before `end`. Older releases ended it there, and their stored shapes must match. */
  shapeEnd?: number;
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
    const key = keyOf(finding);
    if (this.keysAddedOnce.has(key)) return;
    this.keysAddedOnce.add(key);
    this.add(finding);
  }

  /** Afterwards `findings` holds these same declarations, in this order. */
  declarations(withExtents: boolean): Declaration[] {
    if (this.findings.length === 0) return [];
    const lines = new Lines(this.text);
    this.findings = this.findings
      .sort((left, right) => left.nameStart - right.nameStart)
      .filter(({ name, nameStart }, index, all) => isListable(name) && nameStart !== all[index - 1]?.nameStart);
    return this.findings.map((finding) => {
      const { name, nameStart, kind, scope } = finding;
      const line = lines.lineOf(nameStart);
      const column = nameStart - lines.startOf(line);
      const declaration: Declaration = {
        name,
        kind,
        container: scope.path,
        isMember: scope.holdsMembers,
        isLocal: scope.isLocal,
        isIndirect: scope.isIndirect,
        line,
        column,
        linesAbove: finding.start < lines.startOf(line) ? line - lines.lineOf(finding.start) : 0,
        linesBelow: lines.lineOf(Math.max(nameStart, finding.end - 1)) - line,
      };
      if (scope.addedContainers) declaration.addedContainers = scope.addedContainers;
      if (withExtents) declaration.extent = extentOf(finding, lines);
      return declaration;
    });
  }
}

/** Equal for findings of one name in one container. An indirect one never takes the place of a plain one. */
export function keyOf({ scope, name }: Finding): string {
  return `${scope.path}${scope.isIndirect ? '\n' : ' '}${name}`;
}

function isListable(name: string): boolean {
  return name.trim() !== '' && !/[\r\n]/.test(name);
}

function extentOf(finding: Finding, lines: Lines): Extent {
  const start = Math.min(finding.start, finding.nameStart);
  const end = Math.max(finding.end, finding.nameStart + finding.name.length);
  const startLine = lines.lineOf(start);
  const endLine = lines.lineOf(end);
  return { startLine, startColumn: start - lines.startOf(startLine), endLine, endColumn: end - lines.startOf(endLine) };
}
