import type { Compare } from '../../../server/aapst';

class PlainNode<K> {
  constructor(
    readonly key: K,
    public left: PlainNode<K> | undefined,
    public right: PlainNode<K> | undefined,
  ) {}
}

/** A perfectly balanced search tree that never changes. */
export class BalancedTree<K> {
  private readonly root: PlainNode<K> | undefined;

  constructor(
    keys: readonly K[],
    private readonly compare: Compare<K>,
  ) {
    this.root = build(keys, 0, keys.length);
  }

  has(key: K): boolean {
    for (let node = this.root; node !== undefined;) {
      const side = this.compare(key, node.key);
      if (side === 0) return true;
      node = side < 0 ? node.left : node.right;
    }
    return false;
  }
}

/** A bottom-up splay tree that starts balanced. It compares once with each node on the path and never while rotating. */
export class SplayTree<K> {
  private root: PlainNode<K> | undefined;
  private readonly path: PlainNode<K>[] = [];

  constructor(
    keys: readonly K[],
    private readonly compare: Compare<K>,
  ) {
    this.root = build(keys, 0, keys.length);
  }

  has(key: K): boolean {
    let depth = -1;
    let side = NaN;
    for (let node = this.root; node !== undefined && side !== 0; node = side < 0 ? node.left : node.right) {
      this.path[++depth] = node;
      side = this.compare(key, node.key);
    }
    if (depth > 0) this.splay(depth);
    return side === 0;
  }

  private splay(startDepth: number): void {
    const { path } = this;
    const node = path[startDepth];
    let depth = startDepth;
    for (; depth >= 2; depth -= 2) {
      const parent = path[depth - 1];
      const grandparent = path[depth - 2];
      if ((parent.left === node) === (grandparent.left === parent)) {
        rotateUp(parent, grandparent);
        rotateUp(node, parent);
      } else {
        rotateUp(node, parent);
        replaceChild(grandparent, parent, node);
        rotateUp(node, grandparent);
      }
      if (depth > 2) replaceChild(path[depth - 3], grandparent, node);
    }
    if (depth === 1) rotateUp(node, path[0]);
    this.root = node;
  }
}

function build<K>(keys: readonly K[], start: number, end: number): PlainNode<K> | undefined {
  if (start === end) return undefined;
  const middle = (start + end) >>> 1;
  return new PlainNode(keys[middle], build(keys, start, middle), build(keys, middle + 1, end));
}

function rotateUp<K>(child: PlainNode<K>, parent: PlainNode<K>): void {
  if (parent.left === child) {
    parent.left = child.right;
    child.right = parent;
  } else {
    parent.right = child.left;
    child.left = parent;
  }
}

function replaceChild<K>(parent: PlainNode<K>, old: PlainNode<K>, replacement: PlainNode<K>): void {
  if (parent.left === old) parent.left = replacement;
  else parent.right = replacement;
}
