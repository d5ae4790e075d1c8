import type { Usage, Use } from '../history/usage';
import type { IndexedFile } from '../index/indexed-file';
import { NO_ROW, type Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { Shortlist } from './shortlist';
import { mostForUses } from './use-points';
import { WARM_WEIGHT } from './weights';

/** The most that a cold declaration earns from its decayed uses. */
export const MOST_FOR_COLD = mostForUses(WARM_WEIGHT);

interface AllUses {
  shortlist: Shortlist;
  rowBits: Int32Array;
  nameBits: Int32Array;
}

/**
 * What ranking needs of history, wherever the person is. The tree gives the warm declarations, of which there are some hundreds
 * however long the history is. The cold ones all have one bound, and are listed only when a search may need them.
 */
export class UseDigest {
  /** `most` is what it earns from its decayed uses at most. */
  readonly warm: { use: Use; most: number; nameId: number; fileId: number }[] = [];
  /** The decayed uses of each file's warm declarations. */
  readonly heats = new Map<IndexedFile, number>();
  private readonly versions: string;
  private visited: Use[] | undefined;
  private listed: AllUses | undefined;

  constructor(
    private readonly index: SymbolIndex,
    private readonly usage: Usage,
  ) {
    this.versions = this.currentVersions();
    for (const use of usage.ofNamesWeighing(WARM_WEIGHT)) {
      const [weight, file] = [usage.weightOf(use), index.fileOf(use.row)];
      // A warm name may have hundreds of cold declarations.
      if (weight < WARM_WEIGHT) continue;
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

  /** Every used declaration, and every name whose uses are not bound yet, with the bound of a cold one far from the focus. */
  get all(): Shortlist {
    return this.list().shortlist;
  }

  mayBeUsed(row: Row, nameId: number): boolean {
    const { rowBits, nameBits } = this.list();
    return ((rowBits[row >> 5] & (1 << row)) | (nameBits[nameId >> 5] & (1 << nameId))) !== 0;
  }

  /** Lists every used declaration, unless that has been done. */
  list(): AllUses {
    if (this.listed) return this.listed;
    const { index } = this;
    const [shortlist, rowBits] = [new Shortlist(index), new Int32Array((index.rows.limit >> 5) + 1)];
    for (const row of this.usage.rows()) {
      shortlist.add(row, index.rows.nameId(row), MOST_FOR_COLD);
      rowBits[row >> 5] |= 1 << row;
    }
    const nameBits = new Int32Array((index.names.idLimit >> 5) + 1);
    for (const id of this.usage.postponedNameIds()) {
      shortlist.add(NO_ROW, id, MOST_FOR_COLD);
      nameBits[id >> 5] |= 1 << id;
    }
    return (this.listed = { shortlist, rowBits, nameBits });
  }

  private currentVersions(): string {
    return `${this.index.version} ${this.usage.version}`;
  }
}
