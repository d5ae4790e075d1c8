/** A node of the skeleton. It also stands for its own pair, of which it is the *home*. */
export class Node<K, V> {
  left: Node<K, V> | undefined = undefined;
  right: Node<K, V> | undefined = undefined;
  parent: Node<K, V> | undefined = undefined;
  size = 1;
  height = 1;
  /** The weak AVL rank, counted so that a leaf has 1 and a missing child has 0. */
  grade = 1;
  /** Write through `DecayClock.writableHeat`, because cold nodes share one record. */
  heat: Readonly<Heat<K, V>> = COLD;

  constructor(
    public key: K,
    public value: V,
  ) {}
}

/** Everything that depends on priorities. Most keys of a large tree are never used, and do without a record. */
export class Heat<K, V> {
  /** The priority of the node's own pair, in the units of `epoch`. */
  weight = 0;
  /** The total weight of the keys whose lookups reach this node, in the units of `epoch`. */
  traffic = 0;
  epoch = 0;
  /** The node's P. This node is then that pair's *seat*. */
  promoted: Node<K, V> | undefined = undefined;
  /** How many keys of this subtree sort before P. It steers P down again with no key comparison. */
  promotedRank = 0;
  /** Whether the node's own pair is the P of an ancestor. */
  heldAbove = false;
  /** Whether lookups of the node's own key stop at its seat, and so are not traffic further down. */
  intercepted = false;
}

export const COLD: Readonly<Heat<never, never>> = new Heat();

export function sizeOf<K, V>(node: Node<K, V> | undefined): number {
  return node === undefined ? 0 : node.size;
}

export function heightOf<K, V>(node: Node<K, V> | undefined): number {
  return node === undefined ? 0 : node.height;
}

export function depthOf<K, V>(node: Node<K, V>): number {
  let depth = 0;
  for (let above = node.parent; above !== undefined; above = above.parent) depth++;
  return depth;
}

/** The node where a pair sits: the ancestor that holds it as P, or else its home. */
export function seatOf<K, V>(pair: Node<K, V>): Node<K, V> {
  if (!pair.heat.heldAbove) return pair;
  let seat = pair.parent!;
  while (seat.heat.promoted !== pair) seat = seat.parent!;
  return seat;
}

/** How many keys of `parent`'s subtree sort before all those of its `child`'s. */
export function offsetOf<K, V>(child: Node<K, V>, parent: Node<K, V>): number {
  return child === parent.left ? 0 : parent.size - child.size;
}

export function leftmost<K, V>(subtree: Node<K, V>): Node<K, V> {
  let node = subtree;
  while (node.left !== undefined) node = node.left;
  return node;
}

export function successorOf<K, V>(start: Node<K, V>): Node<K, V> | undefined {
  if (start.right !== undefined) return leftmost(start.right);
  let node = start;
  while (node.parent !== undefined && node.parent.right === node) node = node.parent;
  return node.parent;
}
