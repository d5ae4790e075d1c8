// Which declaration each record of use belongs to today. A binding is derived and never stored, so a symbol that
// moves away on one branch and is back on the next has lost nothing.
import { fingerprint, keyText, type SymbolKey } from '../history/events';
import type { UseRecord } from '../history/ledger';
import type { Row } from './rows';
import type { SymbolIndex } from './symbol-index';

/** With more twins than this a record does not list them, and cannot follow a move. */
const MAX_TWINS = 200;

interface Candidate extends SymbolKey {
  row: Row;
}

/** How a declaration is named in history, and the other files of its folder that declare the same thing. */
export function identify(index: SymbolIndex, row: Row): SymbolKey & { twins: number[] | null } {
  const file = index.fileOf(row);
  const container = index.containerOf(row);
  const alike = index.rows.of(index.nameOf(row)).filter((other) => index.containerOf(other) === container);
  const nth = alike.filter((other) => index.fileOf(other) === file && comparePositions(index, other, row) < 0).length;
  const others = new Set(
    alike.map((other) => index.fileOf(other)).filter((other) => other !== file && other.root === file.root),
  );
  const twins = others.size > MAX_TWINS ? null : [...others].map(({ path }) => fingerprint(path)).sort((a, b) => a - b);
  return { path: file.path, container, name: index.nameOf(row).text, nth, twins };
}

/** Binds one folder's records of a name to `rows`, that name's declarations in the folder. */
export function bind(index: SymbolIndex, records: Iterable<UseRecord>, rows: readonly Row[]): Map<Row, UseRecord> {
  const bound = new Map<Row, UseRecord>();
  const homes = new Set([...records].map(({ path }) => path));
  const atHome = new Map(
    candidates(
      index,
      rows.filter((row) => homes.has(index.fileOf(row).path)),
    ).map((one) => [keyText(one), one]),
  );
  const strays: UseRecord[] = [];
  for (const record of records) {
    const home = atHome.get(keyText(record));
    if (home) bound.set(home.row, record);
    else strays.push(record);
  }
  const all = strays.length > 0 ? candidates(index, rows) : [];
  for (const record of strays.sort((a, b) => b.tick - a.tick)) {
    const heir = heirOf(
      record,
      all.filter(({ row, nth }) => nth === record.nth && !bound.has(row)),
    );
    if (heir) bound.set(heir.row, record);
  }
  return bound;
}

/** A twin was there all along, so it is another symbol. Of the newcomers, the one with the likest path is the move. */
function heirOf(record: UseRecord, free: Candidate[]): Candidate | undefined {
  const { twins } = record;
  const isNewcomer = ({ container, path }: Candidate): boolean =>
    container === record.container && twins !== null && !twins.includes(fingerprint(path));
  return free
    .filter(isNewcomer)
    .sort((a, b) => likeness(b.path, record.path) - likeness(a.path, record.path) || (a.path < b.path ? -1 : 1))
    .at(0);
}

/** Shared trailing segments count most, as moving a folder keeps them; then shared leading ones. */
function likeness(a: string, b: string): number {
  const [left, right] = [a.split('/'), b.split('/')];
  const shared = (x: string[], y: string[]): number => [...x, null].findIndex((segment, i) => segment !== y[i]);
  return shared(left.toReversed(), right.toReversed()) * 1000 + shared(left, right);
}

function candidates(index: SymbolIndex, rows: readonly Row[]): Candidate[] {
  const counts = new Map<string, number>();
  return rows
    .toSorted((a, b) => comparePositions(index, a, b))
    .map((row) => {
      const [path, container] = [index.fileOf(row).path, index.containerOf(row)];
      const nth = counts.get(`${path}\n${container}`) ?? 0;
      counts.set(`${path}\n${container}`, nth + 1);
      return { row, path, container, name: index.nameOf(row).text, nth };
    });
}

export function comparePositions({ rows }: SymbolIndex, a: Row, b: Row): number {
  return rows.line(a) - rows.line(b) || rows.column(a) - rows.column(b);
}
