import type { DecayClock } from './decay';
import type { PromotionHeap } from './heap';
import { heightOf, leftmost, Node, sizeOf } from './node';

export const KEYS_A_STEP = 4096;

/**
 * The search tree of Q keys, balanced by the weak AVL rule: a child's grade is 1 or 2 below its parent's, and a leaf
 * has grade 1. Every rotation costs O(log n) to repair the heap. A plain AVL delete may rotate at each level, whereas
 * this rule needs two rotations at most, which keeps a delete O(log n).
 */
export class Skeleton<K, V> {
  root: Node<K, V> | undefined = undefined;

  constructor(
    private readonly clock: DecayClock,
    private readonly heap: PromotionHeap<K, V>,
  ) {}

  /** Builds a perfectly balanced tree of `count` nodes, with a pause after each subtree of up to `KEYS_A_STEP`. */
  *build(count: number, nodeAt: (index: number) => Node<K, V>): Generator<void, void, void> {
    function atOnce(start: number, end: number): Node<K, V> | undefined {
      if (start === end) return undefined;
      const middle = (start + end) >>> 1;
      return adopt(nodeAt(middle), atOnce(start, middle), atOnce(middle + 1, end));
    }
    function* inSteps(start: number, end: number): Generator<void, Node<K, V> | undefined, void> {
      yield;
      if (end - start <= KEYS_A_STEP) return atOnce(start, end);
      const middle = (start + end) >>> 1;
      return adopt(nodeAt(middle), yield* inSteps(start, middle), yield* inSteps(middle + 1, end));
    }
    this.root = yield* inSteps(0, count);
  }

  /** Hangs a new leaf in an empty place under `parent`, or makes it the root of an empty tree. */
  attach(key: K, value: V, parent: Node<K, V> | undefined, side: 'left' | 'right'): Node<K, V> {
    const leaf = new Node(key, value);
    leaf.parent = parent;
    if (parent === undefined) this.root = leaf;
    else parent[side] = leaf;
    this.resizeAncestors(leaf, 1);
    updateHeights(parent);
    this.rebalanceAfterInsert(leaf);
    return leaf;
  }

  remove(node: Node<K, V>): void {
    this.heap.setWeight(node, 0);
    // Neighbouring keys move up, twice at most, until the vacancy is a leaf. The heap has no stake in a cold leaf.
    let vacant = node;
    while (vacant.size > 1) {
      const heir = vacant.right === undefined ? vacant.left! : leftmost(vacant.right);
      const weight = this.clock.weightOf(heir);
      this.heap.setWeight(heir, 0);
      vacant.key = heir.key;
      vacant.value = heir.value;
      this.heap.setWeight(vacant, weight);
      vacant = heir;
    }
    this.resizeAncestors(vacant, -1);
    this.replaceChild(vacant.parent, vacant, undefined);
    updateHeights(vacant.parent);
    this.rebalanceAfterDelete(vacant.parent);
  }

  private resizeAncestors(leaf: Node<K, V>, change: 1 | -1): void {
    let rank = 0;
    for (let child = leaf, node = leaf.parent; node !== undefined; child = node, node = node.parent) {
      node.size += change;
      if (child === node.right) rank += sizeOf(node.left) + 1;
      this.heap.shiftRank(node, rank, change);
    }
  }

  private rebalanceAfterInsert(leaf: Node<K, V>): void {
    for (let node = leaf; node.parent?.grade === node.grade; node = node.parent) {
      const { parent } = node;
      const isLeft = node === parent.left;
      if (gap(parent, isLeft ? parent.right : parent.left) === 1) {
        parent.grade++;
        continue;
      }
      const inner = isLeft ? node.right : node.left;
      parent.grade--;
      if (inner === undefined || gap(node, inner) === 2) return this.rotateUp(node);
      inner.grade++;
      node.grade--;
      this.rotateUp(inner);
      return this.rotateUp(inner);
    }
  }

  private rebalanceAfterDelete(start: Node<K, V> | undefined): void {
    for (let node = start; node !== undefined; node = node.parent) {
      if (node.size === 1) {
        node.grade = 1;
        continue;
      }
      const leftIsShort = gap(node, node.left) === 3;
      if (!leftIsShort && gap(node, node.right) !== 3) return;
      const sibling = leftIsShort ? node.right! : node.left!;
      const inner = leftIsShort ? sibling.left : sibling.right;
      const outer = leftIsShort ? sibling.right : sibling.left;
      if (gap(node, sibling) === 2) {
        node.grade--;
      } else if (gap(sibling, outer) === 1) {
        this.rotateUp(sibling);
        sibling.grade++;
        node.grade = node.size === 1 ? 1 : node.grade - 1;
        return;
      } else if (inner !== undefined && gap(sibling, inner) === 1) {
        inner.grade += 2;
        sibling.grade--;
        node.grade -= 2;
        this.rotateUp(inner);
        return this.rotateUp(inner);
      } else {
        node.grade--;
        sibling.grade--;
      }
    }
  }

  private rotateUp(child: Node<K, V>): void {
    const parent = child.parent!;
    this.heap.aroundRotation(child, parent, () => {
      const [side, otherSide] = child === parent.left ? LEFT_FIRST : RIGHT_FIRST;
      const inner = child[otherSide];
      this.replaceChild(parent.parent, parent, child);
      parent[side] = inner;
      if (inner !== undefined) inner.parent = parent;
      child[otherSide] = parent;
      parent.parent = child;
      measure(parent);
      measure(child);
      updateHeights(child.parent);
    });
  }

  private replaceChild(parent: Node<K, V> | undefined, old: Node<K, V>, replacement: Node<K, V> | undefined): void {
    if (parent === undefined) this.root = replacement;
    else if (parent.left === old) parent.left = replacement;
    else parent.right = replacement;
    if (replacement !== undefined) replacement.parent = parent;
  }
}

const LEFT_FIRST = ['left', 'right'] as const;
const RIGHT_FIRST = ['right', 'left'] as const;

function gap<K, V>(parent: Node<K, V>, child: Node<K, V> | undefined): number {
  return parent.grade - (child === undefined ? 0 : child.grade);
}

function adopt<K, V>(node: Node<K, V>, left: Node<K, V> | undefined, right: Node<K, V> | undefined): Node<K, V> {
  node.left = left;
  node.right = right;
  if (left !== undefined) left.parent = node;
  if (right !== undefined) right.parent = node;
  measure(node);
  node.grade = node.height;
  return node;
}

function measure<K, V>(node: Node<K, V>): void {
  node.size = sizeOf(node.left) + 1 + sizeOf(node.right);
  node.height = Math.max(heightOf(node.left), heightOf(node.right)) + 1;
}

function updateHeights<K, V>(start: Node<K, V> | undefined): void {
  for (let node = start; node !== undefined; node = node.parent) {
    const height = Math.max(heightOf(node.left), heightOf(node.right)) + 1;
    if (height === node.height) return;
    node.height = height;
  }
}
