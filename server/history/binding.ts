// Which declaration a record of use belongs to today, judged from the places where it has been seen. Each rule asks for
// evidence and for a single answer, and without both the uses go to nobody. docs/stored-data.md states the rules.
import { haveSameBody, haveSameHead, isDistinctive } from '../extract/shape';
import type { Row } from '../index/rows';
import { fingerprint, keyText, type Sighting } from './events';
import { placeText, type Survey } from './survey';
import type { UseTotals } from './totals';

export function findDeclaration(survey: Survey, trail: readonly Sighting[], totals: UseTotals): Row | undefined {
  const latestFirst = trail.toReversed();
  const [latest] = latestFirst;
  const usedFirst = latestFirst.toSorted((a, b) => Number(b.isUsed ?? false) - Number(a.isUsed ?? false));
  return (
    firstFound(usedFirst, (seen) => findUnchanged(survey, seen)) ??
    firstFound(latestFirst, (seen) => findEdited(survey, seen)) ??
    findMoved(survey, latest, totals) ??
    findRenamed(survey, latest) ??
    findRewritten(survey, latest)
  );
}

/** In the same place with the same shape. Equal overloads are told apart by number, while none has come or gone. */
export function findUnchanged(survey: Survey, seen: Sighting): Row | undefined {
  const { shape, overloads, nth } = seen;
  const same = survey.rowsAt(seen).filter((row) => shape === null || survey.shapeOf(row) === shape);
  return shape === null || same.length === 1 + overloads.filter((other) => other === shape).length
    ? same.at(nth)
    : undefined;
}

/** In the same place with the same parameters, or the same body. */
function findEdited(survey: Survey, seen: Sighting): Row | undefined {
  const { shape, overloads } = seen;
  if (shape === null) return undefined;
  const group = survey.rowsAt(seen);
  const shapes = group.map((row) => survey.shapeOf(row));
  const changed = group.filter((row) => !overloads.includes(survey.shapeOf(row)));
  const lost = overloads.filter((other) => !shapes.includes(other));
  const sharing = (isAlike: (a: number, b: number) => boolean): Row | undefined =>
    lost.some((other) => isAlike(other, shape))
      ? undefined
      : only(changed.filter((row) => isAlike(survey.shapeOf(row), shape)));
  return sharing(haveSameHead) ?? (seen.isGone ? undefined : sharing(haveSameBody));
}

/** In the same place with nothing but its name left, which will do if that was always its alone. */
function findRewritten(survey: Survey, seen: Sighting): Row | undefined {
  return seen.shape !== null && seen.overloads.length === 0 ? only(survey.rowsAt(seen)) : undefined;
}

/** Under the same name and container in a file that is new to them. A twin stood beside it, so it is another symbol. */
function findMoved(survey: Survey, seen: Sighting, totals: UseTotals): Row | undefined {
  const { shape, twins } = seen;
  if (twins === null) return undefined;
  const isTwin = (row: Row): boolean => twins.includes(fingerprint(survey.placeOf(row).path));
  const isAlike = (row: Row): boolean => {
    const place = survey.placeOf(row);
    if (shape !== null) return findUnchanged(survey, { ...seen, ...place }) === row;
    return survey.rowsAt(place)[seen.nth] === row && !totals.get(keyText({ ...place, nth: seen.nth }));
  };
  const namesakes = survey.twinsOf(seen);
  const newcomers = namesakes.filter((row) => !isTwin(row));
  const alike = newcomers.filter(isAlike);
  if (alike.length === 0) return only(newcomers.filter((row) => hasMovedWithItsFile(survey, seen, row)));
  // Where a copy of it has gone too, a newcomer may be that one.
  const copiesLeft = namesakes.filter((row) => isTwin(row) && (shape === null || survey.shapeOf(row) === shape));
  const copiesGone = seen.copies - copiesLeft.length;
  if (alike.length <= copiesGone) return undefined;
  if (alike.length === 1) return alike[0];
  const shared = (row: Row): number => sharedEnding(survey.placeOf(row).path, seen.path);
  const most = Math.max(1, ...alike.map(shared));
  return only(alike.filter((row) => shared(row) === most));
}

/** Edited as well as moved: its file is gone, and it has kept its parameters and a neighbour on each side. */
function hasMovedWithItsFile(survey: Survey, seen: Sighting, row: Row): boolean {
  return (
    seen.shape !== null &&
    !survey.hasFile(seen.path) &&
    haveSameHead(survey.shapeOf(row), seen.shape) &&
    seen.neighbours.every((neighbour) => neighbour > 1) &&
    hasSameNeighbours(survey, seen, row)
  );
}

/** With the same shape under a new name or container: in its file, or beside it if the file was renamed with it. */
function findRenamed(survey: Survey, seen: Sighting): Row | undefined {
  const { shape, lookalikes } = seen;
  if (shape === null || lookalikes === null) return undefined;
  const mayHaveNewFile = !survey.hasFile(seen.path) && !seen.isGone;
  const newcomers = survey.lookalikesOf(seen, shape).filter((row) => {
    const place = survey.placeOf(row);
    const isRenamed = place.name !== seen.name || place.container !== seen.container;
    return (
      isRenamed && (place.path === seen.path || mayHaveNewFile) && !lookalikes.includes(fingerprint(placeText(place)))
    );
  });
  if (isDistinctive(shape) && lookalikes.length === 0 && newcomers.length === 1) return newcomers[0];
  // Others may have this shape, so it must have taken the very spot, and at once.
  return seen.isGone ? undefined : only(newcomers.filter((row) => hasSameNeighbours(survey, seen, row)));
}

function hasSameNeighbours(survey: Survey, seen: Sighting, row: Row): boolean {
  return survey.neighboursOf(row).every((neighbour, side) => neighbour === seen.neighbours[side]);
}

/** How many trailing segments two paths share, which moving a folder keeps. */
function sharedEnding(a: string, b: string): number {
  const [left, right] = [a, b].map((path) => path.split('/').reverse());
  return [...left, null].findIndex((segment, i) => segment !== right[i]);
}

function only(rows: readonly Row[]): Row | undefined {
  return rows.length === 1 ? rows[0] : undefined;
}

function firstFound(trail: readonly Sighting[], find: (seen: Sighting) => Row | undefined): Row | undefined {
  for (const seen of trail) {
    const row = find(seen);
    if (row !== undefined) return row;
  }
  return undefined;
}
