// Every custom message between client and server, typed once. docs/protocol.md describes them for other editors.
import type { Location, Position, SymbolKind } from 'vscode-languageserver-types';
import type { InspectorNotifications, InspectorRequests } from './inspector';

/** Client to server: method name to [parameters, result]. */
export interface Requests extends InspectorRequests {
  'hotSymbols/status': [Nothing, Status];
  'hotSymbols/search': [SearchParams, SearchResult];
  'hotSymbols/use': [UseParams, LookupCost];
  /** Counts a use if a declaration's name is at the position. */
  'hotSymbols/useAt': [{ uri: string; position: Position }, LookupCost | null];
  /** Counts a use of the likeliest declaration of `name` for code in `uri`, as after an accepted completion. */
  'hotSymbols/useName': [{ name: string; uri: string }, LookupCost | null];
  /** The used names in a language's family, hottest first. */
  'hotSymbols/hotNames': [{ languageId: string; limit?: number }, string[]];
  'hotSymbols/forget': [SymbolReference, { forgotten: boolean }];
  'hotSymbols/resetHistory': [Nothing, null];
  'hotSymbols/exportHistory': [Nothing, { text: string; symbols: number }];
  'hotSymbols/importHistory': [{ text: string }, { symbols: number }];
  /** Drops the index and its cache, and reads every file again. History is kept. */
  'hotSymbols/rebuild': [Nothing, null];
}

/** Server to client, sent only when `InitializationOptions.notifications` is set. */
export interface ServerNotifications extends InspectorNotifications {
  'hotSymbols/statusChanged': Status;
  /** A use was counted, by whichever route. */
  'hotSymbols/used': { name: string; location: Location; cost: LookupCost };
  /** What was learned has changed: a use, a forget, a reset, an import, or any of them in another window. */
  'hotSymbols/historyChanged': Nothing;
}

/** Client to server. */
export interface ClientNotifications {
  'hotSymbols/setRoles': LanguageRoles;
}

/** Run through `workspace/executeCommand`; completion items carry it, with one `SymbolReference` as argument. */
export const USE_COMMAND = 'hotSymbols.recordUse';

export interface InitializationOptions {
  /** The folder for cache and history. The default is the user's state folder. */
  storagePath?: string;
  /** Settings by section (`hotSymbols`, `files`, `search`), for a client without `workspace/configuration`. */
  settings?: unknown;
  /** The client wants `ServerNotifications`. */
  notifications?: boolean;
  /** The client reports jumps itself, so answering go-to-definition is not a use. */
  reportsJumps?: boolean;
  roles?: LanguageRoles;
}

/** How the server shares each language with other providers. Both lists hold editor language ids. */
export interface LanguageRoles {
  /** No workspace symbols, document symbols or definitions for these, and at most three hot completions. */
  servedElsewhere: string[];
  /** No completions at all for these. */
  completedElsewhere: string[];
}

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

export interface SearchParams {
  query: string;
  limit?: number;
  activeUri?: string;
  /** Adds `reasons` to each item. */
  explain?: boolean;
}

export interface SearchResult {
  items: SearchItem[];
  cost: SearchCost;
  /** Says what is wrong with the query, such as an unknown kind. */
  hint?: string;
}

export interface SearchItem extends SymbolReference {
  kind: SymbolKind;
  containerName?: string;
  /** Relative to its workspace folder, led by the folder's name when there are several. */
  path: string;
  uses: number;
  reasons?: RankReason[];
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
