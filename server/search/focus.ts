import { whereaboutsOf, type IndexedFile } from './indexed-file';
import { numberWords, wordBuffer } from './letters';
import { spell, type Spelling } from './matcher';
import type { SymbolIndex } from './symbol-index';
import type { Use, Usage } from './usage';
import { MIN_FILE_HEAT, WEIGHTS } from './weights';

/** A file's points, by cause. */
export interface Nearness {
  file: IndexedFile;
  active: number;
  heat: number;
  sameFolder: number;
  companion: number;
  total: number;
}

/** Where the person is working. It does not depend on the query, so one serves every keystroke of a search. */
export class Focus {
  /** The files that earn points, best first. */
  readonly nearFiles: Nearness[];
  /** Used declarations, the hottest name's first. */
  readonly uses: Use[];
  readonly hasLatest: boolean;
  private readonly byFileId = new Map<number, Nearness>();
  private readonly followers: readonly number[];
  private readonly latestName: string;
  private readonly latestWords: string[];
  private readonly relatedness = new Map<Spelling, number>();
  private readonly versions: string;
  private words = wordBuffer(0);

  constructor(
    private readonly index: SymbolIndex,
    private readonly usage: Usage,
    readonly activeKey: string | undefined,
  ) {
    this.versions = this.currentVersions();
    this.hasLatest = usage.latest !== undefined;
    this.followers = usage.latest?.next ?? [];
    this.latestName = usage.latest?.name ?? '';
    this.latestWords = [...this.wordsOf(spell(this.latestName))];
    this.uses = usage.hottestFirst();
    this.addHotFiles();
    if (activeKey !== undefined) this.addNeighbours(activeKey);
    this.nearFiles = [...this.byFileId.values()].sort((a, b) => b.total - a.total);
  }

  isCurrent(activeKey: string | undefined): boolean {
    return activeKey === this.activeKey && this.versions === this.currentVersions();
  }

  nearness(fileId: number): Nearness | undefined {
    return this.byFileId.get(fileId);
  }

  /** How often this declaration came straight after the one used last. */
  timesFollowed({ record }: Use): number {
    let times = 0;
    for (const follower of this.followers) if (follower === record.fingerprint) times++;
    return times;
  }

  /** From 0 to 1: the words that a name shares with the one used last, out of the words in either. */
  relatednessOf(name: Spelling): number {
    if (this.latestWords.length === 0) return 0;
    let share = this.relatedness.get(name);
    if (share === undefined) {
      const words = this.wordsOf(name);
      const shared = this.latestWords.filter((word) => words.has(word)).length;
      // The name itself counts as half related: people come back to it, but less often than they move on.
      share = name.text === this.latestName ? 0.5 : shared / (words.size + this.latestWords.length - shared);
      this.relatedness.set(name, share);
    }
    return share;
  }

  /** No less than `relatednessOf`, without reading the name. */
  relatednessBound(nameId: number): number {
    const { latestWords } = this;
    return this.index.names.letters.mayShare(nameId, latestWords) / Math.max(1, latestWords.length);
  }

  private currentVersions(): string {
    return `${this.index.version} ${this.usage.version}`;
  }

  private addHotFiles(): void {
    const heats = new Map<IndexedFile, number>();
    for (const use of this.uses) {
      const file = this.index.fileOf(use.row);
      heats.set(file, (heats.get(file) ?? 0) + this.usage.weightOf(use));
    }
    for (const [file, heat] of heats) if (heat >= MIN_FILE_HEAT) this.award(file, 'heat', Math.log1p(4 * heat));
  }

  private addNeighbours(activeKey: string): void {
    const { folder, stem } = whereaboutsOf(activeKey);
    for (const file of this.index.files.values()) {
      const isInFolder = file.folder === folder;
      if (isInFolder) this.award(file, file.key === activeKey ? 'active' : 'sameFolder');
      if (stem !== '' && file.stem === stem && file.key !== activeKey) this.award(file, 'companion');
    }
  }

  private award(file: IndexedFile, cause: 'active' | 'heat' | 'sameFolder' | 'companion', amount = 1): void {
    const near = this.byFileId.get(file.id) ?? { file, active: 0, heat: 0, sameFolder: 0, companion: 0, total: 0 };
    near[cause] = WEIGHTS.file[cause] * amount;
    near.total += near[cause];
    this.byFileId.set(file.id, near);
  }

  private wordsOf({ text, folded }: Spelling): Set<string> {
    const numbers = (this.words = wordBuffer(text.length, this.words));
    numberWords(text, numbers);
    const words = new Set<string>();
    for (let start = 0, end = 1; end <= text.length; end++) {
      if (end < text.length && numbers[end] === numbers[start]) continue;
      if (numbers[start] > 0) words.add(folded.slice(start, folded[end - 1] === '_' ? end - 1 : end));
      start = end;
    }
    return words;
  }
}
