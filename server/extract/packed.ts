import type { Declaration } from './declaration';

/** A file's declarations in a form that is cheap to pass between threads and to store. */
export interface PackedDeclarations {
  names: string[];
  containers: string[];
  /** `PACKED_WIDTH` numbers a declaration, at the offsets in `Packed`. */
  fields: Int32Array;
}

export const Packed = { name: 0, container: 1, traits: 2, line: 3, column: 4 } as const;
export const PACKED_WIDTH = 5;
/** `traits` is the symbol kind, plus this flag for a member. */
export const MEMBER_FLAG = 1 << 8;

export function pack(declarations: readonly Declaration[]): PackedDeclarations {
  const names = new Map<string, number>();
  const containers = new Map<string, number>();
  const fields = new Int32Array(declarations.length * PACKED_WIDTH);
  declarations.forEach((declaration, i) => {
    const at = i * PACKED_WIDTH;
    fields[at + Packed.name] = numberIn(names, declaration.name);
    fields[at + Packed.container] = numberIn(containers, declaration.container);
    fields[at + Packed.traits] = declaration.kind | (declaration.isMember ? MEMBER_FLAG : 0);
    fields[at + Packed.line] = declaration.line;
    fields[at + Packed.column] = declaration.column;
  });
  return { names: [...names.keys()], containers: [...containers.keys()], fields };
}

/** A whole index in the same form: `fields` holds each file's declarations in turn, and `names` is in tree order. */
export interface PackedIndex<File> extends PackedDeclarations {
  files: File[];
  /** How many declarations each file has. */
  counts: number[];
}

/** What the index knows of a file besides its declarations. */
export interface SourceFile {
  /** Its path on disk, or the URI of a document that has none. */
  readonly key: string;
  /** The path of its workspace folder; empty for a document outside them all. */
  readonly root: string;
  /** Relative to `root`, with forward slashes. */
  readonly path: string;
  readonly languageId: string;
}

function numberIn(table: Map<string, number>, text: string): number {
  const known = table.get(text);
  if (known !== undefined) return known;
  table.set(text, table.size);
  return table.size - 1;
}
