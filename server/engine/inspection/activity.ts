import type { RecordedLookup, RecordedSearch } from '../../../shared/inspector';
import type { SearchCost } from '../../../shared/protocol';
import type { CountedUse, Engine } from '../engine';
import { retell } from './lookups';

const MOST_REMEMBERED = 60;
const LONGEST_QUERY_KEPT = 100;

/** The latest lookups and searches, kept so that an inspector opened later has something to chart. */
export class RecentActivity {
  readonly lookups: RecordedLookup[] = [];
  readonly searches: RecordedSearch[] = [];
  private isRecordingSearches = true;

  constructor(
    private readonly engine: Engine,
    private readonly onChange: () => void,
  ) {
    engine.on('used', (use) => this.recordLookup(use));
    engine.on('searched', (query, cost) => this.recordSearch(query, cost));
  }

  /** The inspector's own searches are not the person's, and recording them would make it refresh for ever. */
  unrecorded<Result>(search: () => Result): Result {
    this.isRecordingSearches = false;
    try {
      return search();
    } finally {
      this.isRecordingSearches = true;
    }
  }

  private recordLookup({ item: { name }, cost, lookup: { found, trace } }: CountedUse): void {
    const previous = this.lookups.at(-1);
    if (previous) previous.trace = undefined;
    const serial = (previous?.serial ?? 0) + 1;
    this.append(this.lookups, {
      serial,
      name,
      found,
      cost,
      trace: trace && retell(this.engine.index.names, trace),
    });
  }

  private recordSearch(query: string, cost: SearchCost): void {
    if (this.isRecordingSearches) this.append(this.searches, { query: query.slice(0, LONGEST_QUERY_KEPT), ...cost });
  }

  private append<Item>(list: Item[], item: Item): void {
    if (list.push(item) > MOST_REMEMBERED) list.shift();
    this.onChange();
  }
}
