import { PagedList } from './paged-list';

/** A node of the skeleton, as a row number in `Nodes`. It also stands for its own pair, of which it is the *home*. */
export type Node = number;

/** No node. Its row holds zeros, so a missing child has size, height and grade 0. */
export const NONE: Node = 0;

const GROWTH = 1.25;

/** The columns that do not depend on the types of keys and values. */
export type Shape = Omit<Nodes<unknown, unknown>, 'keys' | 'create' | 'values' | 'setPair'>;

/** Every node's fields, one column for each: 22 bytes a node, and a slot in `keys`. */
export class Nodes<K, V> {
  root: Node = NONE;
  readonly keys: PagedList<K>;
  readonly values: PagedList<V>;
  left = new Int32Array(0);
  right = new Int32Array(0);
  parent = new Int32Array(0);
  size = new Int32Array(0);
  /** Where the node's record starts in `Heat`, or 0 if no key of its subtree is used. */
  record = new Int32Array(0);
  height = new Uint8Array(0);
  /** The weak AVL rank, counted so that a leaf has 1. */
  grade = new Uint8Array(0);
  private lastRow: Node;
  /** The head of the list of released rows, which is linked through `parent`. */
  private released: Node = NONE;

  /** Starts with the rows 1 to `count`, blank. */
  constructor(count: number) {
    this.keys = new PagedList(count + 1);
    this.values = new PagedList(count + 1);
    this.lastRow = count;
    this.makeRoom();
  }

  /** A new leaf that is not yet in the tree. */
  create(key: K, value: V | undefined): Node {
    let node = this.released;
    if (node === NONE) {
      node = ++this.lastRow;
      this.makeRoom();
    } else {
      this.released = this.parent[node];
    }
    this.setPair(node, key, value);
    this.size[node] = this.height[node] = this.grade[node] = 1;
    return node;
  }

  /** Takes back an unused leaf that has left the tree. */
  release(leaf: Node): void {
    this.setPair(leaf, undefined, undefined);
    this.parent[leaf] = this.released;
    this.released = leaf;
  }

  setPair(node: Node, key: K | undefined, value: V | undefined): void {
    this.keys.set(node, key);
    this.values.set(node, value);
  }

  /** How many keys of a node's subtree sort before its own. */
  ownRankOf(node: Node): number {
    return this.size[this.left[node]];
  }

  /** How many keys of `parent`'s subtree sort before all those of its `child`'s. */
  offsetOf(child: Node, parent: Node): number {
    return child === this.left[parent] ? 0 : this.size[parent] - this.size[child];
  }

  depthOf(node: Node): number {
    const { parent } = this;
    let depth = 0;
    for (let above = parent[node]; above !== NONE; above = parent[above]) depth++;
    return depth;
  }

  leftmost(subtree: Node): Node {
    let node = subtree;
    while (this.left[node] !== NONE) node = this.left[node];
    return node;
  }

  successorOf(start: Node): Node {
    const { parent, right } = this;
    if (right[start] !== NONE) return this.leftmost(right[start]);
    let node = start;
    while (right[parent[node]] === node) node = parent[node];
    return parent[node];
  }

  private makeRoom(): void {
    if (this.lastRow < this.left.length) return;
    const rows = (this.lastRow + 1) * GROWTH;
    for (const column of ['left', 'right', 'parent', 'size', 'record'] as const)
      this[column] = copyInto(new Int32Array(rows), this[column]);
    for (const column of ['height', 'grade'] as const) this[column] = copyInto(new Uint8Array(rows), this[column]);
  }
}

export function copyInto<T extends Int32Array | Uint8Array | Float64Array>(larger: T, contents: T): T {
  larger.set(contents);
  return larger;
}
