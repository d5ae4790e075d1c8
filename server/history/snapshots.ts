// A record keeps a few snapshots, the latest last: one for each name and file under which its declaration has been seen.
// The earlier ones are what lets uses go back with a branch. They are stored in the field `trail`.
import { haveSameHead } from '../extract/shape';
import type { Row } from '../index/rows';
import { fingerprint, recordIdOf, type Snapshot } from './events';
import { addLookalikes, addNamesakeFiles, fullNameText, MAX_OVERLOADS, shapesIn, type FolderView } from './folder-view';
import type { UseRecord } from './totals';

const MAX_SNAPSHOTS = 4;

/** A record that was stored without snapshots has only its id, and the files that declared the same name, to go by. */
export function snapshotsOf(record: UseRecord): Snapshot[] {
  const { trail, twins } = record;
  const unknown = { shape: null, neighbours: [0, 0] as [number, number], overloads: [], lookalikes: [] };
  return trail ?? [{ ...recordIdOf(record), ...unknown, twins, copies: twins?.length ?? 0, isUsed: true }];
}

/** The snapshots after finding the declaration at `row`. The one of the latest use is never dropped. */
export function snapshotsAfterFinding(
  view: FolderView,
  snapshots: readonly Snapshot[],
  row: Row,
  { isUse = false, hasFolderChanged = true },
): Snapshot[] {
  const now = view.snapshotOf(row, hasFolderChanged ? undefined : snapshots.at(-1));
  const hasSameFullName = (seen: Snapshot): boolean => fullNameText(seen) === fullNameText(now);
  const isReplaced = (seen: Snapshot): boolean =>
    hasSameFullName(seen) && (seen.shape === null || haveSameHead(seen.shape, view.shapeOf(row)));
  const earlier = snapshots
    .filter((seen) => !isReplaced(seen))
    .map((seen) => withOccupants(view, isUse ? { ...seen, isUsed: undefined } : seen, row));
  if (earlier.length >= MAX_SNAPSHOTS) earlier.splice(earlier[0].isUsed ? 1 : 0, 1);
  const isUsed = isUse || snapshots.some((seen) => seen.isUsed && isReplaced(seen)) || undefined;
  const latest = snapshots
    .map((seen) => (hasSameFullName(seen) || seen === snapshots.at(-1) ? seen : { ...seen, overloads: [] }))
    .reduce<Snapshot>((sum, seen) => withRivalsOf(seen, sum), { ...now, isUsed });
  // A list that has grown too long starts again from what stands now.
  const lists = { twins: latest.twins ?? now.twins, lookalikes: latest.lookalikes ?? now.lookalikes };
  return [...earlier, withoutItself({ ...latest, ...lists })];
}

/** The snapshots after finding the declaration nowhere. */
export function snapshotsAfterMissing(view: FolderView, snapshots: readonly Snapshot[]): Snapshot[] {
  return snapshots.map((seen) => {
    const shapes = shapesIn(seen);
    if (!shapes) return seen;
    const absent = { ...withOccupants(view, seen), isGone: true };
    if (seen !== snapshots.at(-1)) return absent;
    const rivals = view.rivalsOf(seen, shapes);
    return withRivalsOf({ ...absent, ...rivals }, { ...absent, copies: Math.max(seen.copies, rivals.copies) });
  });
}

/**
 * Whatever has a snapshot's file, container and name while the declaration is elsewhere is another declaration, such as
 * a wrapper that was left behind. Listing it as an overload keeps the uses from it, even if it later stands alone.
 */
function withOccupants(view: FolderView, seen: Snapshot, declaration?: Row): Snapshot {
  if (seen.shape === null) return seen;
  const occupants = view.rowsAt(seen).flatMap((row) => (row === declaration ? [] : view.shapeOf(row)));
  const isKnown = (shape: number): boolean => seen.overloads.some((known) => haveSameHead(known, shape));
  return {
    ...seen,
    overloads: [...seen.overloads, ...occupants.filter((one) => !isKnown(one))].slice(0, MAX_OVERLOADS),
  };
}

/** A rival is a declaration that this one could be mistaken for. It stays one while a branch lacks it. */
function withRivalsOf(source: Snapshot, target: Snapshot): Snapshot {
  const hasSameName = source.name === target.name && source.container === target.container;
  const present = [target.shape ?? 0, ...target.overloads];
  const formerOverloads = source.overloads.filter((former) => !present.some((shape) => haveSameHead(shape, former)));
  return {
    ...target,
    overloads: [...target.overloads, ...formerOverloads].slice(0, MAX_OVERLOADS),
    twins: hasSameName ? addNamesakeFiles(target.twins, source.twins) : target.twins,
    lookalikes: source.shape === target.shape ? addLookalikes(target.lookalikes, source.lookalikes) : target.lookalikes,
  };
}

function withoutItself(seen: Snapshot): Snapshot {
  const without = (list: number[] | null, text: string): number[] | null =>
    list && list.filter((one) => one !== fingerprint(text));
  return { ...seen, twins: without(seen.twins, seen.path), lookalikes: without(seen.lookalikes, fullNameText(seen)) };
}
