// The rows that an answer becomes: its symbols, and what to say or offer when there are few or none.
import type { SearchItem, SearchResult } from '../../shared/protocol';
import { literal } from '../text';
import { findInFilesRow, noticeRow, type Row } from './rows';

const MOST_CAUSES = 3;
/** One word that this many rows match as typed is an abbreviation, not plain text. */
const ENOUGH_MATCHES = 5;
/** Near matches can fill the list, so the offer of Find in Files comes after this many at most. */
const ROWS_ABOVE_OFFER = 5;

/** `rows` are those of the result's items, with other providers' among them. */
export function answerRows(result: SearchResult, rows: readonly Row[], isAskingOthers: boolean): Row[] {
  const { hint, text = '' } = result;
  const items = rows.flatMap(({ symbol }) => symbol ?? []);
  if (hint) return [noticeRow('warning', hint), ...rows];
  const offer = text !== '' && matchesLittle(items, text) ? [findInFilesRow(text)] : [];
  if (rows.length > 0) return rows.toSpliced(ROWS_ABOVE_OFFER, 0, ...offer);
  if (result.isIndexing) return [noticeRow('clock', result.notIndexed?.[0] ?? 'Indexing is under way'), ...offer];
  if (isAskingOthers) return [noticeRow('clock', 'Asking other extensions…'), ...offer];
  return [noticeRow('info', 'No matching symbols'), ...offer, ...causeRows(result.notIndexed ?? [])];
}

function matchesLittle(items: readonly SearchItem[], text: string): boolean {
  const words = text.toLowerCase().split(/\s+/);
  const asTyped = items.filter(({ isNearMatch }) => !isNearMatch);
  if (words.length === 1 && asTyped.length >= ENOUGH_MATCHES) return false;
  return !asTyped.some(({ name, isFile }) => isFile || words.every((word) => name.toLowerCase().includes(word)));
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
