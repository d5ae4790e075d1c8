// What the status bar item says in each state.
import type { LookupCost, Status } from '../../shared/protocol';
import type { ServerState } from '../connection/server-connection';
import { counted, formatNumber } from '../text';

export interface Lookup {
  name: string;
  cost: LookupCost;
}

export interface StatusText {
  label: string;
  /** Markdown. */
  tooltip: string;
}

export function describeStatus(state: ServerState, index?: Status, lookup?: Lookup): StatusText {
  if (state === 'down') {
    return { label: '$(warning) Hot Symbols is off', tooltip: 'The server kept crashing. Click to see its log.' };
  }
  if (state === 'starting' || !index) return { label: '$(sync~spin) Hot Symbols', tooltip: 'Hot Symbols is starting.' };
  const paragraphs = [...(lookup ? describeLookup(lookup) : []), describeIndex(index), 'Click to open the inspector.'];
  return { label: labelOf(index, lookup), tooltip: paragraphs.join('\n\n') };
}

function labelOf({ state, found, pending, symbols }: Status, lookup?: Lookup): string {
  if (state === 'indexing')
    return `$(sync~spin) Indexing ${formatNumber(found - pending)} of ${counted(found, 'file')}`;
  if (!lookup) return `$(flame) ${counted(symbols, 'symbol')}`;
  return `$(flame) ${counted(lookup.cost.find + lookup.cost.restructure, 'comparison')}`;
}

function describeLookup({ name, cost }: Lookup): string[] {
  const table = [
    '| Key comparisons | |',
    '| :-- | --: |',
    `| To find it | ${cost.find} |`,
    `| To restructure | ${cost.restructure} |`,
    `| Plain search of the same balanced tree | ${cost.balanced} |`,
    `| Bound for any lookup | ${cost.bound} |`,
  ];
  return [
    `Last lookup: ${codeSpan(name)}`,
    table.join('\n'),
    `Depth ${cost.depthBefore} before, ${cost.depthAfter} after.${cost.learned ? '' : ' Not learned: learning was paused then, or the jump was a guess.'}`,
  ];
}

function describeIndex({ symbols, files, skipped }: Status): string {
  const summary = `Hot Symbols knows ${counted(symbols, 'symbol')} in ${counted(files, 'file')}`;
  return skipped > 0 ? `${summary}, and skipped ${counted(skipped, 'file')}.` : `${summary}.`;
}

/** Nothing inside a code span is markup, as long as its fence is longer than any run of backticks in the text. */
function codeSpan(text: string): string {
  const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map((run) => run.length));
  const fence = '`'.repeat(longestRun + 1);
  return `${fence} ${text} ${fence}`;
}
