// Files and places as a person or an agent writes them.
import { resolve } from 'node:path';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { InputError } from '../../shared/errors';
import { addressOfPath, relativeInside, uriOfAddress, type Engine } from '../engine';

/** `FILE:LINE` or `FILE:LINE:COLUMN`. The rest of a printed row may follow, so that a picked row can be passed whole. */
const PLACE = /^(.+?):(\d+)(?::(\d+))?(?::(?:\s.*)?)?$/s;

/** As written, but counted from 0. */
export interface WrittenPlace {
  path: string;
  line: number;
  character?: number;
}

export interface Folders {
  /** The folder that is indexed. */
  root: string;
  /** The folder that relative paths start from. */
  base: string;
  /** Keeps an empty answer from looking for the query in files that are not indexed. */
  readsIndexedOnly?: boolean;
}

/** Nothing if the text is no place. */
export function parsePlace(text: string): WrittenPlace | undefined {
  const [, path, line, column] = (PLACE.exec(text.trim()) ?? []) as (string | undefined)[];
  if (path === undefined) return undefined;
  if (Number(line) === 0 || Number(column) === 0) throw new InputError(`${text}: lines and columns count from 1`);
  return { path, line: Number(line) - 1, character: column === undefined ? undefined : Number(column) - 1 };
}

/** An indexed file. Any other is an error that says why it is not indexed, and is not read. */
export function openFile(engine: Engine, { root, base }: Folders, path: string): TextDocument {
  const address = addressOfPath(resolve(base, path));
  const document = engine.documentAt(uriOfAddress(address));
  if (document) return document;
  if (relativeInside(root, address) === undefined) throw new InputError(`${path} is outside ${root}`);
  const verdict = engine.inspector.file(address);
  throw new InputError(`${path} is not indexed: ${verdict.indexed ? 'it has just changed or gone' : verdict.reason}`);
}

export function openPlace(engine: Engine, folders: Folders, { path, line }: WrittenPlace): TextDocument {
  const document = openFile(engine, folders, path);
  if (line >= document.lineCount) throw new InputError(`${path} has no line ${line + 1}`);
  return document;
}
