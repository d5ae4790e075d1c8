/** Negative when `a` sorts first, positive when `b` does, zero when they are the same key. */
export type Compare<K> = (a: K, b: K) => number;

export interface AapstOptions<V> {
  /** `guarded`, the default, makes only the comparisons that pay. `always` searches as the paper does. */
  probe?: 'guarded' | 'always';
  /** The number of accesses after which a priority has halved. Without it, priorities are plain counts. */
  halfLife?: number;
  /** One value for each key. */
  values?: readonly V[];
  /** One initial priority for each key. */
  priorities?: ArrayLike<number>;
}

/** Both ends are inclusive, and neither has to be a key of the tree. */
export interface KeyRange<K> {
  from?: K;
  to?: K;
}

export interface Entry<K, V> {
  key: K;
  value: V;
  /** In present-day units: a fresh access weighs 1. */
  priority: number;
}

export interface Lookup<K, V> {
  found: boolean;
  /** The tree's own key, which compares equal to the one that was sought. */
  key: K | undefined;
  value: V | undefined;
  /** Calls of the comparator while searching. */
  find: number;
  /** Calls of the comparator while moving pairs afterwards. */
  restructure: number;
  /** Where the key's pair sat; the root is 0. On a miss, the depth at which the key would be inserted. */
  depthBefore: number;
  depthAfter: number;
  /** The comparisons a plain search of the same skeleton makes for this key. */
  balanced: number;
  /** Present only when asked for. */
  trace?: Trace<K>;
}

export interface Trace<K> {
  /** The nodes the search passed, from the root down. */
  visits: Visit<K>[];
  /** The pairs that ended somewhere other than where they began. */
  moves: Move<K>[];
}

/** How the wanted key compared with a pair's key, or `skipped` when the comparator was not called. */
export type Outcome = 'less' | 'equal' | 'greater' | 'skipped';

export interface Visit<K> {
  /** The node's own key, its Q. */
  key: K;
  depth: number;
  /** The node's P, if it has one. It is skipped when it would not pay, or is already ruled out. */
  promoted: { key: K; outcome: Outcome } | undefined;
  /** The P of the child whose own key is `node`, if it was hot enough to be compared before this node's Q. */
  ahead?: { key: K; node: K; outcome: Outcome };
  /** The outcome for Q. It is skipped when a P matched, or an earlier comparison already gives the direction. */
  outcome: Outcome;
}

export interface Move<K> {
  key: K;
  from: Position<K>;
  to: Position<K>;
}

export interface Position<K> {
  /** The own key of the node that holds the pair. */
  node: K;
  slot: 'P' | 'Q';
  depth: number;
}

/** A read-only window on one node. Take a new one from `root` after an insert or a delete. */
export interface NodeView<K, V> extends Readonly<Entry<K, V>> {
  /** The node's P: the hottest pair below it that no higher node holds. */
  readonly promoted: Entry<K, V> | undefined;
  /** Whether lookups compare with `promoted`. */
  readonly probed: boolean;
  /** Whether this node's own pair is the P of an ancestor. */
  readonly heldAbove: boolean;
  readonly left: NodeView<K, V> | undefined;
  readonly right: NodeView<K, V> | undefined;
  /** The number of keys in this subtree. */
  readonly size: number;
  /** The number of levels in this subtree. */
  readonly height: number;
}
