// The index as one history sees it.
import { join, sep } from 'node:path';
import { MOST_ADDED_CONTAINERS } from '../extract/declaration';
import { ADDED_CONTAINERS_SHIFT } from '../extract/packed';
import { isDistinctive, NO_SHAPE, type Shapes } from '../extract/shape';
import { isForeign } from '../index/foreign-files';
import type { IndexedFile } from '../index/indexed-file';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { fingerprint, type Snapshot, type RecordId } from './events';

/** With more than these a snapshot does not list them, and cannot be followed to another file, or name. */
const MAX_NAMESAKE_FILES = 200;
const MAX_LOOKALIKES = 64;
/** Only the first of them are listed. */
export const MAX_OVERLOADS = 256;

/** Gives the addresses of the files in the same folder as the one given, which need not exist. */
export type AddressesBeside = (address: string) => Iterable<string>;

/** A record's id without its number, which changes as overloads come and go. */
export type FullName = Omit<RecordId, 'nth'>;

export function fullNameText({ path, container, name }: FullName): string {
  return `${path}\n${container}\n${name}`;
}

/** The address in the index of a path in the history of `root`. The history of loose files holds addresses as they are. */
export function addressOfStoredPath(root: string, path: string): string {
  return root === '' ? path : join(root, path);
}

/** The declarations in the files of one folder, and at the same indexes their shapes. */
interface FolderRows {
  rows: Int32Array;
  shapes: Int32Array;
  literalShapes: Int32Array;
}

/** Answers questions in the terms of the history of the folder `root`. It is good until the index next changes. */
export class FolderView {
  private readonly files = new Map<string, IndexedFile | undefined>();
  private readonly namesakes = new Map<string, Map<string, Row[]>>();
  private readonly folders = new Map<string, FolderRows>();

  constructor(
    private readonly index: SymbolIndex,
    private readonly root: string,
    private readonly addressesBeside: AddressesBeside,
  ) {}

  /** Nothing if the file is outside the folder. It may be in a workspace folder that is nested in this one. */
  pathOf(file: IndexedFile): string | undefined {
    const { address, root, path } = file;
    if (isForeign(file)) return root === this.root ? path : undefined;
    if (this.root === '') return address;
    if (root === this.root) return path;
    const prefix = join(this.root, sep);
    return address.startsWith(prefix) ? address.slice(prefix.length).replaceAll(sep, '/') : undefined;
  }

  addressOf(path: string): string {
    // The index's own string saves keeping an equal one.
    return this.fileAt(path)?.address ?? addressOfStoredPath(this.root, path);
  }

  hasFile(path: string): boolean {
    return this.fileAt(path) !== undefined;
  }

  fullNameOf(row: Row): FullName {
    const { index } = this;
    return {
      path: this.pathOf(index.fileOf(row)) ?? '',
      container: storedContainerOf(index, row),
      name: index.nameOf(row).text,
    };
  }

  shapeOf(row: Row): number {
    return this.index.rows.shape(row);
  }

  /** The declarations that have a full name, in the order that `nth` counts. */
  rowsAt(fullName: FullName): Row[] {
    const { index } = this;
    const file = this.fileAt(fullName.path);
    const named = file ? index.declarationsIn(file, fullName.name) : [];
    const rows = named.filter((row) => storedContainerOf(index, row) === fullName.container);
    if (rows.length > 0) return rows.sort((a, b) => index.rows.compareNamesakes(a, b));
    return this.namesakesOf(fullName).filter(
      (row) => this.isForeign(row) && this.pathOf(index.fileOf(row)) === fullName.path,
    );
  }

  /** The declarations of the same container and name in the folder's other files. Loose files have none. */
  namesakesElsewhere(fullName: FullName): Row[] {
    if (this.root === '') return [];
    return this.namesakesOf(fullName).filter(
      (row) => !this.isForeign(row) && (this.pathOf(this.index.fileOf(row)) ?? fullName.path) !== fullName.path,
    );
  }

  /**
   * The declarations of a shape that a rename could turn the one of `fullName` into: those in its file, and in the files
   * beside it those that have its name or a distinctive shape.
   */
  lookalikesOf(fullName: FullName, { shape, literalShape }: Shapes): Row[] {
    if (shape === NO_SHAPE) return [];
    const { index } = this;
    const file = this.fileAt(fullName.path);
    const { rows, shapes, literalShapes } = this.folderOf(fullName.path);
    const nameId = index.names.idByHash(fullName.name);
    const alike = new Set([...indexesOf(shapes, shape), ...indexesOf(literalShapes, literalShape)]);
    return Array.from(alike, (at) => rows[at]).filter(
      (row) => isDistinctive(shape) || index.fileOf(row) === file || index.rows.nameId(row) === nameId,
    );
  }

  /** A neighbour that is named after the declaration or its container counts as 1, since they are renamed together. */
  neighboursOf(row: Row): [number, number] {
    const { index } = this;
    const { rows } = index.fileOf(row);
    const own = [index.nameOf(row).text, ...index.containerOf(row).split('.')];
    const at = rows.indexOf(row);
    const describe = (beside: number): number => {
      if (beside < 0 || beside >= rows.length) return 0;
      const { text } = index.nameOf(rows[beside]);
      return own.includes(text) ? 1 : fingerprint(text);
    };
    return [describe(at - 1), describe(at + 1)];
  }

