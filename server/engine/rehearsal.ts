// A search runs many times slower until V8 has compiled it, which on a large index is long enough to feel. So a growing
// index is searched now and then while that is still cheap, and the results are thrown away.
import type { SymbolIndex } from '../search/symbol-index';
import type { Finder } from './finder';

/** An index with fewer names is quick to search in any case. */
const FIRST_AT_NAMES = 20_000;
const NAMES_BETWEEN = 1000;
const SEARCHES = 48;
/** One of each shape: a letter, a prefix, word starts, no vowels, nonsense, and nothing. */
const QUERIES = ['e', 'are', 'al', 'adlst', 'bfr', 'Ab', 'zqj', 'cntnt', 'ate', 'a_t', 'tse', ''];

export class Rehearsal {
  private done = 0;

  constructor(
    private readonly index: SymbolIndex,
    private readonly finder: Finder,
  ) {}

  /** Call it whenever the index may have grown. It runs one search at most. */
  keepUp(): void {
    const { done } = this;
    if (done === SEARCHES || this.index.names.letters.idLimit < FIRST_AT_NAMES + done * NAMES_BETWEEN) return;
    this.done++;
    this.finder.searchUnseen({ query: QUERIES[done % QUERIES.length], limit: 50 });
  }
}
