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
    return this.viewOf(this.nodes.root, this.guard.unseenTraffic());
  }

  private viewOf(node: Node, unseen: number): NodeView<K, V> | undefined {
    if (node === NONE) return undefined;
    const { nodes, heat } = this;
    const promoted = heat.promotedAt(node);
    const viewOfChild = (child: Node): NodeView<K, V> | undefined => this.viewOf(child, unseen / 2);
    return {
      ...this.entryOf(node),
      promoted: promoted === NONE ? undefined : this.entryOf(promoted),
      probed: this.guard.pays(node, unseen),
      heldAbove: heat.isHeldAbove(node),
      size: nodes.size[node],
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
