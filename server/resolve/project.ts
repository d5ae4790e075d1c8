// What the resolver needs from the index and the disk, and what it answers with.
import type { SymbolKind } from 'vscode-languageserver-types';

export interface ProjectFile {
  /** Its path on disk, or the URI of a document that has none. */
  readonly address: string;
  /** The path of its workspace folder. */
  readonly root: string;
  /** Relative to `root`, with forward slashes. */
  readonly path: string;
  readonly languageId: string;
  readonly family: string;
  readonly packageName: string;
  /** Given for the document that a question is about, which the index may not have yet. */
  readonly text?: string;
  /** Whether `text` is only the part of a long document that matters at one line. */
  readonly isExcerpt?: boolean;
}

/** What a name can refer to: a declaration of the index, a local, a key of an object, or the start of a module's file. */
export interface Target {
  file: ProjectFile;
  name: string;
  kind: SymbolKind;
  container: string;
  line: number;
  column: number;
  isMember: boolean;
  /** Whether its name means nothing outside one function. */
  isLocal: boolean;
  isPrivate: boolean;
  /** Whether it only announces a definition. */
  isPrototype: boolean;
}

export interface Project {
  files(): Iterable<ProjectFile>;
  filesOf(family: string): Iterable<ProjectFile>;
  fileAt(root: string, path: string): ProjectFile | undefined;
  /** The files of a family that mention or declare a name. It may give a few too many. */
  filesWith(name: string, family: string): ProjectFile[];
  declarationsOf(name: string, ignoresCase: boolean): Target[];
  /** With `fits`, only those in the containers that it accepts. */
  declarationsIn(file: ProjectFile, fits?: (container: string) => boolean): Target[];
  textOf(file: ProjectFile): string | undefined;
  /** A value that differs whenever the file's text may. */
  revisionOf(file: ProjectFile): unknown;
  /** Any file below a workspace folder, indexed or not, such as a template. */
  readFile(root: string, path: string): { address: string; text: string } | undefined;
  /** The text of a file such as go.mod, which is read again only after a change on disk. One question may ask for hundreds. */
  manifestAt(root: string, path: string): string | undefined;
}

/** A place in a file. Lines and columns count from 0. */
export interface FilePlace {
  file: ProjectFile;
  line: number;
  column: number;
}

export function isSameTarget(a: FilePlace, b: FilePlace): boolean {
  return a.line === b.line && a.column === b.column && a.file.address === b.file.address;
}

export function distinct(targets: readonly Target[]): Target[] {
  return [...new Map(targets.map((target) => [identityOf(target), target])).values()];
}

export function identityOf({ file, line, column }: FilePlace): string {
  return `${line}:${column}:${file.address}`;
}

/** What the declarations inside this one have as their container. */
export function pathOf({ container, name }: Pick<Target, 'container' | 'name'>): string {
  return joinNames(container, name);
}

export function joinNames(outer: string, inner: string): string {
  return outer && inner ? `${outer}.${inner}` : outer || inner;
}

export function lastName(path: string): string {
  return path.slice(path.lastIndexOf('.') + 1);
}

/** `a.b`, then `a`, then the empty path. */
export function pathsOutward(path: string): string[] {
  return path === '' ? [''] : [path, ...pathsOutward(path.slice(0, Math.max(0, path.lastIndexOf('.'))))];
}

/** By file, then by position. */
export function comparePlaces(a: FilePlace, b: FilePlace): number {
  if (a.file.address !== b.file.address) return a.file.address < b.file.address ? -1 : 1;
  return a.line - b.line || a.column - b.column;
}
