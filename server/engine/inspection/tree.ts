// Small readings of the name tree. Each costs what it returns, however large the tree is.
import type { HotName, Seat, TreeNode, TreeParams } from '../../../shared/inspector';
import type { NodeView } from '../../aapst';
import { spell, type Spelling } from '../../index/spelling';
import { compareNames, type NameKey } from '../../index/name-texts';
import type { Name, Names } from '../../index/names';
import type { Usage } from '../../history/usage';
import { stepsOf } from './lookups';

const MOST_HOT_NAMES = 50;

export function sliceTree(names: Names, { levels, unfold = [], fold = [] }: TreeParams): TreeNode | null {
  const keptFolded = new Set(fold);
  const slice = (
    node: NodeView<NameKey, undefined> | undefined,
    levelsLeft: number,
    wanted: Spelling[],
  ): TreeNode | undefined => {
    if (!node) return undefined;
    const { priority, heldAbove, size } = node;
    const key = names.at(node.key);
    const promoted = node.promoted && { name: names.at(node.promoted.key).text, heat: node.promoted.priority };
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
  return slice(names.tree.root, levels, unfold.map(spell)) ?? null;
}

export function hotNames(names: Names, usage: Usage): HotName[] {
  const hot: HotName[] = [];
  for (const { key, priority } of names.tree.hottest()) {
    const name = names.at(key);
    const uses = usage.ofName(name.text).reduce((sum, { record }) => sum + record.uses, 0);
    if (hot.push({ name: name.text, heat: priority, uses, ...seatOf(names, name) }) === MOST_HOT_NAMES) break;
  }
  return hot;
}

/** A lookup may pass the seat without a probe, so the seat is the first step that names the key, skipped or not. */
function seatOf(names: Names, key: Name): { seat: Seat; depth: number } {
  const steps = stepsOf(names, names.tree.peek(key.id, { trace: true }).trace?.visits ?? []);
  const { node, slot, depth } = steps.find(({ against }) => against === key.text)!;
  return { seat: { node, slot }, depth };
}
