// Why a search found nothing.
import { basename } from 'node:path';
import { nameHash } from '../extract/mentions/hashes';
import { withoutFilters } from '../match/query';
import { isDependencyReason } from '../workspace/scope/dependencies';
import { LeftOutReader } from '../workspace/scope/left-out-reader';
import { leftOutOf } from './inspection/coverage';
import { describeLeftOut } from './inspection/left-out';
import type { Parts } from './parts';

const MOST_CAUSES = 50;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*/gu;

/** One sentence for each cause that may keep the wanted symbol out of the index. */
export function explainEmptyAnswer(parts: Parts, query: string): string[] {
  const { state, found, pending } = parts.status;
  if (state === 'indexing')
    return [`Indexing is under way: ${found - pending} of the ${found} files found so far are read`];

  const { map, skipped } = parts.workspace;
  const mayHoldSymbol = judgeFor(parts, query);
  // Dependencies are large, so they get what the reader has left.
  const omissions = [...(map?.omissions ?? [])];
  const isDependency = ([, omission]: (typeof omissions)[number]): boolean =>
    'reason' in omission && isDependencyReason(omission.reason);
  const suspects = [...omissions.filter((one) => !isDependency(one)), ...omissions.filter(isDependency)].filter(
    ([path, omission]) => mayHoldSymbol(path, 'unreadLanguage' in omission),
  );
  const leftOut = leftOutOf(parts, suspects);
  const links = leftOut.links.filter(({ target, isFollowed }) => !isFollowed && mayHoldSymbol(target, false));
  const skippedSuspects = skipped.filter(({ address }) => mayHoldSymbol(address, true));
  return describeLeftOut({ ...leftOut, links }, skippedSuspects.length).slice(0, MOST_CAUSES);
}

/**
 * A file or folder may hold the symbol if the query names it, or if its text has the query's words. Where it is too large
 * to read, the project's own code may hold anything, and what a rule keeps out only a name that indexed code mentions.
 */
function judgeFor({ index }: Parts, query: string): (path: string, isOwnCode: boolean) => boolean {
  const pathSegments = new Set(query.split(/[^\p{L}\p{N}_.-]+/u));
  const words = withoutFilters(query).match(WORD) ?? [];
  const reader = new LeftOutReader(words.map((word) => word.toLowerCase()));
  const isMentioned = words.length > 0 && words.every((word) => index.mentions.ofName(nameHash(word)) > 0);
  return (path, isOwnCode) =>
    pathSegments.has(basename(path)) || (reader.holdsWords(path) ?? (isOwnCode || isMentioned));
}
