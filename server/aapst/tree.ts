import { DecayClock } from './decay';
import { PairFinder } from './find';
import { ProbeGuard } from './guard';
import { PromotionHeap } from './heap';
import { Heat } from './heat';
import { type Node, Nodes, NONE } from './nodes';
import { KeyOrder } from './order';
import { RangeQuery } from './range-query';
import { KEYS_A_STEP, Skeleton } from './skeleton';
import { TraceRecorder } from './trace';
import type { AapstOptions, Compare, Entry, KeyRange, Lookup, NodeView } from './types';
import { checkAmount, checkAscending, checkBulkInput } from './validation';
import { Viewer } from './view';

/**
 * An access-adaptive priority search tree: a sorted map in which often used keys are found in few comparisons, and
 * every key in O(log n). Each method is O(log n) in the worst case unless it says otherwise.
 */
export class Aapst<K, V = undefined> {
  private readonly nodes: Nodes<K, V>;
  private readonly clock: DecayClock;
  private readonly heat: Heat;
  private readonly heap: PromotionHeap;
  private readonly skeleton: Skeleton<K, V>;
  private readonly guard: ProbeGuard;
  private readonly finder: PairFinder<K, V>;
  private readonly viewer: Viewer<K, V>;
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
    for (let start = 0; start < keys.length; start += KEYS_A_STEP) {
      checkAscending(keys, order, start, Math.min(start + KEYS_A_STEP, keys.length));
      yield;
    }
    const tree = new Aapst<K, V>(order, keys.length, options);
    yield* tree.skeleton.build(keys, options.values);
    if (options.priorities !== undefined) tree.heap.build(options.priorities);
    return tree;
  }

  private constructor(
    private readonly order: KeyOrder<K>,
    size: number,
    { halfLife, probe }: AapstOptions<V>,
  ) {
    this.nodes = new Nodes(size);
    this.clock = new DecayClock(halfLife);
    this.heat = new Heat(this.nodes, this.clock);
    this.heap = new PromotionHeap(this.nodes, this.heat);
    this.skeleton = new Skeleton(this.nodes, this.heat, this.heap);
    this.guard = new ProbeGuard(this.nodes, this.heat, probe === 'always');
    this.finder = new PairFinder(this.nodes, this.heat, this.guard, order);
    this.viewer = new Viewer(this.nodes, this.heat, this.guard);
  }

  get size(): number {
    return this.nodes.size[this.nodes.root];
  }

  /** The number of levels. No lookup makes more than 2 × height − 1 comparisons. */
  get height(): number {
    return this.nodes.height[this.nodes.root];
  }

  /** The most comparisons a lookup may make in any tree of this size: 4⌈log₂(size + 1)⌉ − 2. */
  get bound(): number {
    return this.size === 0 ? 0 : 4 * (32 - Math.clz32(this.size)) - 2;
  }

  get root(): NodeView<K, V> | undefined {
    return this.viewer.rootView();
  }

  /** Adds a key, which is not an access. Returns false, and changes nothing, if the key is present. */
  insert(key: K, value?: V, priority = 0): boolean {
    checkAmount('priority', priority);
    const { keys, left, right, root } = this.nodes;
    let parent = NONE;
    let side = 0;
    for (let node = root; node !== NONE; node = side < 0 ? left[node] : right[node]) {
      side = this.order.compare(key, keys.at(node));
      if (side === 0) return false;
      parent = node;
    }
    this.revision++;
    const leaf = this.skeleton.attach(key, value, parent, side < 0 ? 'left' : 'right');
    this.heap.setWeight(leaf, priority * this.clock.unit);
    return true;
  }

  /** Returns false if the key is absent. */
  delete(key: K): boolean {
    const node = this.homeOf(key);
    if (node === NONE) return false;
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
    return node === NONE ? undefined : this.heat.priorityOf(node);
  }

  /** Raises or lowers a priority; 0 forgets the key's use. Returns false if the key is absent. */
  setPriority(key: K, priority: number): boolean {
    checkAmount('priority', priority);
    const node = this.homeOf(key);
    if (node === NONE) return false;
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
    const { nodes } = this;
    for (let node = nodes.leftmost(nodes.root); node !== NONE;) {
      const { revision } = this;
      const key = nodes.keys.at(node);
      yield this.viewer.entryOf(node);
      node = revision === this.revision ? nodes.successorOf(node) : this.firstAfter(key);
    }
  }

  /**
   * Returns every key in order, in O(n), and yields every few thousand keys. If the tree changes meanwhile, it goes on
   * after the last key it took.
   */
  *keysInSteps(): Generator<void, K[], void> {
    const { nodes } = this;
    const keys = new Array<K>(this.size);
    let count = 0;
    for (let node = nodes.leftmost(nodes.root); node !== NONE;) {
      const { revision } = this;
      keys[count++] = nodes.keys.at(node);
      if (count % KEYS_A_STEP === 0) yield;
      node = revision === this.revision ? nodes.successorOf(node) : this.firstAfter(keys[count - 1]);
    }
    keys.length = count;
    return keys;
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
    return node === NONE ? undefined : this.viewer.entryOf(node);
  }

  /** An entry with the highest priority in a range, which may be 0. Undefined only if the range holds no key. */
  highest(range: KeyRange<K> = {}): Entry<K, V> | undefined {
    const node = this.query(range).highest();
    return node === NONE ? undefined : this.viewer.entryOf(node);
  }

  /** Without a weight, this is the find phase alone. */
  private lookUp(key: K, weight: number | undefined, traced: boolean | undefined): Lookup<K, V> {
    const { order, nodes, heap } = this;
    const recorder = traced ? new TraceRecorder(nodes, this.heat) : undefined;
    order.calls = 0;
    const { pair, foundAt, depth } = this.finder.find(key, recorder);
    const lookup: Lookup<K, V> = {
      found: pair !== NONE,
      key: pair === NONE ? undefined : nodes.keys.at(pair),
      value: nodes.values.at(pair),
      find: order.calls,
      restructure: 0,
      depthBefore: depth,
      depthAfter: depth,
      balanced: depth,
    };
    if (pair !== NONE) {
      const seat = foundAt === pair ? heap.seatOf(pair) : foundAt;
      for (let node = foundAt; node !== seat; node = nodes.parent[node]) lookup.depthBefore--;
      lookup.depthAfter = lookup.depthBefore;
      if (weight !== undefined) {
        this.revision++;
        this.clock.advance(1);
      }
      lookup.balanced = (foundAt === pair ? depth : nodes.depthOf(pair)) + 1;
      if (weight) {
        const added = weight * this.clock.unit;
        this.guard.noteHit(pair, added);
        heap.listener = recorder;
        lookup.depthAfter -= heap.raise(pair, seat, added);
        heap.listener = undefined;
        lookup.restructure = order.calls - lookup.find;
      }
    }
    if (recorder !== undefined) lookup.trace = recorder.finish();
    return lookup;
  }

  private homeOf(key: K): Node {
    const { keys, left, right, root } = this.nodes;
    let node = root;
    while (node !== NONE) {
      const side = this.order.compare(key, keys.at(node));
      if (side === 0) break;
      node = side < 0 ? left[node] : right[node];
    }
    return node;
  }

  private firstAfter(key: K): Node {
    const node = this.query({ from: key }).least(0);
    return node !== NONE && this.order.compare(this.nodes.keys.at(node), key) === 0
      ? this.nodes.successorOf(node)
      : node;
  }

  private query(range: KeyRange<K>): RangeQuery<K, V> {
    return new RangeQuery(this.nodes, this.heat, range, this.order);
  }

  /** Pairs move when the tree changes, so going on would repeat some and lose others. */
  private *whileUnchanged(search: () => Iterable<Node>): Iterable<Entry<K, V>> {
    const { revision } = this;
    for (const node of search()) {
      yield this.viewer.entryOf(node);
      if (revision !== this.revision) throw new Error('The tree changed during iteration. Copy the entries first.');
    }
  }
}
