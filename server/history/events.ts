// The stored form of history, which docs/stored-data.md documents. Windows on different releases share one log, so a
// change here may only add what an older release can pass over.
import * as v from 'valibot';

export const FORMAT = 'hot-symbols-history';
export const VERSION = 1;

const isCount = (value: unknown): boolean => Number.isSafeInteger(value) && (value as number) >= 0;
const count = v.custom<number>(isCount);
/** A long history has hundreds of thousands of these numbers, so a list is checked in one go and not copied. */
const counts = v.custom<number[]>((value) => Array.isArray(value) && value.every(isCount));
const identity = { path: v.string(), container: v.string(), name: v.string(), nth: count };
const twins = v.nullable(counts);

const RecordIdSchema = v.object(identity);

const SnapshotSchema = v.object({
  // Here `nth` counts only those of its shape.
  ...identity,
  /** Null in a record that was stored without one. */
  shape: v.nullable(v.number()),
  /** See `Shapes`. It is left out where it equals `shape`. */
  literalShape: v.optional(v.number()),
  /** Fingerprints of the names before and after it in the file, or 0 at an end. */
  neighbours: v.tuple([count, count]),
  /** The shapes of the others seen with its name and container in the file. */
  overloads: v.array(v.number()),
  /** Fingerprints of the other files seen to declare its name and container; null when there were too many. */
  twins,
  /** How many declarations in those files had its shape too. */
  copies: count,
  /** Fingerprints of the nearby declarations seen with its shape; null when there were too many. */
  lookalikes: twins,
  /** The latest use was made here. */
  isUsed: v.optional(v.boolean()),
  /** The workspace has since been seen without it. */
  isGone: v.optional(v.boolean()),
});
const SnapshotsSchema = v.pipe(v.array(SnapshotSchema), v.minLength(1));
/**
 * A record's snapshots. Damaged ones must not cost the uses that come with them. They are kept as they were read, since
 * a schema's copies take twice the memory.
 */
const trail = v.fallback(v.optional(v.custom<Snapshot[]>((value) => v.is(SnapshotsSchema, value))), undefined);

export const SummarySchema = v.object({
  ...identity,
  uses: count,
  weight: v.pipe(v.number(), v.minValue(0), v.maxValue(Number.MAX_SAFE_INTEGER)),
  age: count,
  twins,
  queries: v.array(v.string()),
  next: counts,
  trail,
});

const EventSchema = v.variant('op', [
  v.object({
    op: v.literal('use'),
    ...identity,
    twins: v.optional(twins),
    query: v.optional(v.string()),
    movedFrom: v.optional(RecordIdSchema),
    trail,
  }),
  v.object({ op: v.literal('seen'), ...identity, trail }),
  v.object({ op: v.literal('symbol'), ...SummarySchema.entries }),
  v.object({ op: v.literal('idle') }),
  v.object({ op: v.literal('forget'), ...identity }),
  v.object({ op: v.literal('reset') }),
]);

const HeaderSchema = v.object({ format: v.literal(FORMAT), version: v.number() });

/** Names a declaration without its line: the `nth` of that name and container in the file at `path`. */
export type RecordId = v.InferOutput<typeof RecordIdSchema>;
/** Where a declaration stood at one time, and what tells it from those that it could be mistaken for. */
export type Snapshot = v.InferOutput<typeof SnapshotSchema>;
/** All that is known of one declaration, as of `age` uses ago. */
export type Summary = v.InferOutput<typeof SummarySchema>;
export type HistoryEvent = v.InferOutput<typeof EventSchema>;

export function asEvent(value: unknown): HistoryEvent | undefined {
  const result = v.safeParse(EventSchema, value);
  return result.success ? result.output : undefined;
}

export function toLines(values: readonly object[]): string {
  return values.map((value) => `${JSON.stringify(value)}\n`).join('');
}

/** The format version that a header declares, or nothing if the value is not a header. */
export function versionOf(value: unknown): number | undefined {
  return v.is(HeaderSchema, value) ? value.version : undefined;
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
