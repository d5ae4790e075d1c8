// Ranks what a pasted text points at: the declaration at its file and line, and then the longest run that names one.
import type { RankReason } from '../../shared/protocol';
import type { Row } from '../index/rows';
import type { SymbolIndex } from '../index/symbol-index';
import { declarationAt, type Place } from '../match/place';
import type { Run } from '../match/runs';
import type { Candidates } from './candidates';
import type { Scorer } from './scorer';
import { WEIGHTS } from './weights';

const { interpretation: POINTS } = WEIGHTS;
const EXACT = { points: 0, isExact: true };
const AT_PLACE: RankReason = { label: 'at the file and line given', points: POINTS.atPlace };
const AT_DOUBTFUL_PLACE: RankReason = { label: 'at that line, in a file of that name', points: POINTS.atDoubtfulPlace };
const LONGEST_RUN: RankReason = { label: 'most of the text names it', points: POINTS.longestRun };
/** A run that is shorter than this share of the longest is not listed. */
const LEAST_SHARE = 0.25;

/** `runs` come longest first. */
export function offerPasted(
  index: SymbolIndex,
  candidates: Candidates,
  scorer: Scorer,
  { place, runs }: { place: Place | undefined; runs: readonly Run[] },
): void {
  const isInFile = ({ row }: Run): boolean => place?.files.includes(index.fileOf(row)) ?? false;
  const contenders = runs.some(isInFile) && !place?.isDoubtful ? runs.filter(isInFile) : runs;
  const longest = new Set<Row>(
    contenders.filter(({ length }) => length === contenders[0].length).map(({ row }) => row),
  );
  const named = contenders.length > 0 ? index.rows.nameId(contenders[0].row) : undefined;
  for (const { row, length } of runs) {
    const share = length / runs[0].length;
    const isNamesake = index.rows.nameId(row) === named;
    const shorter = {
      label: 'less of the text names it',
      points: POINTS.shorterRun * (isNamesake ? 1 - share : 2 - share),
    };
    if (longest.has(row)) candidates.offer(row, { scorer, match: EXACT, extras: [LONGEST_RUN] });
    else if (isNamesake || share >= LEAST_SHARE)
      candidates.offer(row, { scorer, match: { points: 0, isExact: isNamesake }, extras: [shorter] });
  }
  if (place?.line === undefined) return;
  for (const file of place.files) {
    const row = declarationAt(index, file, place.line);
    if (row === undefined) continue;
    const isNamed = longest.has(row);
    const extras = [place.isDoubtful && !isNamed ? AT_DOUBTFUL_PLACE : AT_PLACE, ...(isNamed ? [LONGEST_RUN] : [])];
    candidates.offer(row, { scorer, match: EXACT, extras });
  }
}
