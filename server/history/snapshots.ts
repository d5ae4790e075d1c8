// A record's trail: the few places where its declaration has been seen, the latest last. Keeping the earlier ones is what
// lets uses go back with a branch.
import { haveSameHead } from '../extract/shape';
import type { Row } from '../index/rows';
import { findUnchanged } from './binding';
import { fingerprint, recordIdOf, type Snapshot } from './events';
import { addLookalikes, addNamesakeFiles, MAX_OVERLOADS, fullNameText, type FolderView } from './folder-view';
import type { UseRecord } from './totals';

const MAX_SNAPSHOTS = 4;

/** A record that the first release stored has only its id and twins to go by. */
export function snapshotsOf(record: UseRecord): Snapshot[] {
  const { trail, twins } = record;
  const copies = twins?.length ?? 0;
  return (
    trail ?? [
      {
        ...recordIdOf(record),
        shape: null,
        neighbours: [0, 0],
        overloads: [],
        twins,
        copies,
        lookalikes: [],
        isUsed: true,
      },
    ]
  );
}

/** The trail after seeing its declaration at `row`. */
export function snapshotsAfterFinding(
  view: FolderView,
  trail: readonly Snapshot[],
  row: Row,
  { isUse = false, hasFolderChanged = true },
): Snapshot[] {
  const now = view.snapshotOf(row, hasFolderChanged ? undefined : trail.at(-1));
  const shape = view.shapeOf(row);
  const isHere = (seen: Snapshot): boolean =>
    fullNameText(seen) === fullNameText(now) && (seen.shape === null || haveSameHead(seen.shape, shape));
  // What stands at an earlier place beside this one is another declaration.
  const isTaken = (seen: Snapshot): boolean =>
    fullNameText(seen) === fullNameText(now) ? findUnchanged(view, seen) !== undefined : view.rowsAt(seen).length > 0;
  const earlier = trail
    .filter((seen) => !isHere(seen) && !isTaken(seen))
    .map((seen) => (isUse ? { ...seen, isUsed: undefined } : seen));
  if (earlier.length >= MAX_SNAPSHOTS) earlier.splice(earlier[0].isUsed ? 1 : 0, 1);
  const isUsed = isUse || trail.some((seen) => seen.isUsed && isHere(seen)) || undefined;
  const latest = trail.reduce<Snapshot>((sum, seen) => withRivalsOf(seen, sum), { ...now, isUsed });
  // A list that has grown too long starts again from what stands now.
  const lists = { twins: latest.twins ?? now.twins, lookalikes: latest.lookalikes ?? now.lookalikes };
  return [...earlier, withoutItself({ ...latest, ...lists })];
}

/** The trail after finding its declaration nowhere. Whatever stands now is then not it, even if it later stands alone. */
export function snapshotsAfterMissing(view: FolderView, trail: readonly Snapshot[]): Snapshot[] {
  return trail.map((seen) => {
    const { shape } = seen;
    if (shape === null) return seen;
    const others = view.rowsAt(seen).map((row) => view.shapeOf(row));
    const isKnown = (other: number): boolean => seen.overloads.some((known) => haveSameHead(known, other));
    const overloads = [...seen.overloads, ...others.filter((other) => !isKnown(other))].slice(0, MAX_OVERLOADS);
    const absent = { ...seen, overloads, isGone: true };
    if (seen !== trail.at(-1)) return absent;
    const rivals = view.rivalsOf(seen, shape);
    return withRivalsOf({ ...absent, ...rivals }, { ...absent, copies: Math.max(seen.copies, rivals.copies) });
  });
}

/** A rival stays one while a branch lacks it. */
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
