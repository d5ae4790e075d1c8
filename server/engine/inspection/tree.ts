// Small readings of the name tree. Each costs what it returns, however large the tree is.
import type { HotName, Seat, TreeNode, TreeParams } from '../../../shared/inspector';
import type { NodeView } from '../../aapst';
import { spell, type Spelling } from '../../search/matcher';
import { compareNames, type Name, type NameTree } from '../../search/names';
import type { Usage } from '../../search/usage';
import { stepsOf } from './lookups';

const MOST_HOT_NAMES = 50;

export function sliceTree(tree: NameTree, { levels, unfold = [], fold = [] }: TreeParams): TreeNode | null {
  const keptFolded = new Set(fold);
  const slice = (
    node: NodeView<Spelling, Name> | undefined,
    levelsLeft: number,
    wanted: Spelling[],
  ): TreeNode | undefined => {
    if (!node) return undefined;
    const { key, priority, heldAbove, size } = node;
    const promoted = node.promoted && { name: node.promoted.key.text, heat: node.promoted.priority };
    const folded = wanted.length === 0 && (levelsLeft <= 0 || keptFolded.has(key.text));
    const own = { name: key.text, heat: priority, heldAbove, promoted, size, folded };
    if (folded) return own;
    const wantedOn = (side: number): Spelling[] => wanted.filter((name) => compareNames(name, key) === side);
    return {
      ...own,
      left: slice(node.left, levelsLeft - 1, wantedOn(-1)),
      right: slice(node.right, levelsLeft - 1, wantedOn(1)),
    };
  };
  return slice(tree.root, levels, unfold.map(spell)) ?? null;
}

export function hotNames(tree: NameTree, usage: Usage): HotName[] {
  const names: HotName[] = [];
  for (const { key, priority } of tree.hottest()) {
    const uses = usage.ofName(key.text).reduce((sum, { record }) => sum + record.uses, 0);
    if (names.push({ name: key.text, heat: priority, uses, ...seatOf(tree, key) }) === MOST_HOT_NAMES) break;
  }
  return names;
}

/** A lookup may pass the seat without a probe, so the seat is the first step that names the key, skipped or not. */
function seatOf(tree: NameTree, key: Spelling): { seat: Seat; depth: number } {
  const steps = stepsOf(tree.peek(key, { trace: true }).trace?.visits ?? []);
  const { node, slot, depth } = steps.find(({ against }) => against === key.text)!;
  return { seat: { node, slot }, depth };
}
