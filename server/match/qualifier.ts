import { moduleSegments, qualifierHash } from '../extract/mentions/hashes';
import { qualifiersOf, type IndexedFile } from '../index/indexed-file';
import { Reach, reachFrom } from '../index/qualifiers';
import type { Row } from '../index/rows';
import { fold, spell } from '../index/spelling';
import type { SymbolIndex } from '../index/symbol-index';
import { Matcher, NO_MATCH } from './matcher';
import { MATCH_WEIGHTS } from './weights';

const { qualifier: COSTS } = MATCH_WEIGHTS;

/** Matches as many of a container's innermost parts as were typed, or failing that all of it, as loosely as a name. */
export function containerScorer({ containers, rows }: SymbolIndex, word: string): (row: Row) => number {
  const parts = word.split('.').length;
  let matcher: Matcher | undefined;
  let scores: Float64Array | undefined;
  return (row) => {
    matcher ??= new Matcher(word);
    scores ??= new Float64Array(containers.idLimit).fill(NaN);
    const id = rows.containerId(row);
    if (Number.isNaN(scores[id])) {
      const container = containers.withId(id);
      const whole = container.text === '' ? NO_MATCH : matcher.score(container);
      const inner = whole === NO_MATCH ? [] : container.text.split('.');
      scores[id] = inner.length > parts ? Math.max(whole, matcher.score(spell(inner.slice(-parts).join('.')))) : whole;
    }
    return scores[id];
  };
}

/** Scores what was typed before a name: a container, or whole parts of the path of a module that declares or exports it. */
export class QualifierMatcher {
  private readonly loosely: (row: Row) => number;
  /** The hashes of the typed parts, innermost first. */
  private readonly typed: number[];
  private readonly innermost: string;
  private readonly isCapitalised: boolean;
  private readonly foldedName: string;
  private mayHoldInnermost: Int8Array | undefined;
  private modules: IndexedFile[] | undefined;

  constructor(
    private readonly index: SymbolIndex,
    qualifier: string,
    name: string,
  ) {
    const written = qualifier.split('.');
    const last = written[written.length - 1];
    // A class may well be called `Index`, though a folder of that name is no module.
    const parts = [...moduleSegments(written.slice(0, -1)), last];
    this.loosely = containerScorer(index, qualifier);
    this.typed = parts.map((part) => qualifierHash(part)).reverse();
    this.innermost = fold(last).replace(/[_-]/g, '');
    this.isCapitalised = /^\p{Lu}/u.test(last);
    this.foldedName = fold(name);
  }

  score(row: Row): number {
    return Math.max(this.loosely(row), this.scoreInFull(row));
  }

  /** `NO_MATCH` unless the innermost typed part is a whole part of the declaration's path. */
  scoreInFull(row: Row): number {
    const { index, typed } = this;
    const file = index.fileOf(row);
    const containerId = index.rows.containerId(row);
    // An outer part may be a package's public name, which its folders need not show. That is allowed only for a whole name.
    const isWholeName = index.nameOf(row).folded === this.foldedName;
    let best = NO_MATCH;
    if (this.containerMayHold(containerId) || qualifiersOf(file).includes(typed[0]))
      best = this.scorePath(index.containers.qualifiersOf(containerId), file, isWholeName);
    if (!isWholeName || best >= COSTS.exported || index.rows.isMember(row)) return best;
    for (const module of this.modulesNamed()) {
      if (module.family === file.family && reachFrom(module, index, row) !== Reach.none)
        best = Math.max(best, COSTS.exported + this.scorePath([], module, true));
    }
    return best;
  }

  private scorePath(containers: readonly number[], file: IndexedFile, mayLackParts: boolean): number {
    const path = [...containers, ...qualifiersOf(file)];
    let at = path.indexOf(this.typed[0]);
    if (at < 0) return NO_MATCH;
    const pastContainers = at - containers.length;
    let score = COSTS.skippedContainer * Math.min(at, containers.length);
    if (pastContainers >= 0) {
      const skippedFiles = file.packageName === '' ? Math.min(pastContainers, 1) : 0;
      score += this.isCapitalised ? COSTS.capitalisedModule : COSTS.module;
      score += COSTS.skippedFile * skippedFiles + COSTS.skippedFolder * (pastContainers - skippedFiles);
    }
    for (const part of this.typed.slice(1)) {
      const next = path.indexOf(part, at + 1);
      if (next < 0 && !mayLackParts) return NO_MATCH;
      score += next < 0 ? COSTS.missingPart : next > at + 1 ? COSTS.gap : 0;
      at = Math.max(at, next);
    }
    return score;
  }

  private containerMayHold(id: number): boolean {
    const { containers } = this.index;
    this.mayHoldInnermost ??= new Int8Array(containers.idLimit);
    this.mayHoldInnermost[id] ||= containers.withId(id).folded.replace(/[_-]/g, '').includes(this.innermost) ? 1 : -1;
    return this.mayHoldInnermost[id] > 0;
  }

  /** The files that are a module of the typed name. What such a file imports, it may export. */
  private modulesNamed(): IndexedFile[] {
    return (this.modules ??= [...this.index.files.values()].filter(
      (file) => file.packageName === '' && qualifiersOf(file)[0] === this.typed[0],
    ));
  }
}
