import type { History } from './history';
import { FAINT_WEIGHT } from './postponed';
import type { UseRecord } from './totals';

/**
 * The order in which this window went to declarations: what was stored when it opened, and then its own uses. Other
 * windows add to the same history, but the way back does not lead through their places.
 */
export class VisitOrder {
  /** By the record's fingerprint. A later visit has a higher number. */
  private readonly turns = new WeakMap<History, Map<number, number>>();
  private ownUses = 0;

  /** Only the first call for a history counts. */
  open(history: History): void {
    if (this.turns.has(history)) return;
    const { totals } = history;
    const turns = new Map<number, number>();
    for (const record of totals.all())
      if (totals.weightOf(record) >= FAINT_WEIGHT) turns.set(record.fingerprint, record.tick - totals.clock);
    this.turns.set(history, turns);
  }

  /** Call it straight after recording a use. */
  noteOwnUse(history: History): void {
    const { latest } = history.totals;
    if (latest) this.turns.get(history)?.set(latest.fingerprint, ++this.ownUses);
  }

  /** The latest visit to any of the records, or -Infinity if it was long ago or only other windows have been there. */
  turnOf(parts: readonly { history: History; record: UseRecord }[]): number {
    let turn = -Infinity;
    for (const { history, record } of parts)
      turn = Math.max(turn, this.turns.get(history)?.get(record.fingerprint) ?? turn);
    return turn;
  }
}
