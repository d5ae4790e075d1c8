// Replays a lookup on the tree as it is now. The server sends no second tree: undoing the moves gives the one before.
import type { LookupStep, LookupTrace, Pair, PairMove, TreeNode } from '../../../../shared/inspector';

export interface NumberedStep extends LookupStep {
  /** Counts comparisons from 1. A skipped step has none. */
  number?: number;
}

/** One moment of a lookup. */
export interface Scene {
  tree: TreeNode;
  /** The steps so far. */
  steps: NumberedStep[];
  /** The step being looked at; unset once the lookup is over. */
  current?: NumberedStep;
  /** All of the lookup's moves, even before they are made, so that nodes keep their size throughout. */
  moves: PairMove[];
}

export function numberSteps(steps: LookupStep[]): NumberedStep[] {
  let comparisons = 0;
  return steps.map((step) => (step.outcome === 'skipped' ? step : { ...step, number: ++comparisons }));
}

/**
 * `position` is the index of a step, or the number of steps for the end, when the pairs have moved. `usedName` is the
 * name that the lookup heated, if any.
 */
export function sceneAt(tree: TreeNode, { steps, moves }: LookupTrace, position: number, usedName?: string): Scene {
  const numbered = numberSteps(steps);
  const current = numbered.at(position);
  return { tree: current ? undo(tree, moves, usedName) : tree, steps: numbered.slice(0, position + 1), current, moves };
}

/** The nodes that must be unfolded to show a lookup. */
export function nodesOf({ steps, moves }: LookupTrace): string[] {
  return [...new Set([...steps, ...moves.flatMap(({ from, to }) => [from, to])].map(({ node }) => node))];
}

/** The same tree with every subtree folded that holds none of `kept`. The root stays as it is. */
export function foldAllBut(node: TreeNode, kept: ReadonlySet<string>): TreeNode {
  const [left, right] = [node.left, node.right].map((child) => {
    const inner = child && foldAllBut(child, kept);
    const isKept = inner && (kept.has(inner.name) || [inner.left, inner.right].some((one) => one?.folded === false));
    return inner && !isKept ? { ...inner, folded: true, left: undefined, right: undefined } : inner;
  });
  return { ...node, left, right };
}

/** An edit or a forget can change the tree so that an earlier lookup's steps no longer describe it. */
export function stillDescribes({ steps, moves }: LookupTrace, tree: TreeNode): boolean {
  const [before, after] = [byName(undo(tree, moves)), byName(tree)];
  const holds = (nodes: typeof before, { node, slot, depth }: PairMove['to'], name: string): boolean => {
    const found = nodes.get(node);
    return found?.depth === depth && (slot === 'Q' || found.node.promoted?.name === name);
  };
  return (
    steps.every((step) => holds(before, step, step.against)) &&
    moves.every(({ name, from, to }) => holds(before, from, name) && holds(after, to, name))
  );
}

function undo(node: TreeNode, moves: PairMove[], usedName?: string): TreeNode {
  const movedAt = (end: 'from' | 'to'): Pair | undefined =>
    moves.find((move) => move[end].slot === 'P' && move[end].node === node.name);
  // A use adds 1. What is left of a first use is only rounding.
  const cooled = ({ name, heat }: Pair): Pair => ({
    name,
    heat: name !== usedName ? heat : heat > 1 + 1e-6 ? heat - 1 : 0,
  });
  const promoted = movedAt('from') ?? (movedAt('to') ? undefined : node.promoted);
  const ownMove = moves.find(({ name }) => name === node.name);
  return {
    ...node,
    ...cooled(node),
    promoted: promoted && cooled(promoted),
    heldAbove: ownMove ? ownMove.from.slot === 'P' : node.heldAbove,
    left: node.left && undo(node.left, moves, usedName),
    right: node.right && undo(node.right, moves, usedName),
  };
}

function byName(root: TreeNode): Map<string, { node: TreeNode; depth: number }> {
  const nodes = new Map<string, { node: TreeNode; depth: number }>();
  const add = (node: TreeNode | undefined, depth: number): void => {
    if (!node) return;
    nodes.set(node.name, { node, depth });
    add(node.left, depth + 1);
    add(node.right, depth + 1);
  };
  add(root, 0);
  return nodes;
}
