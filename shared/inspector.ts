// The inspector's messages between client and server. docs/inspector.md describes them.
import type { EditorState, LeftOut, LookupCost, Nothing, SearchCost, SearchItem, Status } from './values';

/** None of these changes the tree or the history. */
export interface InspectorRequests {
  /** While watching, lookups are traced and `hotSymbols/inspector/changed` is sent. */
  'hotSymbols/inspector/watch': [{ watching: boolean }, null];
  'hotSymbols/inspector/overview': [Nothing, Overview];
  'hotSymbols/inspector/tree': [TreeParams, TreeNode | null];
  'hotSymbols/inspector/trace': [{ name: string }, InspectedLookup];
  'hotSymbols/inspector/rank': [RankParams, Ranking];
  'hotSymbols/inspector/coverage': [{ folder?: string }, Coverage];
  /** `path` is a URI, an absolute path, relative to a workspace folder, or as the inspector prints one. */
  'hotSymbols/inspector/file': [{ path: string }, FileVerdict];
}

export interface InspectorNotifications {
  'hotSymbols/inspector/changed': Nothing;
}

export interface Overview {
  status: Status;
  /** The number of levels in the tree. */
  height: number;
  hot: HotName[];
  /** Oldest first. Only the last can have a trace. */
  lookups: RecordedLookup[];
  /** Oldest first. */
  searches: RecordedSearch[];
}

export interface Pair {
  name: string;
  /** The pair's priority: its uses, decayed. */
  heat: number;
}

/** A place for a pair. Nodes go by their Q name. */
export interface Seat {
  node: string;
  slot: 'P' | 'Q';
}

export interface HotName extends Pair {
  uses: number;
  seat: Seat;
  depth: number;
}

export interface TreeParams {
  /** How many levels to unfold from the root. */
  levels: number;
  /** Nodes to unfold at any depth, with the path to each. */
  unfold?: string[];
  /** Nodes to leave folded although they are within `levels`. */
  fold?: string[];
}

export interface TreeNode extends Pair {
  /** Whether this node's own pair is the P of an ancestor. */
  heldAbove: boolean;
  promoted?: Pair;
  /** The number of names in the subtree. */
  size: number;
  /** A folded node stands for its whole subtree, and comes without children. */
  folded: boolean;
  left?: TreeNode;
  right?: TreeNode;
}

export interface InspectedLookup {
  name: string;
  found: boolean;
  cost: LookupCost;
  trace?: LookupTrace;
}

export interface RecordedLookup extends InspectedLookup {
  /** Counts from 1 for as long as the server runs. */
  serial: number;
}

export interface LookupTrace {
  /** In the order made. Those that are not skipped number `cost.find`. */
  steps: LookupStep[];
  moves: PairMove[];
}

export interface LookupStep extends Seat {
  depth: number;
  /** The name in the seat at the time. */
  against: string;
  /** How the wanted name compared with it. */
  outcome: 'less' | 'equal' | 'greater' | 'skipped';
  /** Set for a child's P that was compared before its parent's Q. */
  ahead?: boolean;
}

export interface PairMove extends Pair {
  from: Seat & { depth: number };
  to: Seat & { depth: number };
}

export interface RecordedSearch extends SearchCost {
  query: string;
}

export interface RankParams extends EditorState {
  query: string;
  /** Asks for this name's declarations, wherever they rank, instead of the best results. */
  name?: string;
}

export interface Ranking {
  /** Best first. One that does not match the query has no `reasons`. */
  items: RankedItem[];
  /** How many more declarations the name has. */
  omitted: number;
  /** How many of the best results were searched for each item's `rank`. */
  ranksKnown: number;
  /** The indexed file that counted as the active one. */
  activePath?: string;
  hint?: string;
}

export interface RankedItem extends SearchItem {
  /** The best result is 1. */
  rank?: number;
  /** How many files mention its name in code. Namesakes have the same count. */
  mentionedIn: number;
}

export interface Coverage {
  languages: Share[];
  /** What is directly in the folder asked for, largest first. The label of a subfolder ends with a slash. */
  entries: Share[];
  entriesOmitted: number;
  skipped: { path: string; reason: string }[];
  skippedOmitted: number;
  leftOut: LeftOut;
  /** Files that are not UTF-8 and do not say what they are. */
  guessed: { path: string; encoding: string }[];
  guessedOmitted: number;
  /** Unset while the first scan or a rebuild runs. */
  indexMilliseconds?: number;
  /** Of the whole server process, workers included. */
  residentBytes: number;
}

export interface Share {
  label: string;
  files: number;
  symbols: number;
}

export type FileVerdict =
  | { path: string; indexed: true; languageId: string; symbols: number }
  | { path: string; indexed: false; reason: string; remedy?: Remedy };

/** How to bring a file or a folder into the index. */
export interface Remedy {
  text: string;
  /** Present where a setting does it. */
  change?: SettingChange;
}

export const REMEDY_SETTINGS = [
  'hotSymbols.include',
  'hotSymbols.exclude',
  'hotSymbols.maxFileSizeMB',
  'files.associations',
] as const;

/** With neither `add` nor `value`, the person has to choose the value. */
export interface SettingChange {
  setting: (typeof REMEDY_SETTINGS)[number];
  /** An item for a setting that is a list. */
  add?: string;
  value?: number;
  /** The workspace folder in which it must hold. */
  folderUri?: string;
}
