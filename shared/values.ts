// The values that several messages carry.
import type { Location, Position, SymbolKind } from 'vscode-languageserver-types';

export type Nothing = Record<string, never>;

export interface Status {
  state: 'indexing' | 'ready';
  files: number;
  symbols: number;
  names: number;
  /** Files found so far that may be source files. */
  found: number;
  /** Those of them that are waiting to be read. */
  pending: number;
  skipped: number;
}

/** Where the person is. It ranks results, and none of it is stored. */
export interface EditorState {
  activeUri?: string;
  /** The cursor in the active file. */
  activePosition?: Position;
  /** The files in the editor's tabs. The default is the documents that the client has opened. */
  openUris?: string[];
}

export interface SearchParams extends EditorState {
  query: string;
  limit?: number;
  /** Adds `reasons` to each item. */
  explain?: boolean;
  /** Gives only the declarations whose whole name the query spells. */
  exact?: boolean;
}

export interface SearchResult {
  items: SearchItem[];
  cost: SearchCost;
  /** Says what is wrong with the query, such as an unknown kind. */
  hint?: string;
  /** With no items: what may keep the symbol out of the index, the likeliest cause first, each as a sentence. */
  notIndexed?: string[];
  /** Some files are still to be read, so more may match later. */
  isIndexing?: true;
  /** The query without its filters, as a search of the files' text would take it. */
  text?: string;
}

/** What keeps files out of the index before they are read. */
export interface LeftOut {
  byLanguage: { language: string; files: number; example: string }[];
  /** A folder that a rule keeps out is never entered, so the files in it are not counted. */
  byRule: { reason: string; files: number; folders: number; example: string }[];
  /** Links that lead outside the workspace folders. */
  links: { path: string; target: string; isFollowed: boolean }[];
}

export interface SearchItem extends SymbolReference {
  kind: SymbolKind;
  containerName?: string;
  /** Relative to its workspace folder, led by the folder's name when there are several. */
  path: string;
  uses: number;
  /** It is a file that the query names, not a symbol. Opening it teaches nothing. */
  isFile?: true;
  /** It matches the query only with a slip forgiven: a letter, a plural, or a word that is extra or different. */
  isNearMatch?: boolean;
  reasons?: RankReason[];
  /** Set if it came from another provider in the editor. Its range is then that provider's, and at 0:0 if it gave none. */
  isForeign?: true;
}

/** A symbol as another provider gives it, with a name that may be decorated, as in `## Install` or `total()`. */
export interface ProvidedSymbol extends SymbolReference {
  kind: SymbolKind;
  containerName?: string;
}

/** One term of a result's score. The terms sum to the score. */
export interface RankReason {
  label: string;
  points: number;
}

export interface SearchCost {
  /** Key comparisons in the tree. */
  comparisons: number;
  /** Names that the fuzzy search examined one by one. */
  namesScanned: number;
  milliseconds: number;
}

export interface SymbolReference {
  name: string;
  location: Location;
}

export interface UseNameParams {
  name: string;
  uri: string;
  /** Where the name was written. Without it, no nested function is credited, and any member may be. */
  position?: Position;
}

export interface UseParams extends SymbolReference {
  /** What was typed to find the symbol. */
  query?: string;
}

export interface LookupCost {
  find: number;
  restructure: number;
  depthBefore: number;
  depthAfter: number;
  /** Comparisons that a plain search of the same balanced skeleton makes. */
  balanced: number;
  /** The most comparisons that any lookup can make in a tree of this size. */
  bound: number;
  /** False while learning is paused: the name was looked up and nothing changed. */
  learned: boolean;
}
