import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position, Range } from 'vscode-languageserver-types';
import { describe, type Description } from '../resolve/navigation/description';
import { resolveSite, siteAtPlace } from '../resolve/resolution';
import { finish } from '../workspace/pacing';
import type { Parts } from './parts';
import { placeIn } from './targets';

/** Its texts are the user's, and no markup. */
export interface Hover extends Description {
  /** That of the declaration's file. */
  languageId: string;
  /** The name that was asked about. */
  range: Range;
}

/** Only where it is certain what the name refers to. */
export async function findHover(parts: Parts, document: TextDocument, position: Position): Promise<Hover | undefined> {
  const place = placeIn(parts, document, position);
  if (!place) return undefined;
  const steps = parts.resolver.inquiry().ask((analysis) => {
    const site = siteAtPlace(analysis, place);
    const resolution = site && resolveSite(analysis, site);
    if (!site || resolution?.certainty !== 'certain') return undefined;
    const [target] = resolution.targets;
    const description = describe(analysis, target);
    const range = { start: document.positionAt(site.start), end: document.positionAt(site.end) };
    return description && { ...description, languageId: target.file.languageId, range };
  });
  return finish(steps);
}
