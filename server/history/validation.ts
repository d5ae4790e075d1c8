// Checks what was read from a log or an export. A start reads tens of thousands of lines, and a schema library's copies of
// them took as long as parsing them, so these checks are plain functions that copy nothing.
import { FORMAT, type HistoryEvent, type RecordId, type Snapshot, type Summary, type UseEvent } from './events';

type Check = (value: unknown) => boolean;
/** A check for each field. */
type Checks<Shape> = Record<keyof Shape, Check>;

const isText: Check = (value) => typeof value === 'string';
const isNumber: Check = (value) => typeof value === 'number';
const isFlag: Check = (value) => typeof value === 'boolean';
const isCount: Check = (value) => Number.isSafeInteger(value) && (value as number) >= 0;
const isCounts = listOf(isCount);
const isFingerprints: Check = (value) => value === null || isCounts(value);

const ID: Checks<RecordId> = { path: isText, container: isText, name: isText, nth: isCount };
const isId = objectWith(ID);

const isSnapshots = listOf(
  objectWith({
    ...ID,
    shape: (value) => value === null || isNumber(value),
    literalShape: optional(isNumber),
    neighbours: (value) => isCounts(value) && (value as number[]).length >= 2,
    overloads: listOf(isNumber),
    twins: isFingerprints,
    copies: isCount,
    lookalikes: isFingerprints,
    isUsed: optional(isFlag),
    isGone: optional(isFlag),
  } satisfies Checks<Snapshot>),
);

/** Without the snapshots, for which there is `soundTrail`. */
export const SUMMARY_CHECKS: Checks<Omit<Summary, 'trail'>> = {
  ...ID,
  uses: isCount,
  weight: (value) => typeof value === 'number' && value >= 0 && value <= Number.MAX_SAFE_INTEGER,
  age: isCount,
  twins: isFingerprints,
  queries: listOf(isText),
  next: isCounts,
};

const USE_CHECKS: Checks<Omit<UseEvent, 'op' | 'trail'>> = {
  ...ID,
  twins: optional(isFingerprints),
  query: optional(isText),
  movedFrom: optional(isId),
};

const CHECK_BY_OP = new Map<unknown, Check>([
  ['use', objectWith(USE_CHECKS)],
  ['symbol', objectWith(SUMMARY_CHECKS)],
  ['seen', isId],
  ['forget', isId],
  ['idle', () => true],
  ['reset', () => true],
]);

/** The value itself if it is an event, with any damaged snapshots taken off it. */
export function asEvent(value: unknown): HistoryEvent | undefined {
  if (!isObject(value) || !CHECK_BY_OP.get(value.op)?.(value)) return undefined;
  if (value.trail !== undefined) value.trail = soundTrail(value.trail);
  return value as HistoryEvent;
}

/** Nothing for damaged snapshots, which must not cost the uses that come with them. */
export function soundTrail(value: unknown): Snapshot[] | undefined {
  return isSnapshots(value) && (value as Snapshot[]).length > 0 ? (value as Snapshot[]) : undefined;
}

/** The format version that a header declares, or nothing if the value is not a header. */
export function versionOf(value: unknown): number | undefined {
  return isObject(value) && value.format === FORMAT && typeof value.version === 'number' ? value.version : undefined;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

function objectWith(checks: Record<string, Check>): Check {
  const fields = Object.keys(checks);
  const inOrder = Object.values(checks);
  return (value) => {
    if (!isObject(value)) return false;
    for (let i = 0; i < fields.length; i++) if (!inOrder[i](value[fields[i]])) return false;
    return true;
  };
}

function listOf(check: Check): Check {
  return (value) => Array.isArray(value) && value.every(check);
}

function optional(check: Check): Check {
  return (value) => value === undefined || check(value);
}
