import { DecayClock } from './decay';
import { findPair } from './find';
import { ProbeGuard } from './guard';
import { PromotionHeap } from './heap';
import { depthOf, heightOf, leftmost, Node, seatOf, sizeOf, successorOf } from './node';
import { KeyOrder } from './order';
import { RangeQuery } from './range-query';
import { KEYS_A_STEP, Skeleton } from './skeleton';
import { TraceRecorder } from './trace';
import type { AapstOptions, Compare, Entry, KeyRange, Lookup, NodeView } from './types';
import { checkAmount, checkAscending, checkBulkInput } from './validation';
import { entryOf, viewOf } from './view';

/**
 * An access-adaptive priority search tree: a sorted map in which often used keys are found in few comparisons, and
 * every key in O(log n). Each method is O(log n) in the worst case unless it says otherwise.
 */
export class Aapst<K, V = undefined> {
  private readonly clock: DecayClock;
  private readonly guard: ProbeGuard<K, V>;
  private readonly heap: PromotionHeap<K, V>;
  private readonly skeleton: Skeleton<K, V>;
  /** Lets a lazy iteration notice that the tree changed under it. */
  private revision = 0;

  /** Builds a tree from strictly ascending keys in O(n). */
  static fromSorted<K, V = undefined>(
    keys: readonly K[],
    compare: Compare<K>,
    options: AapstOptions<V> = {},
  ): Aapst<K, V> {
    const steps = Aapst.fromSortedInSteps(keys, compare, options);
    for (;;) {
      const step = steps.next();
      if (step.done) return step.value;
    }
  }

  /** `fromSorted` for a caller that must stay responsive: it yields every few thousand keys. Priorities take one step. */
  static *fromSortedInSteps<K, V = undefined>(
    keys: readonly K[],
    compare: Compare<K>,
    options: AapstOptions<V> = {},
  ): Generator<void, Aapst<K, V>, void> {
    const order = new KeyOrder(compare);
    checkBulkInput(keys, options);
    const { values, priorities } = options;
    const tree = new Aapst<K, V>(order, options);
    for (let start = 0; start < keys.length; start += KEYS_A_STEP) {
      checkAscending(keys, order, start, start + KEYS_A_STEP);
      yield;
    }
    yield* tree.skeleton.build(keys.length, (index) => {
      const node = new Node(keys[index], values?.[index] as V);
      if (priorities?.[index]) tree.clock.writableHeat(node).weight = priorities[index];
      return node;
    });
    if (priorities !== undefined && tree.skeleton.root !== undefined) tree.heap.build(tree.skeleton.root);
    return tree;
  }

  private constructor(
    private readonly order: KeyOrder<K>,
    { halfLife, probe }: AapstOptions<V>,
  ) {
    this.clock = new DecayClock(halfLife);
    this.guard = new ProbeGuard(this.clock, probe === 'always');
    this.heap = new PromotionHeap(this.clock, this.guard);
    this.skeleton = new Skeleton(this.clock, this.heap);
  }

  get size(): number {
    return sizeOf(this.skeleton.root);
  }

  /** The number of levels. No lookup makes more than 2 × height − 1 comparisons. */
  get height(): number {
    return heightOf(this.skeleton.root);
  }

  /** The most comparisons a lookup may make in any tree of this size: 4⌈log₂(size + 1)⌉ − 2. */
  get bound(): number {
    return this.size === 0 ? 0 : 4 * (32 - Math.clz32(this.size)) - 2;
  }

  get root(): NodeView<K, V> | undefined {
    const { root } = this.skeleton;
    if (root === undefined) return undefined;
    const unseenTrafficPerKey = this.guard.unseenTrafficPerKey(root);
    return viewOf(root, this.clock, (seat, promoted) => this.guard.pays(seat, promoted, unseenTrafficPerKey));
  }

  /** Adds a key, which is not an access. Returns false, and changes nothing, if the key is present. */
  insert(key: K, value?: V, priority = 0): boolean {
    checkAmount('priority', priority);
    let parent: Node<K, V> | undefined;
    let side = 0;
    for (let node = this.skeleton.root; node !== undefined; node = side < 0 ? node.left : node.right) {
      side = this.order.compare(key, node.key);
      if (side === 0) return false;
      parent = node;
    }
    this.revision++;
    const leaf = this.skeleton.attach(key, value as V, parent, side < 0 ? 'left' : 'right');
    this.heap.setWeight(leaf, priority * this.clock.unit);
    return true;
  }

  /** Returns false if the key is absent. */
  delete(key: K): boolean {
    const node = this.homeOf(key);
    if (node === undefined) return false;
    this.revision++;
    this.skeleton.remove(node);
    return true;
  }

  /** The adaptive lookup. A hit advances the decay clock by one, then adds `weight` (1) to the key's priority. */
  access(key: K, options?: { weight?: number; trace?: boolean }): Lookup<K, V> {
    const weight = options?.weight ?? 1;
    checkAmount('weight', weight);
    return this.lookUp(key, weight, options?.trace);
  }

