import { literal } from '../text';
import { noticeRow, type Row } from './rows';

const MOST_CAUSES = 3;

/** Under an empty answer: what keeps source files out of the index. Each row leads to the inspector, which has them all. */
export function notIndexedRows(causes: readonly string[]): Row[] {
  const more = causes.length - MOST_CAUSES;
  const shown = more > 1 ? [...causes.slice(0, MOST_CAUSES), `${more} more causes, under Coverage`] : causes;
  return shown.map((cause) => ({
    ...noticeRow('eye-closed', 'Not indexed', ['hotSymbols.openInspector', 'Coverage']),
    description: literal(cause),
  }));
}
