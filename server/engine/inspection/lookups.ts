// Retells the tree's lookups by name, as a flat list of steps.
import type { InspectedLookup, LookupStep, LookupTrace, PairMove } from '../../../shared/inspector';
import type { Position, Trace, Visit } from '../../aapst/types';
import { spell, type Spelling } from '../../search/matcher';
import type { NameTree } from '../../search/names';

/** Looks up any name, present or not, and changes nothing. */
export function traceName(tree: NameTree, name: string): InspectedLookup {
  const { found, trace, find, restructure, depthBefore, depthAfter, balanced } = tree.peek(spell(name), {
    trace: true,
  });
  const cost = { find, restructure, depthBefore, depthAfter, balanced, bound: tree.bound, learned: false };
  return { name, found, cost, trace: trace && retell(tree, trace) };
}

export function retell(tree: NameTree, { visits, moves }: Trace<Spelling>): LookupTrace {
  const seatAt = ({ node, slot, depth }: Position<Spelling>): PairMove['from'] => ({ node: node.text, slot, depth });
  return {
    steps: stepsOf(visits),
    moves: moves.map(({ key, from, to }) => ({
      name: key.text,
      heat: tree.priorityOf(key) ?? 0,
      from: seatAt(from),
      to: seatAt(to),
    })),
  };
}

export function stepsOf(visits: readonly Visit<Spelling>[]): LookupStep[] {
  const steps = visits.flatMap(({ key, depth, promoted, ahead, outcome }, index) => {
    const own: LookupStep[] = [];
    const node = key.text;
    // A P that was compared ahead, from the parent, has had its step.
    if (promoted && visits[index - 1]?.ahead?.node !== key) {
      own.push({ node, slot: 'P', depth, against: promoted.key.text, outcome: promoted.outcome });
    }
    if (ahead) {
      const probe = { against: ahead.key.text, outcome: ahead.outcome, ahead: true };
      own.push({ node: ahead.node.text, slot: 'P', depth: depth + 1, ...probe });
    }
    own.push({ node, slot: 'Q', depth, against: node, outcome });
    return own;
  });
  // The Q after a matching P was not skipped: the search was over.
  const match = steps.findIndex(({ outcome }) => outcome === 'equal');
  return match < 0 ? steps : steps.slice(0, match + 1);
}
