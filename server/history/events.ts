// The stored form of history. docs/stored-data.md documents it; a change here needs a new version and a migration.
import * as v from 'valibot';

export const FORMAT = 'hot-symbols-history';
export const VERSION = 1;

const count = v.pipe(v.number(), v.safeInteger(), v.minValue(0));
const identity = { path: v.string(), container: v.string(), name: v.string(), nth: count };
const twins = v.nullable(v.array(count));

const KeySchema = v.object(identity);

export const SummarySchema = v.object({
  ...identity,
  uses: count,
  weight: v.pipe(v.number(), v.minValue(0), v.maxValue(Number.MAX_SAFE_INTEGER)),
  age: count,
  twins,
  queries: v.array(v.string()),
  next: v.array(count),
});

const EventSchema = v.variant('op', [
  v.object({
    op: v.literal('use'),
    ...identity,
    twins: v.optional(twins),
    query: v.optional(v.string()),
    movedFrom: v.optional(KeySchema),
  }),
  v.object({ op: v.literal('symbol'), ...SummarySchema.entries }),
  v.object({ op: v.literal('idle') }),
  v.object({ op: v.literal('forget'), ...identity }),
  v.object({ op: v.literal('reset') }),
]);

const HeaderSchema = v.object({ format: v.literal(FORMAT), version: v.number() });

/** Names a declaration without its line: the `nth` of that name and container in the file at `path`. */
export type SymbolKey = v.InferOutput<typeof KeySchema>;
/** All that is known of one declaration, as of `age` uses ago. */
export type Summary = v.InferOutput<typeof SummarySchema>;
export type HistoryEvent = v.InferOutput<typeof EventSchema>;

export function asEvent(value: unknown): HistoryEvent | undefined {
  const result = v.safeParse(EventSchema, value);
  return result.success ? result.output : undefined;
}

/** The format version that a header declares, or nothing if the value is not a header. */
export function versionOf(value: unknown): number | undefined {
  return v.is(HeaderSchema, value) ? value.version : undefined;
}

export function keyOf({ path, container, name, nth }: SymbolKey): SymbolKey {
  return { path, container, name, nth };
}

export function keyText({ path, container, name, nth }: SymbolKey): string {
  return `${path}\n${container}\n${name}\n${nth}`;
}

/** 32-bit FNV-1a over UTF-16 units. It is stored, so it can never change. */
export function fingerprint(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}
