import type { Steps } from '../../shared/pacing';
import { Aapst, type KeyRange, type Lookup } from '../aapst';
import { HALF_LIFE } from '../history/ledger';
import { LetterIndex } from './letter-index';
import { fold } from './letters';
import { spell, type Spelling } from './matcher';

export const NO_ROW = -1;
const NAMES_A_STEP = 512;
/** A map stalls the thread each time that it doubles, so names are spread over several by their length. */
const SHARDS = 16;

/** A distinct name. It is both a key of the tree and that key's value. */
export interface Name extends Spelling {
  readonly id: number;
  /** The head of the list of its declarations. */
  firstRow: number;
}

export type NameTree = Aapst<Spelling, Name>;
export type NameLookup = Lookup<Spelling, Name>;

/** Folded first, so that the names with a prefix are one range whatever their case. */
export function compareNames(a: Spelling, b: Spelling): number {
  if (a.folded !== b.folded) return a.folded < b.folded ? -1 : 1;
  return a.text === b.text ? 0 : a.text < b.text ? -1 : 1;
}

/** True of `_private`, `$el` and most operators: all that sorts before the letters. */
export function hasLeadingSign({ folded }: Spelling): boolean {
  return folded < 'a';
}

export function prefixRange(prefix: string): KeyRange<Spelling> {
  const folded = fold(prefix);
  return { from: { folded, text: '' }, to: { folded: `${folded}\uffff`, text: '' } };
}

/** The symbol table: every distinct name in the tree, with the letter index kept in step. */
export class Names {
  tree: NameTree = Aapst.fromSorted<Spelling, Name>([], compareNames, { halfLife: HALF_LIFE });
  readonly letters = new LetterIndex();
  private readonly byId: (Name | undefined)[] = [];
  private readonly freeIds: number[] = [];
  /** Only indexing uses this, to meet a known name without a descent. Lookups go through the tree. */
  private readonly interned = Array.from({ length: SHARDS }, () => new Map<string, Name>());
  /** Restored names enter `interned` only when indexing meets them, which most never do. */
  private wasRestored = false;

  /** One more than the highest id. */
  get idLimit(): number {
    return this.byId.length;
  }

  withId(id: number): Name {
    return this.byId[id] as Name;
  }

  /** A lookup that changes nothing. */
  peek(text: string): NameLookup {
    return this.tree.peek(spell(text));
  }

  intern(text: string): Name {
    const shard = this.shardOf(text);
    const known = shard.get(text);
    if (known) return known;
    const name = (this.wasRestored ? this.peek(text).value : undefined) ?? this.insert(text);
    shard.set(text, name);
    return name;
  }

  release(name: Name): void {
    this.tree.delete(name);
    this.letters.remove(name.id, name);
    this.shardOf(name.text).delete(name.text);
    this.byId[name.id] = undefined;
    this.freeIds.push(name.id);
  }

  /**
   * Fills an empty table from names in tree order. They can be found only once `declare` has given them their
   * declarations, as a search that gets no results cannot prune.
   */
  *restore(texts: readonly string[], declare: (names: Name[]) => Steps): Steps<Name[]> {
    const names: Name[] = [];
    this.wasRestored = true;
    for (const text of texts) if (names.push(this.create(text)) % NAMES_A_STEP === 0) yield;
    yield* declare(names);
    this.letters.reserve(names.length);
    for (const name of names) {
      this.letters.add(name.id, name);
      if (name.id % NAMES_A_STEP === 0) yield;
    }
    this.tree = yield* Aapst.fromSortedInSteps<Spelling, Name>(names, compareNames, {
      halfLife: HALF_LIFE,
      values: names,
    });
    return names;
  }

  private insert(text: string): Name {
    const name = this.create(text);
    this.letters.add(name.id, name);
    this.tree.insert(name, name);
    return name;
  }

  private shardOf(text: string): Map<string, Name> {
    return this.interned[text.length % SHARDS];
  }

  private create(text: string): Name {
    const name: Name = { text, folded: fold(text), id: this.freeIds.pop() ?? this.byId.length, firstRow: NO_ROW };
    this.byId[name.id] = name;
    return name;
  }
}
