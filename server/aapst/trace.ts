import { depthOf, type Node } from './node';
import type { Outcome, Position, Trace, Visit } from './types';

/** Collects the story of one lookup. A lookup that asks for no trace has no recorder. */
export class TraceRecorder<K, V> {
  private readonly visits: Visit<K>[] = [];
  private readonly journeys = new Map<Node<K, V>, { from: Node<K, V>; to: Node<K, V> }>();
  private current: Node<K, V> | undefined;

  visit(node: Node<K, V>): void {
    const { key, heat } = node;
    this.current = node;
    this.visits.push({
      key,
      depth: this.visits.length,
      promoted: heat.promoted && { key: heat.promoted.key, outcome: 'skipped' },
      outcome: 'skipped',
    });
  }

  comparedWithPromoted(seat: Node<K, V>, side: number): void {
    const visit = this.visits.at(-1)!;
    const probe = { key: seat.heat.promoted!.key, outcome: outcomeOf(side) };
    if (seat === this.current) visit.promoted = probe;
    else visit.ahead = { ...probe, node: seat.key };
  }

  comparedWithOwn(side: number): void {
    this.visits.at(-1)!.outcome = outcomeOf(side);
  }

  /** A pair can be pulled up to fill a slot and then pushed down again. Only the net move is of interest. */
  moved(pair: Node<K, V>, from: Node<K, V>, to: Node<K, V>): void {
    this.journeys.set(pair, { from: this.journeys.get(pair)?.from ?? from, to });
  }

  finish(): Trace<K> {
    const moves = [...this.journeys]
      .filter(([, { from, to }]) => from !== to)
      .map(([pair, { from, to }]) => ({ key: pair.key, from: positionOf(pair, from), to: positionOf(pair, to) }));
    return { visits: this.visits, moves };
  }
}

function outcomeOf(side: number): Outcome {
  if (side === 0) return 'equal';
  return side < 0 ? 'less' : 'greater';
}

function positionOf<K, V>(pair: Node<K, V>, seat: Node<K, V>): Position<K> {
  return { node: seat.key, slot: seat === pair ? 'Q' : 'P', depth: depthOf(seat) };
}