  /** `current` is a snapshot since which nothing in its folder has changed. That saves a search for lookalikes. */
  snapshotOf(row: Row, current?: Snapshot): Snapshot {
    const [fullName, shape] = [this.fullNameOf(row), this.shapeOf(row)];
    const literalShape = this.index.rows.literalShape(row);
    const group = this.rowsAt(fullName);
    const isCurrent =
      current &&
      shapesIn(current)?.literalShape === literalShape &&
      current.shape === shape &&
      fullNameText(current) === fullNameText(fullName);
    const { twins, copies, lookalikes } = this.rivalsOf(
      fullName,
      { shape, literalShape },
      isCurrent ? current.lookalikes : undefined,
    );
    return {
      path: fullName.path,
      container: fullName.container,
      name: fullName.name,
      nth: group.filter((other) => this.shapeOf(other) === shape).indexOf(row),
      shape,
      literalShape: literalShape === shape ? undefined : literalShape,
      neighbours: this.neighboursOf(row),
      overloads: group
        .filter((other) => other !== row)
        .map((other) => this.shapeOf(other))
        .slice(0, MAX_OVERLOADS),
      // It is never followed to another file: a deleted heading must not hand its uses to a function of the same name.
      twins: this.isForeign(row) ? null : twins,
      copies,
      lookalikes,
      isUsed: undefined,
    };
  }

  /** What now stands that a declaration with this full name and shape could be mistaken for. */
  rivalsOf(
    fullName: FullName,
    shapes: Shapes,
    lookalikes = this.listLookalikes(fullName, shapes),
  ): Pick<Snapshot, 'twins' | 'copies' | 'lookalikes'> {
    const namesakes = this.namesakesElsewhere(fullName);
    return {
      twins: addNamesakeFiles(
        [],
        namesakes.map((row) => fingerprint(this.fullNameOf(row).path)),
      ),
      copies: namesakes.filter((row) => this.shapeOf(row) === shapes.shape).length,
      lookalikes,
    };
  }

  private listLookalikes(fullName: FullName, shapes: Shapes): Fingerprints {
    const rows = this.lookalikesOf(fullName, shapes);
    if (rows.length > MAX_LOOKALIKES) return null;
    const others = rows
      .map((row) => fullNameText(this.fullNameOf(row)))
      .filter((text) => text !== fullNameText(fullName));
    return addLookalikes([], others.map(fingerprint));
  }

  private isForeign(row: Row): boolean {
    return isForeign(this.index.fileOf(row));
  }

  private fileAt(path: string): IndexedFile | undefined {
    let file = this.files.get(path);
    if (!file) this.files.set(path, (file = this.index.files.get(addressOfStoredPath(this.root, path))));
    return file;
  }

  private namesakesOf({ name, container }: FullName): Row[] {
    let byContainer = this.namesakes.get(name);
    if (!byContainer) {
      this.namesakes.set(name, (byContainer = new Map<string, Row[]>()));
      for (const row of this.index.declarationsOf(name)) {
        const text = storedContainerOf(this.index, row);
        if (!byContainer.get(text)?.push(row)) byContainer.set(text, [row]);
      }
    }
    return byContainer.get(container) ?? [];
  }

  /** Every declaration in the folder that holds `path`. A loose file stands alone. */
  private folderOf(path: string): FolderRows {
    const folder = this.root === '' ? path : path.slice(0, path.lastIndexOf('/') + 1);
    const known = this.folders.get(folder);
    if (known) return known;
    const address = addressOfStoredPath(this.root, path);
    const lists = [...new Set([address, ...(this.root === '' ? [] : this.addressesBeside(address))])].flatMap(
      (one) => this.index.files.get(one)?.rows ?? [],
    );
    const rows = new Int32Array(lists.reduce((sum, { length }) => sum + length, 0));
    lists.reduce((at, list) => (rows.set(list, at), at + list.length), 0);
    const all = {
      rows,
      shapes: rows.map((row) => this.shapeOf(row)),
      literalShapes: rows.map((row) => this.index.rows.literalShape(row)),
    };
    this.folders.set(folder, all);
    return all;
  }
}

/** Nothing for a snapshot that was stored without a shape. */
export function shapesIn({ shape, literalShape }: Snapshot): Shapes | undefined {
  return shape === null ? undefined : { shape, literalShape: literalShape ?? shape };
}

function indexesOf(values: Int32Array, value: number): number[] {
  const indexes: number[] = [];
  for (let at = values.indexOf(value); at >= 0; at = values.indexOf(value, at + 1)) indexes.push(at);
  return indexes;
}

type Fingerprints = number[] | null;

export const addNamesakeFiles = (known: Fingerprints, found: Fingerprints): Fingerprints =>
  unite(known, found, MAX_NAMESAKE_FILES);
export const addLookalikes = (known: Fingerprints, found: Fingerprints): Fingerprints =>
  unite(known, found, MAX_LOOKALIKES);

/** Sorted, or null if either list is or they are too many together. */
function unite(known: Fingerprints, found: Fingerprints, most: number): Fingerprints {
  const all = known && found && new Set([...known, ...found]);
  return all && all.size <= most ? [...all].sort((a, b) => a - b) : null;
}

/** See `Declaration.addedContainers`. */
function storedContainerOf(index: SymbolIndex, row: Row): string {
  const added = (index.rows.traits(row) >> ADDED_CONTAINERS_SHIFT) & MOST_ADDED_CONTAINERS;
  return added === 0 ? index.containerOf(row) : index.containerOf(row).split('.').slice(0, -added).join('.');
}
