// Which declaration a record of use belongs to today, judged from its snapshots. Each rule asks for
// evidence and for a single answer, and without both the uses go to nobody. docs/stored-data.md states the rules.
import { haveSameBody, haveSameHead, isDistinctive } from '../extract/shape';
import type { Row } from '../index/rows';
import { fingerprint, idText, type Snapshot } from './events';
import { fullNameText, shapesIn, type FolderView } from './folder-view';
import type { UseTotals } from './totals';

export function findDeclaration(view: FolderView, snapshots: readonly Snapshot[], totals: UseTotals): Row | undefined {
  const latestFirst = snapshots.toReversed();
  const [latest] = latestFirst;
  const usedFirst = latestFirst.toSorted((a, b) => Number(b.isUsed ?? false) - Number(a.isUsed ?? false));
  return (
    firstFound(usedFirst, (seen) => findUnchanged(view, seen)) ??
    firstFound(latestFirst, (seen) => findEdited(view, seen)) ??
    findMoved(view, latest, totals) ??
    findRenamed(view, latest) ??
    findRewritten(view, latest)
  );
}

/** With the same full name and shape. Equal overloads are told apart by number, while none has come or gone. */
function findUnchanged(view: FolderView, seen: Snapshot): Row | undefined {
  const { shape, overloads, nth } = seen;
  const same = view.rowsAt(seen).filter((row) => shape === null || view.shapeOf(row) === shape);
  return shape === null || same.length === 1 + overloads.filter((other) => other === shape).length
    ? same.at(nth)
    : undefined;
}

/** With the same full name, and the same parameters, or the same body. */
function findEdited(view: FolderView, seen: Snapshot): Row | undefined {
  const { shape, overloads } = seen;
  if (shape === null) return undefined;
  const group = view.rowsAt(seen);
  const shapes = group.map((row) => view.shapeOf(row));
  const changed = group.filter((row) => !overloads.includes(view.shapeOf(row)));
  const lost = overloads.filter((other) => !shapes.includes(other));
  const sharing = (isAlike: (a: number, b: number) => boolean): Row | undefined =>
    lost.some((other) => isAlike(other, shape))
      ? undefined
      : only(changed.filter((row) => isAlike(view.shapeOf(row), shape)));
  return sharing(haveSameHead) ?? (seen.isGone ? undefined : sharing(haveSameBody));
}

/** With nothing but its full name left, which will do if that was always its alone. */
function findRewritten(view: FolderView, seen: Snapshot): Row | undefined {
  return seen.shape !== null && seen.overloads.length === 0 ? only(view.rowsAt(seen)) : undefined;
}

/** Under the same name and container in a file that is new to them. A namesake that was seen along with it is another declaration. */
function findMoved(view: FolderView, seen: Snapshot, totals: UseTotals): Row | undefined {
  const { shape, twins: namesakeFiles } = seen;
  if (namesakeFiles === null) return undefined;
  const isKnownNamesake = (row: Row): boolean => namesakeFiles.includes(fingerprint(view.fullNameOf(row).path));
  const isAlike = (row: Row): boolean => {
    const fullName = view.fullNameOf(row);
    if (shape !== null) return findUnchanged(view, { ...seen, ...fullName }) === row;
    return view.rowsAt(fullName)[seen.nth] === row && !totals.get(idText({ ...fullName, nth: seen.nth }));
  };
  const namesakes = view.namesakesElsewhere(seen);
  const newcomers = namesakes.filter((row) => !isKnownNamesake(row));
  const alike = newcomers.filter(isAlike);
  if (alike.length === 0) return only(newcomers.filter((row) => hasMovedWithItsFile(view, seen, row)));
  // Where a copy of it has gone too, a newcomer may be that one.
  const copiesLeft = namesakes.filter((row) => isKnownNamesake(row) && (shape === null || view.shapeOf(row) === shape));
  const copiesGone = seen.copies - copiesLeft.length;
  if (alike.length <= copiesGone) return undefined;
  if (alike.length === 1) return alike[0];
  const shared = (row: Row): number => sharedEnding(view.fullNameOf(row).path, seen.path);
  const most = Math.max(1, ...alike.map(shared));
  return only(alike.filter((row) => shared(row) === most));
}

/** Edited as well as moved: its file is gone, and it has kept its parameters and a neighbour on each side. */
function hasMovedWithItsFile(view: FolderView, seen: Snapshot, row: Row): boolean {
  return (
    seen.shape !== null &&
    !view.hasFile(seen.path) &&
    haveSameHead(view.shapeOf(row), seen.shape) &&
    seen.neighbours.every((neighbour) => neighbour > 1) &&
    hasSameNeighbours(view, seen, row)
  );
}

/** With the same shape under a new name or container: in its file, or beside it if the file was renamed with it. */
function findRenamed(view: FolderView, seen: Snapshot): Row | undefined {
  const [shapes, { lookalikes }] = [shapesIn(seen), seen];
  if (!shapes || lookalikes === null) return undefined;
  const mayHaveNewFile = !view.hasFile(seen.path) && !seen.isGone;
  const newcomers = view.lookalikesOf(seen, shapes).filter((row) => {
    const fullName = view.fullNameOf(row);
    const isRenamed = fullName.name !== seen.name || fullName.container !== seen.container;
    return (
      isRenamed &&
      (fullName.path === seen.path || mayHaveNewFile) &&
      !lookalikes.includes(fingerprint(fullNameText(fullName)))
    );
  });
  if (isDistinctive(shapes.shape) && lookalikes.length === 0 && newcomers.length === 1) return newcomers[0];
  // Others may have this shape, so it must have taken the very spot, and at once.
  return seen.isGone ? undefined : only(newcomers.filter((row) => hasSameNeighbours(view, seen, row)));
}

function hasSameNeighbours(view: FolderView, seen: Snapshot, row: Row): boolean {
  return view.neighboursOf(row).every((neighbour, side) => neighbour === seen.neighbours[side]);
}

/** How many trailing segments two paths share, which moving a folder keeps. */
function sharedEnding(a: string, b: string): number {
  const [left, right] = [a, b].map((path) => path.split('/').reverse());
  return [...left, null].findIndex((segment, i) => segment !== right[i]);
}

function only(rows: readonly Row[]): Row | undefined {
  return rows.length === 1 ? rows[0] : undefined;
}

function firstFound(snapshots: readonly Snapshot[], find: (seen: Snapshot) => Row | undefined): Row | undefined {
  for (const seen of snapshots) {
    const row = find(seen);
    if (row !== undefined) return row;
  }
  return undefined;
}
