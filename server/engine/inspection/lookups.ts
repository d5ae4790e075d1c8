// Retells the tree's lookups by name, as a flat list of steps.
import type { InspectedLookup, LookupStep, LookupTrace, PairMove } from '../../../shared/inspector';
import type { Position, Trace, Visit } from '../../aapst/types';
import { spell } from '../../index/spelling';
import type { NameKey } from '../../index/name-texts';
import type { Names } from '../../index/names';

/** Looks up any name, present or not, and changes nothing. */
export function traceName(names: Names, name: string): InspectedLookup {
  const { tree } = names;
  const { found, trace, find, restructure, depthBefore, depthAfter, balanced } = tree.peek(spell(name), {
    trace: true,
  });
  const cost = { find, restructure, depthBefore, depthAfter, balanced, bound: tree.bound, learned: false };
  return { name, found, cost, trace: trace && retell(names, trace) };
}

export function retell(names: Names, { visits, moves }: Trace<NameKey>): LookupTrace {
  const seatAt = ({ node, slot, depth }: Position<NameKey>): PairMove['from'] => ({
    node: names.at(node).text,
    slot,
    depth,
  });
  return {
    steps: stepsOf(names, visits),
    moves: moves.map(({ key, from, to }) => ({
      name: names.at(key).text,
      heat: names.tree.priorityOf(key) ?? 0,
      from: seatAt(from),
      to: seatAt(to),
    })),
  };
}

export function stepsOf(names: Names, visits: readonly Visit<NameKey>[]): LookupStep[] {
  const steps = visits.flatMap(({ key, depth, promoted, ahead, outcome }, index) => {
    const own: LookupStep[] = [];
    const node = names.at(key).text;
    // A P that was compared ahead, from the parent, has had its step.
    if (promoted && visits[index - 1]?.ahead?.node !== key) {
      own.push({ node, slot: 'P', depth, against: names.at(promoted.key).text, outcome: promoted.outcome });
    }
    if (ahead) {
      const probe = { against: names.at(ahead.key).text, outcome: ahead.outcome, ahead: true };
      own.push({ node: names.at(ahead.node).text, slot: 'P', depth: depth + 1, ...probe });
    }
    own.push({ node, slot: 'Q', depth, against: node, outcome });
    return own;
  });
  // The Q after a matching P was not skipped: the search was over.
  const match = steps.findIndex(({ outcome }) => outcome === 'equal');
  return match < 0 ? steps : steps.slice(0, match + 1);
}
