import { nameHash, Role, ROLE_MASK } from '../extract/mentions/hashes';
import type { IndexedFile } from '../index/indexed-file';
import { Reach, reachFrom } from '../index/qualifiers';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { WEIGHTS } from './weights';

const { mentioned: POINTS } = WEIGHTS;

/** A power of two. */
const BOUND_SLOTS = 4096;

/** A name's points, by cause. */
export interface MentionPoints {
  inFile: number;
  atCursor: number;
  /** The most that a declaration of the name can earn from these two and from imports. */
  most: number;
}

/** From 1 for a name that one file mentions to nearly 0 for one that all do, which says nothing about any of them. */
function rarityOf({ mentions, files }: SymbolIndex, family: string, hash: number): number {
  return 1 - Math.log(mentions.in(family).ofName(hash)) / Math.log(files.size + 1);
}

/** The declared names that the active file mentions. */
export class ActiveMentions {
  readonly byNameId = new Map<number, MentionPoints>();
  /** The highest `most` of the names whose ids end in the same bits. It is quicker to ask than the map. */
  private readonly bounds = new Float64Array(BOUND_SLOTS);

  constructor(
    private readonly index: SymbolIndex,
    private readonly file: IndexedFile | undefined,
    namesAtCursor: readonly string[],
  ) {
    const atCursor = new Set(namesAtCursor.map((name) => nameHash(name)));
    if (!file) return;
    for (const mention of file.mentions) {
      const hash = mention & ~ROLE_MASK;
      if ((mention & ROLE_MASK) === Role.qualified) continue;
      const rarity = rarityOf(index, file.family, hash);
      const inFile = POINTS.inFile * rarity;
      const inFunction = atCursor.has(hash) ? POINTS.atCursor * rarity : 0;
      const points = { inFile, atCursor: inFunction, most: inFile + inFunction + POINTS.importedInFull };
      index.names.forEachWithHash(hash, (id) => {
        this.byNameId.set(id, points);
        this.bounds[id & (BOUND_SLOTS - 1)] = Math.max(this.mostFor(id), points.most);
      });
    }
  }

  /** Nothing for a declaration that the active file's language cannot mean. */
  pointsOf(row: Row): MentionPoints | undefined {
    const points = this.byNameId.get(this.index.rows.nameId(row));
    return points && this.index.fileOf(row).family === this.file?.family ? points : undefined;
  }

  mostFor(nameId: number): number {
    return this.bounds[nameId & (BOUND_SLOTS - 1)];
  }

  /** For a declaration whose name the file mentions. */
  importPoints(row: Row): number {
    const reach = this.file ? reachFrom(this.file, this.index, row) : Reach.none;
    return reach === Reach.none ? 0 : reach === Reach.byOneQualifier ? POINTS.imported : POINTS.importedInFull;
  }
}
