import type { PromotionHeap } from './heap';
import type { Heat } from './heat';
import { type Node, type Nodes, NONE } from './nodes';

export const KEYS_A_STEP = 4096;

/**
 * The search tree of Q keys, balanced by the weak AVL rule: a child's grade is 1 or 2 below its parent's, and a leaf
 * has grade 1. Every rotation costs O(log n) to repair the heap. A plain AVL delete may rotate at each level, whereas
 * this rule needs two rotations at most, which keeps a delete O(log n).
 */
export class Skeleton<K, V> {
  constructor(
    private readonly nodes: Nodes<K, V>,
    private readonly heat: Heat,
    private readonly heap: PromotionHeap,
  ) {}

  /**
   * Links the blank rows in perfect balance, with a pause before each subtree of up to `KEYS_A_STEP`. Rows are handed
   * out level by level, so that the top of the tree, and any two siblings, lie together in memory.
   */
  *build(keys: readonly K[], values: readonly V[] | undefined): Generator<void, void, void> {
    const nextRowAt = Array.from({ length: 32 - Math.clz32(keys.length) }, (_, depth) => 1 << depth);
    const join = (index: number, depth: number, leftChild: Node, rightChild: Node): Node => {
      const node = nextRowAt[depth]++;
      this.nodes.setPair(node, keys[index], values?.[index]);
      return this.adopt(node, leftChild, rightChild);
    };
    function link(start: number, end: number, depth: number): Node {
      if (start === end) return NONE;
      const middle = (start + end) >>> 1;
      return join(middle, depth, link(start, middle, depth + 1), link(middle + 1, end, depth + 1));
    }
    function* linkInSteps(start: number, end: number, depth: number): Generator<void, Node, void> {
      yield;
      if (end - start <= KEYS_A_STEP) return link(start, end, depth);
      const middle = (start + end) >>> 1;
      const leftChild = yield* linkInSteps(start, middle, depth + 1);
      return join(middle, depth, leftChild, yield* linkInSteps(middle + 1, end, depth + 1));
    }
    this.nodes.root = yield* linkInSteps(0, keys.length, 0);
  }

  /** Hangs a new leaf in an empty place under `parent`, or makes it the root of an empty tree. */
  attach(key: K, value: V | undefined, parent: Node, side: 'left' | 'right'): Node {
    const { nodes } = this;
    const leaf = nodes.create(key, value);
    nodes.parent[leaf] = parent;
    if (parent === NONE) nodes.root = leaf;
    else if (side === 'left') nodes.left[parent] = leaf;
    else nodes.right[parent] = leaf;
    this.resizeAncestors(leaf, 1);
    this.updateHeights(parent);
    this.rebalanceAfterInsert(leaf);
    return leaf;
  }

  remove(node: Node): void {
    const { nodes, heap } = this;
    heap.setWeight(node, 0);
    // Neighbouring keys move up, twice at most, until the vacancy is a leaf. The heap has no stake in a cold leaf.
    let vacant = node;
    while (nodes.size[vacant] > 1) {
      const target = nodes.right[vacant] === NONE ? nodes.left[vacant] : nodes.leftmost(nodes.right[vacant]);
      const weight = this.heat.weightOf(target);
      heap.setWeight(target, 0);
      nodes.setPair(vacant, nodes.keys.at(target), nodes.values.at(target));
      heap.setWeight(vacant, weight);
      vacant = target;
    }
    const parent = nodes.parent[vacant];
    this.resizeAncestors(vacant, -1);
    this.replaceChild(parent, vacant, NONE);
    nodes.release(vacant);
    this.updateHeights(parent);
    this.rebalanceAfterDelete(parent);
  }

  private adopt(node: Node, leftChild: Node, rightChild: Node): Node {
    const { left, right, parent, height, grade } = this.nodes;
    left[node] = leftChild;
    right[node] = rightChild;
    if (leftChild !== NONE) parent[leftChild] = node;
    if (rightChild !== NONE) parent[rightChild] = node;
    this.measure(node);
    grade[node] = height[node];
    return node;
  }

