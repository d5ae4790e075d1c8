import type { DecayClock } from './decay';
import type { Node } from './node';
import type { Entry, NodeView } from './types';

export function entryOf<K, V>(pair: Node<K, V>, clock: DecayClock): Entry<K, V> {
  return { key: pair.key, value: pair.value, priority: clock.priorityOf(pair) };
}

/** Children are made on demand, so a view costs O(1) however large its subtree is. */
export function viewOf<K, V>(
  node: Node<K, V> | undefined,
  clock: DecayClock,
  isProbed: (seat: Node<K, V>, promoted: Node<K, V>) => boolean,
): NodeView<K, V> | undefined {
  if (node === undefined) return undefined;
  const { promoted, heldAbove } = node.heat;
  return {
    ...entryOf(node, clock),
    promoted: promoted && entryOf(promoted, clock),
    probed: promoted !== undefined && isProbed(node, promoted),
    heldAbove,
    size: node.size,
    height: node.height,
    get left() {
      return viewOf(node.left, clock, isProbed);
    },
    get right() {
      return viewOf(node.right, clock, isProbed);
    },
  };
}
