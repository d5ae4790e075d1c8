// The stored form of history, which docs/stored-data.md documents. Windows on different releases share one log, so a
// change here may only add what an older release can pass over.

export const FORMAT = 'hot-symbols-history';
export const VERSION = 1;

/** Names a declaration without its line: the `nth` of that name and container in the file at `path`. */
export interface RecordId {
  path: string;
  container: string;
  name: string;
  nth: number;
}

/**
 * Where a declaration stood at one time, and what tells it from those that it could be mistaken for. Here `nth` counts
 * only those of its shape.
 */
export interface Snapshot extends RecordId {
  /** Null in a record that was stored without one. */
  shape: number | null;
  /** See `Shapes`. It is left out where it equals `shape`. */
  literalShape?: number;
  /** Fingerprints of the names before and after it in the file, or 0 at an end. */
  neighbours: [number, number];
  /** The shapes of the others seen with its name and container in the file. */
  overloads: number[];
  /** Fingerprints of the other files seen to declare its name and container; null when there were too many. */
  twins: number[] | null;
  /** How many declarations in those files had its shape too. */
  copies: number;
  /** Fingerprints of the nearby declarations seen with its shape; null when there were too many. */
  lookalikes: number[] | null;
  /** The latest use was made here. */
  isUsed?: boolean;
  /** The workspace has since been seen without it. */
  isGone?: boolean;
}

/** All that is known of one declaration, as of `age` uses ago. */
export interface Summary extends RecordId {
  uses: number;
  weight: number;
  age: number;
  twins: number[] | null;
  queries: string[];
  next: number[];
  trail?: Snapshot[];
}

export interface UseEvent extends RecordId {
  op: 'use';
  twins?: number[] | null;
  query?: string;
  movedFrom?: RecordId;
  trail?: Snapshot[];
}

export type HistoryEvent =
  | UseEvent
  | ({ op: 'seen'; trail?: Snapshot[] } & RecordId)
  | ({ op: 'symbol' } & Summary)
  | ({ op: 'forget' } & RecordId)
  | { op: 'idle' }
  | { op: 'reset' };

export function toLines(values: readonly object[]): string {
  return values.map((value) => `${JSON.stringify(value)}\n`).join('');
}

export function recordIdOf({ path, container, name, nth }: RecordId): RecordId {
  return { path, container, name, nth };
}

export function idText({ path, container, name, nth }: RecordId): string {
  return `${path}\n${container}\n${name}\n${nth}`;
}

/** 32-bit FNV-1a over UTF-16 units. It is stored, so it can never change. */
export function fingerprint(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
