// A lookup in words.
import type { InspectedLookup, PairMove } from '../../../../shared/inspector';
import { counted } from '../../../text';
import { element } from '../dom';
import type { NumberedStep } from './playback';

/** The sentences that follow the name. */
export function describeOutcome({ found, cost }: InspectedLookup, isTrace: boolean): string {
  const { find, restructure, balanced, depthBefore, depthAfter, learned } = cost;
  const spent = counted(find + restructure, 'comparison');
  const excuse = find + restructure > balanced ? ', as it tries no promoted names' : '';
  const price = ` ${found ? 'was found in' : 'is not in the index, which took'} ${spent}; a plain search takes ${balanced}${excuse}.`;
  if (isTrace) return `${price} Tracing changes nothing.`;
  if (!learned) return `${price} Nothing moved: learning was paused then, or the jump was a guess.`;
  if (depthAfter === depthBefore) return `${price} It stays at ${describeDepth(depthAfter)}.`;
  return `${price} It rose from ${describeDepth(depthBefore)} to ${describeDepth(depthAfter)}.`;
}

export function describeStep({ number, slot, against, outcome, ahead }: NumberedStep): string {
  const pair = `${slot} ${against}`;
  if (outcome === 'skipped') {
    return slot === 'P'
      ? `Skipped ${pair}: too cold to be worth a comparison, or already ruled out.`
      : `Skipped ${pair}: an earlier comparison gave the direction.`;
  }
  const lead = `Comparison ${number}, with ${pair}${ahead ? ', hot enough to go before its parent' : ''}:`;
  if (outcome === 'equal') return `${lead} a match.`;
  const [order, way] = outcome === 'less' ? ['before', 'left'] : ['after', 'right'];
  return slot === 'P'
    ? `${lead} no match; the name sorts ${order} it.`
    : `${lead} the name sorts ${order} it, so go ${way}.`;
}

export function describeMove({ name, from, to }: PairMove): string {
  const destination = to.slot === 'Q' ? `its home at ${describeDepth(to.depth)}` : describeDepth(to.depth);
  return `${name} ${to.depth < from.depth ? 'rose' : 'sank'} from ${describeDepth(from.depth)} to ${destination}.`;
}

export function stepBadge(step: NumberedStep): HTMLElement {
  const kind = step.outcome === 'skipped' ? 'skipped' : step.outcome === 'equal' ? 'compared match' : 'compared';
  return element('span', { class: `badge ${kind}`, title: describeStep(step) }, `${step.number ?? '–'}`);
}

function describeDepth(depth: number): string {
  return depth === 0 ? 'the root' : `depth ${depth}`;
}
