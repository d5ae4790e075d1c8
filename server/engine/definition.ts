import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Position } from 'vscode-languageserver-types';
import type { SearchItem } from '../../shared/protocol';

import { definitionAt } from '../resolve/navigation/onward';
import type { Target } from '../resolve/project';
import type { Resolution } from '../resolve/resolution';
import { finish } from '../workspace/pacing';
import type { Parts } from './parts';
import { itemOfTarget, placeIn } from './targets';

export interface Definition {
  /** `outside` is a library's name, or no name at all. A `guess` goes by the name and its form alone. */
  certainty: Resolution['certainty'];
  /** The likeliest first. */
  items: SearchItem[];
  /** Whether it is certain to lead to one declaration of the index, other than the one that the position is at. */
  isJump: boolean;
}

const MOST_GUESSES = 100;
/** Each point of a hint outweighs any score. */
const HINT_POINTS = 1000;

/** What the name at a position refers to. */
export async function findDefinition(parts: Parts, document: TextDocument, position: Position): Promise<Definition> {
  const place = placeIn(parts, document, position);
  const resolution = place && (await finish(parts.resolver.inquiry().ask((analysis) => definitionAt(analysis, place))));
  if (!resolution) return { certainty: 'outside', items: [], isJump: false };
  const { certainty } = resolution;
  const targets = certainty === 'guess' ? ranked(parts, document.uri, resolution) : resolution.targets;
  const row = certainty === 'certain' && targets.length === 1 ? parts.project.rowOf(targets[0]) : undefined;
  return {
    certainty,
    items: targets.map((target) => itemOfTarget(parts, target)),
    isJump: row !== undefined && row !== parts.finder.declarationAt(document.uri, position),
  };
}

/** By what the text hints at, and then as a search would rank them. */
function ranked({ finder, project }: Parts, uri: string, { targets, hints = [] }: Resolution): Target[] {
  if (targets.length < 2) return targets;
  const scoreOf = finder.namesakeScorer(targets[0].name, uri);
  const scored = targets.map((target, i) => {
    const row = project.rowOf(target);
    return { target, score: hints[i] * HINT_POINTS + (row === undefined ? 0 : scoreOf(row)) };
  });
  return scored
    .sort((a, b) => b.score - a.score)
    .slice(0, MOST_GUESSES)
    .map(({ target }) => target);
}
