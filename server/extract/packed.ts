import type { Steps } from '../../shared/pacing';
import type { Declaration } from './declaration';
import type { FileMentions } from './mentions/recorder';
import { NO_SHAPE, type Shapes } from './shape';

/** A file's declarations in a form that is cheap to pass between threads and to store. */
export interface PackedDeclarations extends FileMentions {
  names: string[];
  containers: string[];
  /** `PACKED_WIDTH` numbers a declaration, at the offsets in `Packed`. */
  fields: Int32Array;
}

export const Packed = {
  name: 0,
  container: 1,
  traits: 2,
  line: 3,
  column: 4,
  shape: 5,
  span: 6,
  literalShape: 7,
} as const;
export const PACKED_WIDTH = 8;
/** `span` holds `linesAbove` in this many low bits, and `linesBelow` in the rest. */
export const LINES_ABOVE_BITS = 8;
export const MOST_LINES_ABOVE = 2 ** LINES_ABOVE_BITS - 1;
/** `traits` is the symbol kind in its low byte, and flags above that. */
export const KIND_MASK = 0xff;
export const MEMBER_FLAG = 1 << 8;
export const LOCAL_FLAG = 1 << 9;
export const PRIVATE_FLAG = 1 << 10;
export const PROTOTYPE_FLAG = 1 << 11;
export const GENERATED_FLAG = 1 << 12;
export const THIRD_PARTY_FLAG = 1 << 13;
/** These two are only ever a file's, by its path. */
export const TEST_FLAG = 1 << 14;
export const INTERNAL_FLAG = 1 << 15;
export const INDIRECT_FLAG = 1 << 20;
/** `addedContainers` takes the three bits from here. */
export const ADDED_CONTAINERS_SHIFT = 21;
const NO_MENTIONS: FileMentions = { mentions: new Int32Array(0), packageName: '' };

/** `flags` has further flags for each declaration. */
export function pack(
  declarations: readonly Declaration[],
  mentions = NO_MENTIONS,
  flags: readonly number[] = [],
  shapes: readonly Shapes[] = [],
): PackedDeclarations {
  const names = new Map<string, number>();
  const containers = new Map<string, number>();
  const fields = new Int32Array(declarations.length * PACKED_WIDTH);
  declarations.forEach((declaration, i) => {
    const at = i * PACKED_WIDTH;
    fields[at + Packed.name] = numberIn(names, declaration.name);
    fields[at + Packed.container] = numberIn(containers, declaration.container);
    fields[at + Packed.traits] =
      declaration.kind |
      (flags[i] ?? 0) |
      (declaration.isMember ? MEMBER_FLAG : 0) |
      (declaration.isLocal ? LOCAL_FLAG : 0) |
      (declaration.isIndirect ? INDIRECT_FLAG : 0) |
      ((declaration.addedContainers ?? 0) << ADDED_CONTAINERS_SHIFT);
    fields[at + Packed.line] = declaration.line;
    fields[at + Packed.column] = declaration.column;
    fields[at + Packed.span] =
      ((declaration.linesBelow ?? 0) << LINES_ABOVE_BITS) | Math.min(declaration.linesAbove ?? 0, MOST_LINES_ABOVE);
    fields[at + Packed.shape] = shapes[i]?.shape ?? NO_SHAPE;
    fields[at + Packed.literalShape] = shapes[i]?.literalShape ?? NO_SHAPE;
  });
  return { names: [...names.keys()], containers: [...containers.keys()], fields, ...mentions };
}

/** A whole index, to be stored: lists that go as JSON, and arrays that go byte for byte. */
export interface SerializedIndex {
  lists: Record<string, unknown[]>;
  arrays: ArrayBufferView[];
}

/** A stored index that is being read back. The reader fills `arrays`, then calls `prepare` and `adopt`. */
export interface IncomingIndex {
  arrays: ArrayBufferView[];
  prepare(): Steps;
  adopt(): void;
}

/** What the index knows of a file besides its declarations. */
export interface SourceFile {
  /** Its path on disk, or the URI of a document that has none. */
  readonly address: string;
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
