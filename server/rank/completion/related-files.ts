import { sharedPathLength } from '../../../shared/members/paths';
import { nameHash } from '../../extract/mentions/hashes';
import type { IndexedFile } from '../../index/indexed-file';
import { hasName } from '../../index/mentions';
import type { SymbolIndex } from '../../index/symbol-index';
import type { CompletionSite } from './site';

/** The other files of the site's family that mention some of the names: those with the most first, then the nearest. */
export function* filesWriting(
  index: SymbolIndex,
  site: CompletionSite,
  names: readonly string[],
): Generator<IndexedFile> {
  const hashes = names.map((name) => nameHash(name.replace(/^\$/, '')));
  const byMerit = new Map<number, IndexedFile[]>();
  for (const file of hashes.length > 0 ? (index.groups.byFamily.get(site.language.family) ?? []) : []) {
    if (file.address === site.address) continue;
    let count = 0;
    for (const hash of hashes) if (hasName(file.mentions, hash)) count++;
    if (count === 0) continue;
    const merit = count * 1e4 + sharedPathLength(file.address, site.address);
    if (!byMerit.get(merit)?.push(file)) byMerit.set(merit, [file]);
  }
  // Only the first few are read, of what may be thousands.
  for (const [, files] of [...byMerit].sort(([a], [b]) => b - a))
    yield* files.sort((a, b) => (a.address < b.address ? -1 : 1));
}
