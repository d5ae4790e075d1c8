// The rows that an answer becomes: its symbols, and what to say or offer when there are few or none.
import type { SearchItem, SearchResult } from '../../shared/protocol';
import { literal } from '../text';
import { Closeness, closenessTo } from './merge';
import { findInFilesRow, noticeRow, symbolRow, type Row } from './rows';

const MOST_CAUSES = 3;
/** With this many rows that match as typed, nobody is looking for plain text. */
const ENOUGH_MATCHES = 5;
/** Near matches can fill the list, so the offer of Find in Files comes after this many at most. */
const ROWS_ABOVE_OFFER = 5;

/** `items` are the result's, with those of other providers among them. */
export function answerRows(result: SearchResult, items: readonly SearchItem[], isAskingOthers: boolean): Row[] {
  const { hint, text = '' } = result;
  const rows = items.map(symbolRow);
  if (hint) return [noticeRow('warning', hint), ...rows];
  const offer = text !== '' && matchesLittle(items, text) ? [findInFilesRow(text)] : [];
  if (rows.length > 0) return rows.toSpliced(ROWS_ABOVE_OFFER, 0, ...offer);
  if (result.isIndexing) return [noticeRow('clock', result.notIndexed?.[0] ?? 'Indexing is under way'), ...offer];
  if (isAskingOthers) return [noticeRow('clock', 'Asking other extensions…'), ...offer];
  return [noticeRow('info', 'No matching symbols'), ...offer, ...causeRows(result.notIndexed ?? [])];
}

function matchesLittle(items: readonly SearchItem[], text: string): boolean {
  const closeness = items.map(closenessTo(text));
  const asTyped = closeness.filter((one) => one > Closeness.near);
  return asTyped.length < ENOUGH_MATCHES && asTyped.every((one) => one === Closeness.loose);
}

/** What may keep the symbol out of the index. Each row leads to the inspector, which has every cause. */
function causeRows(causes: readonly string[]): Row[] {
  const more = causes.length - MOST_CAUSES;
  const shown = more > 1 ? [...causes.slice(0, MOST_CAUSES), `${more} more causes, under Coverage`] : causes;
  return shown.map((cause) => ({
    ...noticeRow('eye-closed', 'Not indexed', ['hotSymbols.openInspector', 'Coverage']),
    description: literal(cause),
  }));
}
