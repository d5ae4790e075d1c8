import type { MoveListener } from './heap';
import type { Heat } from './heat';
import { type Node, type Nodes, NONE } from './nodes';
import type { Outcome, Position, Trace, Visit } from './types';

/** Collects the story of one lookup. A lookup that asks for no trace has no recorder. */
export class TraceRecorder<K, V> implements MoveListener {
  private readonly visits: Visit<K>[] = [];
  private readonly journeys = new Map<Node, { from: Node; to: Node }>();
  private current: Node = NONE;

  constructor(
    private readonly nodes: Nodes<K, V>,
    private readonly heat: Heat,
  ) {}

  visit(node: Node): void {
    const { keys } = this.nodes;
    const promoted = this.heat.promotedAt(node);
    this.current = node;
    this.visits.push({
      key: keys.at(node),
      depth: this.visits.length,
      promoted: promoted === NONE ? undefined : { key: keys.at(promoted), outcome: 'skipped' },
      outcome: 'skipped',
    });
  }

  comparedWithPromoted(seat: Node, side: number): void {
    const visit = this.visits.at(-1)!;
    const probe = { key: this.nodes.keys.at(this.heat.promotedAt(seat)), outcome: outcomeOf(side) };
    if (seat === this.current) visit.promoted = probe;
    else visit.ahead = { ...probe, node: this.nodes.keys.at(seat) };
  }

  comparedWithOwn(side: number): void {
    this.visits.at(-1)!.outcome = outcomeOf(side);
  }

  /** A pair can be pulled up to fill a slot and then pushed down again. Only the net move is of interest. */
  moved(pair: Node, from: Node, to: Node): void {
    this.journeys.set(pair, { from: this.journeys.get(pair)?.from ?? from, to });
  }

  finish(): Trace<K> {
    const moves = [...this.journeys]
      .filter(([, { from, to }]) => from !== to)
      .map(([pair, { from, to }]) => ({
        key: this.nodes.keys.at(pair),
        from: this.positionOf(pair, from),
        to: this.positionOf(pair, to),
      }));
    return { visits: this.visits, moves };
  }

  private positionOf(pair: Node, seat: Node): Position<K> {
    return { node: this.nodes.keys.at(seat), slot: seat === pair ? 'Q' : 'P', depth: this.nodes.depthOf(seat) };
  }
}

function outcomeOf(side: number): Outcome {
  if (side === 0) return 'equal';
  return side < 0 ? 'less' : 'greater';
}
