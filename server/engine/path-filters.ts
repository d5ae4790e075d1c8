import { fileFilterFor } from '../match/file-filter';
import { parseQuery, withoutFilters } from '../match/query';
import { shownPathOf } from './inspection/shown-paths';
import type { Parts } from './parts';

/** Tells by a file's URI whether a query's `in:`, `-in:` and `lang:` let it through, as they would in a search. */
export function pathFilterOf(parts: Parts, query: string): (uri: string) => boolean {
  // With no filter it may be a place, and longer than a query can be.
  if (withoutFilters(query) === query) return () => true;
  const { finder } = parts;
  const passes = fileFilterFor(parseQuery(query), finder.folderNames);
  return (uri) => {
    // A template has references, but is not in the index.
    const file = finder.fileAt(uri);
    return passes(
      file ?? { root: '', path: shownPathOf(parts, finder.addressOf(uri)), languageId: '', foldedPath: undefined },
    );
  };
}