  private resizeAncestors(leaf: Node, change: 1 | -1): void {
    const { left, right, parent, size, record } = this.nodes;
    let rank = 0;
    for (let child = leaf, node = parent[leaf]; node !== NONE; child = node, node = parent[node]) {
      size[node] += change;
      if (child === right[node]) rank += size[left[node]] + 1;
      if (record[node] !== 0) this.heap.shiftRank(node, rank, change);
    }
  }

  private rebalanceAfterInsert(leaf: Node): void {
    const { left, right, parent, grade } = this.nodes;
    for (let node = leaf; grade[parent[node]] === grade[node]; node = parent[node]) {
      const above = parent[node];
      const isLeft = node === left[above];
      if (this.gap(above, isLeft ? right[above] : left[above]) === 1) {
        grade[above]++;
        continue;
      }
      const inner = isLeft ? right[node] : left[node];
      grade[above]--;
      if (this.gap(node, inner) === 2) return this.rotateUp(node);
      grade[inner]++;
      grade[node]--;
      this.rotateUp(inner);
      return this.rotateUp(inner);
    }
  }

  private rebalanceAfterDelete(start: Node): void {
    const { left, right, parent, size, grade } = this.nodes;
    for (let node = start; node !== NONE; node = parent[node]) {
      if (size[node] === 1) {
        grade[node] = 1;
        continue;
      }
      const leftIsShort = this.gap(node, left[node]) === 3;
      if (!leftIsShort && this.gap(node, right[node]) !== 3) return;
      const sibling = leftIsShort ? right[node] : left[node];
      const inner = leftIsShort ? left[sibling] : right[sibling];
      const outer = leftIsShort ? right[sibling] : left[sibling];
      if (this.gap(node, sibling) === 2) {
        grade[node]--;
      } else if (this.gap(sibling, outer) === 1) {
        this.rotateUp(sibling);
        grade[sibling]++;
        grade[node] = size[node] === 1 ? 1 : grade[node] - 1;
        return;
      } else if (this.gap(sibling, inner) === 1) {
        grade[inner] += 2;
        grade[sibling]--;
        grade[node] -= 2;
        this.rotateUp(inner);
        return this.rotateUp(inner);
      } else {
        grade[node]--;
        grade[sibling]--;
      }
    }
  }

  private rotateUp(child: Node): void {
    const { left, right, parent } = this.nodes;
    const above = parent[child];
    this.heap.aroundRotation(child, above, () => {
      const isLeft = child === left[above];
      const side = isLeft ? left : right;
      const otherSide = isLeft ? right : left;
      const inner = otherSide[child];
      this.replaceChild(parent[above], above, child);
      side[above] = inner;
      if (inner !== NONE) parent[inner] = above;
      otherSide[child] = above;
      parent[above] = child;
      this.measure(above);
      this.measure(child);
      this.updateHeights(parent[child]);
    });
  }

  private replaceChild(parent: Node, old: Node, replacement: Node): void {
    const { nodes } = this;
    if (parent === NONE) nodes.root = replacement;
    else if (nodes.left[parent] === old) nodes.left[parent] = replacement;
    else nodes.right[parent] = replacement;
    if (replacement !== NONE) nodes.parent[replacement] = parent;
  }

  private gap(parent: Node, child: Node): number {
    return this.nodes.grade[parent] - this.nodes.grade[child];
  }

  private measure(node: Node): void {
    const { left, right, size, height } = this.nodes;
    size[node] = size[left[node]] + 1 + size[right[node]];
    height[node] = Math.max(height[left[node]], height[right[node]]) + 1;
  }

  private updateHeights(start: Node): void {
    const { left, right, parent, height } = this.nodes;
    for (let node = start; node !== NONE; node = parent[node]) {
      const measured = Math.max(height[left[node]], height[right[node]]) + 1;
      if (measured === height[node]) return;
      height[node] = measured;
    }
  }
}
