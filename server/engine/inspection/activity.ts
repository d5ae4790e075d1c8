import type { RecordedLookup, RecordedSearch } from '../../../shared/inspector';
import type { LookupCost, SearchCost } from '../../../shared/protocol';
import type { NameLookup, Names } from '../../index/names';
import { retell } from './lookups';

const MOST_REMEMBERED = 60;
const LONGEST_QUERY_KEPT = 100;

/** The latest lookups and searches, kept so that an inspector opened later has something to chart. */
export class RecentActivity {
  readonly lookups: RecordedLookup[] = [];
  readonly searches: RecordedSearch[] = [];

  recordLookup(names: Names, name: string, cost: LookupCost, { found, trace }: NameLookup): void {
    const previous = this.lookups.at(-1);
    if (previous) previous.trace = undefined;
    const serial = (previous?.serial ?? 0) + 1;
    append(this.lookups, { serial, name, found, cost, trace: trace && retell(names, trace) });
  }

  recordSearch(query: string, cost: SearchCost): void {
    append(this.searches, { query: query.slice(0, LONGEST_QUERY_KEPT), ...cost });
  }
}

function append<Item>(list: Item[], item: Item): void {
  if (list.push(item) > MOST_REMEMBERED) list.shift();
}
