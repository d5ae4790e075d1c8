// Every custom message between client and server, typed once. docs/protocol.md describes them for other editors.
import type { Location, Position } from 'vscode-languageserver-types';
import type { InspectorNotifications, InspectorRequests } from './inspector';
import type {
  LookupCost,
  Nothing,
  ProvidedSymbol,
  SearchItem,
  SearchParams,
  SearchResult,
  Status,
  SymbolReference,
  UseNameParams,
  UseParams,
} from './values';

export type * from './values';

/** Client to server: method name to [parameters, result]. */
export interface Requests extends InspectorRequests {
  'hotSymbols/status': [Nothing, Status];
  'hotSymbols/search': [SearchParams, SearchResult];
  'hotSymbols/use': [UseParams, LookupCost];
  /** For each symbol, its parameters on one line, by which overloads are told apart. Empty if it has none. */
  'hotSymbols/parameters': [{ symbols: SymbolReference[] }, string[]];
  /** Counts a use if a declaration's name is at the position. */
  'hotSymbols/useAt': [{ uri: string; position: Position }, LookupCost | null];
  /** Counts a use of the declaration that `name` resolves to in `uri`, as after an accepted completion. */
  'hotSymbols/useName': [UseNameParams, LookupCost | null];
  /** The part of a query to ask other providers for; empty if there is nothing to ask. */
  'hotSymbols/wordForProviders': [{ query: string }, string];
  /** Those of other providers' symbols that fit the query, that no setting excludes, and that a search does not find. */
  'hotSymbols/unlisted': [{ query: string; symbols: ProvidedSymbol[]; limit?: number }, SearchItem[]];
  /** Counts a use of another provider's symbol, which searches find from then on. Null if the settings keep it out. */
  'hotSymbols/useProvided': [{ symbol: ProvidedSymbol; query?: string }, LookupCost | null];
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

/** The most symbols that one `hotSymbols/unlisted` request may hold. */
export const MOST_PROVIDED_SYMBOLS = 2000;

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
  /** The client's file watcher covers the workspace folders as VS Code's does, so the server watches only the rest. */
  reportsChanges?: boolean;
  roles?: LanguageRoles;
}

/** How the server shares each language with other providers. Both lists hold editor language ids. */
export interface LanguageRoles {
  /** No workspace symbols, document symbols or definitions for these, and at most three hot completions. */
  servedElsewhere: string[];
  /** No completions at all for these. */
  completedElsewhere: string[];
}
