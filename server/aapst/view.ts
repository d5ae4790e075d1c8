import type { ProbeGuard } from './guard';
import type { Heat } from './heat';
import { type Node, type Nodes, NONE } from './nodes';
import type { Entry, NodeView } from './types';

/** Turns nodes into the objects that callers see. */
export class Viewer<K, V> {
  constructor(
    private readonly nodes: Nodes<K, V>,
    private readonly heat: Heat,
    private readonly guard: ProbeGuard,
  ) {}

  entryOf(pair: Node): Entry<K, V> {
    return { key: this.nodes.keys.at(pair), value: this.nodes.values.at(pair), priority: this.heat.priorityOf(pair) };
  }

  /** Children are made on demand, so a view costs nothing for the size of its subtree. */
  rootView(): NodeView<K, V> | undefined {
    return this.viewOf(this.nodes.root, 0, []);
  }

  /** `start` is the rank of the subtree's least key, and `probedAbove` are the pairs that lookups meet on the way here. */
  private viewOf(node: Node, start: number, probedAbove: ProbedPair[]): NodeView<K, V> | undefined {
    if (node === NONE) return undefined;
    const { nodes, heat, guard } = this;
    const size = nodes.size[node];
    const promoted = heat.promotedAt(node);
    const probedPairs = probedAbove.filter(({ rank }) => start <= rank && rank < start + size);
    const ruledOut = probedPairs.reduce((sum, { pair }) => sum + heat.weightOf(pair), 0);
    const probed = guard.pays(node, ruledOut);
    if (probed) probedPairs.push({ pair: promoted, rank: start + heat.promotedRankAt(node) });
    const viewOfChild = (child: Node): NodeView<K, V> | undefined =>
      this.viewOf(child, start + nodes.offsetOf(child, node), probedPairs);
    return {
      ...this.entryOf(node),
      promoted: promoted === NONE ? undefined : this.entryOf(promoted),
      probed,
      heldAbove: heat.isHeldAbove(node),
      size,
      height: nodes.height[node],
      get left() {
        return viewOfChild(nodes.left[node]);
      },
      get right() {
        return viewOfChild(nodes.right[node]);
      },
    };
  }
}

interface ProbedPair {
  pair: Node;
  rank: number;
}
