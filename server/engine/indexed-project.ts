import { readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { nameHash } from '../extract/mentions/hashes';
import { PRIVATE_FLAG, PROTOTYPE_FLAG } from '../extract/packed';
import type { IndexedFile } from '../index/indexed-file';
import { hasName } from '../index/mentions';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { comparePlaces, type Project, type ProjectFile, type Target } from '../resolve/project';
import type { Workspace } from '../workspace/workspace';

/** A larger manifest or template is not read. */
const MOST_BYTES = 1_000_000;

/** The index and the disk, as the resolver sees them. */
export class IndexedProject implements Project {
  private manifests = { diskVersion: 0, texts: new Map<string, string | undefined>() };

  constructor(
    private readonly index: SymbolIndex,
    private readonly workspace: Workspace,
  ) {}

  files(): Iterable<ProjectFile> {
    return this.index.files.values();
  }

  filesOf(family: string): Iterable<IndexedFile> {
    return this.index.groups.byFamily.get(family) ?? [];
  }

  fileAt(root: string, path: string): ProjectFile | undefined {
    return this.index.files.get(addressOf(root, path));
  }

  filesWith(name: string, family: string): ProjectFile[] {
    const { index } = this;
    const hash = nameHash(name);
    const files = new Set(index.declarationsOf(name).map((row) => index.fileOf(row)));
    for (const file of this.filesOf(family)) if (hasName(file.mentions, hash)) files.add(file);
    return [...files].filter((file) => file.family === family);
  }

  declarationsOf(name: string, ignoresCase: boolean): Target[] {
    const { index } = this;
    const spellings = ignoresCase ? index.names.spelledAs(name.toLowerCase()).names.map(({ text }) => text) : [name];
    // The index keeps namesakes in no set order, and an answer must not depend on which file was read first.
    return spellings.flatMap((text) => index.declarationsOf(text).map((row) => this.targetOf(row))).sort(comparePlaces);
  }

  declarationsIn({ address }: ProjectFile, fits: (container: string) => boolean = () => true): Target[] {
    const { index } = this;
    const targets: Target[] = [];
    for (const row of index.files.get(address)?.rows ?? [])
      if (fits(index.containerOf(row))) targets.push(this.targetOf(row));
    return targets;
  }

  textOf({ address }: ProjectFile): string | undefined {
    return this.workspace.contents.textOf(address);
  }

  /** The index makes a new entry each time that it reads a file. */
  revisionOf({ address }: ProjectFile): unknown {
    return this.workspace.contents.editorTextOf(address) ?? this.index.files.get(address);
  }

  readFile(root: string, path: string): { address: string; text: string } | undefined {
    const address = addressOf(root, path);
    try {
      const stats = statSync(address, { throwIfNoEntry: false });
      if (!stats?.isFile() || stats.size > MOST_BYTES) return undefined;
      return { address, text: readFileSync(address, 'utf8').replace(/^\uFEFF/, '') };
    } catch {
      return undefined;
    }
  }

  manifestAt(root: string, path: string): string | undefined {
    const { diskVersion } = this.workspace;
    if (this.manifests.diskVersion !== diskVersion) this.manifests = { diskVersion, texts: new Map() };
    const [{ texts }, key] = [this.manifests, `${root}/${path}`];
    if (!texts.has(key)) texts.set(key, this.readFile(root, path)?.text);
    return texts.get(key);
  }

  targetOf(row: Row): Target {
    const { index } = this;
    const { rows } = index;
    return {
      file: index.fileOf(row),
      name: index.nameOf(row).text,
      kind: rows.kind(row),
      container: index.containerOf(row),
      line: rows.line(row),
      column: rows.column(row),
      isMember: rows.isMember(row),
      isLocal: rows.isLocal(row),
      isPrivate: (rows.traits(row) & PRIVATE_FLAG) !== 0,
      isPrototype: (rows.traits(row) & PROTOTYPE_FLAG) !== 0,
    };
  }

  /** Nothing for what the index does not list, as a local. */
  rowOf({ file, name, container, line, column, isLocal }: Target): Row | undefined {
    const { index } = this;
    const { rows } = index;
    const indexed = index.files.get(file.address);
    const inColumn = (indexed ? index.declarationsIn(indexed, name) : []).filter((row) => rows.column(row) === column);
    const exact = inColumn.find((row) => rows.line(row) === line);
    if (exact !== undefined || !file.isExcerpt || isLocal) return exact;
    // While someone types in a long document, the index has its lines as they were.
    const distance = (row: Row): number => Math.abs(rows.line(row) - line);
    return inColumn
      .filter((row) => index.containerOf(row) === container)
      .sort((a, b) => distance(a) - distance(b))
      .at(0);
  }
}

/** A file outside the workspace folders has no root, and its address for a path. */
function addressOf(root: string, path: string): string {
  return join(root || (sep === '/' ? sep : ''), path);
}
