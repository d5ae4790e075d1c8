// Where each node goes, in pixels.
import { hierarchy, tree as tidyTree } from 'd3-hierarchy';
import type { PairMove, TreeNode } from '../../../../shared/inspector';
import { formatNumber } from '../../../text';

export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface PlacedNode extends Box {
  node: TreeNode;
  depth: number;
  parent: PlacedNode | undefined;
  /** Room on the left for the name of a P that has moved away. */
  lead: number;
  /** The height at which the link from the parent runs sideways. Unset if the node stands beside its parent. */
  elbow?: number;
}

/** These agree with `.pair` in tree.css, whose font is fixed-width. */
const PAIR_HEIGHT = 18;
const LETTER_WIDTH = 6.7;
const [PAIR_PADDING, HEAT_WIDTH, MOST_LETTERS, MOST_FORMER_LETTERS] = [28, 28, 20, 11];
/** Leaves room for a step's number beside each node. */
const SIDE_GAP = 24;
const ARROW_ROOM = 24;
/** Before a folded subtree beside its parent. On the left, it adds to the room for the step's number. */
const BESIDE_GAP = { left: 4, right: 16 };
/** A deep path is drawn tighter, so that more of it can be read at once. */
const LEVEL_GAP = { shallow: 30, deep: 10, compact: 4 };
const MOST_SHALLOW_LEVELS = 7;

/**
 * Parents come before their children, and left subtrees before right. Room is kept for pairs before and after `moves`.
 * When compact, a folded subtree stands beside its parent, so a path runs straight down and its levels can nearly touch.
 */
export function placeNodes(root: TreeNode, moves: PairMove[], isCompact = false): PlacedNode[] {
  const passingThrough = (node: TreeNode): string[] =>
    moves
      .filter(({ from, to }) => [from, to].some((seat) => seat.slot === 'P' && seat.node === node.name))
      .map(({ name }) => name);
  const promotedNames = (node: TreeNode): string[] =>
    node.folded ? [] : [...passingThrough(node), ...(node.promoted ? [node.promoted.name] : [])];
  const widthOf = (node: TreeNode | undefined): number => {
    if (!node) return 0;
    if (node.folded) return formatNumber(node.size).length * LETTER_WIDTH + 20;
    const showsHeat = node.heat > 0 || moves.some(({ name }) => name === node.name);
    const own = pairWidth(node.name) + (showsHeat ? HEAT_WIDTH : 0);
    return Math.max(own, ...promotedNames(node).map((name) => pairWidth(name) + HEAT_WIDTH));
  };

  const leadOf = (node: TreeNode | undefined): number => {
    const leaver = moves.find(({ from }) => from.slot === 'P' && from.node === node?.name);
    return leaver ? formerLabel(leaver.name).length * LETTER_WIDTH : 0;
  };

  /** From the middle of a node to the edge of what is drawn on one side of it. */
  const reachOf = (node: TreeNode | undefined, side: 'left' | 'right'): number => {
    const hasArrow = moves.some(({ to }) => to.node === node?.name);
    const marks = side === 'left' ? leadOf(node) + SIDE_GAP : hasArrow ? ARROW_ROOM : 0;
    const beside = isCompact && node?.[side]?.folded ? widthOf(node[side]) + BESIDE_GAP[side] : 0;
    return widthOf(node) / 2 + marks + beside;
  };

  const childrenOf = (node: TreeNode | undefined): (TreeNode | undefined)[] => {
    const children = [node?.left, node?.right];
    if (isCompact) return children.filter((child) => child?.folded === false);
    // A missing child keeps its place, so that an only child still hangs on its own side.
    return children.some(Boolean) ? children : [];
  };
  const skeleton = hierarchy<TreeNode | undefined>(root, childrenOf);
  const order = new Map(skeleton.descendants().map((item, index) => [item, index]));
  const arranged = tidyTree<TreeNode | undefined>()
    .nodeSize([1, 1])
    .separation((a, b) => {
      const [leftOne, rightOne] = order.get(a)! < order.get(b)! ? [a, b] : [b, a];
      return reachOf(leftOne.data, 'right') + BESIDE_GAP.left + reachOf(rightOne.data, 'left');
    })(skeleton);

  const usualGap = arranged.height < MOST_SHALLOW_LEVELS ? LEVEL_GAP.shallow : LEVEL_GAP.deep;
  const levels = (isIncluded: (item: typeof arranged) => boolean): Set<number> =>
    new Set(arranged.descendants().flatMap((item) => (isIncluded(item) ? [item.depth] : [])));
  const tallLevels = levels(({ data }) => data !== undefined && promotedNames(data).length > 0);
  const forkedLevels = levels(({ parent }) => parent?.children?.length === 2);
  const gapAbove = (depth: number): number =>
    !isCompact ? usualGap : forkedLevels.has(depth) ? LEVEL_GAP.deep : LEVEL_GAP.compact;
  const bottomOf = (depth: number): number =>
    depth < 0 ? 0 : bottomOf(depth - 1) + gapAbove(depth) + PAIR_HEIGHT * (tallLevels.has(depth) ? 2 : 1);

  const middles = new Map(arranged.descendants().map(({ data, x }) => [data, x]));
  const placeFrom = (node: TreeNode | undefined, parent?: PlacedNode): PlacedNode[] => {
    if (!node) return [];
    const [width, height] = [widthOf(node), PAIR_HEIGHT * (promotedNames(node).length > 0 ? 2 : 1)];
    const depth = parent ? parent.depth + 1 : 0;
    const common = { node, depth, parent, width, height, lead: leadOf(node) };
    const middle = middles.get(node);
    if (middle === undefined && parent) {
      const parentMiddle = parent.left + parent.width / 2;
      const left =
        parent.node.left === node
          ? parentMiddle - reachOf(parent.node, 'left')
          : parentMiddle + reachOf(parent.node, 'right') - width;
      return [{ ...common, left, top: bottomOf(parent.depth) - height }];
    }
    const elbow = bottomOf(depth - 1) + gapAbove(depth) / 2;
    const place = { ...common, left: (middle ?? 0) - width / 2, top: bottomOf(depth) - height, elbow };
    return [place, ...placeFrom(node.left, place), ...placeFrom(node.right, place)];
  };
  return placeFrom(root);
}

/** The box of one pair within its node. */
export function slotBox({ left, top, width, height }: Box, slot: 'P' | 'Q'): Box {
  return { left, top: slot === 'P' ? top : top + height - PAIR_HEIGHT, width, height: PAIR_HEIGHT };
}

/** Stands beside a step's number when the pair that it compared with has since left the seat. */
export function formerLabel(name: string): string {
  return `was ${name.length > MOST_FORMER_LETTERS ? `${name.slice(0, MOST_FORMER_LETTERS - 1)}…` : name}`;
}

export function boxAround(boxes: PlacedNode[]): Box {
  const left = Math.min(...boxes.map((box) => box.left - box.lead));
  const top = Math.min(...boxes.map((box) => box.top));
  const right = Math.max(...boxes.map((box) => box.left + box.width));
  const bottom = Math.max(...boxes.map((box) => box.top + box.height));
  return { left, top, width: right - left, height: bottom - top };
}

function pairWidth(name: string): number {
  return Math.ceil(Math.min(name.length, MOST_LETTERS) * LETTER_WIDTH) + PAIR_PADDING;
}
