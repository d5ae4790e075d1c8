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
  /** The height at which the link from the parent runs sideways. */
  elbow: number;
}

/** These agree with `.pair` in tree.css, whose font is fixed-width. */
export const PAIR_HEIGHT = 18;
const LETTER_WIDTH = 6.7;
const [PAIR_PADDING, HEAT_WIDTH, MOST_LETTERS] = [28, 28, 20];
/** Leaves room for a step's number beside each node. */
const SIDE_GAP = 24;
/** A deep path is drawn tighter, so that more of it can be read at once. */
const LEVEL_GAP = { shallow: 30, deep: 10 };
const MOST_SHALLOW_LEVELS = 7;

/** Parents come before their children, and left subtrees before right. Room is kept for pairs before and after `moves`. */
export function placeNodes(root: TreeNode, moves: PairMove[]): PlacedNode[] {
  const passingThrough = (node: TreeNode): string[] =>
    moves
      .filter(({ from, to }) => [from, to].some((seat) => seat.slot === 'P' && seat.node === node.name))
      .map(({ name }) => name);
  const promotedNames = (node: TreeNode): string[] =>
    node.folded ? [] : [...passingThrough(node), ...(node.promoted ? [node.promoted.name] : [])];
  const widthOf = (node: TreeNode | undefined): number => {
    if (!node) return 0;
    if (node.folded) return formatNumber(node.size).length * LETTER_WIDTH + 20;
    const own = pairWidth(node.name) + (node.heat > 0 ? HEAT_WIDTH : 0);
    return Math.max(own, ...promotedNames(node).map((name) => pairWidth(name) + HEAT_WIDTH));
  };

  // A missing child keeps its place, so that an only child still hangs on its own side.
  const skeleton = hierarchy<TreeNode | undefined>(root, (node) =>
    node?.left || node?.right ? [node.left, node.right] : undefined,
  );
  const arranged = tidyTree<TreeNode | undefined>()
    .nodeSize([1, 1])
    .separation((a, b) => (widthOf(a.data) + widthOf(b.data)) / 2 + SIDE_GAP)(skeleton);

  const gap = arranged.height < MOST_SHALLOW_LEVELS ? LEVEL_GAP.shallow : LEVEL_GAP.deep;
  const tallLevels = new Set(
    arranged.descendants().flatMap(({ data, depth }) => (data && promotedNames(data).length > 0 ? [depth] : [])),
  );
  const bottomOf = (depth: number): number =>
    depth < 0 ? 0 : bottomOf(depth - 1) + gap + PAIR_HEIGHT * (tallLevels.has(depth) ? 2 : 1);

  const placed = new Map<TreeNode | undefined, PlacedNode>();
  arranged.eachBefore(({ data: node, x, depth, parent }) => {
    if (!node) return;
    const [width, height] = [widthOf(node), PAIR_HEIGHT * (promotedNames(node).length > 0 ? 2 : 1)];
    const box = { left: x - width / 2, top: bottomOf(depth) - height, width, height };
    placed.set(node, { ...box, node, depth, parent: placed.get(parent?.data), elbow: bottomOf(depth - 1) + gap / 2 });
  });
  return [...placed.values()];
}

/** The box of one pair within its node. */
export function slotBox({ left, top, width, height }: Box, slot: 'P' | 'Q'): Box {
  return { left, top: slot === 'P' ? top : top + height - PAIR_HEIGHT, width, height: PAIR_HEIGHT };
}

export function boxAround(boxes: Box[]): Box {
  const left = Math.min(...boxes.map((box) => box.left));
  const top = Math.min(...boxes.map((box) => box.top));
  const right = Math.max(...boxes.map((box) => box.left + box.width));
  const bottom = Math.max(...boxes.map((box) => box.top + box.height));
  return { left, top, width: right - left, height: bottom - top };
}

function pairWidth(name: string): number {
  return Math.ceil(Math.min(name.length, MOST_LETTERS) * LETTER_WIDTH) + PAIR_PADDING;
}