  /** The find phase of `access` alone. It changes nothing. */
  peek(key: K, options?: { trace?: boolean }): Lookup<K, V> {
    return this.lookUp(key, undefined, options?.trace);
  }

  priorityOf(key: K): number | undefined {
    const node = this.homeOf(key);
    return node && this.clock.priorityOf(node);
  }

  /** Raises or lowers a priority; 0 forgets the key's use. Returns false if the key is absent. */
  setPriority(key: K, priority: number): boolean {
    checkAmount('priority', priority);
    const node = this.homeOf(key);
    if (node === undefined) return false;
    this.revision++;
    this.heap.setWeight(node, priority * this.clock.unit);
    return true;
  }

  /** Advances the decay clock without a lookup, in O(1). A tree with no half-life has no clock. */
  age(accesses: number): void {
    checkAmount('number of accesses', accesses);
    this.clock.advance(accesses);
  }

  /** Every entry in key order, in O(n). If the tree changes meanwhile, it goes on after the last key it gave. */
  *entries(): Iterable<Entry<K, V>> {
    let node = this.skeleton.root && leftmost(this.skeleton.root);
    while (node !== undefined) {
      const { revision } = this;
      const { key } = node;
      yield entryOf(node, this.clock);
      node = revision === this.revision ? successorOf(node) : this.firstAfter(key);
    }
  }

  /**
   * The entries of a range with a priority above 0, hottest first. Lazy: the first k take O(m log m) steps, where
   * m = log n + k. The same history gives ties in the same order. Throws if resumed after the tree has changed.
   */
  hottest(range: KeyRange<K> = {}): Iterable<Entry<K, V>> {
    return this.whileUnchanged(() => this.query(range).hottestFirst());
  }

  /**
   * The k entries of a range with a priority of at least `floor`, lazily, in O(log n + k). A floor of 0 gives the whole
   * range in key order; any other gives no particular order. Throws if resumed after the tree has changed.
   */
  enumerate(range: KeyRange<K> = {}, floor = 0): Iterable<Entry<K, V>> {
    checkAmount('floor', floor);
    return this.whileUnchanged(() => this.query(range).atOrAbove(floor));
  }

  /** The least key of a range with a priority of at least `floor`. */
  least(range: KeyRange<K> = {}, floor = 0): Entry<K, V> | undefined {
    checkAmount('floor', floor);
    const node = this.query(range).least(floor);
    return node && entryOf(node, this.clock);
  }

  /** An entry with the highest priority in a range, which may be 0. Undefined only if the range holds no key. */
  highest(range: KeyRange<K> = {}): Entry<K, V> | undefined {
    const node = this.query(range).highest();
    return node && entryOf(node, this.clock);
  }

  /** Without a weight, this is the find phase alone. */
  private lookUp(key: K, weight: number | undefined, traced: boolean | undefined): Lookup<K, V> {
    const { order } = this;
    const recorder = traced ? new TraceRecorder<K, V>() : undefined;
    order.calls = 0;
    const { pair, foundAt, depth } = findPair(this.skeleton.root, key, order, this.guard, recorder);
    const lookup: Lookup<K, V> = {
      found: pair !== undefined,
      value: pair?.value,
      find: order.calls,
      restructure: 0,
      depthBefore: depth,
      depthAfter: depth,
      balanced: depth,
    };
    if (pair !== undefined && foundAt !== undefined) {
      const seat = foundAt === pair ? seatOf(pair) : foundAt;
      lookup.balanced = (foundAt === pair ? depth : depthOf(pair)) + 1;
      lookup.depthBefore = lookup.depthAfter = seat === foundAt ? depth : depthOf(seat);
      if (weight !== undefined) {
        this.revision++;
        this.clock.advance(1);
        this.heap.onMove = recorder?.moved.bind(recorder);
        if (this.heap.raise(pair, seat, foundAt, weight * this.clock.unit)) lookup.depthAfter = depthOf(seatOf(pair));
        this.heap.onMove = undefined;
        lookup.restructure = order.calls - lookup.find;
      }
    }
    if (recorder !== undefined) lookup.trace = recorder.finish();
    return lookup;
  }

  private homeOf(key: K): Node<K, V> | undefined {
    let node = this.skeleton.root;
    while (node !== undefined) {
      const side = this.order.compare(key, node.key);
      if (side === 0) break;
      node = side < 0 ? node.left : node.right;
    }
    return node;
  }

  private firstAfter(key: K): Node<K, V> | undefined {
    const node = this.query({ from: key }).least(0);
    return node !== undefined && this.order.compare(node.key, key) === 0 ? successorOf(node) : node;
  }

  private query(range: KeyRange<K>): RangeQuery<K, V> {
    return new RangeQuery(this.skeleton.root, range, this.order, this.clock);
  }

  /** Pairs move when the tree changes, so going on would repeat some and lose others. */
  private *whileUnchanged(search: () => Iterable<Node<K, V>>): Iterable<Entry<K, V>> {
    const { revision } = this;
    for (const node of search()) {
      yield entryOf(node, this.clock);
      if (revision !== this.revision) throw new Error('The tree changed during iteration. Copy the entries first.');
    }
  }
}
