import type { Steps } from '../../shared/pacing';
import { Aapst, type KeyRange, type Lookup } from '../aapst';
import { nameHash } from '../extract/mentions/hashes';
import { LetterIndex } from './letter-index';
import { NameIds, type NameIdLists } from './name-ids';
import { NameTexts, type NameKey, type NameTextLists } from './name-texts';
import { fold, spell, spells, wordNumbersOf, type Spelling } from './spelling';

/** A use counts half as much after this many later ones. Time is counted in uses, so a holiday erases nothing. */
export const HALF_LIFE = 100;
/** A power of two. */
const RECENT_NAMES = 1024;
const MOST_WAITING = 4096;
const ADMITTED_A_STEP = 128;

/** A distinct name, as it is handed out. Two objects may stand for one name, so compare ids. */
export interface Name extends Spelling {
  readonly id: number;
}

/** Every key in it is an id. A text is only ever looked for. */
export type NameTree = Aapst<NameKey>;
export type NameLookup = Lookup<NameKey, undefined>;
export interface NameLists extends NameIdLists, NameTextLists {}

/** True of `_private`, `$el` and most operators: all that sorts before the letters. */
export function hasLeadingSign({ folded }: Spelling): boolean {
  return folded < 'a';
}

export function prefixRange(prefix: string): KeyRange<NameKey> {
  const folded = fold(prefix);
  return { from: { folded, text: '' }, to: { folded: `${folded}\uffff`, text: '' } };
}

/** The symbol table: every distinct name in the tree, with the letter index kept in step. No name has an object. */
export class Names {
  /** Rises when a name comes or goes. */
  version = 0;
  readonly letters: LetterIndex;
  readonly texts: NameTexts;
  private readonly ids: NameIds;
  private readonly recent = new Array<Name | undefined>(RECENT_NAMES).fill(undefined);
  private comparisons = 0;
  private readonly compare = (sought: NameKey, key: NameKey): number => {
    this.comparisons++;
    return this.texts.compare(sought, key);
  };
  /** New names, which enter the tree before it is next read. */
  private readonly waiting: number[] = [];
  private hasReaderWaited = false;
  private sorted: NameTree = Aapst.fromSorted<NameKey>([], this.compare, { halfLife: HALF_LIFE });

  /** `lists` come from the cache, which then fills `arrays` and calls `buildTree`. See serialization.ts. */
  constructor(lists?: NameLists) {
    this.ids = new NameIds(lists);
    this.texts = new NameTexts(lists);
    this.letters = new LetterIndex(this.ids.limit);
  }

  get tree(): NameTree {
    if (this.waiting.length > 0) {
      this.hasReaderWaited = true;
      this.admit(this.waiting.length);
    }
    return this.sorted;
  }

  get count(): number {
    return this.sorted.size + this.waiting.length;
  }

  get lists(): NameLists {
    return { ...this.ids.lists, ...this.texts.lists };
  }

  get arrays(): ArrayBufferView[] {
    return [...this.ids.arrays, ...this.texts.arrays, ...this.letters.arrays];
  }

  /** One more than the highest id. */
  get idLimit(): number {
    return this.ids.limit;
  }

  withId(id: number): Name {
    const known = this.recent[id & (RECENT_NAMES - 1)];
    if (known?.id === id) return known;
    const { text, folded } = this.texts.spellingOf(id);
    return (this.recent[id & (RECENT_NAMES - 1)] = { text, folded, id });
  }

  /** The name that a key of the tree stands for. */
  at(key: NameKey): Name {
    return this.withId(key as number);
  }

  /** A lookup in the tree that changes nothing. */
  idOf(text: string): number | undefined {
    return this.tree.peek(spell(text)).key as number | undefined;
  }

  /** The names that `text` spells, and the comparisons that finding them took. */
  spelledAs(text: string): { names: Name[]; comparisons: number } {
    const folded = fold(text);
    // Getting the tree may insert names, and their comparisons are not this lookup's.
    const { tree } = this;
    const before = this.comparisons;
    const inAnyCase = tree.enumerate({ from: { folded, text: '' }, to: { folded, text: '\uffff' } });
    const names = Array.from(inAnyCase, ({ key }) => this.at(key)).filter((name) => spells(text, name));
    return { names, comparisons: this.comparisons - before };
  }

  hasAnyIn(range: KeyRange<NameKey>): { found: boolean; comparisons: number } {
    const { tree } = this;
    const before = this.comparisons;
    const [first] = tree.enumerate(range);
    return { found: (first as unknown) !== undefined, comparisons: this.comparisons - before };
  }

  hashOf(id: number): number {
    return this.ids.hashOf(id);
  }

  forEachWithHash(hash: number, visit: (id: number) => void): void {
    for (let id = this.ids.find(hash); id >= 0; id = this.ids.find(hash, id)) visit(id);
  }

  /** `idOf` without the tree, for bookkeeping over thousands of names. */
  idByHash(text: string, hash = nameHash(text)): number | undefined {
    const { ids, texts } = this;
    for (let id = ids.find(hash); id >= 0; id = ids.find(hash, id)) if (texts.is(id, text)) return id;
    return undefined;
  }

  intern(text: string): number {
    const { ids, texts } = this;
    const hash = nameHash(text);
    const known = this.idByHash(text, hash);
    if (known !== undefined) return known;
    const id = ids.add(hash);
    const name = spell(text);
    const words = wordNumbersOf(text);
    texts.set(id, name, words);
    this.letters.add(id, name.folded, words);
    this.waiting.push(id);
    this.version++;
    return id;
  }

  /**
   * Puts the new names into the tree, once there are many. Insertions in a row are a third quicker than a few for each
   * file, as the tree's upper levels stay in the processor's cache. But someone who searches meanwhile has to wait for
   * them, so after the first time none is held back.
   */
  *admitWhenDue(): Steps {
    if (this.waiting.length < MOST_WAITING && !this.hasReaderWaited) return;
    while (this.waiting.length > 0) yield this.admit(ADMITTED_A_STEP);
  }

  release(id: number): void {
    this.tree.delete(id);
    const { text, folded } = this.withId(id);
    this.letters.remove(id, folded, wordNumbersOf(text));
    this.texts.delete(id);
    this.ids.remove(id);
    this.recent[id & (RECENT_NAMES - 1)] = undefined;
    this.version++;
  }

  *idsInOrder(): Steps<Int32Array> {
    return new Int32Array((yield* this.tree.keysInSteps()) as number[]);
  }

  *buildTree(idsInOrder: Int32Array): Steps {
    this.sorted = yield* Aapst.fromSortedInSteps<NameKey>(idsInOrder as unknown as number[], this.compare, {
      halfLife: HALF_LIFE,
    });
  }

  private admit(count: number): void {
    for (const id of this.waiting.splice(-count)) this.sorted.insert(id);
  }
}
