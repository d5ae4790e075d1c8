import type { Usage, Use } from '../history/usage';
import type { IndexedFile } from '../index/indexed-file';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { Shortlist } from './shortlist';
import { mostForUses } from './use-points';
import { WARM_WEIGHT } from './weights';

/** The most that a declaration of a cold name earns from its decayed uses. */
export const MOST_FOR_COLD = mostForUses(WARM_WEIGHT);

/**
 * What ranking needs of history, wherever the person is. The tree gives the warm names, of which there are some hundreds
 * however long the history is. The cold ones all have one bound, and are listed only when a search may need them.
 */
export class UseDigest {
  /** `most` is what it earns from its decayed uses at most. */
  readonly warm: { use: Use; most: number; nameId: number; fileId: number }[] = [];
  /** The decayed uses of each file's warm names. */
  readonly heats = new Map<IndexedFile, number>();
  private readonly versions: string;
  private visited: Use[] | undefined;
  private listed: { shortlist: Shortlist; bits: Int32Array } | undefined;

  constructor(
    private readonly index: SymbolIndex,
    private readonly usage: Usage,
  ) {
    this.versions = this.currentVersions();
    for (const use of usage.ofNamesWeighing(WARM_WEIGHT)) {
      const [weight, file] = [usage.weightOf(use), index.fileOf(use.row)];
      this.warm.push({ use, most: mostForUses(weight), nameId: index.rows.nameId(use.row), fileId: file.id });
      this.heats.set(file, (this.heats.get(file) ?? 0) + weight);
    }
  }

  get isCurrent(): boolean {
    return this.versions === this.currentVersions();
  }

  /** The warm declarations that this window has been to, the latest first. */
  get latestVisits(): readonly Use[] {
    return (this.visited ??= this.warm
      .map(({ use }) => ({ use, turn: this.usage.visits.turnOf(use.parts) }))
      .filter(({ turn }) => turn > -Infinity)
      .sort((a, b) => b.turn - a.turn)
      .map(({ use }) => use));
  }

  /** Every used declaration, with the bound of a cold one that is far from the focus. */
  get all(): Shortlist {
    return this.list().shortlist;
  }

  isUsed(row: Row): boolean {
    return (this.list().bits[row >> 5] & (1 << row)) !== 0;
  }

  /** Lists every used declaration, unless that has been done. */
  list(): { shortlist: Shortlist; bits: Int32Array } {
    if (this.listed) return this.listed;
    const { index } = this;
    const [shortlist, bits] = [new Shortlist(index), new Int32Array((index.rows.limit >> 5) + 1)];
    for (const row of this.usage.rows()) {
      shortlist.add(row, index.rows.nameId(row), MOST_FOR_COLD);
      bits[row >> 5] |= 1 << row;
    }
    return (this.listed = { shortlist, bits });
  }

  private currentVersions(): string {
    return `${this.index.version} ${this.usage.version}`;
  }
}
